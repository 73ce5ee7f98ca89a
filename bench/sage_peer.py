"""Times one job in SageMath.

`python -m bench.sage_peer JOB FILE` prints its result and its seconds.
"""

import importlib
import sys
import time
from pathlib import Path

# A rate is taken over this long, if the listing lasts that long.
SECONDS = 3.0


def main() -> None:
    job, path = sys.argv[1:]
    for module in ("sage.all__sagemath_graphs", "sage.all__sagemath_modules"):
        importlib.import_module(module)
    edges = [tuple(map(int, line.split())) for line in Path(path).read_text().splitlines()]
    graph = importlib.import_module("sage.graphs.graph").Graph(edges)
    start = time.perf_counter()
    if job == "tutte":
        result = graph.tutte_polynomial()(2, 0)
    else:
        if job == "acyclic":
            listing = graph.acyclic_orientations()
        else:
            listing = graph.strong_orientations_iterator()
        result = 1
        for _ in listing:
            if time.perf_counter() - start >= SECONDS:
                break
            result += 1
    print(result, time.perf_counter() - start)


main()

"""Two threads beside one, and Python beside the command and SageMath."""

import itertools
import time
from collections.abc import Iterator
from statistics import median

import orienta
from bench import graphs
from bench.harness import (
    ORIENTA,
    WORK,
    Command,
    check,
    digest,
    in_turns,
    nauty,
    output,
    sage,
    side_by_side,
    table,
)


def thread_rows() -> Iterator[list[object]]:
    stream = WORK / "geng8.g6"
    stream.write_text(output([nauty("geng"), "-q", 8]))
    jobs: dict[str, Command] = {
        "list k10, acyclic": [
            "list",
            graphs.clique(10).file(),
            "--class",
            "acyclic",
            "--format",
            "packed",
        ],
        "list mcgee, strong": [
            "list",
            graphs.named("mcgee").file(),
            "--class",
            "strong",
            "--format",
            "packed",
        ],
        "list k9 up to isomorphism": [
            "list",
            graphs.clique(9).file(),
            "--class",
            "all",
            "--up-to-isomorphism",
        ],
        "list desargues, cyclic, `packed`": [
            "list",
            graphs.named("desargues").file(),
            "--format",
            "packed",
        ],
        "list prism11, cyclic, `packed`": [
            "list",
            graphs.named("prism11").file(),
            "--format",
            "packed",
        ],
        "list k10, acyclic, `flips`": [
            "list",
            graphs.clique(10).file(),
            "--class",
            "acyclic",
            "--format",
            "flips",
        ],
        "count `geng 8`, acyclic up to isomorphism": [
            "count",
            stream,
            "--class",
            "acyclic",
            "--up-to-isomorphism",
        ],
        "count the 11 by 11 grid": ["count", graphs.grid(11, 11).file()],
        "count the 12 by 12 grid": ["count", graphs.grid(12, 12).file()],
        "count the 8 by 8 torus, Eulerian": [
            "count",
            graphs.grid(8, 8, wrap=True).file(),
            "--class",
            "eulerian",
        ],
        "count a dense graph on 21 vertices": ["count", graphs.random_dense(21, 0.4).file()],
    }
    for name, job in jobs.items():
        one, two = ([ORIENTA, *job, "--threads", threads] for threads in (1, 2))
        check(digest(two, 1), digest(one, 1), f"the output of two threads for {name}")
        # Two processes share nothing, and show what the machine's second core is worth at the time.
        twice: Command = ["sh", "-c", '"$@" & "$@"; wait', "sh", *one]
        times = in_turns(one, two, twice, rounds=15)
        yield [
            name,
            f"{median(alone for alone, _, _ in times):.2f} s",
            f"{median(alone / together for alone, together, _ in times):.2f}",
            f"{median(2 * alone / both for alone, _, both in times):.2f}",
        ]


def python_rows() -> Iterator[list[object]]:
    graph, count = graphs.named("dodecahedron"), graphs.known_count("dodecahedron", "cyclic")
    found, times = orienta.orientations(graph.edges), []
    for _ in range(5):
        start = time.perf_counter()
        check(sum(map(len, found.batches(packed=True))), count, "the number of rows")
        times.append(time.perf_counter() - start)
    command = side_by_side([ORIENTA, "list", graph.file(), "--format", "packed", "--threads", 1])[0]
    yield [
        "`batches(packed=True)`, cyclic",
        f"{count / min(times) / 1e6:,.0f} million",
        f"{command / min(times):.2f} of the command",
    ]

    start = time.perf_counter()
    arcs = sum(
        len(orientation.arcs())
        for orientation in itertools.islice(orienta.orientations(graph.edges, "strong"), 10**6)
    )
    rate = 10**6 / (time.perf_counter() - start)
    check(arcs, 10**6 * len(graph.edges), "the number of arcs")
    listed, seconds = sage("strong", graph.file())
    yield [
        "iteration with `arcs()`, strong",
        f"{rate / 1e6:.1f} million",
        f"{rate / (2 * listed / seconds):.0f} times Sage",
    ]


def run() -> None:
    table("Two threads", ["job", "one thread", "speed-up", "of two processes"], thread_rows())
    table("Python, on the dodecahedron", ["way", "orientations a second", "ratio"], python_rows())

"""Markov equivalence classes from Python, beside the package cliquepicking.

`python -m bench.markov FOLDER` takes the graphs of a folder instead of its own.
"""

import importlib
import itertools
import random
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import orienta
from bench.harness import ROOT, WORK, check, table

cliquepicking = importlib.import_module("cliquepicking")

MARKOV: orienta.Kind = "markov-equivalent"
Edges = list[tuple[int, int]]

# The sizes of the classes that are listed. The peer holds all results, at over 100 bytes an arc.
LISTED = range(3000, 10**9)
PEER_ARCS = 3 * 10**6

PEAK = """
import re, sys, orienta
orienta.orientations(sys.argv[1], "markov-equivalent").count()
print(re.findall("VmHWM:(.*)kB", open("/proc/self/status").read())[0])
"""


def intervals(vertices: int) -> Edges:
    rng = random.Random(1)
    spans = [sorted((rng.random(), rng.random())) for _ in range(vertices)]
    pairs = itertools.combinations(range(vertices), 2)
    return [(u, v) for u, v in pairs if spans[u][0] < spans[v][1] and spans[v][0] < spans[u][1]]


def thick_tree(vertices: int, width: int) -> Edges:
    """Each vertex joins up to so many vertices of an earlier clique."""
    rng = random.Random(1)
    cliques = [[0]]
    edges = []
    for vertex in range(1, vertices):
        clique = rng.choice(cliques[-20:])
        joined = rng.sample(clique, min(len(clique), rng.randint(width // 2, width)))
        edges += [(other, vertex) for other in joined]
        cliques.append([*joined, vertex])
    return edges


def windmill(blades: int) -> Edges:
    return [edge for v in range(1, 2 * blades, 2) for edge in [(0, v), (0, v + 1), (v, v + 1)]]


def own_files() -> Iterator[Path]:
    WORK.mkdir(parents=True, exist_ok=True)
    for name, edges in [
        ("intervals-512", intervals(512)),
        ("thick-tree-1024", thick_tree(1024, 4)),
        ("thick-tree-4096", thick_tree(4096, 40)),
        ("windmill-22", windmill(22)),
        ("windmill-11", windmill(11)),
    ]:
        path = WORK / f"{name}.txt"
        path.write_text("".join(f"{u} {v}\n" for u, v in edges))
        yield path


def cpdag(found: orienta.Orientations, is_chordal: bool) -> Edges:
    """As the peer takes it: numbered from 0, with both arcs for an undirected edge."""
    numbers = {vertex: number for number, vertex in enumerate(found.vertices)}
    ways = [(1, 1)] * len(found.edges) if is_chordal else found.marginals()
    arcs = []
    for (u, v), counts in zip(found.edges, ways, strict=True):
        both = [(numbers[u], numbers[v]), (numbers[v], numbers[u])]
        arcs += [arc for arc, count in zip(both, counts, strict=True) if count]
    return arcs


def race(*jobs: Callable[[], Any], rounds: int = 5) -> list[float]:
    """The best time of each job. They take turns, and must agree."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        answers = set()
        for number, job in enumerate(jobs):
            start = time.perf_counter()
            answers.add(job())
            best[number] = min(best[number], time.perf_counter() - start)
        check(len(answers), 1, "the number of different answers")
    return best


def counting_row(path: Path, arcs: Edges) -> list[object]:
    edges = [(u, v) for u, v in arcs if u < v]
    ours, theirs = race(
        lambda: orienta.orientations(edges, MARKOV).count(),
        lambda: cliquepicking.mec_size(arcs),
        rounds=20,
    )
    peak = subprocess.check_output([sys.executable, "-W", "ignore", "-c", PEAK, path], cwd=ROOT)
    times = [f"{1000 * seconds:.3g} ms" for seconds in (ours, theirs)]
    return [path.name, f"{len(edges):,}", *times, f"{theirs / ours:.1f}", f"{int(peak) >> 10} MB"]


def listing_row(path: Path, found: orienta.Orientations, arcs: Edges) -> list[object]:
    size = cliquepicking.mec_size(arcs)
    jobs = [lambda: sum(map(len, found.batches(packed=True)))]
    check(jobs[0](), size, f"the DAGs of {path.name}")
    if size * len(found.edges) <= PEER_ARCS:
        jobs.append(lambda: len(cliquepicking.mec_list_dags(arcs)))
    rates = [f"{size / seconds / 1e6:.3g} million" for seconds in race(*jobs, rounds=3)]
    return [path.name, f"{size:,}", rates[0], rates[1] if rates[1:] else "not run"]


def run(folder: Path | None = None) -> None:
    warnings.simplefilter("ignore")
    paths = own_files() if folder is None else sorted(folder.iterdir())
    counting, listing = [], []
    for path in paths:
        if path.suffix == ".tsv":
            continue
        found = orienta.orientations(path, MARKOV)
        is_chordal = path.suffix != ".dot"
        arcs = cpdag(found, is_chordal)
        if is_chordal:
            counting.append(counting_row(path, arcs))
        if found.count() in LISTED:
            listing.append(listing_row(path, found, arcs))
    headings = ["graph", "edges", "orienta", "cliquepicking", "times as fast", "our peak"]
    table("Counting, from a list of pairs", headings, counting)
    table("DAGs listed a second", ["graph", "DAGs", "orienta, packed", "cliquepicking"], listing)


if __name__ == "__main__":
    run(*map(Path, sys.argv[1:]))

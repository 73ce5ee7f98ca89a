"""Counts, marginals and the best under constraints, on one thread and in shuffled order."""

import math
import random
import time
from collections.abc import Iterator

import igraph  # type: ignore[import-untyped]

from bench import graphs
from bench.graphs import Graph
from bench.harness import ORIENTA, WORK, Command, check, measured, output, table


def command(name: str, graph: Graph, *options: str | int) -> Command:
    return [ORIENTA, name, graph.file(), "--threads", 1, *options]


def with_three_arcs(graph: Graph, seed: int) -> tuple[Graph, Command]:
    """The graph in some order, and options that fix the same three arcs in every order."""
    names = random.Random(seed).sample(range(graph.vertices), graph.vertices)
    options: list[str | int] = []
    for u, v in random.Random(0).sample(graph.edges, 3):
        options += ["--fix", names[u], names[v]]
    return graph.shuffled(seed), options


def fixed_rows() -> Iterator[list[object]]:
    jobs = [(graphs.clique(15), kind) for kind in ("acyclic", "cyclic")]
    jobs += [(graphs.grid(side, side), kind) for side in (8, 9) for kind in ("acyclic", "strong")]
    for graph, kind in jobs:
        runs = []
        for seed in (1, 2):
            shuffled, arcs = with_three_arcs(graph, seed)
            runs.append(measured([*command("count", shuffled, "--class", kind), *arcs]))
        check(runs[0].text, runs[1].text, f"the count of {graph.name} in another order")
        slowest = max(run.seconds for run in runs)
        yield [graph.name, kind, f"{slowest:.2f} s", f"{max(run.peak for run in runs) >> 20} MiB"]


def evaluation_rows() -> Iterator[list[object]]:
    for side, kind in [(7, "acyclic"), (8, "acyclic"), (8, "strong")]:
        graph, arcs = with_three_arcs(graphs.grid(side, side), 1)
        count = measured([*command("count", graph, "--class", kind), *arcs])
        marginals = measured([*command("marginals", graph, "--class", kind), *arcs])
        for line in marginals.text.splitlines():
            check(sum(map(int, line.split()[2:4])), int(count.text), "the sum of two marginals")
        cheapest = command("best", graph, "--reversals", "-n", 100, "--format", "bits")
        best = measured([*cheapest, "--class", kind, *arcs])
        costs, rows = zip(*map(str.split, best.text.splitlines()), strict=True)
        check(list(map(int, costs)), sorted(row.count("1") for row in set(rows)), "the costs")
        (WORK / "best").write_text("".join(f"{row}\n" for row in rows))
        verdicts = output([ORIENTA, "check", graph.file(), "--orientations", WORK / "best"])
        check(verdicts.count(f'"{kind}"'), 100, f"the number of {kind} results")
        ratios = [f"{run.seconds / count.seconds:.1f}" for run in (marginals, best)]
        yield [f"grid{side}x{side}", kind, f"{count.seconds:.2f} s", *ratios]


def ice_rows() -> Iterator[list[object]]:
    for size in (7, 12, 16):
        graph = graphs.grid(size, size).shuffled(1)
        names = random.Random(1).sample(range(size * size), size * size)
        lines = ["vertex,in\n"]
        for vertex, name in enumerate(names):
            # The wall sends an arc into each end of a row.
            lines.append(f"{name},{1 if vertex % size in (0, size - 1) else 2}\n")
        (WORK / "ice.csv").write_text("".join(lines))
        counted = measured(
            [*command("count", graph, "--class", "all"), "--degrees", WORK / "ice.csv"]
        )
        above = math.prod(math.factorial(3 * k + 1) for k in range(size))
        matrices = above // math.prod(math.factorial(size + k) for k in range(size))
        check(int(counted.text), matrices, f"the alternating sign matrices of size {size}")
        yield [size, f"{counted.seconds:.2f} s"]


def narrow_digraph(vertices: int, reach: int) -> Graph:
    """Random arcs between vertices whose numbers differ by no more than `reach`."""
    rng = random.Random(vertices)
    pairs = [(u, v) for v in range(vertices) for u in range(max(0, v - reach), v)]
    kept = [(u, v) for u, v in pairs if v == u + 1 or rng.random() < 0.7]
    return Graph(f"band{vertices}-{reach}", kept).shuffled(1)


def feedback_rows() -> Iterator[list[object]]:
    for vertices, reach in [(100, 4), (1000, 4), (200, 6)]:
        graph = narrow_digraph(vertices, reach)
        ours = measured(command("best", graph, "--class", "acyclic", "--reversals"))
        digraph = igraph.Graph(graph.edges, directed=True)
        start = time.perf_counter()
        arcs = len(digraph.feedback_arc_set(method="ip"))
        theirs = time.perf_counter() - start
        check(int(ours.text.split()[0]), arcs, f"the least feedback arc set of {graph.name}")
        yield [vertices, reach, arcs, f"{ours.seconds:.3f} s", f"{theirs:.3f} s"]


def run() -> None:
    table("With three fixed arcs", ["graph", "class", "`count`", "peak"], fixed_rows())
    headings = ["graph", "class", "`count`", "`marginals`", "`best -n 100`"]
    table("As multiples of the count", headings, evaluation_rows())
    table("Square ice with domain walls", ["size", "`count`"], ice_rows())
    headings = ["vertices", "reach of an arc", "arcs in the set", "`best`", "igraph"]
    table("A least feedback arc set", headings, feedback_rows())

"""Exact counts and samples: beside SageMath, in any edge order, and as far as they reach."""

import random
import subprocess
import sys
import time
from collections.abc import Callable, Iterator

from bench import graphs
from bench.graphs import Graph
from bench.harness import (
    ORIENTA,
    WORK,
    Command,
    check,
    nauty,
    output,
    sage,
    seconds,
    side_by_side,
    table,
    words,
)

# The seconds that one graph gets where the question is how far counting reaches.
PATIENCE = 30


def counting(graph: Graph, kind: str = "acyclic") -> Command:
    return [ORIENTA, "count", graph.file(), "--class", kind, "--threads", 1]


def timed_count(command: Command) -> tuple[int, float] | None:
    """The count and its seconds, unless it is refused or takes too long."""
    start = time.perf_counter()
    try:
        ran = subprocess.run(words(command), capture_output=True, text=True, timeout=PATIENCE)
    except subprocess.TimeoutExpired:
        return None
    return (int(ran.stdout), time.perf_counter() - start) if ran.returncode == 0 else None


def sage_rows() -> Iterator[list[object]]:
    for graph in (graphs.named("dodecahedron"), graphs.grid(5, 5)):
        count, theirs = sage("tutte", graph.file())
        check(int(output(counting(graph))), count, f"the count of {graph.name}")
        ours = side_by_side(counting(graph))[0]
        yield [graph.name, f"{ours * 1000:.1f} ms", f"{theirs:.2f} s", f"{theirs / ours:,.0f}"]
    command = counting(graphs.named("buckyball"))
    check(
        int(output(command)),
        graphs.known_count("buckyball", "acyclic"),
        "the count of the buckyball",
    )
    yield ["buckyball", f"{side_by_side(command)[0] * 1000:.0f} ms", "", ""]


def order_rows() -> Iterator[list[object]]:
    jobs = [
        (graphs.grid(10, 10), "acyclic", "A080690", 10),
        (graphs.biclique(12), "acyclic", "A048163", 13),
        (graphs.hypercube(4), "acyclic", "A334247", 4),
        (graphs.clique(12), "strong", "A054946", 12),
        (graphs.grid(8, 8, wrap=True), "eulerian", "A054759", 8),
    ]
    for graph, kind, sequence, n in jobs:
        runs = [
            timed_count(counting(order, kind)) or (0, 0.0)
            for order in (graph, *map(graph.shuffled, range(3)))
        ]
        check(
            {count for count, _ in runs},
            {graphs.published(sequence, n)},
            f"the count of {graph.name}",
        )
        yield [
            graph.name,
            kind,
            f"{min(time for _, time in runs):.3f} to {max(time for _, time in runs):.3f} s",
        ]


def grown(name: str, edges: int, clique: int) -> tuple[Graph, int]:
    """A random k-tree, which is chordal, and its number of acyclic orientations."""
    rng, graph, count = random.Random(1), graphs.clique(clique + 1).edges, 1
    for factor in range(2, clique + 2):
        count *= factor
    cliques, vertex = [list(range(clique + 1))], clique + 1
    while len(graph) < edges:
        base = rng.sample(rng.choice(cliques), clique)
        graph += [(u, vertex) for u in base]
        cliques.append([*base, vertex])
        vertex, count = vertex + 1, count * (clique + 1)
    return Graph(f"{name}{edges}", graph), count


def linear_rows() -> Iterator[list[object]]:
    families: dict[str, Callable[[int], tuple[Graph, int]]] = {
        "random 5-tree (chordal)": lambda edges: grown("chordal", edges, 5),
        "ladder (series-parallel)": lambda edges: (
            graphs.grid(2, edges // 3),
            2 * 7 ** (edges // 3 - 1),
        ),
        "ring (series-parallel)": lambda edges: (
            graphs.subdivided(graphs.clique(3), edges // 3),
            2 ** (edges // 3 * 3) - 2,
        ),
    }
    for name, family in families.items():
        commands = []
        for graph, count in map(family, (10**4, 10**5)):
            commands.append(counting(graph.shuffled(1)))
            check(
                int(output(commands[-1])) == count,
                True,
                f"the rightness of the count of {graph.name}",
            )
        small, large = side_by_side(*commands, rounds=2)
        yield [name, f"{small:.3f} s", f"{large:.3f} s"]


def reach_rows() -> Iterator[list[object]]:
    slowest = max(seconds(counting(graphs.random_dense(20, share / 20))) for share in range(4, 20))
    yield ["random graphs on 20 vertices, the slowest of 16 densities", f"{slowest:.2f} s"]
    families = [
        [graphs.grid(side, side) for side in range(12, 17)],
        list(map(graphs.random_cubic, range(70, 131, 10))),
    ]
    for family in [*families, [graphs.hypercube(5)]]:
        for graph in family:
            counted = timed_count(counting(graph))
            if counted and graph.name == "q5":
                check(counted[0], graphs.published("A334247", 5), "the count of Q5")
            yield [
                graph.name,
                f"{counted[1]:.1f} s" if counted else f"not within {PATIENCE} s and 4 GiB",
            ]
            if not counted:
                break
    stream = WORK / "geng9.g6"
    stream.write_text(output([nauty("geng"), "-q", 9]))
    rate = 274_668 / seconds([ORIENTA, "count", stream, "--total", "--threads", 1])
    yield ["`nauty-geng 9`, cyclic, `--total`", f"{rate:,.0f} graphs a second"]


def sample_rows() -> Iterator[list[object]]:
    for graph, kind in [
        (graphs.subdivided(graphs.random_cubic(400), 30), "cyclic"),
        (graphs.grid(8, 8), "acyclic"),
    ]:
        command: Command = [
            ORIENTA,
            "sample",
            graph.file(),
            "--class",
            kind,
            "-n",
            1000,
            "--seed",
            1,
            "--format",
            "bits",
        ]
        (WORK / "drawn").write_text(output(command))
        verdicts = output([ORIENTA, "check", graph.file(), "--orientations", WORK / "drawn"])
        check(verdicts.count(f'["{kind}"'), 1000, f"the number of {kind} draws")
        yield [graph.name, kind, f"{side_by_side(command, rounds=2)[0]:.2f} s"]


def run() -> None:
    sys.set_int_max_str_digits(0)
    table(
        "Beside SageMath's `tutte_polynomial`", ["graph", "`count`", "Sage", "ratio"], sage_rows()
    )
    table("In four orders of edges and names", ["graph", "class", "time"], order_rows())
    table("Graphs that reduce to nothing", ["family", "10^4 edges", "10^5 edges"], linear_rows())
    table("How far acyclic and cyclic counts reach", ["graph", "time"], reach_rows())
    table("1,000 samples", ["graph", "class", "time"], sample_rows())

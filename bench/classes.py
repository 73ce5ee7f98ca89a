"""Acyclic, strong and Eulerian listing on one thread, beside SageMath and nauty."""

from collections.abc import Iterator

from bench import graphs
from bench.harness import (
    ORIENTA,
    Command,
    best_seconds,
    check,
    digest,
    nauty,
    sage,
    side_by_side,
    table,
)


def listing(graph: graphs.Graph, form: str, *options: str | int) -> Command:
    return [ORIENTA, "list", graph.file(), "--threads", 1, "--format", form, *options]


def sage_rows() -> Iterator[list[object]]:
    jobs = [(graphs.clique(10), "acyclic", 3_628_800)]
    for name in ("asymmetric18", "dodecahedron"):
        jobs.append((graphs.named(name), "acyclic", graphs.known_count(name, "acyclic")))
    for name in ("asymmetric18", "dodecahedron", "k8"):
        jobs.append((graphs.named(name), "strong", graphs.known_count(name, "totally-cyclic")))
    jobs.append((graphs.clique(7), "eulerian", 2640))
    for graph, kind, count in jobs:
        command = listing(graph, "bits", "--class", kind)
        check(
            digest(command).size,
            count * (len(graph.edges) + 1),
            f"the size of {kind} of {graph.name}",
        )
        rate = count / best_seconds(command)
        row: list[object] = [graph.name, kind, f"{count:,}", f"{rate / 1e6:,.1f} million"]
        if kind == "eulerian":
            yield [*row, "", ""]
            continue
        listed, seconds = sage(kind, graph.file())
        # Sage's strong lister gives one of each reversed pair, so each of its results counts twice.
        theirs = listed / seconds * (2 if kind == "strong" else 1)
        yield [*row, f"{theirs:,.0f}", f"{rate / theirs:,.0f}"]


def nauty_rows() -> Iterator[list[object]]:
    graph = graphs.named("asymmetric18")
    count = graphs.known_count("asymmetric18", "acyclic")
    ours = listing(graph, "digraph6", "--class", "acyclic")
    theirs: Command = [nauty("directg"), "-a", "-q", graph.graph6()]
    line_bytes = 57
    check(digest(ours, line_bytes), digest(theirs, line_bytes), "the set of acyclic orientations")
    our_time, their_time = side_by_side(ours, theirs, rounds=1)
    yield [
        f"{count / our_time / 1e6:,.0f} million",
        f"{count / their_time / 1e6:.1f} million",
        f"{their_time / our_time:.0f}",
    ]


def run() -> None:
    table(
        "Beside SageMath, as `bits`",
        ["graph", "class", "results", "a second", "Sage, a second", "ratio"],
        sage_rows(),
    )
    table(
        "Acyclic orientations of asymmetric18 as digraph6",
        ["a second", "`nauty-directg -a`", "ratio"],
        nauty_rows(),
    )

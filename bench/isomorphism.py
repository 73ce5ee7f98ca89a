"""Orientations up to isomorphism on one thread, beside nauty's directg and watercluster2."""

from collections.abc import Iterator
from pathlib import Path

from bench import graphs
from bench.harness import (
    ORIENTA,
    Command,
    all_graphs,
    best_seconds,
    check,
    digest,
    measured,
    nauty,
    side_by_side,
    table,
)

# directg takes most of a minute for K8. It is stopped after this many seconds.
PATIENCE = 20


def ours(command: str, path: Path, *options: str | int) -> Command:
    return [ORIENTA, command, path, "--up-to-isomorphism", "--threads", 1, *options]


def race(
    job: str, our_command: Command, directg: Command, watercluster: Command | None
) -> list[object]:
    timed: Command = ["sh", "-c", f'timeout {PATIENCE} "$@"; true', "sh", *directg]
    directg_time = best_seconds(timed, rounds=1)
    directg_cell = f"over {PATIENCE} s" if directg_time >= PATIENCE else f"{directg_time:.2f} s"
    if watercluster is None:
        our_time = best_seconds(our_command)
        watercluster_cell = "cannot"
        faster = directg_time
    else:
        our_time, watercluster_time = side_by_side(our_command, watercluster)
        watercluster_cell = f"{watercluster_time:.3f} s"
        faster = min(directg_time, watercluster_time)
    return [job, f"{our_time:.3f} s", directg_cell, watercluster_cell, f"{faster / our_time:.1f}"]


def peer_rows() -> Iterator[list[object]]:
    for job, path, size, count in [
        ("all over `geng 7`, as digraph6", all_graphs(7), 12, graphs.published("A001174", 7)),
        ("all of K8, as digraph6", graphs.clique(8).graph6(), 14, graphs.published("A000568", 8)),
    ]:
        command = ours("list", path, "--class", "all", "--format", "digraph6")
        watercluster: Command = ["sh", "-c", '"$0" S Z < "$1"', nauty("watercluster2"), path]
        for program in (command, watercluster):
            check(digest(program).size, size * count, f"the size of {job}")
        yield race(job, command, [nauty("directg"), "-o", "-q", path], watercluster)


def sum_rows() -> Iterator[list[object]]:
    """Counts over all graphs. nauty's programs get the largest size that they finish."""
    for kind, sequence, vertices in [
        ("all", "A001174", 7),
        ("all", "A001174", 9),
        ("acyclic", "A003087", 8),
        ("acyclic", "A003087", 9),
        ("strong", "A350489", 9),
    ]:
        path = all_graphs(vertices)
        job = f"{kind} over `geng {vertices}`"
        command = ours("count", path, "--class", kind, "--total")
        counted = measured(command)
        check(int(counted.text), graphs.published(sequence, vertices), f"the count of {job}")
        if vertices == 9:
            yield [job, f"{counted.seconds:.1f} s", "", "", ""]
        elif kind == "all":
            watercluster: Command = ["sh", "-c", '"$0" S < "$1"', nauty("watercluster2"), path]
            yield race(job, command, [nauty("directg"), "-o", "-u", path], watercluster)
        else:
            yield race(job, command, [nauty("directg"), "-a", "-u", path], None)


def own_rows() -> Iterator[list[object]]:
    star = graphs.Graph("star10000", [(0, leaf) for leaf in range(1, 10_001)])
    ice = "--class all --max-in-degree 2 --max-out-degree 2"
    for graph, options, count in [
        (graphs.clique(15), "--class all", graphs.published("A000568", 15)),
        (graphs.clique(14), "--class strong", graphs.published("A051337", 14)),
        (graphs.clique(13), "--class eulerian", graphs.published("A096368", 6)),
        (star, "--class all", 10_001),
        (graphs.named("dodecahedron"), ice, 30_026),
        (graphs.named("buckyball"), ice, 356_587_527_373_566_360),
        (graphs.hypercube(5), "--class acyclic", graphs.published("A334248", 5)),
    ]:
        counted = measured(ours("count", graph.shuffled(1).file(), *options.split()))
        check(int(counted.text), count, f"the count of {graph.name}")
        yield [graph.name, f"`{options}`", f"{count:,}", f"{counted.seconds:.3f} s"]
    cube = graphs.hypercube(5).shuffled(1).file()
    labelled = measured([ORIENTA, "count", cube, "--class", "acyclic", "--threads", 1])
    check(int(labelled.text), graphs.published("A334247", 5), "the labelled count of Q5")
    yield ["q5, labelled", "`--class acyclic`", "", f"{labelled.seconds:.3f} s"]


def run() -> None:
    headings = ["job", "orienta", "`directg`", "`watercluster2`", "ratio to the faster"]
    table("Listing, beside nauty", headings, peer_rows())
    table("Counting, beside nauty", headings, sum_rows())
    table("Large groups", ["graph", "selection", "classes", "`count`"], own_rows())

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
    nauty,
    output,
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
    command = ours("count", all_graphs(8), "--class", "acyclic", "--total")
    check(int(output(command)), graphs.published("A003087", 8), "the number of acyclic digraphs")
    yield race(
        "count of acyclic over `geng 8`",
        command,
        [nauty("directg"), "-a", "-u", all_graphs(8)],
        None,
    )


def own_rows() -> Iterator[list[object]]:
    star = graphs.Graph("star40", [(0, leaf) for leaf in range(1, 41)])
    for graph, options, count in [
        (graphs.clique(9), "--class all", graphs.published("A000568", 9)),
        (graphs.hypercube(4), "--class acyclic", graphs.published("A334248", 4)),
        (star, "--class all", 41),
        (graphs.named("dodecahedron"), "--class all --max-in-degree 2 --max-out-degree 2", 30_026),
    ]:
        command = ours("count", graph.file(), *options.split())
        check(int(output(command)), count, f"the count of {graph.name}")
        yield [
            graph.name,
            f"`{options}`",
            f"{count:,}",
            f"{best_seconds(command, rounds=2):.3f} s",
        ]


def run() -> None:
    table(
        "Beside nauty",
        ["job", "orienta", "`directg`", "`watercluster2`", "ratio to the faster"],
        peer_rows(),
    )
    table("Large groups", ["graph", "selection", "classes", "`count`"], own_rows())

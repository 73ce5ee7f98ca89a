"""Cyclic listing on one thread, beside the store limit, a loop over all 2^m cases, and nauty."""

from collections.abc import Iterator
from statistics import geometric_mean

from bench import graphs
from bench.harness import (
    ORIENTA,
    WORK,
    Command,
    check,
    digest,
    nauty,
    peak_bytes,
    side_by_side,
    table,
)

GRAPHS = ["asymmetric18", "k8", "dodecahedron", "desargues", "grid4x5", "prism11"]
ORDERS = 3

# Timed runs stop here. Only `bits` of grid4x5 and prism11 is longer.
MOST_BYTES = 34 * 10**9


def record_size(graph: graphs.Graph, form: str) -> int:
    return len(graph.edges) + 1 if form == "bits" else (len(graph.edges) + 7) // 8


def listing(graph: graphs.Graph, form: str) -> Command:
    return [ORIENTA, "list", graph.file(), "--threads", 1, "--format", form]


def store_ratios(name: str, form: str) -> list[float]:
    """The share of the store limit that a graph gets, as given and in shuffled orders."""
    graph = graphs.named(name)
    size = record_size(graph, form)
    count = min(graphs.known_count(name, "cyclic"), MOST_BYTES // size)
    orders = [graph, *(graph.shuffled(seed) for seed in range(1, ORDERS))]
    commands = [[*listing(order, form), "--limit", count] for order in orders]
    limit, *times = side_by_side([WORK / "store", count * size], *commands, rounds=3)
    return [limit / time for time in times]


def store_rows() -> Iterator[list[object]]:
    everything: dict[str, list[float]] = {"packed": [], "bits": []}
    for name in GRAPHS:
        graph = graphs.named(name)
        count = graphs.known_count(name, "cyclic")
        whole = listing(graph.shuffled(1), "packed")
        check(
            digest(whole).size,
            count * record_size(graph, "packed"),
            f"the size of the listing of {name}",
        )
        row: list[object] = [name, len(graph.edges), f"{count:,}"]
        for form, ratios in everything.items():
            found = store_ratios(name, form)
            ratios += found
            row.append(f"{min(found):.2f} to {max(found):.2f}")
        yield [*row, f"{peak_bytes(whole) / 1e6:.1f} MB"]
    yield [
        "geometric mean",
        "",
        "",
        *(f"**{geometric_mean(ratios):.2f}**" for ratios in everything.values()),
        "",
    ]


def pipe_rows() -> Iterator[list[object]]:
    graph = graphs.named("dodecahedron")
    total = 2 * 10**9
    for form in ("packed", "bits"):
        count = total // record_size(graph, form)
        commands: list[Command] = [
            [WORK / "store", total],
            [WORK / "store", total, 1 << 18],
            [*listing(graph, form), "--limit", count],
        ]
        piped: list[Command] = [
            ["sh", "-c", '"$@" | "$0"', WORK / "digest", *command] for command in commands
        ]
        limit, enlarged, ours = side_by_side(*piped)
        yield [
            f"`{form}`",
            f"{total / ours / 1e9:.1f} GB/s",
            f"{limit / ours:.2f}",
            f"{enlarged / ours:.2f}",
        ]


def peer_rows() -> Iterator[list[object]]:
    graph = graphs.named("asymmetric18")
    count = graphs.known_count("asymmetric18", "cyclic")
    ours: Command = listing(graph, "packed")
    brute: Command = ["sh", "-c", '"$0" < "$1"', WORK / "brute", graph.file()]
    check(digest(ours, 4), digest(brute, 4), "the set of cyclic orientations")
    our_time, brute_time = side_by_side(ours, brute, rounds=1)
    # directg cannot select the cyclic ones. The graph has no symmetry, so it would write all 2^m.
    directg: Command = [nauty("directg"), "-o", graph.graph6()]
    directg_bytes = digest(["sh", "-c", 'timeout 5 "$@"; true', "sh", *directg]).size
    line_bytes = 57
    rates = {
        "`orienta list --format packed`": count / our_time,
        "tuned loop over all 2^m, `packed`": count / brute_time,
        "`nauty-directg -o`, all orientations as digraph6": directg_bytes / line_bytes / 5,
    }
    for name, rate in rates.items():
        yield [name, f"{rate / 1e6:,.1f} million", f"{count / our_time / rate:,.0f}"]


def run() -> None:
    table(
        "Share of the store limit",
        ["graph", "edges", "cyclic", "`packed`", "`bits`", "peak memory"],
        store_rows(),
    )
    table(
        "Into a pipe",
        ["format", "rate", "share of the limit loop", "with its pipe enlarged too"],
        pipe_rows(),
    )
    table("asymmetric18", ["program", "orientations a second", "times as slow"], peer_rows())

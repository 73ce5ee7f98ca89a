"""The readers: beside igraph on ten million edges, and each format at two sizes."""

import json
import math
import random
import re
import sys
from collections.abc import Callable, Iterable, Iterator

from bench.harness import (
    ORIENTA,
    WORK,
    Command,
    best_seconds,
    check,
    output,
    peak_bytes,
    side_by_side,
    table,
)

Edges = list[tuple[int, int]]


def random_edges(vertices: int, count: int) -> Edges:
    """A path through all vertices and random chords, as a simple graph in random order."""
    rng = random.Random(1)
    pairs = {(v, v + 1) for v in range(vertices - 1)}
    while len(pairs) < count:
        u, v = rng.randrange(vertices), rng.randrange(vertices)
        if u < v:
            pairs.add((u, v))
    edges = sorted(pairs)
    rng.shuffle(edges)
    return edges


def lines(start: str, items: Iterable[str], end: str = "") -> str:
    return start + "".join(f"{item}\n" for item in items) + end


def neighbours(n: int, edges: Edges) -> list[list[int]]:
    lists: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        lists[u].append(v + 1)
        lists[v].append(u + 1)
    return lists


def from_one(edges: Edges, prefix: str = "") -> Iterator[str]:
    return (f"{prefix}{u + 1} {v + 1}" for u, v in edges)


def matrix(n: int, edges: Edges) -> str:
    rows = []
    for row in map(set, neighbours(n, edges)):
        rows.append(" ".join("1" if v + 1 in row else "0" for v in range(n)))
    return lines("", rows)


def sparse6(n: int, edges: Edges) -> str:
    width = (n - 1).bit_length()
    vertices = []
    current = 0
    for v, u in sorted((v, u) for u, v in edges):
        if v > current:
            vertices.append(v)
            current = v
        vertices.append(u)
    bits = f"111111{n:018b}" + "".join(f"{vertex:0{width + 1}b}" for vertex in vertices)
    sextets = (int(bits[at : at + 6].ljust(6, "1"), 2) for at in range(0, len(bits), 6))
    return ":" + "".join(chr(63 + sextet) for sextet in sextets)


def xml(root: str, n: int, edges: Edges) -> str:
    nodes = lines("", (f'<node id="v{v}"/>' for v in range(n)))
    links = lines("", (f'<edge source="v{u}" target="v{v}"/>' for u, v in edges))
    body = f"<nodes>{nodes}</nodes><edges>{links}</edges>" if root == "gexf" else nodes + links
    return f"<{root}><graph>{body}</graph></{root}>"


def spread_out(vertex: int, digits: int) -> int:
    """A number of its own for each vertex, as the ids of a database are."""
    return int(vertex * 0x9E3779B97F4A7C19 % 10**digits)


# What follows a comma tells two files of one format apart.
WRITERS: dict[str, Callable[[int, Edges], str]] = {
    "edgelist": lambda n, edges: lines("", from_one(edges)),
    "edgelist, ids of 9 digits": lambda n, edges: lines(
        "", (f"{spread_out(u, 9)} {spread_out(v, 9)}" for u, v in edges)
    ),
    "edgelist, long names": lambda n, edges: lines(
        "", (f"user-{spread_out(u, 18)}\tuser-{spread_out(v, 18)}" for u, v in edges)
    ),
    "csv": lambda n, edges: lines("Source,Target,Weight\n", (f"v{u},v{v},1.5" for u, v in edges)),
    "adjlist": lambda n, edges: lines(
        "", (f"{v}: {' '.join(map(str, row))}" for v, row in enumerate(neighbours(n, edges), 1))
    ),
    "matrix": matrix,
    "graph6": sparse6,
    "dimacs": lambda n, edges: lines(f"p edge {n} {len(edges)}\n", from_one(edges, "e ")),
    "metis": lambda n, edges: lines(
        f"{n} {len(edges)}\n", (" ".join(map(str, row)) for row in neighbours(n, edges))
    ),
    "mtx": lambda n, edges: lines(
        f"%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {len(edges)}\n",
        from_one(edges),
    ),
    "pajek": lambda n, edges: lines(f"*Vertices {n}\n*Edges\n", from_one(edges)),
    "gml": lambda n, edges: lines(
        lines("graph [\n", (f"node [ id {v} ]" for v in range(n))),
        (f"edge [ source {u} target {v} ]" for u, v in edges),
        "]",
    ),
    "graphml": lambda n, edges: xml("graphml", n, edges),
    "gexf": lambda n, edges: xml("gexf", n, edges),
    "dot": lambda n, edges: lines("graph {\n", (f"v{u} -- v{v};" for u, v in edges), "}"),
    "dot, lists in braces": lambda n, edges: lines(
        "strict graph { subgraph cluster {\n",
        (f"{v} -- {{{' '.join(map(str, row))}}}" for v, row in enumerate(neighbours(n, edges), 1)),
        "}}",
    ),
    "json": lambda n, edges: json.dumps(
        {
            "nodes": [{"id": v} for v in range(n)],
            "links": [{"source": u, "target": v} for u, v in edges],
        }
    ),
}


def reading(form: str, vertices: int, edges: Edges) -> Command:
    """Writes a file, checks that it is read rightly, and returns a command that reads it."""
    path = WORK / f"{form}-{len(edges)}"
    path.write_text(WRITERS[form](vertices, edges))
    info = json.loads(output([ORIENTA, "info", "--json", path]))
    check(
        (info["format"], info["vertices"], info["edges"]),
        (form.split(",")[0], vertices, len(edges)),
        f"the graph in {path.name}",
    )
    return [ORIENTA, "list", path, "--format", "packed", "--limit", 0]


def format_rows() -> Iterator[list[object]]:
    sparse = [(count // 4, random_edges(count // 4, count)) for count in (10**5, 10**6)]
    dense = [
        (2 * math.isqrt(count), random_edges(2 * math.isqrt(count), count))
        for count in (10**5, 10**6)
    ]
    for form in WRITERS:
        commands = [reading(form, *graph) for graph in (dense if form == "matrix" else sparse)]
        # The small file is read ten times in a row, so that both sizes meet as much noise.
        tenfold: Command = [
            "sh",
            "-c",
            'for _ in 0 1 2 3 4 5 6 7 8 9; do "$@" || exit; done',
            "sh",
            *commands[0],
        ]
        small, large = side_by_side(tenfold, commands[1])
        little, much = map(peak_bytes, commands)
        yield [
            re.sub(r"^\w+", r"`\g<0>`", form),
            f"{large:.2f} s",
            f"{10 * large / small:.1f}",
            f"{much / 1e6:.0f} MB",
            f"{much / little:.1f}",
        ]


def igraph_rows() -> Iterator[list[object]]:
    ours = reading("edgelist", 10**7 // 4, random_edges(10**7 // 4, 10**7))
    read = "igraph.Graph.Read_Edgelist(sys.argv[1], directed=False)"
    script = f"import igraph, sys; assert sys.argv[1] == '' or {read}.ecount() == 10**7"
    theirs: Command = [sys.executable, "-c", script, ours[2]]
    start: Command = [sys.executable, "-c", script, ""]
    our_time, their_time, start_time = side_by_side(ours, theirs, start, rounds=3)
    first: Command = [*ours[:-1], 1]
    yield ["orienta", f"{our_time:.2f} s", f"{peak_bytes(ours) / 1e6:.0f} MB"]
    yield [
        "igraph `Read_Edgelist`, less the start of Python",
        f"{their_time - start_time:.2f} s",
        f"{peak_bytes(theirs) / 1e6:.0f} MB",
    ]
    yield [
        "orienta, up to the first orientation",
        f"{best_seconds(first, rounds=2):.2f} s",
        f"{peak_bytes(first) / 1e6:.0f} MB",
    ]


def run() -> None:
    table("An edge list of ten million edges", ["program", "time", "peak memory"], igraph_rows())
    table(
        "Each format at 10^6 edges",
        ["format", "time", "factor over 10^5", "peak memory", "factor over 10^5"],
        format_rows(),
    )

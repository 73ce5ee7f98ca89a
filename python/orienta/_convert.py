"""From the graphs that users have to ours. Their libraries are recognised without being imported."""

import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from orienta import _native
from orienta._graph import Attributes, Graph


@dataclass(frozen=True)
class Reading:
    """The options for a file."""

    input_format: str | None = None
    parallel: str | None = None
    drop_loops: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: tuple[str, str] | None = None


def from_file(path: str | os.PathLike[str], reading: Reading, keep_arcs: bool) -> Graph:
    names, edges, directed, notes = _native.read(path, reading, keep_arcs)
    for note in notes:
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=3)
    return Graph(tuple(names), np.array(edges, np.uint32).reshape(-1, 2), directed)


def from_object(graph: Any) -> Graph:
    packages = {kind.__module__.partition(".")[0] for kind in type(graph).__mro__}
    for package, convert in _LIBRARIES.items():
        # The edge views of these libraries are just pairs.
        if package in packages and hasattr(graph, "add_edge"):
            return convert(graph)
    if isinstance(graph, np.ndarray):
        if graph.size and (graph.ndim != 2 or graph.shape[1] != 2):
            raise ValueError(f"an array of edges must have the shape (m, 2), not {graph.shape}")
        graph = graph.tolist()
    if isinstance(graph, dict | bytes) or not isinstance(graph, Iterable):
        raise TypeError(
            f"expected a graph, pairs of vertices or a path, not {type(graph).__name__}"
        )
    pairs = [pair(edge, f"edge {number}") for number, edge in enumerate(graph)]
    vertices: list[Any] = list(dict.fromkeys(end for ends in pairs for end in ends))
    if all(isinstance(vertex, int | np.integer) and vertex >= 0 for vertex in vertices):
        vertices.sort()
    return _build(vertices, pairs, directed=False)


def pair(value: Any, what: str) -> tuple[Hashable, Hashable]:
    ends = (
        tuple(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else ()
    )
    if len(ends) != 2:
        raise ValueError(f"{what} is not a pair of vertices: {value!r}")
    return ends[0], ends[1]


def _build(
    vertices: Iterable[Hashable], edges: Sequence[Sequence[Any]], directed: bool, **rest: Any
) -> Graph:
    """The first two items of an edge are its ends."""
    places = {vertex: place for place, vertex in enumerate(vertices)}
    ends = np.array([(places[edge[0]], places[edge[1]]) for edge in edges], np.uint32).reshape(
        -1, 2
    )
    return Graph(
        tuple(places),
        ends,
        [(edge, False) for edge in range(len(edges))] if directed else (),
        **rest,
    )


def _networkx(graph: Any) -> Graph:
    edges = list(
        graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    )
    return _build(
        graph,
        edges,
        graph.is_directed(),
        attributes=dict(graph.graph),
        vertex_attributes=[dict(data) for _, data in graph.nodes(data=True)],
        edge_attributes=[dict(edge[-1]) for edge in edges],
        edge_keys=[edge[2] for edge in edges] if graph.is_multigraph() else None,
    )


def _igraph(graph: Any) -> Graph:
    return _build(
        range(graph.vcount()),
        graph.get_edgelist(),
        graph.is_directed(),
        attributes={name: graph[name] for name in graph.attributes()},
        vertex_attributes=[vertex.attributes() for vertex in graph.vs],
        edge_attributes=[edge.attributes() for edge in graph.es],
    )


def _payload(value: Any, name: str) -> Attributes:
    return dict(value) if isinstance(value, Mapping) else {} if value is None else {name: value}


def _rustworkx(graph: Any) -> Graph:
    edges = list(graph.weighted_edge_list())
    return _build(
        graph.node_indices(),
        edges,
        hasattr(graph, "predecessors"),
        attributes=_payload(graph.attrs, "payload"),
        vertex_attributes=[_payload(payload, "payload") for payload in graph.nodes()],
        edge_attributes=[_payload(edge[2], "payload") for edge in edges],
    )


def _sage(graph: Any) -> Graph:
    edges = list(graph.edges(sort=False))
    return _build(
        graph,
        edges,
        graph.is_directed(),
        edge_attributes=[_payload(edge[2], "label") for edge in edges],
    )


_LIBRARIES: dict[str, Callable[[Any], Graph]] = {
    "networkx": _networkx,
    "igraph": _igraph,
    "rustworkx": _rustworkx,
    "sage": _sage,
}

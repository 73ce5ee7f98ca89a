"""From the graphs that users have to ours. Their libraries are recognised, and never imported."""

import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from orienta import _causal, _native
from orienta._graph import Attributes, Graph
from orienta._reading import Reading


def from_file(path: str | os.PathLike[str], reading: Reading, keep_arcs: bool) -> Graph:
    names, edges, directed, opposed, notes = _native.read(path, reading, keep_arcs)
    for note in notes:
        # The warning points at the line that called `orientations`.
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=3)
    return Graph(tuple(names), np.array(edges, np.uint32).reshape(-1, 2), directed, opposed=opposed)


def from_object(graph: Any, directed: bool = False) -> Graph:
    """Only pairs can be `directed`. A library's graph tells that itself."""
    if type(graph) is list:
        return _from_pairs(graph, directed)
    packages = {base.__module__.partition(".")[0] for base in type(graph).__mro__}
    if "causallearn" in packages:
        # What its PC algorithm returns holds the graph.
        graph = getattr(graph, "G", graph)
    for package, convert in _LIBRARIES.items():
        # The edge views of these libraries are just pairs.
        if package in packages and hasattr(graph, "add_edge"):
            if directed:
                raise TypeError(
                    f"directed is for pairs or for a file, not for a graph of {package}"
                )
            return convert(graph)
    if isinstance(graph, np.ndarray):
        if graph.size and (graph.ndim != 2 or graph.shape[1] != 2):
            raise ValueError(f"an array of edges must have the shape (m, 2), not {graph.shape}")
        graph = graph.tolist()
    if isinstance(graph, dict | bytes) or not isinstance(graph, Iterable):
        raise TypeError(
            f"expected a graph, pairs of vertices or a path, not {type(graph).__name__}"
        )
    return _from_pairs(list(graph), directed)


def _from_pairs(pairs: list[Any], directed: bool) -> Graph:
    if numbered := _native.number_pairs(pairs):
        return Graph(tuple(numbered[0]), numbered[1].reshape(-1, 2), _all_if(directed, pairs))
    pairs = [pair(edge, f"edge {number}") for number, edge in enumerate(pairs)]
    vertices: list[Any] = list(dict.fromkeys(end for ends in pairs for end in ends))
    if all(isinstance(vertex, int | np.integer) and vertex >= 0 for vertex in vertices):
        vertices.sort()
    return _build(vertices, pairs, directed)


def pair(value: Any, what: str) -> tuple[Hashable, Hashable]:
    is_collection = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    ends = tuple(value) if is_collection else ()
    if len(ends) != 2:
        raise ValueError(f"{what} is not a pair of vertices: {value!r}")
    return ends[0], ends[1]


def _build(
    vertices: Iterable[Hashable], edges: Sequence[Sequence[Any]], directed: bool, **rest: Any
) -> Graph:
    """The first two items of an edge are its ends."""
    places = {vertex: place for place, vertex in enumerate(vertices)}
    pairs = [(places[edge[0]], places[edge[1]]) for edge in edges]
    ends = np.array(pairs, np.uint32).reshape(-1, 2)
    return Graph(tuple(places), ends, _all_if(directed, edges), **rest)


def _all_if(directed: bool, edges: Sequence[Any]) -> Sequence[tuple[int, bool]]:
    return [(edge, False) for edge in range(len(edges))] if directed else ()


def _networkx(graph: Any) -> Graph:
    if graph.is_multigraph():
        edges = list(graph.edges(keys=True, data=True))
        keys = [key for _, _, key, _ in edges]
    else:
        edges = list(graph.edges(data=True))
        keys = None
    return _build(
        graph,
        edges,
        directed=graph.is_directed(),
        attributes=dict(graph.graph),
        vertex_attributes=[dict(data) for _, data in graph.nodes(data=True)],
        edge_attributes=[dict(edge[-1]) for edge in edges],
        edge_keys=keys,
    )


def _igraph(graph: Any) -> Graph:
    return _build(
        range(graph.vcount()),
        graph.get_edgelist(),
        directed=graph.is_directed(),
        attributes={name: graph[name] for name in graph.attributes()},
        vertex_attributes=[vertex.attributes() for vertex in graph.vs],
        edge_attributes=[edge.attributes() for edge in graph.es],
    )


def _payload(value: Any, name: str) -> Attributes:
    """Any object as attributes. One that is no mapping goes under `name`."""
    if value is None:
        return {}
    if isinstance(value, Mapping):
        return dict(value)
    return {name: value}


def _rustworkx(graph: Any) -> Graph:
    edges = list(graph.weighted_edge_list())
    return _build(
        graph.node_indices(),
        edges,
        directed=hasattr(graph, "predecessors"),
        attributes=_payload(graph.attrs, "payload"),
        vertex_attributes=[_payload(payload, "payload") for payload in graph.nodes()],
        edge_attributes=[_payload(edge[2], "payload") for edge in edges],
    )


def _sage(graph: Any) -> Graph:
    edges = list(graph.edges(sort=False))
    return _build(
        graph,
        edges,
        directed=graph.is_directed(),
        edge_attributes=[_payload(edge[2], "label") for edge in edges],
    )


_LIBRARIES: dict[str, Callable[[Any], Graph]] = {
    "networkx": _networkx,
    "igraph": _igraph,
    "rustworkx": _rustworkx,
    "sage": _sage,
    "causallearn": _causal.from_causal_learn,
}

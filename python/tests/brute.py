"""The definitions, applied to each of the 2^m orientations with NetworkX."""

import itertools

import networkx as nx

CLASSES = {
    "cyclic": lambda digraph: not nx.is_directed_acyclic_graph(digraph),
    "acyclic": nx.is_directed_acyclic_graph,
    "totally-cyclic": lambda digraph: all(
        nx.has_path(digraph, head, tail) for tail, head in digraph.edges()
    ),
    "strong": nx.is_strongly_connected,
    "eulerian": lambda digraph: dict(digraph.in_degree) == dict(digraph.out_degree),
    "all": lambda digraph: True,
}


def arcs(edges, bits):
    return [edge[::-1] if bit else edge for edge, bit in zip(edges, bits, strict=True)]


def brute_force(edges, holds):
    every = itertools.product((0, 1), repeat=len(edges))
    return [bits for bits in every if holds(nx.MultiDiGraph(arcs(edges, bits)))]


def rows(batches):
    return sorted(tuple(row) for batch in batches for row in batch.tolist())

"""The definitions, applied to each of the 2^m orientations with NetworkX."""

import itertools

import networkx as nx


def v_structures(digraph):
    return {
        (frozenset((a, c)), b)
        for b in digraph
        for a, c in itertools.combinations(digraph.predecessors(b), 2)
        if not digraph.has_edge(a, c) and not digraph.has_edge(c, a)
    }


def is_equivalent(digraph, colliders):
    return nx.is_directed_acyclic_graph(digraph) and v_structures(digraph) == colliders


def is_transitive(digraph):
    paths = ((a, c) for a, b in digraph.edges() for c in digraph.successors(b))
    return nx.is_directed_acyclic_graph(digraph) and all(digraph.has_edge(*ends) for ends in paths)


CLASSES = {
    "cyclic": lambda digraph: not nx.is_directed_acyclic_graph(digraph),
    "acyclic": nx.is_directed_acyclic_graph,
    "totally-cyclic": lambda digraph: all(
        nx.has_path(digraph, head, tail) for tail, head in digraph.edges()
    ),
    "strong": nx.is_strongly_connected,
    "eulerian": lambda digraph: dict(digraph.in_degree) == dict(digraph.out_degree),
    "all": lambda digraph: True,
    "markov-equivalent": lambda digraph: is_equivalent(digraph, set()),
    "transitive": is_transitive,
}


def arcs(edges, bits):
    return [edge[::-1] if bit else edge for edge, bit in zip(edges, bits, strict=True)]


def brute_force(edges, holds):
    every = itertools.product((0, 1), repeat=len(edges))
    return [bits for bits in every if holds(nx.MultiDiGraph(arcs(edges, bits)))]


def rows(batches):
    return sorted(tuple(row) for batch in batches for row in batch.tolist())

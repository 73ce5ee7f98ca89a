"""Check the Merino-Welsh conjecture on all biconnected graphs of up to seven vertices.

It says that such a graph has no more spanning trees than it has acyclic orientations, or else
totally cyclic ones.
"""

import networkx as nx
import numpy as np

import orienta

graphs = [graph for graph in nx.graph_atlas_g() if len(graph) > 2 and nx.is_biconnected(graph)]
margins = []
for graph in graphs:
    adjacency = nx.to_numpy_array(graph)
    laplacian = np.diag(adjacency.sum(axis=0)) - adjacency
    # Kirchhoff's theorem.
    trees = round(np.linalg.det(laplacian[1:, 1:]))
    acyclic = orienta.orientations(graph, "acyclic").count()
    totally_cyclic = orienta.orientations(graph, "totally-cyclic").count()
    margins.append(max(acyclic, totally_cyclic) / trees)

print(f"{len(graphs)} graphs, {sum(margin < 1 for margin in margins)} counterexamples")
print(f"the smallest ratio to the trees is {min(margins):.3f}")

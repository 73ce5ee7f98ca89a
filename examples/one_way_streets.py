"""Make every street of a small town one-way, so that the longest drive is as short as can be."""

import networkx as nx

import orienta

town = nx.grid_2d_graph(3, 4)
plans = orienta.orientations(town, "strong", fixed=[((0, 0), (0, 1))])
best = min(plans, key=lambda plan: nx.diameter(plan.to_networkx()))

print(f"{plans.count()} plans keep every corner reachable")
print(f"the longest drive is {nx.diameter(best.to_networkx())} blocks, up from {nx.diameter(town)}")

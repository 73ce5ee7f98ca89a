"""What data cannot tell about a Bayesian network, and what one experiment adds."""

import networkx as nx

import orienta

# Lauritzen and Spiegelhalter's chest clinic.
network = nx.DiGraph(
    [
        ("asia", "tuberculosis"),
        ("smoking", "cancer"),
        ("smoking", "bronchitis"),
        ("tuberculosis", "either"),
        ("cancer", "either"),
        ("either", "x-ray"),
        ("either", "dyspnoea"),
        ("bronchitis", "dyspnoea"),
    ]
)


def report(dags: orienta.Orientations) -> None:
    size = dags.count()
    print(f"{size} equivalent DAGs")
    for (u, v), (forward, backward) in zip(dags.edges, dags.marginals(), strict=True):
        # The edges with no DAG against them are the arcs of the CPDAG.
        if forward and backward:
            print(f"  {u} -> {v} in {forward} of {size}")


equivalent = orienta.orientations(network, "markov-equivalent")
report(equivalent)
print("If cancer caused smoking:")
report(orienta.orientations(network, "markov-equivalent", fixed=[("cancer", "smoking")]))

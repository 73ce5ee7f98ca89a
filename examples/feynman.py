"""The causal configurations of a multi-loop Feynman graph are its acyclic orientations."""

import orienta

# A three-loop graph: a triangle of vertices, two of whose sides carry two propagators.
propagators = [("x", "y"), ("x", "y"), ("y", "z"), ("y", "z"), ("z", "x")]
causal = orienta.orientations(propagators, "acyclic")

print(f"{causal.count()} of {2 ** len(propagators)} momentum flows are causal")
# Reversing all flows gives another, so one propagator can be fixed.
half = orienta.orientations(propagators, "acyclic", fixed=[("z", "x")])
for arcs in sorted(flow.arcs() for flow in half):
    print(" ".join(f"{tail}->{head}" for tail, head in arcs))

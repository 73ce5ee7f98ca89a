"""A selection, with vertices and edges by their numbers."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Selection:
    """What the engine, a pickle and a manifest get.

    A constraint's default must mean that it is absent: older pickles and manifests do not have it.
    """

    kind: str
    fixed_edges: Sequence[tuple[int, bool]] = ()
    fixed_arcs: Sequence[tuple[int, int]] = ()
    sources: Sequence[int] | None = None
    sinks: Sequence[int] | None = None
    max_in_degree: int | None = None
    max_out_degree: int | None = None
    up_to_isomorphism: bool = False

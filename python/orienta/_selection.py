"""A selection, with vertices and edges by their numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

Range = tuple[int, int, int | None]
"""A vertex, its least degree, and perhaps its most."""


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
    min_in_degree: int | None = None
    min_out_degree: int | None = None
    in_degrees: tuple[Range, ...] = ()
    out_degrees: tuple[Range, ...] = ()
    directed_edges: tuple[tuple[int, bool], ...] = ()
    """Those that define the v-structures, if the kind has any."""

    def __reduce__(self) -> tuple[type["Selection"], tuple[object, ...]]:
        """Pickles as a call without the last arguments that are at their defaults.

        A release that does not know a constraint then fails. Given the fields as a dict, it would
        keep that one and ignore it.
        """
        given = list(fields(self))
        while getattr(self, given[-1].name) == given[-1].default:
            given.pop()
        return type(self), tuple(getattr(self, field.name) for field in given)

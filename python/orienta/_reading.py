"""How to read a file."""

from typing import NamedTuple


class Reading(NamedTuple):
    """The options for a file."""

    input_format: str | None = None
    parallel: str | None = None
    drop_loops: bool = False
    directed: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: tuple[str, str] | None = None
    multiplicities: bool = False
    merge_opposed: bool = False

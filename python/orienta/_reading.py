"""How to read a file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reading:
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

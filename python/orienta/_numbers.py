"""Checks and defaults for the numbers that users give."""

import operator

# Large enough for Python's share of the time to be small, and small enough to stay in the
# processor's cache.
BATCH_BYTES = 1 << 19


def integer(value: int, what: str, least: int = 0, bits: int = 63) -> int:
    """An integer of any library as an int, if it is in range."""
    number = operator.index(value)
    if not least <= number < 1 << bits:
        raise ValueError(f"{what} must be at least {least} and below 2**{bits}, not {number}")
    return number


def row_bytes(edges: int, *, packed: bool) -> int:
    return (edges + 7) // 8 if packed else edges


def batch_rows(size: int | None, edges: int, *, packed: bool) -> int:
    """The rows of a batch: `size`, or else as many as fill `BATCH_BYTES`."""
    if size is not None:
        return integer(size, "size", least=1)
    width = max(1, row_bytes(edges, packed=packed))
    return max(1, BATCH_BYTES // width)

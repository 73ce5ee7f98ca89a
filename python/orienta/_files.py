"""Files that are never seen half written."""

import os
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def appearing(path: Path, publish: Callable[[Path, Path], None] = os.replace) -> Iterator[BinaryIO]:
    """A file that gets its name only when it is complete and on the disk."""
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex}.partial")
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        publish(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def publish_first(partial: Path, path: Path) -> None:
    """Gives a file its name, or raises FileExistsError if another job was first."""
    try:
        os.link(partial, path)
    except FileExistsError:
        raise
    except OSError:
        # This file system has no hard links. An empty file claims the name for a moment instead.
        path.touch(exist_ok=False)
        os.replace(partial, path)

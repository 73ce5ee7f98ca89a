"""A whole listing as a folder: a packed file for each shard, and a manifest. docs/scale.md has the format."""

import hashlib
import json
import os
import re
import time
import uuid
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from orienta import _native
from orienta._orientations import Batch, Orientations, batch_rows, check_release, whole

FORMAT = "orienta-folder"
VERSION = 1
MANIFEST = "manifest.json"

# Those of version 1. A later key may be written only if it is not at its default, so that old folders match.
SELECTION_KEYS = (
    "kind",
    "fixed_edges",
    "fixed_arcs",
    "sources",
    "sinks",
    "max_in_degree",
    "max_out_degree",
    "up_to_isomorphism",
)

# The manifest is saved at most this often, in seconds. A part that it has not heard of is made again.
SAVE_INTERVAL = 0.5

Part = dict[str, Any]


class Folder:
    """What `open_folder` and `write_folder` return: a complete listing on disk.

    The constructor is not public.

    >>> import tempfile, orienta
    >>> with tempfile.TemporaryDirectory() as path:
    ...     folder = write_folder(orienta.orientations([("a", "b")], "all"), path, shards=1)
    ...     [batch.tolist() for batch in open_folder(path).batches()]
    [[[0], [1]]]
    >>> folder.vertices, folder.edges, folder.count()
    (['a', 'b'], [('a', 'b')], 2)
    """

    def __init__(self, path: Path, manifest: dict[str, Any]) -> None:
        self._path = path
        self._manifest = manifest

    @property
    def vertices(self) -> list[Any]:
        """The vertices. One that is no string, number or tuple of such is there as its `repr`."""
        return [_from_json(vertex) for vertex in self._manifest["graph"]["vertices"]]

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The key to the bits."""
        vertices = self.vertices
        return [(vertices[u], vertices[v]) for u, v in self._manifest["graph"]["edges"]]

    def count(self) -> int:
        """The number of orientations."""
        return sum(part["count"] for part in self._manifest["parts"])

    def batches(self, size: int | None = None, *, packed: bool = False) -> Iterator[Batch]:
        """The orientations as `Orientations.batches` gives them, part by part.

        Each part is checked before any of it is given, and a damaged one raises ValueError.
        """
        edges = len(self._manifest["graph"]["edges"])
        rows, width = batch_rows(size, edges, packed), (edges + 7) // 8
        for index, part in enumerate(self._manifest["parts"]):
            path = _part_path(self._path, index)
            if not _is_sound(path, part, width):
                raise ValueError(f"{path} is missing or damaged; write_folder makes it again")
            with path.open("rb") as file:
                for done in range(0, part["count"], rows):
                    count = min(rows, part["count"] - done)
                    batch = np.fromfile(file, np.uint8, count * width).reshape(count, width)
                    yield (
                        batch
                        if packed
                        else np.unpackbits(batch, axis=1, count=edges, bitorder="little")
                    )


def open_folder(path: str | os.PathLike[str]) -> Folder:
    """Opens what `write_folder` wrote. Raises ValueError if it is not complete. `Folder` has an example."""
    manifest = _load(Path(path))
    if missing := manifest["parts"].count(None):
        raise ValueError(
            f"{path} lacks {missing} of its {len(manifest['parts'])} parts; write_folder goes on with it"
        )
    return Folder(Path(path), manifest)


def write_folder(
    found: Orientations,
    path: str | os.PathLike[str],
    shards: int = 64,
    *,
    executor: Executor | None = None,
) -> Folder:
    """Writes a whole listing to a folder. Run again, it makes only the parts that are missing or damaged.

    `Folder` has an example.

    Args:
        found: The orientations.
        path: A folder that is new, is empty, or holds this very job. Any other raises ValueError.
        shards: The number of parts.
        executor: Where the parts are made: by default on a thread for each core. For a Dask cluster that
            shares the folder, pass `client.get_executor(pure=False)`.
    """
    folder, shards = Path(path).absolute(), whole(shards, "shards", 1, bits=32)
    found.shard(0, shards)
    manifest = _begin(folder, _job(found, shards))
    parts, width = manifest["parts"], (len(manifest["graph"]["edges"]) + 7) // 8
    for index, part in enumerate(parts):
        parts[index] = part if part and _is_sound(_part_path(folder, index), part, width) else None
    if None in parts and manifest["release"] != _native.VERSION:
        raise ValueError(
            f"{folder} was begun by orienta {manifest['release']}, and only that release can go on"
        )

    halt, pool = _native.Halt(), executor or ThreadPoolExecutor(_native.cores())
    job = (found._without_names(), folder, shards, None if executor else halt)
    futures, saved = {}, time.monotonic()
    try:
        _save(folder, manifest)
        for index in (index for index, part in enumerate(parts) if part is None):
            futures[pool.submit(_write_part, index, *job)] = index
        for future in as_completed(futures):
            parts[futures[future]] = future.result()
            if time.monotonic() - saved > SAVE_INTERVAL:
                _save(folder, manifest)
                saved = time.monotonic()
    finally:
        halt.set()
        for future, index in futures.items():
            if not future.cancel() and future.done() and future.exception() is None:
                parts[index] = future.result()
        _save(folder, manifest)
        if executor is None:
            pool.shutdown()
    for leftover in folder.glob(".*.partial"):
        leftover.unlink(missing_ok=True)
    return Folder(folder, manifest)


def _job(found: Orientations, shards: int) -> dict[str, Any]:
    """A manifest with no part done, as it reads back from JSON."""
    selection = {key: getattr(found._selection, key) for key in SELECTION_KEYS}
    graph = {
        "vertices": [_to_json(vertex) for vertex in found.vertices],
        "edges": found._graph.ends.tolist(),
    }
    job = {
        "format": FORMAT,
        "version": VERSION,
        "release": _native.VERSION,
        "graph": graph,
        "selection": selection,
    }
    return {**json.loads(json.dumps(job)), "parts": [None] * shards}


def _begin(folder: Path, job: dict[str, Any]) -> dict[str, Any]:
    """The manifest of the folder, which is this job's."""
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / MANIFEST).exists():
        if any(entry.suffix != ".partial" for entry in folder.iterdir()):
            raise ValueError(f"{folder} is not empty, and has no {MANIFEST}")
        # A link, unlike a renaming, fails if another job was first.
        with _appearing(folder / MANIFEST, os.link) as file:
            file.write(json.dumps(job).encode())
    manifest = _load(folder)
    for key in ("graph", "selection"):
        if manifest[key] != job[key]:
            raise ValueError(f"{folder} holds a listing for another {key}")
    if len(manifest["parts"]) != len(job["parts"]):
        raise ValueError(
            f"{folder} holds a listing in {len(manifest['parts'])} shards, not {len(job['parts'])}"
        )
    return manifest


def _load(folder: Path) -> dict[str, Any]:
    path = folder / MANIFEST
    try:
        manifest: dict[str, Any] = json.loads(path.read_bytes())
        if manifest["format"] == FORMAT and manifest["version"] != VERSION:
            raise ValueError(
                f"it has format version {manifest['version']}, which needs a later release of orienta"
            )
        graph, parts = manifest["graph"], manifest["parts"]
        is_sound = all(
            0 <= end < len(graph["vertices"]) for u, v in graph["edges"] for end in (u, v)
        )
        is_sound &= all(
            part is None or (part["count"] >= 0 and isinstance(part["sha256"], str))
            for part in parts
        )
        if not (
            is_sound
            and parts
            and manifest["format"] == FORMAT
            and manifest["release"]
            and manifest["selection"]
        ):
            raise ValueError("it is not the manifest of a listing")
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(f"{path} cannot be read: {error}") from error
    return manifest


def _save(folder: Path, manifest: dict[str, Any]) -> None:
    with _appearing(folder / MANIFEST) as file:
        file.write(json.dumps(manifest).encode())


@contextmanager
def _appearing(
    path: Path, publish: Callable[[Path, Path], None] = os.replace
) -> Iterator[BinaryIO]:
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


def _part_path(folder: Path, index: int) -> Path:
    return folder / f"part-{index:05}.packed"


def _write_part(
    index: int, found: Orientations, folder: Path, shards: int, halt: _native.Halt | None
) -> Part:
    check_release(_load(folder)["release"])
    count, checksum = 0, hashlib.sha256()
    rows = batch_rows(None, len(found._graph.ends), packed=True)
    with _appearing(_part_path(folder, index)) as file:
        for batch in found._selected.shard(index, shards).rows(rows, True, halt):
            count += len(batch)
            checksum.update(batch.ravel().data)
            file.write(batch.ravel().data)
    return {"count": count, "sha256": checksum.hexdigest()}


def _is_sound(path: Path, part: Part, width: int) -> bool:
    if not path.is_file() or path.stat().st_size != part["count"] * width:
        return False
    checksum = hashlib.sha256()
    with path.open("rb") as file:
        while chunk := file.read(1 << 20):
            checksum.update(chunk)
    return bool(checksum.hexdigest() == part["sha256"])


def _to_json(vertex: Hashable) -> Any:
    if isinstance(vertex, np.generic):
        vertex = vertex.item()
    if isinstance(vertex, tuple):
        return [_to_json(item) for item in vertex]
    if isinstance(vertex, str | int) or (isinstance(vertex, float) and np.isfinite(vertex)):
        return vertex
    # Neither an address nor the order of a set is the same in the next run.
    if isinstance(vertex, frozenset):
        return f"frozenset({{{', '.join(sorted(map(repr, vertex)))}}})"
    return re.sub(r" at 0x[0-9a-f]+", "", repr(vertex))


def _from_json(vertex: Any) -> Any:
    return tuple(map(_from_json, vertex)) if isinstance(vertex, list) else vertex

"""The manifest of a folder: which job it holds, and which parts are done."""

import dataclasses
import json
import re
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import numpy as np

from orienta import _native
from orienta._files import appearing, publish_first
from orienta._graph import Graph
from orienta._selection import Selection

FORMAT = "orienta-folder"
VERSION = 1
FILE_NAME = "manifest.json"

# Every manifest has these keys in its selection. Any other is there only if it is not at its
# default, so that a job still matches the folder that an earlier release made for it. A release
# that does not know a key still reads the parts rightly, and no job of its own matches, so a new
# key needs no new version.
CONSTANT_KEYS = (
    "kind",
    "fixed_edges",
    "fixed_arcs",
    "sources",
    "sinks",
    "max_in_degree",
    "max_out_degree",
    "up_to_isomorphism",
)

Manifest = dict[str, Any]
Part = dict[str, Any]


def new(graph: Graph, selection: Selection, shards: int) -> Manifest:
    """A manifest with no part done, as it reads back from JSON."""
    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "release": _native.VERSION,
        "graph": {
            "vertices": [_vertex_to_json(vertex) for vertex in graph.vertices],
            "edges": graph.ends.tolist(),
        },
        "selection": _selection_to_json(selection),
        "parts": [None] * shards,
    }
    read_back: Manifest = json.loads(json.dumps(manifest))
    return read_back


def begin(folder: Path, job: Manifest) -> Manifest:
    """The manifest of the folder, which is made if need be, and must be for the same job."""
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / FILE_NAME).exists():
        if any(entry.suffix != ".partial" for entry in folder.iterdir()):
            raise ValueError(f"{folder} is not empty, and has no {FILE_NAME}")
        with appearing(folder / FILE_NAME, publish_first) as file:
            file.write(json.dumps(job).encode())
    manifest = load(folder)
    for key in ("graph", "selection"):
        if manifest[key] != job[key]:
            raise ValueError(f"{folder} holds a listing for another {key}")
    held = len(manifest["parts"])
    wanted = len(job["parts"])
    if held != wanted:
        raise ValueError(f"{folder} holds a listing in {held} shards, not {wanted}")
    return manifest


def load(folder: Path) -> Manifest:
    path = folder / FILE_NAME
    try:
        manifest: Manifest = json.loads(path.read_bytes())
        _check(manifest)
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(f"{path} cannot be read: {error}") from error
    return manifest


def save(folder: Path, manifest: Manifest) -> None:
    with appearing(folder / FILE_NAME) as file:
        file.write(json.dumps(manifest).encode())


def _check(manifest: Manifest) -> None:
    is_ours = manifest["format"] == FORMAT
    if is_ours and manifest["version"] != VERSION:
        raise ValueError(
            f"it has format version {manifest['version']}, which needs a later release of orienta"
        )
    graph = manifest["graph"]
    parts = manifest["parts"]
    ends = (end for u, v in graph["edges"] for end in (u, v))
    has_sound_edges = all(0 <= end < len(graph["vertices"]) for end in ends)
    done = (part for part in parts if part is not None)
    has_sound_parts = all(part["count"] >= 0 and isinstance(part["sha256"], str) for part in done)
    is_sound = is_ours and has_sound_edges and has_sound_parts
    if not (is_sound and parts and manifest["release"] and manifest["selection"]):
        raise ValueError("it is not the manifest of a listing")


def _selection_to_json(selection: Selection) -> dict[str, Any]:
    keys = {}
    for field in dataclasses.fields(selection):
        value = getattr(selection, field.name)
        # Compared as JSON, where an empty list and an empty tuple are the same.
        if field.name in CONSTANT_KEYS or json.dumps(value) != json.dumps(field.default):
            keys[field.name] = value
    return keys


def _vertex_to_json(vertex: Hashable) -> Any:
    if isinstance(vertex, np.generic):
        vertex = vertex.item()
    if isinstance(vertex, tuple):
        return [_vertex_to_json(item) for item in vertex]
    if isinstance(vertex, str | int) or (isinstance(vertex, float) and np.isfinite(vertex)):
        return vertex
    # Neither an address nor the order of a set is the same in the next run.
    if isinstance(vertex, frozenset):
        return f"frozenset({{{', '.join(sorted(map(repr, vertex)))}}})"
    return re.sub(r" at 0x[0-9a-f]+", "", repr(vertex))


def vertex_from_json(vertex: Any) -> Any:
    return tuple(map(vertex_from_json, vertex)) if isinstance(vertex, list) else vertex

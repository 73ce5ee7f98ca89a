"""What a program written against release 0.1.0 may rely on.

This file and `folder-v1` stay as they are: if a test fails, mend the package. A later release pins
its additions in a file of its own. The order of a listing, the draws of a seed and the wording of
messages are not pinned.
"""

import dataclasses
import itertools
import json
import pickle
import shutil
import subprocess
import sys
import typing
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import orienta

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]
CLASSES = {
    "cyclic": "000 111",
    "acyclic": "001 010 011 100 101 110",
    "totally-cyclic": "000 111",
    "strong": "000 111",
    "eulerian": "000 111",
    "all": "000 001 010 011 100 101 110 111",
}
STORED = Path(__file__).with_name("folder-v1")


def lines(rows):
    return " ".join(sorted("".join(map(str, row)) for row in rows))


def listed(found):
    return lines(orientation.bits for orientation in found)


def batched(batches):
    return lines(row for batch in batches for row in batch.tolist())


def test_the_names():
    types = {"Estimate", "Folder", "Kind", "Orientation", "Orientations"}
    for name in types | {"open_folder", "orientations", "write_folder"}:
        assert name in orienta.__all__ and hasattr(orienta, name)
    assert isinstance(orienta.__version__, str)
    assert set(CLASSES) <= set(typing.get_args(orienta.Kind))


@pytest.mark.parametrize("kind", CLASSES)
def test_the_classes(kind):
    found = orienta.orientations(graph=TRIANGLE, kind=kind)
    assert isinstance(found, orienta.Orientations)
    assert listed(found) == CLASSES[kind]
    assert found.count() == len(CLASSES[kind].split())


@pytest.mark.parametrize(
    ("keywords", "expected"),
    [
        ({"fixed": [("b", "a"), ("b", "c")]}, "100 101"),
        ({"sources": ["a"]}, "001 011"),
        ({"sinks": ["a"]}, "100 110"),
        ({"sinks": []}, "000 111"),
        ({"max_in_degree": 1}, "000 111"),
        ({"max_out_degree": 1, "sources": None, "max_in_degree": None}, "000 111"),
    ],
)
def test_the_constraints(keywords, expected):
    assert listed(orienta.orientations(TRIANGLE, "all", **keywords)) == expected


def test_kept_arcs_and_isomorphism():
    assert listed(orienta.orientations(nx.DiGraph(TRIANGLE), "all", keep_arcs=True)) == "000"
    assert orienta.orientations(TRIANGLE, "all", up_to_isomorphism=True).count() == 2


def test_pairs_as_an_array():
    assert orienta.orientations(np.array([[1, 0]])).edges == [(1, 0)]


@pytest.mark.filterwarnings("ignore")
def test_the_keywords_for_a_file(tmp_path):
    path = tmp_path / "table"
    path.write_bytes(b"x;y\na;\xb3\na;\xb3\na;a\n")
    keywords = {
        "input_format": "csv",
        "drop_loops": True,
        "encoding": "latin2",
        "delimiter": ";",
        "header": True,
        "columns": ("y", "x"),
    }
    assert orienta.orientations(path, parallel="merge", **keywords).edges == [("\u0142", "a")]
    assert len(orienta.orientations(str(path), parallel="keep", **keywords).edges) == 2


def test_the_methods_of_orientations():
    found = orienta.orientations(TRIANGLE)
    assert found.vertices == ["a", "b", "c"]
    assert found.edges == TRIANGLE
    assert found.count(max_memory=1 << 20, threads=2) == 2
    assert batched(found.batches()) == "000 111"
    assert batched(found.batches(size=1, packed=True)) == "0 7"
    assert [(batch.shape, batch.dtype) for batch in found.batches(1)] == [((1, 3), np.uint8)] * 2
    assert listed([*found.shard(0, 2), *found.shard(index=1, count=2)]) == "000 111"
    assert listed(pickle.loads(pickle.dumps(found))) == "000 111"
    assert "<svg" in found._repr_svg_()

    draws = found.sample(n=64, seed=1, max_memory=1 << 20)
    assert draws == found.sample(64, seed=1)
    assert listed(set(draws)) == "000 111"
    assert len(found.sample()) == 1

    estimate = found.estimate(seed=1)
    assert isinstance(found.estimate(), orienta.Estimate)
    assert estimate.low <= estimate.value <= estimate.high
    assert dataclasses.astuple(orienta.Estimate(value=2, low=1, high=3))[:3] == (2, 1, 3)
    assert len({orienta.Estimate(2, 1, 3), orienta.Estimate(2, 1, 3)}) == 1


def test_to_dask():
    pytest.importorskip("dask.bag")
    found = orienta.orientations(TRIANGLE)
    assert batched(found.to_dask().compute(scheduler="sync")) == "000 111"
    bag = found.to_dask(shards=2, size=1, packed=True)
    assert batched(bag.compute(scheduler="sync")) == "0 7"


def test_one_orientation():
    [orientation] = orienta.orientations(TRIANGLE, fixed=[("b", "a")])
    assert isinstance(orientation, orienta.Orientation)
    assert orientation.bits == (1, 1, 1)
    assert orientation.arcs() == [("b", "a"), ("c", "b"), ("a", "c")]
    assert set(orientation.to_networkx().edges) == set(orientation.arcs())
    assert {pickle.loads(pickle.dumps(orientation))} == {orientation}
    assert "<svg" in orientation._repr_svg_()


def test_the_types_of_errors(tmp_path):
    with pytest.raises(ValueError):
        orienta.orientations(TRIANGLE, sources=["nobody"])
    with pytest.raises(ValueError):
        orienta.orientations([(0, 1)]).sample()
    with pytest.raises(TypeError):
        orienta.orientations(7)
    with pytest.raises(FileNotFoundError):
        orienta.orientations(tmp_path / "missing")


def test_a_new_folder_and_its_manifest(tmp_path):
    found = orienta.orientations(TRIANGLE, "all", fixed=[("b", "c")], sinks=["a"], max_in_degree=2)
    with ThreadPoolExecutor(1) as executor:
        folder = orienta.write_folder(found=found, path=tmp_path, shards=2, executor=executor)
    assert isinstance(folder, orienta.Folder)
    assert batched(folder.batches(size=1, packed=True)) == "1"
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert (manifest["format"], manifest["version"]) == ("orienta-folder", 1)
    assert manifest["graph"] == {"vertices": ["a", "b", "c"], "edges": [[0, 1], [1, 2], [2, 0]]}
    assert manifest["selection"] == {
        "kind": "all",
        "fixed_edges": [],
        "fixed_arcs": [[1, 2]],
        "sources": None,
        "sinks": [0],
        "max_in_degree": 2,
        "max_out_degree": None,
        "up_to_isomorphism": False,
    }


def test_the_stored_folder(tmp_path):
    grid = nx.grid_2d_graph(2, 4)
    acyclic = []
    for bits in itertools.product((0, 1), repeat=10):
        arcs = [edge[::-1] if bit else edge for edge, bit in zip(grid.edges, bits, strict=True)]
        if nx.is_directed_acyclic_graph(nx.DiGraph(arcs)):
            acyclic.append(bits)

    folder = orienta.open_folder(path=STORED)
    assert folder.vertices == list(grid)
    assert folder.edges == list(grid.edges)
    assert folder.count() == len(acyclic)
    assert batched(folder.batches()) == lines(acyclic)

    # The same job finds its folder complete.
    copy = shutil.copytree(STORED, tmp_path / "copy")
    again = orienta.write_folder(orienta.orientations(grid, "acyclic"), copy, 3)
    assert batched(again.batches()) == lines(acyclic)


def test_the_command():
    command = [sys.executable, "-m", "orienta", "count"]
    assert subprocess.check_output(command, input="a b\nb c\nc a\n", text=True) == "2\n"

import json
from concurrent.futures import Future

import networkx as nx
import pytest
from brute import CLASSES, brute_force, rows

import orienta

FOUND = orienta.orientations(nx.grid_2d_graph(2, 4), "acyclic")
EXPECTED = brute_force(FOUND.edges, CLASSES["acyclic"])


class Inline:
    """Makes parts at once and counts them, until Ctrl-C comes."""

    def __init__(self, interrupt_after=None):
        self.made = 0
        self.interrupt_after = interrupt_after

    def submit(self, work, *args):
        if self.made == self.interrupt_after:
            raise KeyboardInterrupt
        self.made += 1
        future = Future()
        future.set_result(work(*args))
        return future


def test_a_folder_reads_back(tmp_path):
    orienta.write_folder(FOUND, tmp_path / "new", 5)
    folder = orienta.open_folder(tmp_path / "new")
    assert rows(folder.batches(7)) == EXPECTED
    assert folder.count() == len(EXPECTED)
    assert folder.edges == FOUND.edges
    assert rows(folder.batches(packed=True)) == rows(FOUND.batches(packed=True))
    assert len(list((tmp_path / "new").iterdir())) == 6
    no_edges = orienta.write_folder(orienta.orientations([], "all"), tmp_path / "empty", 3)
    assert rows(no_edges.batches()) == [()]


def test_interrupted_damaged_and_resumed(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        orienta.write_folder(FOUND, tmp_path, 8, executor=Inline(interrupt_after=5))
    with pytest.raises(ValueError, match="lacks 3 of its 8"):
        orienta.open_folder(tmp_path)
    part = tmp_path / "part-00002.packed"
    part.write_bytes(part.read_bytes()[::-1])
    (tmp_path / ".part-00005.packed.1.partial").write_bytes(b"cut short")
    again = Inline()
    assert rows(orienta.write_folder(FOUND, tmp_path, 8, executor=again).batches()) == EXPECTED
    assert (again.made, len(list(tmp_path.iterdir()))) == (4, 9)
    part.unlink()
    with pytest.raises(ValueError, match="part-00002"):
        list(orienta.open_folder(tmp_path).batches())


def test_jobs_and_splits_are_never_mixed(tmp_path):
    orienta.write_folder(FOUND, tmp_path, 4)
    for found, shards, words in [
        (orienta.orientations([(0, 1)], "acyclic"), 4, "another graph"),
        (orienta.orientations(nx.grid_2d_graph(2, 4)), 4, "another selection"),
        (FOUND, 5, "4 shards"),
    ]:
        with pytest.raises(ValueError, match=words):
            orienta.write_folder(found, tmp_path, shards)
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    for change, words in [
        ({"release": "0.0.1", "parts": [None] * 4}, "0.0.1"),
        ({"version": 2}, "later release"),
        ({"graph": 1}, "cannot be read"),
    ]:
        (tmp_path / "manifest.json").write_text(json.dumps(manifest | change))
        with pytest.raises(ValueError, match=words):
            orienta.write_folder(FOUND, tmp_path, 4)
    (tmp_path / "manifest.json").unlink()
    with pytest.raises(ValueError, match="not empty"):
        orienta.write_folder(FOUND, tmp_path, 4)

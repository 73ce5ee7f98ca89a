"""Ranges of degrees, wherever a selection goes."""

import json
import pickle
import random

import networkx as nx
import numpy as np
import pytest
from brute import CLASSES, brute_force, rows

import orienta
from orienta._selection import Selection

WHEEL = list(nx.wheel_graph(5).edges)
RANGES = {"in_degrees": {0: (1, 3), 2: 1}, "out_degrees": {4: (None, 2)}, "min_out_degree": 1}


def meets(kind, min_in_degree=0, min_out_degree=0, in_degrees=None, out_degrees=None):
    def within(degrees, least, ranges):
        for vertex, degree in degrees:
            wanted = (ranges or {}).get(vertex, (None, None))
            low, high = wanted if isinstance(wanted, tuple) else (wanted, wanted)
            if degree < max(least, low or 0) or (high is not None and degree > high):
                return False
        return True

    return lambda digraph: (
        within(digraph.in_degree, min_in_degree, in_degrees)
        and within(digraph.out_degree, min_out_degree, out_degrees)
        and CLASSES[kind](digraph)
    )


@pytest.mark.parametrize("kind", CLASSES)
def test_ranges_equal_brute_force(kind):
    rng = random.Random(kind)
    results = 0
    for _ in range(12):
        walk = rng.choices("abcd", k=7)
        edges = list(zip(walk, walk[1:] + walk[:1], strict=True))
        if kind in ("acyclic", "markov-equivalent", "transitive"):
            edges = [(u, v) for u, v in edges if u != v]
        ranges = [1, 2, (1, None), (None, 2), (1, 3), (None, None)]
        keywords = {
            rng.choice(["min_in_degree", "min_out_degree"]): rng.randrange(2),
            "in_degrees": {rng.choice(walk): rng.choice(ranges)},
            "out_degrees": {rng.choice(walk): rng.choice(ranges)},
        }
        found = orienta.orientations(edges, kind, **keywords)
        expected = brute_force(edges, meets(kind, **keywords))
        assert found.count() == len(expected)
        shards = [pickle.loads(pickle.dumps(found.shard(index, 2))) for index in range(2)]
        assert rows(batch for shard in shards for batch in shard.batches()) == expected
        results += len(expected)
    assert results


def test_dask_and_folders_keep_the_ranges(tmp_path):
    found = orienta.orientations(WHEEL, "all", **RANGES)
    expected = brute_force(WHEEL, meets("all", **RANGES))
    assert rows(found.to_dask(3).compute(scheduler="threads")) == expected != []
    assert rows(orienta.write_folder(found, tmp_path, 3).batches()) == expected
    assert rows(orienta.open_folder(tmp_path).batches()) == expected

    # A release that knows no ranges compares the whole selection, so it refuses to go on.
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert manifest["version"] == 1
    assert manifest["selection"]["in_degrees"] == [[0, 1, 3], [2, 1, 1]]

    same = {"in_degrees": {2: [1, 1], 3: (0, None), 0: np.array([1, 3])}}
    again = orienta.orientations(WHEEL, "all", **RANGES | same)
    assert orienta.write_folder(again, tmp_path, 3).count() == len(expected)
    for other in [{}, RANGES | {"in_degrees": {0: (1, 3)}}, RANGES | {"min_out_degree": None}]:
        with pytest.raises(ValueError, match="another selection"):
            orienta.write_folder(orienta.orientations(WHEEL, "all", **other), tmp_path, 3)


def test_a_release_without_ranges_cannot_unpickle_them(monkeypatch):
    def released(kind, edges=(), arcs=(), sources=None, sinks=None, i=None, o=None, iso=False):
        return kind, edges, arcs, sources, sinks, i, o, iso

    plain = pickle.dumps(Selection("all", up_to_isomorphism=True))
    bounded = pickle.dumps(orienta.orientations(WHEEL, **RANGES)._selection)
    monkeypatch.setattr("orienta._selection.Selection", released)
    assert pickle.loads(plain)[-1] is True
    with pytest.raises(TypeError):
        pickle.loads(bounded)


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"in_degrees": {0: (3, 1)}}, ValueError, r"in_degrees\[0\].*start is above"),
        ({"in_degrees": {0: -1}}, ValueError, "at least 0"),
        ({"in_degrees": {0: (1, 2, 3)}}, ValueError, "pair"),
        ({"in_degrees": {0: ()}}, ValueError, "pair"),
        ({"out_degrees": {9: 1}}, ValueError, "out_degrees: the graph has no vertex 9"),
        ({"in_degrees": {0: 1.5}}, TypeError, "1.5"),
        ({"in_degrees": {0: "1:3"}}, TypeError, "pair"),
        ({"in_degrees": {0: range(1, 3)}}, TypeError, "pair"),
        ({"in_degrees": {0: None}}, TypeError, "None"),
        ({"in_degrees": {0: True}}, TypeError, "True"),
        ({"in_degrees": {0: (0, np.True_)}}, TypeError, "True"),
        ({"in_degrees": [(0, 1)]}, TypeError, "mapping"),
        ({"min_in_degree": True}, TypeError, "min_in_degree"),
        ({"min_out_degree": -1}, ValueError, "min_out_degree"),
    ],
)
def test_bad_ranges_say_why(keywords, error, words):
    with pytest.raises(error, match=words):
        orienta.orientations(WHEEL, **keywords)

"""Marginals, the best orientations, and the warning of a long listing."""

import itertools
import pickle
import random
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from brute import CLASSES, arcs, brute_force

import orienta

PATH = orienta.orientations([("a", "b"), ("b", "c")], "all")


@pytest.mark.parametrize("kind", CLASSES)
def test_marginals_and_the_best_equal_brute_force(kind):
    rng = random.Random(kind)
    for _ in range(10):
        walk = rng.choices("abcde", k=rng.randrange(2, 8))
        edges = list(zip(walk, walk[1:] + walk[:1], strict=True))
        fixed = [(u, v) for u, v in edges[:1] if u != v]
        found = orienta.orientations(edges, kind, fixed=fixed)
        every = [bits for bits in brute_force(edges, CLASSES[kind]) if not (fixed and bits[0])]
        backward = [sum(bits[edge] for bits in every) for edge in range(len(edges))]
        assert found.marginals() == [(len(every) - count, count) for count in backward]

        priced = rng.sample(edges + [edge[::-1] for edge in edges], len(edges))
        costs = {arc: Fraction(rng.randrange(-9, 9), rng.randrange(1, 5)) for arc in priced}
        sums = {bits: sum(costs.get(arc, 0) for arc in arcs(edges, bits)) for bits in every}
        for maximize in (False, True):
            best = found.best(costs, 5, maximize)
            assert [cost for cost, _ in best] == sorted(sums.values(), reverse=maximize)[:5]
            assert all(sums[orientation.bits] == cost for cost, orientation in best)
            assert len({orientation for _, orientation in best}) == len(best)


@pytest.mark.parametrize(
    ("first", "second", "total"),
    [
        (10**40, 1, 10**40 + 1),
        (np.int8(100), np.int8(100), 200),
        (0.1, 0.2, 0.3),
        (np.float32(0.1), np.float64(0.2), 0.3),
        (1, 0.5, 1.5),
        (1e308, 1e308, float("inf")),
        (Decimal("1e40"), Decimal("1e-9"), Decimal("1" + "0" * 40 + ".000000001")),
        (Decimal("0.5"), 1, Decimal("1.5")),
        (Fraction(1, 3), Decimal("0.5"), Fraction(5, 6)),
    ],
)
def test_costs_are_added_exactly_and_keep_their_type(first, second, total):
    [(cost, orientation)] = PATH.best({("a", "b"): first, ("c", "b"): second}, maximize=True)
    assert (cost, type(cost), orientation.bits) == (total, type(total), (0, 1))


@pytest.mark.parametrize(
    ("costs", "error", "words"),
    [
        ({("a", "c"): 0}, ValueError, "no edge between 'a' and 'c'"),
        ({("a", "z"): 1}, ValueError, "no vertex 'z'"),
        ({"ab": 1}, ValueError, "not a pair"),
        ({("a", "b"): float("nan")}, ValueError, "finite"),
        ({("a", "b"): -np.inf}, ValueError, "finite"),
        ({("a", "b"): Decimal("1e999999999")}, ValueError, "1000 digits"),
        ({("a", "b"): Decimal("1e-999999999")}, ValueError, "1000 digits"),
        ({("a", "b"): "1"}, TypeError, "must be a number"),
        ({("a", "b"): 1j}, TypeError, "must be a number"),
        ("reversal", ValueError, "reversals"),
        ([1, 2], TypeError, "mapping"),
    ],
)
def test_bad_costs_say_why(costs, error, words):
    with pytest.raises(error, match=words):
        PATH.best(costs)


@pytest.mark.filterwarnings("ignore")
def test_reversals_are_a_least_feedback_arc_set(tmp_path):
    for seed in range(10):
        digraph = nx.gnm_random_graph(5, 9, seed=seed, directed=True)
        least = min(
            sum(order[tail] > order[head] for tail, head in digraph.edges)
            for order in itertools.permutations(range(5))
        )
        np.savetxt(tmp_path / "matrix", nx.to_numpy_array(digraph), "%d")
        for graph in (digraph, tmp_path / "matrix"):
            assert orienta.orientations(graph, "acyclic").best("reversals")[0][0] == least


def test_up_to_isomorphism_edges_have_no_identity():
    found = orienta.orientations(PATH.edges, "all", up_to_isomorphism=True)
    for job in (found.marginals, lambda: found.best("reversals")):
        with pytest.raises(ValueError, match="isomorphism"):
            job()


def test_marginals_show_as_a_picture_and_are_stored_as_a_list():
    marginals = orienta.orientations(PATH.edges, "all", fixed=[("b", "a")]).marginals()
    assert marginals._repr_svg_().count('class="arc forced"') == 1
    stored = pickle.loads(pickle.dumps(marginals))
    assert (type(stored), stored) == (list, [(0, 2), (1, 1)])


def test_a_long_listing_warns_and_a_filter_can_stop_it():
    # A shard is always counted by its listing, and this one would take years.
    shard = orienta.orientations(nx.grid_2d_graph(9, 9), "acyclic").shard(0, 2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(UserWarning, match="no table serves"):
            shard.count()

import runpy
from pathlib import Path

import networkx as nx
from brute import CLASSES, brute_force, is_equivalent, v_structures


def run(name):
    return runpy.run_path(str(Path(__file__).parents[2] / "examples" / f"{name}.py"))


def test_causal(capsys):
    example = run("causal")
    colliders = v_structures(example["network"])
    found = example["equivalent"]
    expected = brute_force(found.edges, lambda digraph: is_equivalent(digraph, colliders))
    assert sorted(dag.bits for dag in found) == expected
    manual = (Path(__file__).parents[2] / "docs" / "causal.md").read_text(encoding="utf-8")
    printed = capsys.readouterr().out
    assert printed.startswith("6 equivalent DAGs\n")
    assert f"$ python examples/causal.py\n{printed}```" in manual


def test_conjecture(capsys):
    run("conjecture")
    assert capsys.readouterr().out.startswith("538 graphs, 0 counterexamples\n")


def test_feynman(capsys):
    causal = run("feynman")["causal"]
    assert sorted(flow.bits for flow in causal) == brute_force(causal.edges, CLASSES["acyclic"])
    assert capsys.readouterr().out.splitlines()[:2] == [
        "6 of 32 momentum flows are causal",
        "x->y x->y z->y z->y z->x",
    ]


def test_one_way_streets():
    plan = run("one_way_streets")["best"].to_networkx()
    assert nx.is_strongly_connected(plan)
    assert plan.has_edge((0, 0), (0, 1))
    assert nx.diameter(plan) < 8

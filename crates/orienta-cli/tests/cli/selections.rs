//! The options that select orientations.

use oracle::{Multigraph, Wanted};

use crate::harness::{numbers, run};

/// A graph as a file, and a selection as options. None if the options cannot say it.
pub(crate) fn as_command(graph: &Multigraph, wanted: &Wanted) -> Option<(String, String)> {
    let mut file = format!("*Vertices {}\n", graph.vertices);
    for (edge, &(u, v)) in graph.edges.iter().enumerate() {
        let is_kept = wanted.fixed.contains(&(edge, false));
        let section = if is_kept { "*Arcs" } else { "*Edges" };
        file += &format!("{section}\n{} {}\n", u + 1, v + 1);
    }
    let mut options = format!("--class {} --keep-arcs", wanted.class);
    for &(edge, _) in wanted.fixed.iter().filter(|(_, reversed)| *reversed) {
        let (u, v) = graph.edges[edge];
        let is_free_twin = |twin: usize| {
            [(u, v), (v, u)].contains(&graph.edges[twin])
                && wanted.fixed.iter().all(|fixed| fixed.0 != twin)
        };
        if u == v || (0..edge).any(is_free_twin) {
            return None;
        }
        options += &format!(" --fix {} {}", v + 1, u + 1);
    }
    for (option, named) in [("source", &wanted.sources), ("sink", &wanted.sinks)] {
        if named.as_ref().is_some_and(Vec::is_empty) {
            return None;
        }
        for vertex in named.iter().flatten() {
            options += &format!(" --{option} {}", vertex + 1);
        }
    }
    if let Some(most) = wanted.max_in_degree {
        options += &format!(" --max-in-degree {most}");
    }
    if let Some(most) = wanted.max_out_degree {
        options += &format!(" --max-out-degree {most}");
    }
    Some((file, options))
}

#[test]
fn random_selections_equal_brute_force() {
    for (graph, wanted) in (0..250).map(|seed| Wanted::random(seed, 10)) {
        let Some((file, options)) = as_command(&graph, &wanted) else {
            continue;
        };
        let ran = run(&format!("list --format bits {options}"), &file);
        assert_eq!(
            numbers(ran.text()),
            graph.brute_force_for(&wanted),
            "{options}\n{file}"
        );
    }
}

#[test]
fn a_graph_without_edges_has_one_empty_orientation() {
    assert_eq!(run("list --class acyclic", "@\n").text(), "\n");
    assert_eq!(run("list --class strong --format packed", "@\n").text(), "");
}

#[test]
fn opposed_arcs_that_merge_stay_free() {
    let ran = run(
        "list --class all --keep-arcs --parallel merge",
        "digraph { a -> b -> a; c -> b }",
    );
    assert_eq!(ran.sorted_lines(), ["a->b c->b", "b->a c->b"]);
    assert!(!ran.stderr.contains("ignored"));
    let ignored = run("list", "digraph { a -> b }");
    assert!(ignored.stderr.contains("--keep-arcs"));
}

#[test]
fn an_impossible_request_says_why() {
    let ran = run("list --class strong", "a b\nb c\nc a\nc \"d e\"\n");
    assert_eq!(ran.text(), "");
    assert!(
        ran.stderr
            .contains("the edge between c and \"d e\" is a bridge")
    );
    assert!(
        run("list --class eulerian", "A?\nA_\n")
            .stderr
            .contains("graph 1: no orientation")
    );
}

#[test]
fn unknown_vertices_and_edges_are_named() {
    let path = "a b\nb -1\n";
    run("list --sink z", path).assert_fails(1, &["--sink", "no vertex z"]);
    run("list --fix a -1", path).assert_fails(1, &["no edge between a and -1"]);
    run("draw --fix a b --fix b a", path).assert_fails(1, &["between b and a is fixed already"]);
    run("list --algorithm paper --class acyclic", path).assert_fails(2, &["--algorithm"]);
    run("list --class wavy", path).assert_fails(2, &["totally-cyclic"]);
}

#[test]
fn a_search_without_a_bound_says_why_it_is_silent() {
    use std::io::{BufRead, BufReader};

    let scratch = crate::harness::Scratch::new();
    let file = scratch.file("ring.txt", oracle::graphs::ring(60).edge_list());
    let mut child = crate::harness::orienta(&format!("list {file} --algorithm naive"))
        .spawn()
        .unwrap();
    let mut note = String::new();
    BufReader::new(child.stderr.take().unwrap())
        .read_line(&mut note)
        .unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(
        note.contains("no bound on the time between results: the naive"),
        "{note}"
    );
}

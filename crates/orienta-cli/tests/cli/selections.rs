//! The options that select orientations.

use oracle::{Multigraph, Wanted};

use crate::harness::{Scratch, numbers, run};

/// A graph in Pajek's format, whose arcs are the edges that are fixed as they are given.
fn with_kept_arcs(graph: &Multigraph, wanted: &Wanted) -> String {
    let mut file = format!("*Vertices {}\n", graph.vertices);
    for (edge, &(u, v)) in graph.edges.iter().enumerate() {
        let is_kept = wanted.fixed.contains(&(edge, false));
        let section = if is_kept { "*Arcs" } else { "*Edges" };
        file += &format!("{section}\n{} {}\n", u + 1, v + 1);
    }
    file
}

/// A graph in DOT, with its directed edges. None if two are opposed, and so would be one edge.
fn with_directed_edges(graph: &Multigraph, wanted: &Wanted) -> Option<String> {
    let mut file: String = (1..=graph.vertices).map(|v| format!("{v}\n")).collect();
    let mut arcs = Vec::new();
    for (edge, &(u, v)) in graph.edges.iter().enumerate() {
        let given = wanted.directed.iter().find(|given| given.0 == edge);
        let direction = given.map_or("none", |given| ["forward", "back"][usize::from(given.1)]);
        arcs.extend(given.map(|given| if given.1 { (v, u) } else { (u, v) }));
        file += &format!("{} -> {} [dir={direction}]\n", u + 1, v + 1);
    }
    let is_opposed = arcs.iter().any(|&(u, v)| arcs.contains(&(v, u)));
    (!is_opposed).then(|| format!("digraph {{\n{file}}}\n"))
}

/// A graph as a file, and a selection as options. None if the options cannot say it.
pub(crate) fn as_command(graph: &Multigraph, wanted: &Wanted) -> Option<(String, String)> {
    let mut options = format!("--class {}", wanted.class);
    let mut fixed = wanted.fixed.clone();
    let file = if wanted.class == "markov-equivalent" {
        with_directed_edges(graph, wanted)?
    } else {
        options += " --keep-arcs";
        fixed.retain(|&(_, reversed)| reversed);
        with_kept_arcs(graph, wanted)
    };
    for (edge, reversed) in fixed {
        let (u, v) = graph.edges[edge];
        let is_free_twin = |twin: usize| {
            [(u, v), (v, u)].contains(&graph.edges[twin])
                && wanted.fixed.iter().all(|fixed| fixed.0 != twin)
        };
        if u == v || (0..edge).any(is_free_twin) {
            return None;
        }
        let (tail, head) = if reversed { (v, u) } else { (u, v) };
        options += &format!(" --fix {} {}", tail + 1, head + 1);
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
    for (side, least, ranges) in [
        ("in", wanted.min_in_degree, &wanted.in_degrees),
        ("out", wanted.min_out_degree, &wanted.out_degrees),
    ] {
        if let Some(least) = least {
            options += &format!(" --min-{side}-degree {least}");
        }
        for (vertex, range) in ranges {
            let range = match (*range.start(), *range.end()) {
                (least, most) if least == most => least.to_string(),
                (0, most) => format!(":{most}"),
                (least, 99..) => format!("{least}:"),
                (least, most) => format!("{least}:{most}"),
            };
            options += &format!(" --{side}-degree {} {range}", vertex + 1);
        }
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
fn a_table_of_degrees_holds_in_every_command_and_in_shards() {
    let graph = oracle::graphs::wheel(4);
    let mut wanted = Wanted::class("cyclic");
    wanted.in_degrees = vec![(0, 1..=2), (2, 1..=99)];
    wanted.out_degrees = vec![(1, 2..=2)];
    let expected = graph.brute_force_for(&wanted);
    let table = "vertex,in,out\n0,1:2,\n1,,2\n2,1:,\n";
    let file = Scratch::new();
    let file = file.file("wheel", graph.edge_list());
    let with = |args: &str| {
        run(&format!("{args} {file} --degrees -"), table)
            .text()
            .to_owned()
    };

    let shards = [0, 1].map(|index| with(&format!("list --format bits --shard {index}/2")));
    assert_eq!(numbers(&shards.concat()), expected);
    assert_eq!(with("count"), format!("{}\n", expected.len()));
    let mut drawn = numbers(&with("sample --format bits -n 999 --seed 1"));
    drawn.dedup();
    assert_eq!(drawn, expected);
    assert_eq!(
        with("best --reversals -n 999").lines().count(),
        expected.len()
    );
    assert_eq!(
        with("draw --limit 999").matches("\"panel\"").count(),
        expected.len()
    );
}

#[test]
fn bad_ranges_say_why() {
    for (range, words) in [
        ("3:1", "above its end"),
        ("-1", "negative"),
        ("-1:2", "negative"),
    ] {
        let ran = run(&format!("count --out-degree a {range}"), "a b\n");
        ran.assert_fails(2, &["--out-degree a", range, words]);
    }
    run("count --min-in-degree -1", "").assert_fails(2, &["--min-in-degree"]);
    run("list --in-degree z 1", "a b\n").assert_fails(1, &["--in-degree", "no vertex z"]);
    run("list --degrees -", "").assert_fails(2, &["the graph and the degrees cannot both"]);
    let scratch = Scratch::new();
    let table = scratch.file("degrees", "vertex in\n0 1\n2 1\n");
    run(&format!("count --degrees {table}"), "Bw\nA_\n")
        .assert_fails(1, &["graph 1: ", "degrees: line 3: ", "no vertex \"2\""]);
    run(&format!("list --degrees {table} -o {table}"), "Bw\n")
        .assert_fails(2, &["both the input and the output"]);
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

    let scratch = Scratch::new();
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

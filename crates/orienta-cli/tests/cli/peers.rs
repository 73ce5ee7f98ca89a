//! nauty and Graphviz read what we write, with the same arcs.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::Command;

use oracle::graphs;
use serde_json::Value;

use crate::harness::{finish, run};

/// Another project's program. Without it the test is skipped and says so, except in CI.
pub(crate) fn peer(name: &str, args: &str) -> Option<Command> {
    let folders: Vec<_> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    let in_folders = |name: String| {
        folders
            .iter()
            .map(|folder| folder.join(&name))
            .find(|path| path.is_file())
    };
    let Some(path) = in_folders(format!("nauty-{name}")).or_else(|| in_folders(name.to_owned()))
    else {
        assert!(std::env::var_os("CI").is_none(), "{name} is not installed");
        // The test harness would swallow `eprintln`.
        _ = writeln!(std::io::stderr(), "SKIPPED a test that needs {name}");
        return None;
    };
    let mut command = Command::new(path);
    command.args(args.split_whitespace());
    Some(command)
}

fn numbers(text: &str) -> Vec<usize> {
    text.split_whitespace()
        .map(|number| number.parse().unwrap())
        .collect()
}

/// The vertices and the set of arcs of each `n m tail head ...` in a text.
fn digraphs(text: &str) -> Vec<(usize, BTreeSet<Vec<usize>>)> {
    let numbers = numbers(text);
    let mut digraphs = Vec::new();
    let mut rest = &numbers[..];
    while let [vertices, arcs, after @ ..] = rest {
        let (ends, after) = after.split_at(2 * arcs);
        digraphs.push((*vertices, ends.chunks(2).map(<[_]>::to_vec).collect()));
        rest = after;
    }
    digraphs
}

#[test]
fn nauty_reads_our_digraph6() {
    for graph in [
        graphs::clique(5),
        graphs::random_cubic(70, 1).shuffled(1),
        oracle::Multigraph::new([(0, 0), (1, 0)]),
    ] {
        let Some(listg) = peer("listg", "-eq -l0") else {
            return;
        };
        let listing = |format| {
            run(
                &format!("list --limit 300 --format {format}"),
                graph.edge_list(),
            )
        };
        let ours = digraphs(listing("nauty-text").text());
        let theirs = digraphs(finish(listg, listing("digraph6").bytes).text());
        assert!(!ours.is_empty());
        assert!(ours == theirs);
    }
}

#[test]
fn we_read_the_graph6_and_sparse6_of_nauty() {
    for options in [
        "-g -P1/3 -S1 70 3",
        "-s -P1/9 -S2 64 3",
        "-s -P1/4 -S3 8 200",
        "-s -l1 -r4 -S4 16 20",
    ] {
        let (Some(genrang), Some(listg)) = (peer("genrang", options), peer("listg", "-eq -l0"))
        else {
            return;
        };
        let stream = finish(genrang, "").bytes;
        let edges = |graph: &str| graph.lines().skip(1).map(numbers).collect::<BTreeSet<_>>();
        let tables = run("edges", &stream);
        let ours = tables.text().split("# graph").skip(1).map(edges);
        let theirs = digraphs(finish(listg, &stream).text());
        assert!(
            ours.eq(theirs.into_iter().map(|(_, edges)| edges)),
            "{options}"
        );
    }
}

#[test]
fn graphviz_reads_our_dot_and_shows_the_names() {
    let Some(dot) = peer("dot", "-Tjson") else {
        return;
    };
    let names = [
        "a b", "\"q\"", "back\\", "x\\\"y", "a->b", "<b>&amp;", "\\N\\n", "node", "<\\", "é:p",
    ];
    let mut edges: Vec<_> = (0..names.len())
        .map(|at| [names[at], names[(at + 1) % names.len()]])
        .collect();
    edges.extend([[names[1], names[0]], [names[2], names[2]]]);
    let nodes: Vec<_> = names.iter().chain(&["alone"]).collect();
    let input = serde_json::json!({ "nodes": nodes, "edges": edges }).to_string();
    let ours: Value =
        serde_json::from_str(run("list --limit 1 --format jsonl", &input).text()).unwrap();
    let drawn: Value =
        serde_json::from_str(finish(dot, run("list --limit 1 --format dot", &input).bytes).text())
            .unwrap();
    let label = |vertex: &Value| {
        let steps = drawn["objects"][vertex.as_u64().unwrap() as usize]["_ldraw_"]
            .as_array()
            .unwrap();
        steps
            .iter()
            .find_map(|step| step.get("text"))
            .unwrap()
            .clone()
    };
    let sorted = |mut arcs: Vec<Value>| {
        arcs.sort_by_key(Value::to_string);
        arcs
    };
    let arcs = drawn["edges"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| Value::from([label(&edge["tail"]), label(&edge["head"])]));
    assert_eq!(
        sorted(arcs.collect()),
        sorted(ours["arcs"].as_array().unwrap().clone())
    );
    assert_eq!(drawn["objects"].as_array().unwrap().len(), names.len() + 1);
}

#[test]
fn up_to_isomorphism_we_list_what_directg_does() {
    for vertices in 1..=6 {
        for (class, flag) in [("all", "-o"), ("acyclic", "-a")] {
            let (Some(geng), Some(directg)) =
                (peer("geng", &vertices.to_string()), peer("directg", flag))
            else {
                return;
            };
            let canonical = |digraphs: &str| finish(peer("labelg", "").unwrap(), digraphs);
            let graphs = finish(geng, "").bytes;
            let args = format!("list --class {class} --up-to-isomorphism --format digraph6");
            let ours = canonical(run(&args, &graphs).text());
            let theirs = canonical(finish(directg, graphs).text());
            assert!(
                ours.sorted_lines() == theirs.sorted_lines(),
                "{class} on {vertices} vertices"
            );
        }
    }
}

#[test]
fn published_sums_over_all_graphs() {
    let sums = [
        ("7", "all", "2142288\n"),
        ("7", "acyclic", "243668\n"),
        ("7", "strong", "611528\n"),
        ("8", "acyclic", "20286025\n"),
    ];
    for (vertices, class, sum) in sums {
        let Some(geng) = peer("geng", vertices) else {
            return;
        };
        let args = format!("count --class {class} --up-to-isomorphism --total");
        assert_eq!(run(&args, finish(geng, "").bytes).text(), sum);
    }
}

/// Refinement tells no vertices of a regular graph apart, so these test the search for
/// automorphisms.
#[test]
fn regular_graphs_have_as_many_classes_as_watercluster_finds() {
    for (graphs, bound) in [("-d3 -D3 10", 3), ("-d2 -D2 11", 2), ("-d4 -D4 8", 3)] {
        let (Some(geng), Some(watercluster)) = (
            peer("geng", graphs),
            peer("watercluster2", &format!("S o{bound}")),
        ) else {
            return;
        };
        let graphs = finish(geng, "").bytes;
        let ours = run(
            &format!("count --class all --max-out-degree {bound} --up-to-isomorphism --total"),
            &graphs,
        );
        assert!(
            finish(watercluster, graphs)
                .stderr
                .contains(&format!("graphs: {} ", ours.text().trim()))
        );
    }
}

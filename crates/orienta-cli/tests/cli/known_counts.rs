//! Complete listings of the graphs in `graphs/`, against counts from the Tutte polynomial.

use std::io::Read;

use oracle::Multigraph;

use crate::harness::{orienta, root};

/// The table of counts, with its headings first.
pub(crate) fn rows() -> Vec<Vec<&'static str>> {
    include_str!("../../../../graphs/counts.tsv")
        .lines()
        .map(|row| row.split('\t').collect())
        .collect()
}

fn known(name: &str, column: &str) -> u64 {
    let rows = rows();
    let column = rows[0]
        .iter()
        .position(|&heading| heading == column)
        .unwrap();
    rows.iter().find(|row| row[0] == name).unwrap()[column]
        .parse()
        .unwrap()
}

fn read_graph(name: &str) -> Multigraph {
    let text = std::fs::read_to_string(root().join(format!("graphs/{name}.txt"))).unwrap();
    let edge = |line: &str| {
        let (u, v) = line.split_once(' ').unwrap();
        (u.parse().unwrap(), v.parse().unwrap())
    };
    Multigraph::new(text.lines().filter(|line| !line.starts_with('#')).map(edge))
}

/// Checks the number of results, and that the first of every 2^18 is of the class.
fn check(name: &str, class: &str, column: &str) {
    let graph = read_graph(name);
    let size = graph.edges.len().div_ceil(8);
    let args = format!("list graphs/{name}.txt --format packed --class {class}");
    let mut child = orienta(&args).spawn().unwrap();
    let mut stdout = child.stdout.take().unwrap();
    let mut chunk = Vec::new();
    let mut bytes = 0;
    loop {
        chunk.clear();
        let mut next = stdout.by_ref().take((size << 18) as u64);
        next.read_to_end(&mut chunk).unwrap();
        if chunk.is_empty() {
            break;
        }
        let first = graph.orient(|edge| chunk[edge / 8] >> (edge % 8) & 1 == 1);
        assert!(first.is(class));
        bytes += chunk.len() as u64;
    }
    assert!(child.wait().unwrap().success());
    assert_eq!(bytes, known(name, column) * size as u64, "{name} {class}");
}

#[test]
fn cyclic() {
    for name in [
        "petersen",
        "k8",
        "grid4x5",
        "dodecahedron",
        "desargues",
        "asymmetric18",
        "k4-subdivided6",
    ] {
        check(name, "cyclic", "cyclic");
    }
}

#[test]
fn acyclic() {
    for name in [
        "petersen",
        "k8",
        "grid4x5",
        "dodecahedron",
        "desargues",
        "asymmetric18",
    ] {
        check(name, "acyclic", "acyclic");
    }
}

#[test]
fn totally_cyclic_and_strong() {
    for name in [
        "petersen",
        "k8",
        "grid4x5",
        "dodecahedron",
        "desargues",
        "asymmetric18",
        "mcgee",
        "k4-subdivided6",
    ] {
        check(name, "totally-cyclic", "totally-cyclic");
        check(name, "strong", "totally-cyclic");
    }
}

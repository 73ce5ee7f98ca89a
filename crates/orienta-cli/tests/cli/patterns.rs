//! The classes `markov-equivalent` and `transitive`: what the input means to them, and the
//! published sums.

use serde_json::Value;

use crate::harness::{Scratch, finish, run};
use crate::peers::peer;

const MARKOV: &str = "--class markov-equivalent";

/// `a -> c <- b`, `c -> d`, and `a - e - f`, in each way that causal tools write it.
const CPDAGS: [(&str, &str); 6] = [
    ("", "digraph { a->c; b->c; c->d; a->e; e->a; e->f; f->e }"),
    ("", "a -> c\nb -> c\nc -> d\na -- e\nf -> e\nf <- e\n"),
    ("--directed", "from,to\na,c\nb,c\nc,d\na,e\ne,f\nf,e\ne,a\n"),
    (
        "--directed --parallel keep",
        "a c\nb c\nc d\na e\ne a\ne f\nf e\n",
    ),
    ("--directed --from adjlist", "a c e\nb c\nc d\ne a f\nf e\n"),
    (
        "",
        ",a,b,c,d,e,f\na,0,0,1,0,1,0\nb,0,0,1,0,0,0\nc,0,0,0,1,0,0\nd,0,0,0,0,0,0\n\
         e,1,0,0,0,0,1\nf,0,0,0,0,1,0\n",
    ),
];

#[test]
fn opposed_arcs_are_one_edge_in_every_format() {
    let scratch = Scratch::new();
    for (options, text) in CPDAGS {
        let options = format!("{} {options} {MARKOV}", scratch.file("graph", text));
        let counted = run(&format!("count {options}"), "");
        assert_eq!(
            (counted.text(), counted.stderr.as_str()),
            ("3\n", ""),
            "{text}"
        );
        let edges = run(&format!("edges {options}"), "");
        assert_eq!(edges.text().lines().count(), 5, "{text}");
        let bits = run(&format!("list {options} --format bits"), "");
        let checked = run(&format!("check {options}"), bits.text());
        assert_eq!(checked.text().lines().count(), 3);
        for line in checked.text().lines() {
            let verdict: Value = serde_json::from_str(line).unwrap();
            assert_eq!(verdict["markov_equivalent"], true, "{text}");
            assert_eq!(verdict["transitive"], false, "{text}");
        }
    }
}

#[test]
fn given_arcs_define_v_structures_and_fixed_arcs_do_not() {
    for (options, text, count) in [
        ("", "a b\nb c\n", "3\n"),
        ("", "a -> b\nb -> c\n", "3\n"),
        ("--keep-arcs", "a -> b\nb -- c\n", "1\n"),
        ("", "a -> b\nc -> b\n", "1\n"),
        ("--fix b a", "a b\nb c\n", "2\n"),
        ("--fix a b --fix c b", "a b\nb c\n", "0\n"),
        ("", "a -> b\nb -> c\nc -> a\n", "6\n"),
        ("--up-to-isomorphism", "a b\nb c\n", "2\n"),
        // The two ends of the path differ only in the v-structure.
        ("--up-to-isomorphism", "a -> b\nc -> b\nc -> d\n", "2\n"),
    ] {
        let counted = run(&format!("count {MARKOV} {options}"), text);
        assert_eq!(counted.text(), count, "{options} {text}");
    }
    let table = run(&format!("count {MARKOV}"), "from,to\na,b\nc,b\n");
    assert!(table.text() == "3\n" && table.stderr.contains("--directed"));
}

#[test]
fn an_empty_class_says_why() {
    let cycle = "a -> b\nb -> c\nc -> a\n";
    let square = "x -> y\nz -> y\na -- b\nb -- c\nc -- d\nd -- a\n";
    for (options, text, reason) in [
        ("markov-equivalent --keep-arcs", cycle, "a -> b -> c -> a"),
        ("transitive --keep-arcs", cycle, "a -> b -> c -> a"),
        ("markov-equivalent", square, "is chordless"),
        (
            "markov-equivalent",
            "a -> b\nx -> b\nb -- c\nd -> c\ny -> c\n",
            "the edge between b and c is forced both ways",
        ),
        (
            "markov-equivalent --fix b a",
            "a -> b\nc -> b\n",
            "the edge between a and b is forced both ways",
        ),
        (
            "transitive",
            "a b\nb c\nc d\nd e\ne a\n",
            "forced both ways",
        ),
    ] {
        let counted = run(&format!("count --class {options}"), text);
        assert_eq!(counted.text(), "0\n");
        assert!(counted.stderr.contains(reason), "{}", counted.stderr);
    }
}

#[test]
fn transitive_orientations_give_comparability_graphs_and_posets() {
    // A123416 and A000112.
    for (vertices, graphs, posets) in [(5, 33, 63), (6, 144, 318), (7, 824, 2045)] {
        let Some(geng) = peer("geng", &format!("-q {vertices}")) else {
            return;
        };
        let all = finish(geng, "").bytes;
        let counts = run("count --class transitive", &all);
        assert_eq!(
            counts.text().lines().filter(|&count| count != "0").count(),
            graphs
        );
        let total = run("count --class transitive --up-to-isomorphism --total", &all);
        assert_eq!(total.text(), format!("{posets}\n"));
    }
}

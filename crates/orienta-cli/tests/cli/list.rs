//! `list` and `edges`.

use std::io::Read;

use oracle::{Digraph, graphs};

use crate::harness::{Scratch, finish, numbers, orienta, run};

const TRIANGLE: &str = "a b\nb c\nc a\n";

#[test]
fn the_three_formats_of_a_triangle() {
    assert_eq!(
        run("list", TRIANGLE).sorted_lines(),
        ["a->b b->c c->a", "b->a c->b a->c"]
    );
    assert_eq!(
        run("list - --format bits", TRIANGLE).sorted_lines(),
        ["000", "111"]
    );
    let mut packed = run("list --format packed", TRIANGLE).bytes;
    packed.sort_unstable();
    assert_eq!(packed, [0, 7]);
}

#[test]
fn multigraphs_equal_brute_force() {
    for seed in 0..60 {
        let graph = graphs::random_multigraph(seed, 15);
        let algorithm = ["auto", "paper", "paper-absorbed", "naive"][seed as usize % 4];
        let ran = run(
            &format!("list --format bits --parallel keep --algorithm {algorithm}"),
            graph.edge_list(),
        );
        assert_eq!(
            numbers(ran.text()),
            graph.brute_force(Digraph::is_cyclic),
            "seed {seed}"
        );
    }
}

#[test]
fn the_bytes_do_not_depend_on_threads_or_the_vector_path() {
    for format in ["arcs", "bits", "packed"] {
        let args = format!("list graphs/desargues.txt --limit 50000 --format {format}");
        let expected = run(&args, "").bytes;
        for (threads, simd) in [(1, "portable"), (2, "avx2"), (7, "avx512")] {
            let mut command = orienta(&format!("{args} --threads {threads}"));
            command.env("ORIENTA_SIMD", simd);
            assert!(finish(command, "").bytes == expected, "{format} on {simd}");
        }
    }
}

#[test]
fn a_forest_and_an_empty_file_have_no_cyclic_orientation() {
    assert_eq!(run("list", "1 2\n2 3\n").text(), "");
    assert_eq!(run("list", "").text(), "");
}

#[test]
fn several_graphs_are_numbered_and_each_has_its_own_limit() {
    let ran = run("list --format bits --limit 1", "Bw\nA_\nC~\n");
    let shapes: Vec<_> = ran
        .text()
        .lines()
        .map(|line| if line.starts_with('#') { line } else { "bits" })
        .collect();
    assert_eq!(
        shapes,
        ["# graph 0", "bits", "# graph 1", "# graph 2", "bits"]
    );
    assert_eq!(
        run("edges", "A_\nBG\n").text(),
        "# graph 0\n0\t1\n# graph 1\n1\t2\n"
    );
    let refused = run("list --format packed", "Bw\nBw\n");
    refused.assert_fails(1, &["several graphs"]);
    assert!(refused.bytes.is_empty());
}

#[test]
fn repeated_pairs_follow_the_rule_and_get_a_note() {
    let mirrored = run("edges", "b a\na b\n");
    assert_eq!(mirrored.text(), "b\ta\n");
    assert!(mirrored.stderr.contains("--parallel keep"));
    let doubled = run("edges", "b a\na b\nb c\n");
    assert_eq!(doubled.text(), "b\ta\na\tb\nb\tc\n");
    assert!(doubled.stderr.contains("--parallel merge"));
    assert_eq!(
        run("edges --parallel keep", "b a\na b\n").text(),
        "b\ta\na\tb\n"
    );
    assert_eq!(
        run("edges --parallel merge --drop-loops", "b a\nb a\nc c\n").text(),
        "b\ta\n"
    );
    assert_eq!(run("edges -q", "a a\n").stderr, "");
}

#[test]
fn output_goes_to_a_file() {
    let scratch = Scratch::new();
    let path = scratch.path("out");
    assert_eq!(run(&format!("list -o {path}"), TRIANGLE).text(), "");
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        run("list", TRIANGLE).text()
    );
}

#[test]
fn bad_input_names_the_file_the_line_and_the_cause() {
    let scratch = Scratch::new();
    let ran = run(
        &format!("list {}", scratch.file("bad.g6", "Bw\nBw\nD?\n")),
        "",
    );
    ran.assert_fails(1, &["bad.g6", "line 3", "too short"]);
    assert_eq!(ran.bytes.iter().filter(|&&byte| byte == b'\n').count(), 6);
    run("list missing.txt", "").assert_fails(1, &["missing.txt"]);
    run("list --limit many", "").assert_fails(2, &["--limit"]);
    run("list --threads 0", "").assert_fails(2, &["--threads"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = orienta("list graphs/mcgee.txt").spawn().unwrap();
    let mut stdout = child.stdout.take().unwrap();
    stdout.read_exact(&mut [0; 100]).unwrap();
    drop(stdout);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn flips_lead_through_the_lines_of_bits() {
    let listing = |format| {
        run(
            &format!("list graphs/k4-subdivided6.txt --limit 20000 --format {format}"),
            "",
        )
    };
    let bits = listing("bits");
    let flips = listing("flips");
    let mut flips = flips.text().lines();
    let mut line = flips.next().unwrap().as_bytes().to_vec();
    let mut replayed = [&line[..], b"\n"].concat();
    for edges in flips {
        let edges: Vec<usize> = edges.split(' ').map(|edge| edge.parse().unwrap()).collect();
        assert!(edges.is_sorted());
        for edge in edges {
            // The digits 0 and 1 differ in their lowest bit.
            line[edge] ^= 1;
        }
        replayed.extend(line.iter().chain(b"\n"));
    }
    assert!(replayed == bits.bytes);
}

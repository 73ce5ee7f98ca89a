//! `count` and `sample`.

use oracle::{Wanted, graphs};

use crate::harness::{numbers, run};
use crate::known_counts::rows;
use crate::selections::as_command;

#[test]
fn the_known_counts() {
    let table = rows();
    let (headings, graphs) = table.split_first().unwrap();
    for row in graphs {
        // The name and the two sizes come before the counts.
        for (class, &known) in headings.iter().zip(row).skip(3) {
            if known != "-" {
                let args = format!("count graphs/{}.txt --class {class}", row[0]);
                assert_eq!(run(&args, "").text(), format!("{known}\n"));
            }
        }
    }
}

#[test]
fn counts_and_draws_of_random_selections() {
    for (graph, wanted) in (300..400).map(|seed| Wanted::random(seed, 9)) {
        let Some((file, options)) = as_command(&graph, &wanted) else {
            continue;
        };
        let expected = graph.brute_force_for(&wanted);
        assert_eq!(
            run(&format!("count {options}"), &file).text(),
            format!("{}\n", expected.len())
        );
        let enough = 20 * expected.len() + 1;
        let ran = run(
            &format!("sample -n {enough} --seed 1 --format bits {options}"),
            &file,
        );
        let mut drawn = numbers(ran.text());
        drawn.dedup();
        assert_eq!(drawn, expected);
        assert_eq!(ran.stderr.contains("no orientation"), expected.is_empty());
    }
}

#[test]
fn a_line_for_each_graph_or_their_total() {
    assert_eq!(
        run("count --class acyclic", "?\nA_\nBw\n").text(),
        "1\n2\n6\n"
    );
    assert_eq!(
        run("count --class acyclic --total", "?\nA_\nBw\n").text(),
        "9\n"
    );
    assert_eq!(run("count --total --from graph6", "").text(), "0\n");
}

#[test]
fn a_hard_graph_is_refused_and_can_be_estimated() {
    let hard = graphs::random_cubic(200, 1).edge_list();
    run("count --max-memory 2M", &hard)
        .assert_fails(1, &["2 MiB", "300 edges", "--max-memory", "--estimate"]);
    run("sample --class strong --max-memory 1.5MiB", &hard).assert_fails(1, &["--max-memory"]);
    let estimate = run("count --estimate", &hard);
    assert!(
        estimate.text().starts_with('~')
            && estimate.text().contains("e90 (estimate; 95% interval ")
    );
    run("count --estimate --class strong", &hard).assert_fails(2, &["--estimate"]);
    run("count --max-memory lots", &hard).assert_fails(2, &["--max-memory"]);
}

#[test]
fn a_seed_repeats_its_draws_and_each_graph_gets_its_own() {
    let unseeded = run("sample graphs/k8.txt -n 5", "");
    let seed = unseeded
        .stderr
        .split(' ')
        .find(|word| word.parse::<u64>().is_ok())
        .unwrap();
    assert_eq!(
        run(&format!("sample graphs/k8.txt -n 5 --seed {seed}"), "").text(),
        unseeded.text()
    );
    assert_ne!(run("sample graphs/k8.txt -n 5", "").text(), unseeded.text());
    let twice = run("sample --seed 0 --format digraph6", "G~~~~{\nG~~~~{\n");
    assert!(matches!(twice.sorted_lines()[..], [first, second] if first != second));
}

#[test]
fn the_water_cluster_up_to_isomorphism() {
    let options = "graphs/dodecahedron.txt --class all --max-in-degree 2 --max-out-degree 2 \
                   --up-to-isomorphism";
    assert_eq!(run(&format!("count {options}"), "").text(), "30026\n");
    assert_eq!(
        run(&format!("sample -n 4 {options}"), "")
            .sorted_lines()
            .len(),
        4
    );
    let buckyball = options.replace("dodecahedron", "buckyball");
    assert_eq!(
        run(&format!("count {buckyball}"), "").text(),
        "356587527373566360\n"
    );
}

#[test]
fn the_order_of_the_group_is_told_on_request() {
    let info = |options: &str| {
        run(&format!("info graphs/petersen.txt {options}"), "")
            .text()
            .to_owned()
    };
    assert!(info("--automorphisms").ends_with("automorphisms    120\n"));
    assert!(info("--automorphisms --json").ends_with("120}\n"));
    assert!(!info("--json").contains("automorphisms"));
}

#[test]
fn causal_input_that_is_not_what_it_seems_gets_a_note() {
    for (input, note) in [
        ("digraph { a -> b -> c -> a }", "directed cycle"),
        (",a,b,c\na,0,-1,0\nb,1,0,1\nc,0,-1,0\n", "entries of -1"),
    ] {
        let ran = run("count --class markov-equivalent", input);
        assert!(ran.stderr.contains(note), "{ran:?}");
    }
}

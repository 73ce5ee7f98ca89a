//! `--threads` and `--shard`.

use crate::harness::run;

/// Many small graphs, a large one, and more small ones.
fn stream() -> String {
    let small = "Bw\nC~\nD~{\nA_\nDUW\nE~~w\n".repeat(150);
    format!("{small}G~~~~{{\n{small}")
}

#[test]
fn a_stream_gives_the_same_bytes_on_any_threads() {
    for command in [
        "list --limit 700",
        "list --limit 99 --format jsonl --class acyclic",
        "list --limit 50 --format flips",
        "count",
        "count --total",
    ] {
        let alone = run(&format!("{command} --threads 1"), stream());
        for threads in [2, 5] {
            let together = run(&format!("{command} --threads {threads}"), stream());
            assert!(together.text() == alone.text(), "{command} on {threads}");
        }
    }
}

#[test]
fn a_failure_in_a_stream_ends_the_output_at_the_same_place() {
    for (command, bad, words) in [
        ("count", "D?", "line 1802"),
        ("list --limit 9 --format digraph6", ":B_n", "graph 1801"),
    ] {
        let [alone, together] = [1, 4].map(|threads| {
            run(
                &format!("{command} --threads {threads}"),
                format!("{0}{bad}\n{0}", stream()),
            )
        });
        together.assert_fails(1, &[words]);
        assert!(!alone.bytes.is_empty() && alone.bytes == together.bytes);
    }
}

#[test]
fn shards_partition_one_graph_and_a_stream() {
    for (args, input) in [
        ("graphs/petersen.txt --format bits", String::new()),
        (
            "--class acyclic --format jsonl",
            "Bw\nG~~~~{\nC~\nD~{\n".to_owned(),
        ),
    ] {
        let shards = [0, 1, 2].map(|index| run(&format!("list {args} --shard {index}/3"), &input));
        let mut all: Vec<&str> = shards
            .iter()
            .flat_map(|shard| shard.text().lines())
            .collect();
        all.sort_unstable();
        assert!(all == run(&format!("list {args}"), &input).sorted_lines());
        assert!(shards.iter().all(|shard| !shard.bytes.is_empty()));
    }
    for bad in ["3/3", "1", "0/0", "a/b"] {
        run(&format!("list --shard {bad}"), "").assert_fails(2, &["--shard"]);
    }
}

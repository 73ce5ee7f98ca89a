//! What a script written against release 0.1.0 may rely on. This file stays as it is: if it fails,
//! mend the command. A later release pins its additions in a file of its own.
//!
//! The order of a listing, the draws of a seed and the wording of messages are not pinned.

use std::fs;
use std::path::Path;
use std::process::Output;

use serde_json::{Value, json};

const TRIANGLE: &str = "a b\nb c\nc a\n";

/// The arguments are split at spaces.
fn run_in(folder: &Path, args: &str, input: impl AsRef<[u8]>) -> Output {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_orienta"));
    command.args(args.split_whitespace()).current_dir(folder);
    command.write_stdin(input.as_ref()).output().unwrap()
}

fn run(args: &str, input: impl AsRef<[u8]>) -> Output {
    run_in(Path::new("."), args, input)
}

#[track_caller]
fn text(args: &str, input: impl AsRef<[u8]>) -> String {
    let output = run(args, input);
    assert!(output.status.success(), "{args}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The lines, ascending, with a space between them.
fn sorted(text: &str) -> String {
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort_unstable();
    lines.join(" ")
}

/// Objects may have gained keys.
#[track_caller]
fn assert_has(found: &Value, expected: &Value) {
    let Value::Object(keys) = expected else {
        return assert_eq!(found, expected);
    };
    for (key, value) in keys {
        assert_has(found.get(key).expect(key), value);
    }
}

#[test]
fn every_selection_with_every_command_that_takes_one() {
    for (options, expected) in [
        ("", "000 111"),
        ("--class cyclic", "000 111"),
        ("--class acyclic", "001 010 011 100 101 110"),
        ("--class totally-cyclic", "000 111"),
        ("--class strong", "000 111"),
        ("--class eulerian", "000 111"),
        ("--class all", "000 001 010 011 100 101 110 111"),
        ("--class all --fix b a --fix b c", "100 101"),
        ("--class all --source a", "001 011"),
        ("--class all --sink a", "100 110"),
        ("--class all --max-in-degree 1", "000 111"),
        ("--class all --max-out-degree 1 --keep-arcs", "000 111"),
    ] {
        assert_eq!(
            sorted(&text(&format!("list --format bits {options}"), TRIANGLE)),
            expected
        );
        let expected: Vec<_> = expected.split(' ').collect();
        assert_eq!(
            text(&format!("count {options}"), TRIANGLE),
            format!("{}\n", expected.len())
        );
        let drawn = text(&format!("sample --format bits {options}"), TRIANGLE);
        assert!(expected.contains(&drawn.trim_end()), "{options}");
        assert!(text(&format!("draw --limit 1 {options}"), TRIANGLE).contains("<svg"));
    }
    assert_eq!(
        text("list --class all --keep-arcs", "digraph { b -> a }"),
        "b->a\n"
    );
    assert_eq!(
        text("list --class all --source -1 --source c", "-1 b\nb c\n"),
        "-1->b c->b\n"
    );
    assert_eq!(
        text("list --class all --sink -1 --sink c", "-1 b\nb c\n"),
        "b->-1 b->c\n"
    );
    assert_eq!(
        text("count --class all --up-to-isomorphism", TRIANGLE),
        "2\n"
    );
    assert_eq!(
        text("list --class all --up-to-isomorphism", TRIANGLE)
            .lines()
            .count(),
        2
    );
    assert!(text("draw --up-to-isomorphism", TRIANGLE).contains("<svg"));
}

#[test]
fn the_output_formats() {
    let jsonl = r#"{"graph": 0, "arcs": [["b", "a"], ["c d", "b"], ["a", "c d"]]}"#;
    let dot = r#"digraph {
  "a";
  "b";
  "c d";
  "z";
  "b" -> "a";
  "c d" -> "b";
  "a" -> "c d";
}
"#;
    for (format, expected) in [
        ("arcs", "b->a \"c d\"->b a->\"c d\"\n"),
        ("bits", "111\n"),
        ("packed", "\x07"),
        ("flips", "111\n"),
        ("digraph6", "&CIC?\n"),
        ("nauty-text", "4 3 1 0 2 1 0 2\n"),
        ("jsonl", &format!("{jsonl}\n")),
        ("dot", dot),
    ] {
        for command in ["list", "sample"] {
            let args = format!("{command} --fix b a --format {format}");
            assert_eq!(
                text(&args, "a b\nb \"c d\"\n\"c d\" a\nz\n"),
                expected,
                "{args}"
            );
        }
    }
    let flips = text("list --format flips", TRIANGLE);
    assert!(["000\n0 1 2\n", "111\n0 1 2\n"].contains(&flips.as_str()));
    let second_byte = "list --class all --source 0 --sink 9 --format packed";
    assert_eq!(
        text(second_byte, "0 1\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n7 8\n9 8\n"),
        "\x00\x01"
    );
}

#[test]
fn several_graphs() {
    let jsonl = "{\"graph\": 0, \"arcs\": [[\"1\", \"0\"]]}\n\
                 {\"graph\": 1, \"arcs\": [[\"1\", \"0\"]]}\n";
    for (args, expected) in [
        (
            "list --class all --fix 1 0",
            "# graph 0\n1->0\n# graph 1\n1->0\n",
        ),
        (
            "list --class all --fix 1 0 --format bits",
            "# graph 0\n1\n# graph 1\n1\n",
        ),
        (
            "list --class all --fix 1 0 --format flips",
            "# graph 0\n1\n# graph 1\n1\n",
        ),
        ("list --class all --fix 1 0 --format digraph6", "&AG\n&AG\n"),
        (
            "list --class all --fix 1 0 --format nauty-text",
            "2 1 1 0\n2 1 1 0\n",
        ),
        ("list --class all --fix 1 0 --format jsonl", jsonl),
        ("edges", "# graph 0\n0\t1\n# graph 1\n0\t1\n"),
        ("count --class all", "2\n2\n"),
        ("count --class all --total", "4\n"),
    ] {
        assert_eq!(text(args, "A_\nA_\n"), expected, "{args}");
    }
}

#[test]
fn the_options_of_list_count_sample_and_draw() {
    for algorithm in ["auto", "paper", "paper-absorbed", "naive"] {
        let args = format!("list - --format bits --threads 2 --algorithm {algorithm}");
        assert_eq!(sorted(&text(&args, TRIANGLE)), "000 111");
    }
    assert_eq!(text("list --limit 1", TRIANGLE).lines().count(), 1);
    let shards = [0, 1].map(|i| text(&format!("list --format bits --shard {i}/2"), TRIANGLE));
    assert_eq!(sorted(&shards.concat()), "000 111");
    for size in ["9000000", "9000K", "500M", "1.5GiB", "16gb", "1T"] {
        assert_eq!(
            text(&format!("count --threads 2 --max-memory {size}"), TRIANGLE),
            "2\n"
        );
    }
    let estimate = text("count --estimate --seed 3", TRIANGLE);
    assert!(estimate.starts_with('~') && estimate.contains(" (estimate; 95% interval "));
    let draws = || text("sample -n 20 --seed 1 --max-memory 1G", TRIANGLE);
    assert_eq!(draws().lines().count(), 20);
    assert_eq!(draws(), draws());
    assert!(text("draw --kernel", TRIANGLE).contains("<svg"));
}

#[test]
fn the_input_formats() {
    let graphml = r#"<graphml><graph edgedefault="undirected"><node id="1"/><node id="2"/>
        <edge source="1" target="2"/></graph></graphml>"#;
    let gexf = r#"<gexf><graph><nodes><node id="1"/><node id="2"/></nodes>
        <edges><edge source="1" target="2"/></edges></graph></gexf>"#;
    for (format, file) in [
        ("edgelist", "1 2\n"),
        ("csv", "source,target\n1,2\n"),
        ("adjlist", "1: 2\n2: 1\n"),
        ("matrix", "0 0 0\n0 0 1\n0 1 0\n"),
        ("graph6", "BG\n"),
        ("dimacs", "p edge 2 1\ne 1 2\n"),
        ("metis", "2 1\n2\n1\n"),
        (
            "mtx",
            "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
        ),
        ("pajek", "*Vertices 2\n*Edges\n1 2\n"),
        (
            "gml",
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        ),
        ("graphml", graphml),
        ("gexf", gexf),
        ("dot", "graph { 1 -- 2 }"),
        ("json", "[[1, 2]]"),
    ] {
        assert_eq!(
            text(&format!("edges --from {format}"), file),
            "1\t2\n",
            "{format}"
        );
    }
    for (options, file, expected) in [
        ("--parallel keep", "a b\nb a\n", "a\tb\nb\ta\n"),
        ("--no-header", "from to\n", "from\tto\n"),
        ("--delimiter tab", "a\tb\n", "a\tb\n"),
        ("--delimiter space", "a  b\n", "a\tb\n"),
        ("--columns 3,1", "a b c\n", "c\ta\n"),
    ] {
        assert_eq!(
            text(&format!("edges {options}"), file),
            expected,
            "{options}"
        );
    }
}

#[test]
fn every_command_takes_the_options_for_files() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    write("table", b"x;y\na;\xb3\na;\xb3\na;a\n");
    write("bits", b"1\n");
    let reading = "table --from csv --parallel merge --drop-loops --encoding latin2 --delimiter ; \
                   --header --columns y,x";
    for (command, expected) in [
        ("list --class all", "a->\u{142}\n"),
        ("count --class all", "2\n"),
        ("sample --class all --source a", "a->\u{142}\n"),
        ("check --orientations bits", "\u{142}"),
        ("info", "csv"),
        ("edges", "\u{142}\ta\n"),
        ("draw --class all", "\u{142}"),
    ] {
        for flags in ["-q -o out", "--quiet --output out"] {
            write("out", b"");
            let ran = run_in(folder.path(), &format!("{command} {reading} {flags}"), "");
            assert!(ran.status.success(), "{command}: {ran:?}");
            assert!(ran.stdout.is_empty() && ran.stderr.is_empty(), "{command}");
            let written = fs::read_to_string(folder.path().join("out")).unwrap();
            assert!(written.contains(expected), "{command}");
        }
    }
}

#[test]
fn the_keys_of_info_and_check() {
    let info: Value = serde_json::from_str(&text("info --json", "a a\na b\n")).unwrap();
    let expected = json!({
        "graph": 0, "format": "edgelist", "vertices": 2, "edges": 2, "loops": 1, "components": 1,
        "dead_ends": 1, "kernel": {"vertices": 1, "edges": 1, "chains": 0}, "hole": ["a"],
        "hole_edge_count": 1,
    });
    assert_has(&info, &expected);

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("graph"), TRIANGLE).unwrap();
    let check = |bits| -> Value {
        serde_json::from_slice(&run_in(folder.path(), "check graph", bits).stdout).unwrap()
    };
    let acyclic = json!({"graph": 0, "cycle": null, "order": ["a", "b", "c"], "dependent": [2]});
    assert_has(&check("001\n"), &acyclic);
    let cyclic = check("000\n");
    assert_has(&cyclic, &json!({"order": null, "dependent": null}));
    assert_eq!(cyclic["cycle"].as_array().unwrap().len(), 3);
    for class in ["cyclic", "totally-cyclic", "strong", "eulerian", "all"] {
        assert!(
            cyclic["classes"]
                .as_array()
                .unwrap()
                .contains(&class.into()),
            "{class}"
        );
    }
}

#[test]
fn help_completions_and_statuses() {
    for args in ["-h", "--help", "help list", "list -h", "-V", "--version"] {
        assert!(text(args, "").contains("orienta"), "{args}");
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            text(&format!("completions {shell}"), "").contains("max-in-degree"),
            "{shell}"
        );
    }
    for (args, status) in [
        ("-q list --class acyclic --max-in-degree 0", 0),
        ("list no/such/file", 1),
        ("list --source nobody", 1),
        ("list --limit many", 2),
    ] {
        let ran = run(args, TRIANGLE);
        assert_eq!(ran.status.code(), Some(status), "{args}");
        assert!(ran.stdout.is_empty(), "{args}");
    }
}

//! Where a message names an option, that option reads the file.

use orienta_io::{Hint, ReadOptions};

use super::edge_lists::NO_EDGE_LISTS;
use super::tables::DOUBTS;
use super::{assert_none, one, outcome, read_with};

/// The ways to follow a hint. Where it leaves a value to the user, these are the likely ones.
fn followed(hint: Hint) -> Vec<ReadOptions> {
    let with = |set: &dyn Fn(&mut ReadOptions)| {
        let mut options = ReadOptions::default();
        set(&mut options);
        options
    };
    let columns = |pair: [usize; 2]| with(&|o| o.columns = Some(pair.map(|n| n.to_string())));
    match hint {
        Hint::Format(format) => vec![with(&|o| o.format = Some(format))],
        Hint::Header(header) => vec![with(&|o| o.header = Some(header))],
        Hint::ColumnPair(first, second) => vec![columns([first, second])],
        Hint::Columns => vec![columns([1, 2])],
        Hint::Delimiter => [',', ' ']
            .map(|mark| with(&|o| o.delimiter = Some(mark)))
            .into(),
        other => panic!("no refusal of a table should name {other}"),
    }
}

#[test]
fn every_hint_of_every_refusal_leads_to_a_graph() {
    let mut wrong = Vec::new();
    let mut count = 0;
    for &(text, ..) in NO_EDGE_LISTS.iter().chain(DOUBTS) {
        let error = read_with(text, "input", ReadOptions::default()).unwrap_err();
        for options in error.hints().iter().flat_map(|&hint| followed(hint)) {
            count += 1;
            if let Err(second) = read_with(text, "input", options) {
                wrong.push(format!("{text:?}: {error}, and then {second}"));
            }
        }
    }
    assert!(count > 50);
    assert_none(wrong.into_iter());
}

#[test]
fn every_hint_of_a_note_on_the_layout_leads_to_a_graph() {
    let texts = [
        "left,right\n1,2\n",
        "My graph\n1 2\n2 3\n3 4\n",
        "n = 4\n1 2\n2 3\n",
        "  V1 V2\n1  p  q\n2  q  r\n",
        "Some text.\n| x | y |\n|-|-|\n| p | q |\n",
        "4 3\np q\nq r\nr s\n",
        "4\n2\n0 1\n1 3\n",
        "p q red\nq r blue\n",
    ];
    for text in texts {
        let input = one(text);
        let hints = input.remarks()[0].hints();
        assert!(!hints.is_empty(), "{text}");
        for options in hints.iter().flat_map(|&hint| followed(hint)) {
            let found = outcome(text, "x", options);
            assert!(!found.starts_with("error"), "{text:?}: {found}");
        }
    }
}

#[test]
fn each_hint_gives_the_reading_that_it_stands_for() {
    let cases: [(&str, &[&str]); 9] = [
        ("0 1 1\n1 0 1\n1 1 0\n", &["0-1|0-2|1-2", "0-1|1-1"]),
        ("3 3\n2 3\n1 3\n1 2\n", &["1-2|1-3|2-3", "3-3|2-3|1-3|1-2"]),
        ("0,p,q\n1,q,r\n", &["p-q|q-r", "0-p|1-q"]),
        ("from,to\nto,be\n", &["to-be", "from-to|to-be"]),
        ("p knows q\nq likes r\n", &["p-q|q-r", "p-knows|q-likes"]),
        ("edge p q\nedge q r\n", &["p-q|q-r", "edge-p|edge-q"]),
        (
            "p;q\nq;r;s\nu;p;r;s\n",
            &["p-q|q-r|q-s|u-p|u-r|u-s", "p-q|q-r|u-p"],
        ),
        ("source,target\np,#q\n#q,r\n", &["p-#q", "p-#q|#q-r"]),
        ("f(x y)\n", &["f(x-y)"]),
    ];
    for (text, expected) in cases {
        let error = read_with(text, "input", ReadOptions::default()).unwrap_err();
        let ways = error.hints().iter().flat_map(|&hint| followed(hint));
        let found: Vec<String> = ways.map(|options| outcome(text, "x", options)).collect();
        assert_eq!(found, expected, "{error}");
    }
}

//! Damaged files give a graph or an error with a line, never a panic or a hang.

use fastrand::Rng;
use orienta_io::{InputFormat, ReadOptions};

use super::read_with;
use super::samples::SAMPLES;

const PIECES: [&str; 24] = [
    "\"",
    "'",
    "\\",
    "\n",
    "\t",
    " ",
    ",",
    ";",
    ":",
    "[",
    "]",
    "{",
    "}",
    "(",
    "<",
    ">",
    "--",
    "->",
    "#",
    "0",
    "é",
    "\u{a0}",
    "\u{feff}",
    "99999999999999999999",
];

fn mutate(text: &str, rng: &mut Rng) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..12)).min(bytes.len());
        match rng.usize(..7) {
            0 => bytes.truncate(start),
            1 => drop(bytes.drain(..start)),
            2 => drop(bytes.drain(start..end)),
            3 => bytes.insert(start, rng.u8(..)),
            4 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
            _ => drop(bytes.splice(start..start, rng.choice(PIECES).unwrap().bytes())),
        }
    }
    bytes
}

#[test]
fn mutated_files() {
    let typed = [
        "a -- \"b c\" -> d [x=1]; e <- f 3\n",
        "[(0, 1), ('a', 'b', 2)]\n",
        "[[0 1 0]\n [1 0 0]\n [0 0 0]]\n",
    ];
    let mut rng = Rng::with_seed(4);
    for (format, text) in SAMPLES
        .map(|(format, text, _)| (format, text))
        .into_iter()
        .chain(typed.map(|text| ("matrix", text)))
    {
        for round in 0..3000 {
            let bytes = mutate(text, &mut rng);
            let mut options = ReadOptions::default();
            options.format = ["", format, rng.choice(InputFormat::NAMES).unwrap()][round % 3]
                .parse()
                .ok();
            let shown = format!(
                "{:?} as {:?}",
                bytes.escape_ascii().to_string(),
                options.format
            );
            match std::panic::catch_unwind(|| read_with(&bytes, "x", options)) {
                Ok(Ok(graphs)) => assert!(
                    graphs
                        .iter()
                        .all(|graph| graph.graph().edge_count() <= 6 * bytes.len()),
                    "{shown}"
                ),
                Ok(Err(error)) => {
                    assert!(
                        error.line().is_some() || error.to_string().contains("null"),
                        "{shown}: {error}"
                    )
                }
                Err(_) => panic!("{shown}"),
            }
        }
    }
}

#[test]
fn a_file_that_closes_its_brackets_is_never_read_when_cut_short() {
    for (format, text, _) in SAMPLES
        .into_iter()
        .filter(|sample| ["gml", "graphml", "gexf", "dot", "json"].contains(&sample.0))
    {
        for end in 12..text.trim_end().len() {
            let read = read_with(
                &text.as_bytes()[..end],
                &format!("x.{format}"),
                ReadOptions::default(),
            );
            assert!(read.is_err(), "{format} cut at {end}");
        }
    }
}

//! An edge list is recognised: all of its text is accounted for, or it is refused.

use std::fmt::Write;

use fastrand::Rng;
use orienta_io::{Hint, InputFormat, NamedGraph, ReadOptions};

use super::{assert_none, assert_reads, assert_refuses, one, outcome, read_with, summary};

/// Texts in some other syntax, with the line that shows it and words of the message.
pub(super) const NO_EDGE_LISTS: &[(&str, u64, &str)] = &[
    ("edge(p,q).\nedge(q,r).\n", 1, "unbalanced"),
    ("p q\nq r\n}\n", 3, "unbalanced"),
    ("Nodes\np\nq\nEdges\np q\n", 1, "keyword"),
    ("vertices 3\n1 2\n2 3\n", 1, "keyword"),
    ("n 4\nm 3\n1 2\n2 3\n3 4\n", 1, "keyword"),
    ("node p\nnode q\np q\n", 1, "keyword"),
    ("1 2\n2 3\nGraph 2\n1 2\n", 3, "keyword"),
    ("1 2\n2 3\n3 1\nEOF\n", 4, "keyword"),
    ("p q\n[edges]\nq r\n", 2, "keyword"),
    ("p q\n-----\nq r\n", 2, "ruled"),
    ("p q\nq r\n...\n", 3, "stands for more"),
    ("p = q\nq = r\n", 1, "third field"),
    (
        "1 2\n2 3\n3 1\n3 4\nsource target\n4 5\n",
        5,
        "second table",
    ),
    (
        "This is not a graph.\nIt is a text about one.\n",
        1,
        "prose",
    ),
    (
        "Dear Ann, thank you for the graph.\nYours, Bob\n",
        1,
        "prose",
    ),
    ("p-q q-r r-p\n", 1, "several edges"),
    ("p q, q r, r p\n", 1, "several edges"),
    ("0 1  1 2\n2 3  3 0\n", 1, "several edges"),
    ("0 1 0 2 1 2 2 3\n", 1, "several edges"),
    ("0 1; 1 2; 2 0\n", 1, "separator"),
    ("p knows q\nq likes r\n", 1, "the columns 1 and 3"),
    ("edge p q\nedge q r\n", 1, "the columns 2 and 3"),
    ("a 1 2\na 2 3\n", 1, "the columns 2 and 3"),
    ("p;q\nq;r;s\nt\nu;p;r;s\n", 2, "neighbours"),
    (
        "source target\nRome Paris\nNew York Rome\n",
        3,
        "more words",
    ),
    ("p -> q, r\nq -> r\n", 1, "arrows"),
    ("p -> {q r}\nq -> r\n", 1, "more than a name"),
    ("p -->|yes| q\n", 1, "more than a name"),
    ("p -> q : 3\nq -> r : 4\n", 1, "is a key"),
    ("* p -> q\n* q -> r\n", 1, "more than a name"),
    ("p -> q r\nq -> r\nr -> p\n", 1, "several neighbours"),
    ("1.0e+00 2.0e+00\n2.0e+00 nan\n", 2, "missing number"),
    ("source,target\n1,2\nNaN,3\n", 3, "missing number"),
    (
        "| a | b |\n|-|-|\n| p | q |\n| c | d |\n|-|-|\n",
        5,
        "second table",
    ),
    (
        "| a | b |\n|-|-|\n| p | q |\n\nThanks\n",
        5,
        "outside the table",
    ),
];

fn with_header(header: bool) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.header = Some(header);
    options
}

fn hints_at(input: &NamedGraph, hint: Hint) -> bool {
    input
        .remarks()
        .iter()
        .any(|note| note.hints().contains(&hint))
}

/// The edges of a path from `first` to `last`, each followed by `rest`.
fn path(first: usize, last: usize, rest: &str) -> String {
    let mut text = String::new();
    for vertex in first..last {
        writeln!(text, "{vertex} {}{rest}", vertex + 1).unwrap();
    }
    text
}

#[test]
fn another_syntax_is_refused_with_what_was_seen() {
    assert_refuses(NO_EDGE_LISTS);
}

#[test]
fn the_whole_file_is_accounted_for() {
    let plain = path(0, 3000, "");
    let weighted = path(0, 3000, " 0.5");
    assert_refuses(&[
        (&format!("{plain}*Arcs\n1 2\n"), 3001, "keyword"),
        (&format!("{plain}[1 2]\n"), 3001, "unbalanced"),
        (&format!("{plain}1 2 3 4\n"), 3001, "more numbers"),
        (&format!("{plain}made by hand\n"), 3001, "more words"),
        (&format!("{weighted}7 nan 0.5\n"), 3001, "missing number"),
    ]);
    for text in [format!("{plain}1 5 9\n"), format!("{weighted}1 5 9 0.5\n")] {
        assert!(hints_at(&one(text), Hint::Columns));
    }
    assert_eq!(one(format!("{plain}1 5 0.5 # light\n")).notes(), []);
}

#[test]
fn quotes_a_header_or_the_format_vouch_for_odd_names() {
    assert_reads(&[
        ("\"f(x\" \"edges\"\n", "f(x-edges"),
        ("source,target\n:),:(\n", ":)-:("),
        ("f(x) g[1]\ngraph theory\n", "f(x)-g[1]|graph-theory"),
        ("start 1\n1 2\n2 3\n3 end\n", "start-1|1-2|2-3|3-end"),
    ]);
    let mut options = ReadOptions::default();
    options.format = Some(InputFormat::EdgeList);
    assert_eq!(outcome("f(x y)\nedges\n", "x", options), "f(x-y)|edges");
}

#[test]
fn sizes_are_taken_where_coincidence_is_out_of_the_question() {
    assert_reads(&[
        ("3 3\n0 1 2.5\n1 2 1.5\n2 0 0.5\n", "0-1|1-2|2-0"),
        ("4 3\n5 4 4\n3 4 8\n2 3 6\n", "4-3|5-4|3-4|2-3"),
        ("4 3\np q\nq r\nr s\n", "p-q|q-r|r-s"),
        ("4\np,q\nq,r\nr,s\n", "p-q|q-r|r-s"),
    ]);
    let complete = "1 2\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n3 4\n3 5\n4 5\n";
    for top in ["5 10\n", "10 5\n", "5\n10\n", "Five towns\n5 10\n"] {
        assert_eq!(
            summary(&one(format!("{top}{complete}"))),
            summary(&one(complete))
        );
    }
    // The last vertex is isolated, and the count lies beyond the sample.
    let long = one(format!("3002 3000\n{}", path(0, 3000, "")));
    assert_eq!(summary(&long), summary(&one(path(0, 3000, ""))) + "|3001");
    assert!(hints_at(&long, Hint::Header(false)));
    let kept = outcome(format!("5 10\n{complete}"), "x", with_header(false));
    assert!(kept.starts_with("5-10|1-2|"));
}

#[test]
fn sizes_that_may_be_an_edge_stay_one_until_the_user_says() {
    let cases = [
        ("4 3\n1 2\n2 4\n4 3\n", "4-3|1-2|2-4|4-3", "1-2|2-4|4-3"),
        ("5,2\n1,2\n2,3\n", "5-2|1-2|2-3", "1-2|2-3|4|5"),
        ("3\n2\n0 1\n1 2\n", "0-1|1-2|3", "0-1|1-2"),
        ("3\n0 1\n1 2\n", "0-1|1-2|3", "0-1|1-2"),
        ("who whom\np q\nq r\n", "who-whom|p-q|q-r", "p-q|q-r"),
    ];
    for (text, as_edge, as_header) in cases {
        assert_eq!(summary(&one(text)), as_edge);
        assert!(hints_at(&one(text), Hint::Header(true)), "{text}");
        assert_eq!(outcome(text, "x", with_header(true)), as_header);
    }
    let countdown: String = (0..100).rev().map(|v| format!("{} {v}\n", v + 1)).collect();
    assert_eq!(one(countdown).graph().edge_count(), 100);
}

#[test]
fn a_column_of_arrows_gives_directions() {
    assert_reads(&[
        ("from,edge,to\np,---,q\nq,-->,r\nr,<--,s\n", "p-q|q>r|r<s"),
        ("Node1\tKind\tNode2\np\to-o\tq\nq\to->\tr\n", "p-q|q>r"),
        ("x;how;y\np;->;q\nq;<-;r\n", "p>q|q<r"),
        ("p,->,q,0.5\nq,--,r,0.7\n", "p>q|q-r"),
        ("from to way\np q ->\nq r <-\n", "p>q|q<r"),
        ("to,edge,from\np,<--,q\n", "q>p"),
        (",x,how,y\n0,p,-->,q\n1,q,<->,r\n", "p>q|q-r"),
        ("p o-> q\nq o-o r\n", "p>q|q-r"),
        ("from,to,way\np,q,>\nq,r,<\n", "p>q|q<r"),
        ("p,q,-\nq,r,-\n", "p-q|q-r"),
    ]);
}

#[test]
fn tables_as_programs_print_them() {
    const PATH: &str = "p-q|q-r";
    assert_reads(&[
        ("| from | to |\n|---|---|\n| p | q |\n| q | r |\n", PATH),
        (
            "# Title\nSome text.\n\nwho | whom\n:-- | --:\np | q\nq | r\n",
            PATH,
        ),
        (
            "|   | x | y |\n|--:|:--|:--|\n| 0 | p | q |\n| 1 | q | r |\n",
            PATH,
        ),
        (
            "+---+---+\n| x | y |\n+---+---+\n| p | q |\n| q | r |\n+---+---+\n",
            PATH,
        ),
        ("| p | q |\n| q | r |\n", PATH),
        ("who  whom\n---  ----\np    q\nq    r\n", PATH),
        ("     from to\n[1,] \"p\"  \"q\"\n[2,] \"q\"  \"r\"\n", PATH),
        ("  V1 V2\n1  p  q\n2  q  r\n", PATH),
        ("  source target\n3 p q\n7 q r\n", PATH),
        ("   0  1\n0  0  1\n1  1  2\n2  2  0\n", "0-1|1-2|2-0"),
        (",0,1\n0,0,1\n1,1,2\n", "0-1|1-2"),
        ("0,1\np,q\nq,r\nr,p\n", "p-q|q-r|r-p"),
    ]);
}

#[test]
fn an_exact_pair_of_headings_beats_a_loose_one() {
    assert_reads(&[
        (
            "Source,Destination,Source Label,Target Label\np,q,P,Q\n",
            "p-q",
        ),
        ("source_name,target_name,from,to\nP,Q,p,q\n", "p-q"),
        (
            "source_id,destination_id,source_label,target_label\np,q,P,Q\n",
            "p-q",
        ),
        ("source,target_id\np,q\n", "p-q"),
    ]);
}

#[test]
fn names_that_nearly_agree_get_a_note() {
    let twins = [
        ("Ann", "ann"),
        ("\u{c9}mile", "\u{e9}mile"),
        ("Inc", "Inc."),
        ("A1", "\u{ff21}\u{ff11}"),
        ("caf\u{e9}", "cafe\u{301}"),
        ("New York", "New\u{a0}York"),
        ("2", "2.0"),
    ];
    for (name, twin) in twins {
        let input = one(format!("from,to\n{name},x\ny,{twin}\n"));
        assert_eq!(input.graph().vertex_count(), 4);
        assert!(
            input.notes()[0].to_string().ends_with("are two vertices"),
            "{name}"
        );
    }
    assert_eq!(one("from,to\nAnn,Anne\ncafe,caf\u{e9}\n").notes(), []);
}

/// A random edge list, and its summary by the plain rule: the first two fields of a row are its
/// ends.
fn random_list(rng: &mut Rng) -> (String, String) {
    let delimiter = rng.choice([" ", "\t", ",", ", ", ";"]).unwrap();
    let prefix = rng.choice(["", "", "v", "Town_"]).unwrap();
    let attribute = rng.choice(["", "", "0.5", "red", "1600000000"]).unwrap();
    let first = rng.usize(..2);
    let vertices = rng.usize(3..12);
    let mut text = rng.choice(["", "# a graph\n", "\n"]).unwrap().to_owned();
    let mut edges = Vec::new();
    for _ in 0..rng.usize(1..14) {
        let [u, v] = [(); 2].map(|()| format!("{prefix}{}", first + rng.usize(..vertices)));
        // Mirrors have a rule of their own.
        if edges.contains(&format!("{v}-{u}")) {
            continue;
        }
        let fields = [&*u, &*v, attribute];
        let count = if attribute.is_empty() { 2 } else { 3 };
        writeln!(text, "{}", fields[..count].join(delimiter)).unwrap();
        edges.push(format!("{u}-{v}"));
    }
    (text, edges.join("|"))
}

#[test]
fn a_sound_edge_list_keeps_its_meaning() {
    let mut rng = Rng::with_seed(15);
    assert_none((0..20_000).filter_map(|_| {
        let (text, expected) = random_list(&mut rng);
        let found = match read_with(&text, "input", ReadOptions::default()) {
            Ok(graphs) => summary(&graphs[0]),
            // A few are sound METIS too, and so read in two ways.
            Err(error) if error.hints().contains(&Hint::Format(InputFormat::Metis)) => return None,
            Err(error) => error.to_string(),
        };
        (found != expected).then(|| format!("{text:?} gives {found:?}"))
    }));
}

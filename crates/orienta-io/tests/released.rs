//! What a program written against release 0.1.0 may rely on. This file stays as it is: if it fails
//! or does not compile, mend the library. A later release pins its additions in a file of its own.
//!
//! The order of a listing, the look of a picture and the wording of messages are not pinned.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use orienta::{Class, Graph, Orientation, Selection, UnknownKeyword};
use orienta_io::{
    BitLines, DrawError, InputFormat, NamedGraph, Note, OutputFormat, Parallel, ReadError,
    ReadOptions, Reader, Sheet, TextEncoding, WriteError, Writer, quote_name, write_edge_table,
};

/// Compiles only if each of the types has all the traits.
macro_rules! implement {
    ($($name:ty),+: $($traits:tt)+) => {{
        fn check<T: $($traits)+>() {}
        $(check::<$name>();)+
    }};
}

const _: fn() = || {
    implement!(BitLines<'static>, Reader<'static>, Writer<Vec<u8>>: Debug + Send + Unpin);
    implement!(DrawError, InputFormat, NamedGraph, Note, OutputFormat, Parallel, ReadOptions, Sheet,
        TextEncoding: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static);
    implement!(InputFormat, OutputFormat, Parallel:
        Copy + Eq + Hash + Display + FromStr<Err = UnknownKeyword>);
    implement!(DrawError, ReadError, WriteError: std::error::Error + Send + Sync + 'static);
    implement!(ReadError, WriteError: From<io::Error>);
    implement!(DrawError, Note, TextEncoding: Eq);
    implement!(OutputFormat, ReadOptions, Sheet: Default);
    implement!(Note, Sheet: Display);
    implement!(TextEncoding: Copy);
    implement!(NamedGraph: From<Graph>);
    implement!(Reader<'static>: Iterator<Item = Result<NamedGraph, ReadError>>);

    let _: fn(&NamedGraph) -> &Graph = NamedGraph::graph;
    let _: fn(&NamedGraph) -> Option<InputFormat> = NamedGraph::format;
    let _: fn(&NamedGraph, usize) -> Cow<str> = NamedGraph::name;
    let _: fn(&NamedGraph, &str) -> Option<usize> = NamedGraph::vertex;
    let _: fn(&NamedGraph) -> &[Note] = NamedGraph::notes;
    let _: fn(&ReadError) -> Option<u64> = ReadError::line;
    let _: fn(&ReadError) -> Option<&io::Error> = ReadError::io_error;
    let _: fn(&str) -> Option<TextEncoding> = TextEncoding::named;
    let _: fn(&str) -> Cow<str> = quote_name;
    let _: [fn(usize) -> Note; 4] = [Note::Merged, Note::Parallel, Note::Loops, Note::Directed];
    let _: fn(String) -> Note = Note::Other;
    let _: fn(io::Error) -> WriteError = WriteError::Io;
    let _ = [WriteError::SeveralPacked, WriteError::ParallelInDigraph6];
    let _ = [WriteError::TooLargeForDigraph6, WriteError::OtherGraph];
    let _ = [
        DrawError::LargeGraph,
        DrawError::LargeSheet,
        DrawError::OtherGraph,
    ];
};

fn read(text: &[u8], options: ReadOptions) -> NamedGraph {
    Reader::new(text, options).next().unwrap().unwrap()
}

fn edge_table(input: &NamedGraph) -> String {
    let mut table = Vec::new();
    let written: io::Result<()> = write_edge_table(&mut table, input);
    written.unwrap();
    String::from_utf8(table).unwrap()
}

/// A triangle and an isolated vertex.
fn triangle() -> NamedGraph {
    let graph = Graph::new(4, [(0, 1), (1, 2), (2, 0)]).unwrap();
    NamedGraph::new(graph, |vertex| ["a", "b", "c d", "z"][vertex])
}

#[test]
fn the_input_formats() {
    let graphml = r#"<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/>
        <edge source="a" target="b"/></graph></graphml>"#;
    let gexf = r#"<gexf><graph><nodes><node id="a"/><node id="b"/></nodes>
        <edges><edge source="a" target="b"/></edges></graph></gexf>"#;
    let mtx = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n";
    let gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]";
    let formats = [
        (InputFormat::EdgeList, "edgelist", "a b\n", "a\tb\n"),
        (InputFormat::Csv, "csv", "source,target\na,b\n", "a\tb\n"),
        (InputFormat::AdjList, "adjlist", "a: b\nb: a\n", "a\tb\n"),
        (
            InputFormat::Matrix,
            "matrix",
            ",a,b\na,0,1\nb,1,0\n",
            "a\tb\n",
        ),
        (InputFormat::Graph6, "graph6", "A_\n", "0\t1\n"),
        (
            InputFormat::Dimacs,
            "dimacs",
            "p edge 2 1\ne 1 2\n",
            "1\t2\n",
        ),
        (InputFormat::Metis, "metis", "2 1\n2\n1\n", "1\t2\n"),
        (InputFormat::MatrixMarket, "mtx", mtx, "1\t2\n"),
        (
            InputFormat::Pajek,
            "pajek",
            "*Vertices 2\n*Edges\n1 2\n",
            "1\t2\n",
        ),
        (InputFormat::Gml, "gml", gml, "1\t2\n"),
        (InputFormat::GraphMl, "graphml", graphml, "a\tb\n"),
        (InputFormat::Gexf, "gexf", gexf, "a\tb\n"),
        (InputFormat::Dot, "dot", "graph { a -- b }", "a\tb\n"),
        (InputFormat::Json, "json", r#"[["a", "b"]]"#, "a\tb\n"),
    ];
    for (format, word, text, edges) in formats {
        assert!(InputFormat::EACH.contains(&format) && InputFormat::NAMES.contains(&word));
        assert_eq!(word.parse(), Ok(format));
        assert_eq!(format.to_string(), word);
        let mut options = ReadOptions::default();
        options.format = Some(format);
        let input = read(text.as_bytes(), options);
        assert_eq!(input.format(), Some(format));
        assert_eq!(edge_table(&input), edges, "{word}");
    }
}

#[test]
fn the_options_of_reading() {
    let mut options = ReadOptions::default();
    options.parallel = Some(Parallel::Merge);
    options.drop_loops = true;
    options.encoding = TextEncoding::named("latin2");
    options.delimiter = Some(';');
    options.header = Some(true);
    options.columns = Some(["y".to_owned(), "x".to_owned()]);
    let input = read(b"x;y\na;\xb3\na;\xb3\na;a\n", options);
    assert_eq!(edge_table(&input), "\u{142}\ta\n");
    assert_eq!(Parallel::EACH[..2], [Parallel::Keep, Parallel::Merge]);
    assert_eq!(Parallel::NAMES[..2], ["keep", "merge"]);
}

#[test]
fn names_directions_and_notes() {
    let input = read(
        b"digraph { a -> b; a -> b; b -> b }",
        ReadOptions::default(),
    );
    assert_eq!((input.vertex("b"), input.vertex("z")), (Some(1), None));
    assert_eq!(input.name(0), "a");
    assert_eq!(input.directed_edges().next(), Some((0usize, false)));
    for note in [Note::Parallel(1), Note::Loops(1)] {
        assert!(input.notes().contains(&note), "{note:?}");
    }
    assert!(
        input
            .notes()
            .iter()
            .any(|note| matches!(note, Note::Directed(_)))
    );
    assert!(
        read(b"a b\nb a\n", ReadOptions::default())
            .notes()
            .contains(&Note::Merged(1))
    );

    let numbered = NamedGraph::from(input.graph().clone());
    assert_eq!((&*numbered.name(1), numbered.format()), ("1", None));
    assert_eq!([quote_name("a"), quote_name("a b")], ["a", "\"a b\""]);
}

#[test]
fn an_error_of_reading_has_its_place() {
    let mut reader = Reader::new(&b"A_\nB\n"[..], ReadOptions::default()).named("two.g6");
    let error = reader.find_map(Result::err).unwrap();
    assert!(error.line() == Some(2) && error.io_error().is_none());
    assert!(error.to_string().starts_with("two.g6: line 2: "));

    let missing: [ReadError; 2] = [
        Reader::open("no/such/file", ReadOptions::default()).unwrap_err(),
        BitLines::open("no/such/file").unwrap_err(),
    ];
    for error in missing {
        assert_eq!(error.io_error().unwrap().kind(), io::ErrorKind::NotFound);
    }
}

#[test]
fn lines_of_bits() -> Result<(), ReadError> {
    let input = triangle();
    let mut lines = BitLines::new(&b"001\n# graph 1\n110\n"[..], "bits");
    for (number, bits) in [(0u64, "001"), (1, "110")] {
        let orientation: Option<Orientation> = lines.next_of(number, input.graph())?;
        assert_eq!(orientation.unwrap().to_string(), bits);
        assert!(lines.next_of(number, input.graph())?.is_none());
    }
    lines.finish()
}

#[test]
fn the_output_formats() -> Result<(), WriteError> {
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
    let formats = [
        (OutputFormat::Arcs, "arcs", "b->a \"c d\"->b a->\"c d\"\n"),
        (OutputFormat::Bits, "bits", "111\n"),
        (OutputFormat::Packed, "packed", "\x07"),
        (OutputFormat::Flips, "flips", "111\n"),
        (OutputFormat::Digraph6, "digraph6", "&CIC?\n"),
        (OutputFormat::NautyText, "nauty-text", "4 3 1 0 2 1 0 2\n"),
        (OutputFormat::Jsonl, "jsonl", &format!("{jsonl}\n")),
        (OutputFormat::Dot, "dot", dot),
    ];
    let input = triangle();
    let one = input
        .graph()
        .select(&Selection::new(Class::Cyclic).fix(1, 0))
        .unwrap();
    for (format, word, expected) in formats {
        assert!(OutputFormat::EACH.contains(&format) && OutputFormat::NAMES.contains(&word));
        assert_eq!(word.parse(), Ok(format));
        assert_eq!(format.to_string(), word);

        let mut writer = Writer::new(Vec::new(), format);
        assert_eq!(writer.write_listing(0u64, &input, &one, None::<u64>)?, 1u64);
        assert_eq!(writer.finish()?, expected.as_bytes(), "{word}");

        let mut writer = Writer::new(Vec::new(), format);
        writer.write_each(0u64, &input, &one)?;
        writer.flush()?;
        assert_eq!(writer.finish()?, expected.as_bytes(), "{word}");
    }
    assert_eq!(OutputFormat::default(), OutputFormat::Arcs);
    Ok(())
}

#[test]
fn flips_of_several_graphs() -> Result<(), WriteError> {
    let input = triangle();
    let given = [[false, false, true], [true, false, false]];
    let given = given.map(|bits| Orientation::new(input.graph(), bits).unwrap());
    let mut writer = Writer::for_several(Vec::new(), OutputFormat::Flips)?;
    writer.write_each(3, &input, given.clone())?;
    let other = NamedGraph::from(Graph::default());
    assert!(matches!(
        Writer::new(io::sink(), OutputFormat::Bits).write_each(0, &other, given),
        Err(WriteError::OtherGraph)
    ));
    assert_eq!(writer.finish()?, b"# graph 3\n001\n0 2\n");
    Ok(())
}

#[test]
fn a_sheet_is_svg() -> Result<(), DrawError> {
    let input = triangle();
    let mut sheet = Sheet::new();
    sheet.add_heading("a heading");
    sheet.add_orientations(&input, input.graph().orientations(Class::Cyclic))?;
    sheet.add_kernel(&input)?;
    let svg = sheet.to_string();
    for piece in ["<svg", "a heading", "c d", "</svg>"] {
        assert!(svg.contains(piece), "{piece}");
    }
    Ok(())
}

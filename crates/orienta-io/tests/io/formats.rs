//! The formats that have a grammar.

use super::{assert_reads, assert_refuses, one};

#[test]
fn names_keep_their_vertices_across_many_batches() {
    let mut rng = fastrand::Rng::with_seed(4);
    let pairs: Vec<[String; 2]> = (0..3000)
        .map(|_| [(); 2].map(|()| format!("v{}", rng.u32(..700))))
        .collect();
    let each = |line: fn(&[String; 2]) -> String| pairs.iter().map(line).collect::<String>();
    let nodes: String = (0..700)
        .map(|vertex| format!("node [ id v{vertex} ]\n"))
        .collect();
    for text in [
        each(|[u, v]| format!("{u} {v}\n")),
        format!("graph {{\n{}}}", each(|[u, v]| format!("{u} -- {v}\n"))),
        format!(
            "graph {{\n{}}}",
            each(|[u, v]| format!("{{{u} {u}}} -- {{{v}}}\n"))
        ),
        format!(
            "graph [\n{}{nodes}]",
            each(|[u, v]| format!("edge [ source {u} target {v} ]\n"))
        ),
    ] {
        let read = orienta_io::Reader::new(text.as_bytes(), Default::default())
            .next()
            .unwrap()
            .unwrap();
        let named = read
            .graph()
            .edges()
            .map(|(u, v)| [u, v].map(|vertex| read.name(vertex).into_owned()));
        assert!(named.eq(pairs.iter().cloned()), "{}", &text[..30]);
    }
}

#[test]
fn dot() {
    assert_reads(&[
        ("graph{a:p:n--\"a:p\"; \"a\"--b}", "a-a:p|a-b"),
        ("graph{{a b}--{c d}--e}", "a-c|a-d|b-c|b-d|c-e|d-e"),
        ("graph{x--{a--b}}", "a-b|x-a|x-b"),
        ("graph{x--{a a}}", "x-a"),
        ("graph{subgraph s{a} x--subgraph s{b}}", "x-a|x-b"),
        ("graph{a,b--c}", "a-c|b-c"),
        ("STRICT Graph{a--b;b--a;a--a;a--a}", "a-b|a-a"),
        ("graph{a--b;b--a}", "a-b|b-a"),
        ("graph{a--b[key=k];b--a[key=k];a--b[key=j]}", "a-b|a-b"),
        ("graph{1--1.0--01; 3---4}", "1-1.0|1.0-01|3--4"),
        (
            "graph{\"a\" + \"b\" -- \"c\\\"\\\nd\\e\" -- <x<y>>}",
            "ab-c\"d\\e|c\"d\\e-x<y>",
        ),
        (
            "# 1\n// 2\ndigraph \"n\" {a->b}\nstrict digraph{a->b->a}",
            "a>b / a-b",
        ),
        ("graph theory\ntheory x\n", "graph-theory|theory-x"),
    ]);
    assert_eq!(one("graph{2;1;1--2}").name(0), "2");
    assert_eq!(one("graph{2--1}").name(0), "1");
    assert_refuses(&[
        ("graph{\na->b}", 2, "-> cannot stand in a graph"),
        ("graph{\na--b\n", 2, "ends inside"),
        ("graph{\n\"a--b\n}\n", 2, "never closed"),
        ("graph{\n2a--b}", 2, "quotes"),
        ("graph{a}\nb", 2, "expected the keyword graph"),
    ]);
}

#[test]
fn pajek() {
    assert_reads(&[
        ("*Vertices 5\n", "1|2|3|4|5"),
        (
            "*vertices 3\n*Edges\n1 2 3\n2 1\n*Arcslist\n3 1 1\n",
            "1-2|2-1|3>1|3>1",
        ),
        ("*Vertices 2\n*Matrix\n0 2\n1 1\n", "1-2|2-2"),
        ("*vertices 3 1\n*matrix\n1 1\n", "1-2|1-3"),
        ("*Vertices 2\n1 \"x\"\n2 \"x\"\n*Edges\n1 2\n", "1-2"),
        (
            "*Network a\n*Vertices 1\n*Partition p\n*Vertices 1\n7\n*Network b\n*Vertices 2\n",
            "1 / 1|2",
        ),
    ]);
    assert_refuses(&[
        ("*Vertices 2\n*Edges\n1 3\n", 3, "no vertex 3"),
        ("*Vertices 2\n*Edges\n1\n", 3, "the line ends"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", 4, "3 of its 2 by 2"),
        ("*Vertices 2\n*Links\n", 2, "not a section"),
    ]);
}

#[test]
fn dimacs_pace_metis_and_matrix_market() {
    assert_reads(&[
        ("p tw 3 3\n1 2\nc between\n2 1\n3 3\n", "1-2|2-1|3-3"),
        ("p sp 2 1\na 2 1 9\n", "2>1"),
        ("c d\np q\n", "c-d|p-q"),
        ("5 3\n2 4 5\n1\n\n1\n1\n", "1-2|1-4|1-5|3"),
        ("3 3 2\n2 1\n3 1\n", "1-2|1-3"),
        (
            "%%MatrixMarket matrix coordinate integer general\n2 2 3\n2 1 4\n1 2 4\n2 2 0\n",
            "1-2",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n",
            "L1-R1|R2",
        ),
        (
            "%%MatrixMarket matrix array real general\n2 2\n0\n1\n0\n0\n",
            "1<2",
        ),
        (
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n",
            "1-2|2-3",
        ),
    ]);
    assert_refuses(&[
        (
            "p edge 3 3\ne 1 2\ne 2 3\n",
            3,
            "declares 3 edges, but the file has 2",
        ),
        ("p edge 3 1\ne 0 2\n", 2, "no vertex 0"),
        ("e 1 2\ne 2 3\n", 1, "expected the p line"),
        ("p cnf 3 1\n1 -2 0\n", 1, "p cnf"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n",
            3,
            "ends after 1",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2 x\n",
            3,
            "expected a number",
        ),
        ("3 3 2\n2 1\n", 2, "ends after 1"),
    ]);
    let lopsided = super::outcome("3 2\n2 3\n1\n2\n", "x.graph", Default::default());
    assert_eq!(
        lopsided,
        "error: x.graph: line 2: vertex 1 lists 3, but 3 does not list 1"
    );
}

#[test]
fn gml_graphml_and_gexf() {
    assert_reads(&[
        (
            "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 \
             ] ] graph [ ]",
            "1-2 / ",
        ),
        (
            "<g:graphml xmlns:g='u'><g:graph><g:node id='a b'/><g:edge source='a b' target='a b'/>\
             </g:graph></g:graphml>",
            "a b-a b",
        ),
        (
            "<graphml><graph><node id='a'/></graph><graph><node id='b'/></graph></graphml>",
            "a / b",
        ),
        (
            "<graphml><graph edgedefault='directed'><node id='n0'><data key='d'><y:S>\
             <y:NodeLabel> Group <y:M/></y:NodeLabel>\
             <y:NodeLabel>Folder</y:NodeLabel></y:S></data><graph edgedefault='undirected'>\
             <node id='n0::n0'><data key='d'>\
             <y:NodeLabel>In</y:NodeLabel></data></node><edge source='n0::n0' target='n0'/>\
             </graph></node></graph></graphml>",
            "In-Group",
        ),
    ]);
    assert_refuses(&[
        (
            "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]\n",
            3,
            "no node has that id",
        ),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]\n", 3, "two nodes"),
        ("graph [\nnode [ id 1 ]\n", 2, "] is missing"),
        ("<graphml><graph>\n<hyperedge/>", 2, "hyperedge"),
        ("<graphml><graph>\n<node id='a'/>\n", 2, "ends inside"),
        ("<graphml>\n<graph></node>", 2, "malformed"),
        (
            "<?xml version='1.0'?>\n<svg/>",
            2,
            "neither GraphML nor GEXF",
        ),
    ]);
}

#[test]
fn json() {
    assert_reads(&[
        (
            r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}"#,
            "b-a",
        ),
        (
            concat!(
                r#"{"nodes": [{"name": "a"}, {"name": "b"}], "#,
                r#""links": [{"source": "a", "target": "b"}]}"#
            ),
            "a-b",
        ),
        (
            r#"{"edges": [{"from": 1, "to": 0}, [0, 1]], "nodes": [{"id": 1}, {"id": 0}]}"#,
            "1-0|0-1",
        ),
        (
            r#"{"nodes": [{"id": 0, "name": "x"}], "edges": [], "graph": {}, "multigraph": false}"#,
            "0",
        ),
        (
            concat!(
                r#"{"elements": {"nodes": [{"data": {"id": "a"}}], "#,
                r#""edges": [{"data": {"source": "a", "target": "a"}}]}}"#
            ),
            "a-a",
        ),
        ("[[0, 1], [1, 0, 0.5]]", "0-1|1-0"),
        (
            "{\"graph\": 0, \"arcs\": [[\"a\", \"\\u00e9\"]]}\n{\"edges\": []}\n",
            "a>é / ",
        ),
    ]);
    assert_refuses(&[
        (
            "{\"nodes\": [\"a\"],\n\"edges\": [[\"a\", \"b\"]]}",
            2,
            "no node has that id",
        ),
        ("{\"edges\": [\n[1, 2],\n[1 2]]}", 3, "malformed"),
        (
            "{\"edges\": [\n{\"source\": 1}]}",
            2,
            "needs a source and a target",
        ),
        ("{\"edges\": [\n[1, 2]", 2, "ends inside"),
        ("{\"nodes\": [], \"lines\": []}", 1, "expected an object"),
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", 1, "the format matrix"),
    ]);
}

#[test]
fn limits() {
    let (long, many) = (
        "x".repeat(65_537),
        (0..10_001)
            .map(|vertex| format!("{vertex} "))
            .collect::<String>(),
    );
    assert_refuses(&[
        ("*Vertices 100000001\n", 1, "limit of 100 million"),
        (
            "p edge 5 99999999999999999999999\n",
            1,
            "limit of 100 million",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern symmetric\n9 9 100000001\n",
            2,
            "limit of 100 million",
        ),
        (
            &format!("graph{{{{{many}}}--{{{many}}}}}"),
            1,
            "limit of 100 million",
        ),
        (&format!("a b\nb {long}\n"), 2, "limit of 64 KiB"),
        (&format!("graph{{{long}}}"), 1, "limit of 64 KiB"),
        (
            &format!("graph [ node [ id 1 label \"{long}\" ] ]"),
            1,
            "limit of 64 KiB",
        ),
        (&format!("graph{}", "{".repeat(201)), 1, "limit of 200"),
        (&format!("graph [{}", " a [".repeat(200)), 1, "limit of 200"),
        (
            &format!("<graphml>{}", "<a>".repeat(200)),
            1,
            "limit of 200",
        ),
        (&format!("{{\"a\": {}", "[".repeat(200)), 1, "limit of 200"),
    ]);
    assert_reads(&[
        (
            &format!("graph{}a{}", "{".repeat(200), "}".repeat(200)),
            "a",
        ),
        (
            &format!(
                "{{\"edges\": [], \"a\": {}{}}}",
                "[".repeat(199),
                "]".repeat(199)
            ),
            "",
        ),
        (&format!("a {}\n", &long[1..]), &format!("a-{}", &long[1..])),
    ]);
}

#[test]
fn what_may_hide_edges_is_refused_or_noted() {
    assert_refuses(&[(
        "graph [ node [ id 1\ngraph [ node [ id 2 ] ] ] ]",
        2,
        "within another list",
    )]);
    assert!(
        super::one("graph { a\u{a0} -- a }").notes()[0]
            .to_string()
            .contains("no-break space")
    );
    let links = r#""links": [{"source": 1, "target": 2}]}"#;
    let notes = |nodes: &str| {
        super::one(format!(r#"{{"nodes": [{nodes}], {links}"#))
            .notes()
            .len()
    };
    assert_eq!(notes(r#"{"name": 1}, {"name": 2}, {"name": 3}"#), 1);
    assert_eq!(notes(r#"{"name": "a"}, {"name": "b"}, {"name": "c"}"#), 0);
}

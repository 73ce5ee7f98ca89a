//! Tables of costs and of degrees.

use std::io::Write;

use orienta::{Class, Selection};
use orienta_io::{CostTable, DegreeTable, NamedGraph, ReadError, ReadOptions, TextEncoding};

use super::binary::{sheet, workbook};
use super::{assert_none, one};

fn path() -> NamedGraph {
    one("a b\nb \u{e9}\n\u{e9} \"#d\"\n")
}

/// The distinct costs of all orientations of the path, ascending.
fn costs_with(bytes: &[u8], options: &ReadOptions) -> Result<String, ReadError> {
    let input = path();
    let costs = CostTable::read(bytes, "table", options)?.costs(&input)?;
    let all = costs.cheapest(&input.graph().orientations(Class::All), 8);
    let mut costs: Vec<_> = all
        .unwrap()
        .iter()
        .map(|(cost, _)| cost.to_string())
        .collect();
    costs.dedup();
    Ok(costs.join(" "))
}

fn costs(bytes: impl AsRef<[u8]>) -> String {
    costs_with(bytes.as_ref(), &ReadOptions::default()).unwrap_or_else(|error| error.to_string())
}

fn degrees(bytes: impl AsRef<[u8]>) -> Result<Selection, String> {
    DegreeTable::read(bytes.as_ref(), "table", &ReadOptions::default())
        .and_then(|table| table.restrict(Selection::new(Class::All), &path()))
        .map_err(|error| error.to_string())
}

fn assert_refused(cases: &[(&str, u64, &str)], read: impl Fn(&str) -> String) {
    assert_none(cases.iter().filter_map(|(text, line, words)| {
        let found = read(text);
        let is_right = found.starts_with(&format!("table: line {line}: ")) && found.contains(words);
        (!is_right).then(|| format!("{text:?} gives {found:?}"))
    }));
}

const COSTS: &str = "-2 -1.5 0 0.5";

#[test]
fn costs_in_every_layout() {
    let texts = [
        "a b 0.5\né b -2\n",
        "a b 0,5\né b -2 # a remark\n",
        "\u{feff}a,b,.5\r\n\r\n# a comment\r\né,b,-2.0\r\n,,\r\n",
        "```\na b 0.5\ne\u{301} b -2\n```\n",
        "sep=;\na;b;0,5\né;b;\u{2212}2\n",
        "a,b,\"0,5\"\n'é', 'b', -2e0\n",
        "a\t\tb\t5E-1\né b -2\n",
        "tail\thead\tcost\na\t\tb\t+0.5\né b -2\n",
        "Cost,Head,Tail\n0.5,b,a\nCost,Head,Tail\n-2,b,é\n",
        "The cost from one to another\n\nfrom to cost\na b 0.5\né b -2\n",
        ",source,target,minutes\n0,a,b,0.5\n1,é,b,-2\n",
        "u,v,weight,cost,note\na,b,9,0.5,\"two\nlines\"\né,b,9,-2,\n",
        "\"tail\" \"head\" \"cost\"\n\"1\" \"a\" \"b\" 0.5\n\"2\" \"é\" \"b\" -2\n",
        "  tail head  cost\n0    a    b   0.5\n1    é    b  -2.0\n",
        "# head tail cost\nb a 5.000000000000000000e-01\nb é -2.000000000000000000e+00\n",
        "von;nach;Kosten\na;b;0,5\né;b;-2\n",
        "| tail | head | cost |\n|---|---|--:|\n| a | b | 0.5 |\n| é | b | -2 |\n",
    ];
    for text in texts {
        assert_eq!(costs(text), COSTS, "{text}");
    }
}

#[test]
fn costs_in_every_container() {
    let text = "a b 0.5\né b -2\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    let cells = sheet(&[
        &["tail", "head", "cost"],
        &["a", "b", "0.5"],
        &["é", "b", "-2"],
    ]);
    let latin = b"a b 0.5\n\xe9 b -2\n".to_vec();
    for bytes in [
        utf16,
        gzip.finish().unwrap(),
        workbook(cells.as_bytes()),
        latin,
    ] {
        assert_eq!(costs(bytes), COSTS);
    }
    let mut options = ReadOptions::default();
    options.encoding = TextEncoding::named("macintosh");
    options.delimiter = Some('/');
    assert_eq!(
        costs_with(b"a/b/0.5\n\x8e/b/-2\n", &options).unwrap(),
        COSTS
    );
}

#[test]
fn costs_are_added_exactly() {
    assert_eq!(costs("a b 0.1\nb é 0.2\n"), "0 0.1 0.2 0.3");
    assert_eq!(costs("a b -0.05\nb é 0.050\n"), "-0.05 0 0.05");
    assert_eq!(costs("a;b;1,500\n"), "0 1.5");
    assert_eq!(costs("a b -0e999999999999\n"), "0");
    let zeros = "0".repeat(999);
    assert!(costs("a b 1e999\nb é 1e-1000\n").ends_with(&format!(" 1{zeros}.{zeros}1")));
}

#[test]
fn bad_costs_are_refused_at_their_line() {
    let cases = [
        ("a b 1\na é 0\n", 2, "no edge between \"a\" and \"é\""),
        ("a b 1\na z 2\n", 2, "no vertex \"z\""),
        ("a b 1\n\na b 1\n", 3, "in line 1 already"),
        ("a b nan\nb a 1\n", 1, "not a decimal"),
        ("a b 1\nb a -inf\n", 2, "not a decimal"),
        ("a b x\nb a 1\n", 1, "not a decimal"),
        ("a z x\nb a 1\n", 1, "not a decimal"),
        ("a,b,1.2.3\n", 1, "not a decimal"),
        ("a b 1e999999999\n", 1, "limit of 1000 digits"),
        ("a b 1e-1001\n", 1, "limit of 1000 digits"),
        ("a b 1\nb a\n", 2, "expected tail, head and cost"),
        ("tail,head,cost\na,b,\n", 2, "not a decimal"),
        ("a,b,0,5\n", 1, "4 cells"),
        ("tail,head,cost\na,b,0,5\n", 2, "no heading"),
        ("a,b,\"1,500\"\n", 1, "thousands"),
        ("a;b;0,5\nb;a;1.500\n", 2, "thousands"),
        ("tail,head,x,y\na,b,1,2\n", 1, "heading cost"),
        ("tail,head,cost,Cost\na,b,1,2\n", 1, "twice"),
        ("a b 1\n#d é 2\n", 2, "comment or a row"),
        ("a,b,1\n\"b,a,2\nb,é,3\n", 2, "not closed"),
    ];
    assert_refused(&cases, |text| costs(text));
}

#[test]
fn degrees_in_every_layout() {
    let expected = Selection::new(Class::All)
        .in_degree(1, 1..=2)
        .out_degree(2, 1..=1);
    let texts = [
        "vertex,in,out\nb,1:2,\né,,1\n",
        "vertex in out\nb 1:2\né - 1\n",
        "Out-degree;In-degree;Vertex\nNA;\"1 : 2\";b\n1,0;;é\n;;a\n",
        ",vertex,in,out\n0,b,1:2,\n1,é,NaN,1.0\n",
        "id,vertex,in,out,size\n1,b,1:2,,7\n2,é,,1,8\n",
        "Bounds in the town\nvertex\tin\tout\nb\t1:2\né\t\t1\n",
        "| vertex | in | out |\n|-|-|-|\n| b | 1:2 | |\n| é | | 1 |\n",
    ];
    for text in texts {
        assert_eq!(degrees(text), Ok(expected.clone()), "{text}");
    }
    let cells = sheet(&[&["vertex", "in", "out"], &["b", "1:2", ""], &["é", "", "1"]]);
    assert_eq!(degrees(workbook(cells.as_bytes())), Ok(expected));
    let open = Selection::new(Class::All)
        .out_degree(0, 1..)
        .out_degree(0, ..=3);
    assert_eq!(degrees("vertex,out,note\na,1:,x\na,:3,y\n"), Ok(open));
}

#[test]
fn bad_degrees_are_refused_at_their_line() {
    let cases = [
        ("vertex,in\na,3:1\n", 2, "above its end"),
        ("vertex,in\na,x\n", 2, "such as 2"),
        ("vertex,in\na,:\n", 2, "such as 2"),
        ("vertex,in\na,1:2:3\n", 2, "such as 2"),
        ("vertex,in\na,TRUE\n", 2, "such as 2"),
        ("vertex,in\na,-1\n", 2, "negative"),
        ("vertex,in\na,1.5\n", 2, "whole"),
        ("vertex;in\na;1.000\n", 2, "thousands"),
        ("vertex,in\na,1e30\n", 2, "too large"),
        ("vertex,in\na,01:03:00\n", 2, "time"),
        ("vertex,in\na,1:03\n", 2, "time"),
        ("vertex,in\na,1899-12-31T01:03:00\n", 2, "time"),
        ("vertex,in\na,1\nz,\n", 3, "no vertex \"z\""),
        ("vertex,in\na,1,2\n", 2, "no heading"),
        ("vertex in out\na         1\n", 2, "which cell is empty"),
        ("vertex,in,IN\na,1,1\n", 1, "repeats"),
        ("vertex,in,otu\na,1,1\n", 1, "\"otu\" is unknown"),
        ("# ranges\nvertex,degree\na,1\n", 2, "expected a header"),
        ("a,1,2\n", 1, "expected a header"),
        ("", 1, "expected a header"),
    ];
    assert_refused(&cases, |text| degrees(text).err().unwrap_or_default());
}

//! Matrices and adjacency lists with sizes, odd labels and multiplicities, and several in a file.

use orienta_io::{Hint, ReadOptions};

use super::{assert_reads, assert_refuses, one, outcome};

const PATH: &str = "0-1|1-2";

#[test]
fn sizes_above_and_several_in_a_file() {
    let rows = "0 1 0\n1 0 1\n0 1 0\n";
    let twice = "0-1|1-2 / 0-1|1-2";
    assert_reads(&[
        (&format!("3\n{rows}"), PATH),
        (&format!("3 3\n{rows}"), PATH),
        (&format!("3 2\n{rows}"), PATH),
        (&format!("A =\n\n{rows}"), PATH),
        (&format!("{rows}\n{rows}"), twice),
        (&format!("Graph 1\n{rows}Graph 2\n{rows}"), twice),
        (&format!("# one\n{rows}# two\n{rows}"), twice),
        (&format!("3\n{rows}2\n0 1\n1 0\n"), "0-1|1-2 / 0-1"),
        ("3\n010\n101\n010\n3\n010\n101\n010\n", twice),
        (
            ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\n\n,x,y\nx,0,1\ny,1,0\n",
            "a-b|c / x-y",
        ),
        ("1: 2\n2: 1\n\n1: 3\n2:\n3: 1\n", "1-2 / 1-3|2"),
        ("2\n1: 2\n2: 1\n3\n1: 2\n2: 3\n", "1-2 / 1-2|2-3"),
        ("1 2 3\n2 1\n3 1\n\n1 2\n2 1\n", "1-2|1-3 / 1-2"),
        ("N=3\n1: 2 0\n2: 1 3 0\n3: 2 0\n", "1-2|2-3"),
        // Edges with weights, and lists in paragraphs.
        (
            "1 2 5\n2 3 7\n3 1 9\n\n4 5 1\n5 6 1\n6 4 2\n",
            "1-2|2-3|3-1|4-5|5-6|6-4",
        ),
        ("1: 2\n2: 1\n\n3: 4\n", "1-2|3-4"),
    ]);
    assert_refuses(&[
        (&format!("3\n{rows}3\n0 1 0\n"), 6, "ends after 1 rows"),
        ("5\n1: 2\n2: 1\n", 3, "declares 5 vertices"),
    ]);
}

#[test]
fn as_r_and_pandas_write_them() {
    assert_reads(&[
        (",a,b,c\na,NA,1,0\nb,1,NA,1\nc,0,1,NA\n", "a-b|b-c"),
        (",a,,c\na,0,1,0\n,1,0,1\nc,0,1,0\n", "a-|-c"),
        (";;b;c\n;0;1;0\nb;1;0;1\nc;0;1;0\n", "-b|b-c"),
        (",V1,V2,V3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "1-2|2-3"),
        (",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "a-b|b-c"),
        (",X7,a.b,c\n7,0,1,0\na b,1,0,1\nc,0,1,0\n", "7-a b|a b-c"),
        (
            "     [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 0\n[3,] 0 0 7\n",
            "1-2|3-3",
        ),
        ("     a b c\n[1,] 0 1 0\n[2,] 1 0 0\n[3,] 0 0 0\n", "a-b|c"),
        ("  [,1] [,2] [,3]\na 0 1 0\nb 1 0 0\nc 0 0 0\n", "a-b|c"),
        (
            "     [,1] [,2]\n[1,] 0 1\n[2,] 1 0\n[3,] 0 1\n     [,3]\n[1,] 0\n[2,] 1\n[3,] 0\n",
            "1-2|2-3",
        ),
        (
            "   a  b  \\\na  0  1\nb  1  0\nc  0  1\n\n   c\na  0\nb  1\nc  0\n",
            "a-b|b-c",
        ),
    ]);
    let cut = "   0  1  ...  8  9\n0  0  1  ...  0  0\n1  1  0  ...  0  0\n9  0  0  ...  0  0\n";
    assert_refuses(&[(cut, 2, "cut short")]);
    let upper = one(",a,b,c\na,0,1,0\nb,NA,0,1\nc,NA,NA,0\n");
    assert!(
        upper.notes()[0]
            .to_string()
            .contains("no value are no edges (3)")
    );
}

fn counted(text: &str) -> String {
    let mut options = ReadOptions::default();
    options.multiplicities = true;
    outcome(text, "x", options)
}

#[test]
fn multiplicities() {
    let mtx = "%%MatrixMarket matrix coordinate integer symmetric\n2 2 1\n2 1 2\n";
    let cases = [
        (
            ",a,b,c\na,2,2,0\nb,2,0,1\nc,0,3,0\n",
            "a-a|a-a|a-b|a-b|b-c|b<c|b<c",
        ),
        ("[[0. 2.]\n [2. 0.]]", "0-1|0-1"),
        ("a: b b c\nb: a a\n", "a-b|a-b|a-c"),
        ("{0: [1, 1], 1: [0, 0]}", "0-1|0-1"),
        ("*Vertices 2\n*Matrix\n0 2\n2 0\n", "1-2|1-2"),
        (mtx, "1-2|1-2"),
    ];
    for (text, expected) in cases {
        assert_eq!(counted(text), expected);
        assert_eq!(
            one(text).remarks()[0].hints(),
            [Hint::Multiplicities],
            "{text}"
        );
    }
    assert_eq!(counted("3 3\n2 2 3\n1 1\n1\n"), "1-2|1-2|1-3");
    for entry in ["1.5", "-1"] {
        assert!(counted(&format!("[[0 {entry}]\n [1 0]]")).contains("no number of edges"));
    }
    assert!(counted("[[0 1e30]\n [1 0]]").contains("limit"));
}

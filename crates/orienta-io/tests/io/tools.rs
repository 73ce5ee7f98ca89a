//! The text of nauty, plantri, Tetrad and dagitty.

use super::{assert_reads, assert_refuses};

#[test]
fn listg_in_each_style() {
    let styles = [
        "\nGraph 1, order 4.\n  0 : 1;\n  1 : 0\n  2;\n  2 : 1;\n  3 : ;\n",
        "4\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n  3 : ;\n",
        "\nGraph 1, order 4.\n0100\n1010\n0100\n0000\n",
        "\nGraph 1, order 4.\n1 0 0\n1 0\n0\n",
        "4\n100\n10\n0\n",
        "\nGraph 1, order 4.\n4 2\n0 1\n1 2\n",
        "4 2\n0 1  1 2\n",
        "4 2 1\n0 1  1 2\n",
        ";n4g1;2.\n",
        "\n!Graph 1.\nn=4 $=0 g\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n  3 : ;\n$$\n",
    ];
    for style in styles {
        assert_reads(&[
            (style, "0-1|1-2|3"),
            (&style.repeat(2), "0-1|1-2|3 / 0-1|1-2|3"),
        ]);
    }
    assert_reads(&[
        ("Graph 1, order 2.\n  1 : ;\n  2 : 1;\n", "2>1"),
        ("Graph 1, order 3.\n3 2\n1 2  2 3\n", "1-2|2-3"),
        (
            "NAME : G1\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\n\
             EDGE_DATA_SECTION\n1 2\n2 1\n-1\nEOF\n",
            "1-2|3",
        ),
    ]);
    assert_refuses(&[
        ("Graph 1, order 3.\n  0 : 1;\n  1 : 0;\n", 3, "ends inside"),
        ("Graph 1, order 2.\n  0 : 2;\n  1 : ;\n", 2, "no vertex 2"),
        ("Graph 1 has 5 vertices and 6 edges.\n", 1, "without -s"),
    ]);
}

#[test]
fn nauty_text() {
    assert_reads(&[
        ("2 3 0 1 1 0 1 1\n2 0\n", "0>1|1>0|1>1 / 0|1"),
        ("1 0\n2 0\n", "1-0|2-0"),
    ]);
    assert_refuses(&[
        ("3 3 0 1 1 2 2 0\n3 3 0 1 1 2\n", 2, "the line ends"),
        ("2 1 0 1\n", 1, "the format nauty-text"),
    ]);
}

#[test]
fn plantri() {
    assert_reads(&[("2 aab,a\n", "a-a|a-b")]);
    assert_refuses(&[
        ("3 bc,ca,ab\n3 bc,a,ab\n", 2, "do not list each other"),
        ("3 bc,ca,ab\n3 bc,ca\n", 2, "but 2 lists"),
        ("4 bc,ca,abz,c\n", 1, "no vertex 'z'"),
    ]);
}

#[test]
fn tetrad() {
    let text = "Graph Nodes:\na,b,(L)\n\nGraph Edges:\n1. a <-- b\n\nGraph Attributes:\nBIC: -3\n";
    assert_reads(&[
        (&text.repeat(2), "b>a|L / b>a|L"),
        ("1. a --> b\n2. b --- c\n", "a>b|b-c"),
    ]);
    for mark in ["o->", "<->", "o-o", "--o"] {
        assert_refuses(&[(&text.replace("<--", mark), 5, "neither an edge nor an arc")]);
    }
    assert_refuses(&[(&text.replace("<-- b", "--> z"), 5, "no node has that id")]);
}

#[test]
fn dagitty() {
    assert_reads(&[
        ("dag{a->b<-c;d}", "a>b|b<c|d"),
        (
            "dag G {\nx.1 -> y [beta=-.3]\n}\npdag { a -- b }",
            "x.1>y / a-b",
        ),
        ("dag mag\nmag pag\n", "dag-mag|mag-pag"),
    ]);
    assert_refuses(&[
        ("dag {\na <-> b\n}", 2, "neither an edge nor an arc"),
        ("pag {\na @-> b\n}", 2, "neither an edge nor an arc"),
        ("dag {\na -> }", 2, "lacks a name"),
        ("dag {\na -> b\n", 2, "ends inside"),
    ]);
}

//! Lists, dicts and matrices as programs print them.

use orienta_io::ReadOptions;

use super::{assert_reads, assert_refuses, outcome};

const PATH: &str = "0-1|1-2";

#[test]
fn edges() {
    assert_reads(&[
        ("[(0, 1),\n (1, 2)]", PATH),
        ("edges = {(0, 1), (1, 2)}  # a path", PATH),
        ("[{0, 1}, {1, 2}]", PATH),
        ("[(0, 1, None), (1, 2, None)]", PATH),
        ("EdgeDataView([(0, 1, {'w': 2}), (1, 2, {})])", PATH),
        (
            "[(np.int64(0), np.int64(1)), (np.int64(1), np.int64(2))]",
            PATH,
        ),
        ("array([[0, 1],\n       [1, 2]], dtype=int32)", PATH),
        ("[[0. 1. 0.5]\n [1. 2. 0.7]]", PATH),
        ("Out[3]= {{0, 1}, {1, 2}}", PATH),
        ("Out[3]: [(0, 1), (1, 2)]", PATH),
        ("E = [0 1; 1 2; 2 3];", "0-1|1-2|2-3"),
        ("[['a', \"it's\"]]", "a-it's"),
        ("(New York, a:b)\n", "New York-a:b"),
        ("[((0, 0), (0, 1))]", "(0, 0)-(0, 1)"),
        ("(0, 0) (0, 1)\n", "(0, 0)-(0, 1)"),
        ("OutEdgeView([(0, 1)])", "0>1"),
        ("MultiEdgeView([(0, 1, 0), (1, 0, 1)])", "0-1|1-0"),
        ("Graph([[0, 1, 2], [(0, 1)]])", "0-1|2"),
        ("digraph([1 2], [2 4])", "1>2|2>4|3"),
        (
            "{\"a\" <-> \"b\", b->c, c \\[UndirectedEdge] d}",
            "a-b|b>c|c-d",
        ),
        (
            "Graph[{1, 2, 3}, {DirectedEdge[2, 1]}, VertexLabels -> \"Name\"]",
            "2>1|3",
        ),
        ("[(0, 1), (1, 2)]\n[(0, 1)]\n", "0-1|1-2 / 0-1"),
    ]);
}

#[test]
fn neighbours() {
    assert_reads(&[
        ("{0: [1], 1: [0, 2], 2: [1], 3: []}", "0-1|1-2|3"),
        ("{0: {1}, 1: {2}, 2: set()}", PATH),
        ("{0: {1: {'weight': 3}}, 1: {2: {}}}", PATH),
        ("defaultdict(<class 'list'>, {0: [1], 1: [2]})", PATH),
        ("{'a': [('b', 2)], 'b': []}", "a-b"),
        ("DiGraph({0:[1], 2:[1]})", "0>1|2>1"),
        ("Graph({0:[1,1]}, multiedges=True)", "0-1|0-1"),
        ("[[1], [0, 2], [1]]", PATH),
        (
            "[ [ 2, 4 ], [ 1, 3, 4 ], [ 2, 4 ], [ 1, 2, 3 ] ]",
            "1-2|1-4|2-3|2-4|3-4",
        ),
        ("g1 := Graph<3|[\n{2},\n{3},\n{}]>;\n", "1-2|2-3"),
    ]);
}

#[test]
fn matrices() {
    assert_reads(&[
        (
            "array([[0, 1, 0],\n       [1, 0, 1],\n       [0, 1, 0]])",
            PATH,
        ),
        ("[[0. 1.\n  0.]\n [1. 0.\n  1.]\n [0. 1.\n  0.]]", PATH),
        ("[[False  True]\n [ True False]]", "0-1"),
        ("[[0,1,0,0],[1,0,1,0],[0,1,0,0],[0,0,0,0]]", "0-1|1-2|3"),
        (
            "[0 1 0]\n[1 0 1]\n[0 1 0]\n\n[0 1]\n[1 0]\n",
            "0-1|1-2 / 0-1",
        ),
        ("matrix(ZZ, [[0, 1], [1, 0]])", "0-1"),
        ("{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}}", PATH),
        ("A = [0 1 0; 1 0 1; 0 1 0];", PATH),
        ("A = [0, 1, 0\n     1, 0, 1\n     0, 1, 0]", PATH),
        ("f1 := Matrix(2,2,[\n[0,1],\n[1,0]]);", "0-1"),
    ]);
}

#[test]
fn what_is_incomplete_or_in_doubt_is_refused() {
    assert_refuses(&[
        ("[[0 1 0 ... 0]\n [1 0 0 ... 0]]", 1, "cut short"),
        ("[(0, 1),\n ...]", 2, "cut short"),
        ("{1 <-> 2, <<7>>, 3 <-> 4}", 1, "cut short"),
        ("[(0, 1),\n (1, 2),", 2, "never closed"),
        ("[(0, 1)]]", 1, ""),
        (
            "array([[0., 1.],\n [1., nan],\n [2., 3.]])",
            2,
            "nan stands where a vertex",
        ),
        ("[(0, None)]", 1, "None stands where a vertex"),
        ("[0, 1, 1, 2]", 1, ""),
        ("{1 - 2, 2 - 3}", 1, "names or edges"),
        ("{0: 1}", 1, "list of neighbours"),
        ("{'source': [0], 'target': [1]}", 1, "no vertices"),
        ("{0: [(1, 2)]}", 1, "leave out the weights"),
        ("Graph([(0, 1)], n=5)", 1, "argument n"),
        ("Graph[{1}, {1 <-> 2}]", 1, "not among the vertices"),
        ("[[1,2,3],[0,2,3],[0,1,3],[0,1,2]]", 1, "the format adjlist"),
        ("[[0 1 0 1]\n [1 0 1 0]]", 1, "no square matrix"),
        ("[[[[", 1, ""),
        (&"[".repeat(5000), 1, "limit of 200"),
        (&format!("{{{}", "a -> ".repeat(5000)), 1, "limit of 200"),
    ]);
}

#[test]
fn a_format_of_rows_settles_what_they_are() {
    let from = |format: &str, text: &str| {
        let mut options = ReadOptions::default();
        options.format = format.parse().ok();
        outcome(text, "x", options)
    };
    let square = "[[0, 1, 1], [1, 0, 0], [1, 0, 0]]";
    assert_eq!(from("matrix", square), "0-1|0-2");
    assert_eq!(from("edgelist", square), "0-1|1-0|1-0");
    assert_eq!(from("adjlist", "[[1, 2], [0], []]"), "0-1|0-2");
    assert!(from("adjlist", "[[1, 2], [2], []]").contains("from 0 or from 1"));
    assert!(from("matrix", &"[".repeat(5000)).contains("limit of 200"));
}

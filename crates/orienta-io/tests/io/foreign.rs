//! What is not read is refused by name.

use orienta_io::{ReadOptions, Reader};

use super::{assert_none, assert_reads, outcome};

const TEXTS: &[(&str, &str)] = &[
    ("p pp q\nq pd r s\nt\n", "SIF"),
    ("1 Pine\n2 Red oak\n3\n#\n1 2 near\n2 3\n", "TGF"),
    ("#header\nLEDA.GRAPH\nstring\nvoid\n-2\n", "LEDA"),
    (
        "nodedef>name VARCHAR\np\nq\nedgedef>node1,node2\np,q\n",
        "GDF",
    ),
    ("# p\nq 1\nr 2\n# q\nr 3\n", "LGL"),
    ("# p\nq\n# r\ns\n", "LGL"),
    ("(tlp \"2.3\"\n(nodes 0 1)\n(edge 0 0 1))\n", "Tulip"),
    ("DL N=2\nFORMAT = FULLMATRIX\nDATA:\n0 1\n1 0\n", "UCINET"),
    ("dl\nn = 3, format = edgelist1\ndata:\n1 2\n", "UCINET"),
    ("<graph xmlns=\"http://www.cs.rpi.edu/XGMML\"/>", "XGMML"),
    ("<?xml version=\"1.0\"?>\n<gxl><graph/></gxl>", "GXL"),
    ("<DirectedGraph><Links/></DirectedGraph>", "DGML"),
    ("<mxfile host=\"x\"></mxfile>", "draw.io"),
    ("<svg width=\"1\"></svg>", "SVG"),
    ("graph TD\n  p --> q\n", "Mermaid"),
    ("graph LR; p --> q;\n", "Mermaid"),
    ("---\ntitle: t\n---\nflowchart LR\n  p --- q\n", "Mermaid"),
    ("p[Pine] --> q\nq --> r\n", "Mermaid"),
    ("@startuml\np -> q\n@enduml\n", "PlantUML"),
    ("\\begin{tikzpicture}\n\\draw (p) -- (q);\n", "LaTeX"),
    ("CREATE (p)-[:KNOWS]->(q)\n", "Cypher"),
    ("*Node data\nID\np\n*Tie data\nfrom to\np q\n", "VNA"),
    ("@nodes\nlabel\n0\n1\n@arcs\n0 1\n", "LGF"),
    ("33D32945 STP File, STP Format Version 1.0\n", "STP"),
    ("3,2,u,graph\n1,2\n2,3\n", "Graphs.jl"),
    ("0 2\n1 {}\n2 {'weight': 2}\n1 0\n2 0\n", "multiline"),
    ("t # 0\nv 0 1\nv 1 1\ne 0 1 2\n", "gSpan"),
    ("NAME : x\nNODE_COORD_SECTION\n1 0 0\nEOF\n", "TSPLIB"),
    ("@prefix x: <urn:x> .\nx:p x:knows x:q .\n", "RDF"),
    ("((p:1,q:2),r);\n", "Newick"),
    ("network unknown {\n}\nvariable p {\n}\n", "BIF"),
    ("[p][q|p][r|p:q]\n", "model string"),
    ("edges:\n  - [p, q]\n  - [q, r]\n", "YAML"),
    (
        "IGRAPH 1a2b3c U--- 3 2 --\n+ edges:\n[1] 1--2 2--3\n",
        "igraph",
    ),
    ("  (0, 1)\t1\n  (1, 2)\t1\n", "sparse matrix"),
    (
        "version https://git-lfs.github.com/spec/v1\nsize 12\n",
        "Git LFS",
    ),
    ("0:1 2\n1:2 3\n", "colons"),
    ("Id,Label\n1,Pine\n2,Oak\n", "table of vertices"),
    (
        "  source target\n0 p q\n.. ... ...\n99 q r\n",
        "leaves rows out",
    ),
    (
        "3×3 Matrix{Int64}:\n 0  1  1\n 1  0  1\n 1  1  0\n",
        "Julia",
    ),
    ("Edge 1 => 2\nEdge 2 => 3\n", "Julia"),
    (
        "# A tibble: 1 × 2\n   from    to\n  <int> <int>\n1     1     2\n",
        "decorated",
    ),
    ("   from to\n1:    p  q\n2:    q  r\n", "decorated"),
    (
        "  source target\n0      p      q\n\n[1 rows x 2 columns]\n",
        "decorated",
    ),
    (
        "    EndNodes    Weight\n    ________    ______\n\n     1    2       10\n",
        "decorated",
    ),
    (
        "node,neighbors\n0,\"[1, 2]\"\n1,\"[0]\"\n",
        "column of lists",
    ),
    ("0 [1, 2]\n1 [0, 2]\n2 [0, 1]\n", "column of lists"),
    (
        "0 inf 2 1\ninf 0 3 inf\n2 3 0 1\n1 inf 1 0\n",
        "matrix with inf",
    ),
    ("vertices: p q r\nedges: p-q q-r\n", "sections"),
];

const BYTES: &[(&[u8], &str)] = &[
    (b"%PDF-1.4\n1 0 obj\n", "PDF"),
    (b"\x80\x04\x95\x10", "pickle"),
    (b"\x93NUMPY\x01\0", "NumPy"),
    (b"MATLAB 5.0 MAT-file, Platform: x", "MATLAB"),
    (b"RDX3\nX\n\0\0\0\x03", "RData"),
    (b"X\n\0\0\0\x03", "RDS"),
    (b"PAR1\x15\x04", "Parquet"),
    (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "Excel"),
    (b"SQLite format 3\0", "SQLite"),
    (b"\x89PNG\r\n", "PNG"),
];

#[test]
fn other_formats_are_named() {
    let texts = TEXTS.iter().map(|&(text, name)| (text.as_bytes(), name));
    assert_none(
        texts
            .chain(BYTES.iter().copied())
            .filter_map(|(bytes, name)| {
                let found = outcome(bytes, "input", ReadOptions::default());
                let is_named = found.contains(": this is ") && found.contains(name);
                (!is_named).then(|| format!("{name}: {found}"))
            }),
    );
}

#[test]
fn an_extension_names_what_the_content_leaves_open() {
    let cases = [
        ("p binds q\n", "x.sif", "SIF"),
        ("# p\nq 1\n", "x.lgl", "LGL"),
        ("1 7\n2 8\n#\n1 2\n", "x.tgf.gz", "TGF"),
    ];
    for (text, name, format) in cases {
        assert!(Reader::new(text.as_bytes(), ReadOptions::default()).all(|read| read.is_ok()));
        assert!(outcome(text, name, ReadOptions::default()).contains(format));
    }
}

#[test]
fn what_only_resembles_them_is_read() {
    assert_reads(&[
        ("MATLAB R\nR S\n", "MATLAB-R|R-S"),
        ("dl n\nn m\n", "dl-n|n-m"),
        ("p pp 1\nq pp 2\n", "p-pp|q-pp"),
        ("1 2\n2 3\n#\n1 3\n", "1-2|2-3|1-3"),
        ("# 1\n1 2\n# 2\n2 3\n", "1-2|2-3"),
        ("# one\n# two\n", ""),
        ("@nodesign @ann\n", "@nodesign-@ann"),
        ("graph LR { p -- q }", "p-q"),
        ("graph\n{ p -- q }", "p-q"),
    ]);
}

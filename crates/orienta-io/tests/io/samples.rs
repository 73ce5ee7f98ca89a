//! One file of each format, with its format's name and its summary.

pub(crate) const SAMPLES: [(&str, &str, &str); 20] = [
    (
        "edgelist",
        "# a comment\nAnna Björn 0.5\nBjörn Zoë 2\nZoë Anna 1\nalone\n",
        "Anna-Björn|Björn-Zoë|Zoë-Anna|alone",
    ),
    (
        "csv",
        "Id,Source,Target,Type\n0,Anna Lee,\"Björn, Jr\",Directed\n\
         1,\"Björn, Jr\",Zoë,Undirected\n",
        "Anna Lee>Björn, Jr|Björn, Jr-Zoë",
    ),
    ("adjlist", "1: 2 3\n2: 1 3\n3: 1 2\n4:\n", "1-2|1-3|2-3|4"),
    (
        "matrix",
        " ,A,B,Ç\nA,0,1,2.5\nB,1,0,0\nÇ,0, 1 ,1\n",
        "A-B|A>Ç|B<Ç|Ç-Ç",
    ),
    (
        "graph6",
        "Bw\n:B_n\n&BP_\n",
        "0-1|0-2|1-2 / 0-1|0-1|1-2 / 0>1|1>2|0<2",
    ),
    (
        "dimacs",
        "c a comment\no 3\np edge 4 4\ne 1 2\nn 1 7\ne 2 3\ne 2 1\ne 3 2\n",
        "1-2|2-3|4",
    ),
    (
        "metis",
        "% a comment\n4 2 11 2\n5 6 2 9\n5 6 1 9 4 8\n% another\n1 1\n7 7 2 8\n",
        "1-2|2-4|3",
    ),
    (
        "mtx",
        "%%MatrixMarket matrix coordinate real symmetric\n% a comment\n4 4 3\n1 1 .5\n\
         2 1 -1e-400\n3 2 7\n",
        "1-1|1-2|2-3|4",
    ),
    (
        "pajek",
        "% a comment\n*Network n\n*Vertices 4\n1 \"Anna Lee\" 0.1 0.2\n2 Björn\n3 \"c\"\n\
         *Arcs :1 \"knows\"\n1 2 3\n*edgeslist\n2 1 3\n",
        "Anna Lee>Björn|Björn-Anna Lee|Björn-c|4",
    ),
    (
        "gml",
        "Creator \"me\"\ngraph\n[\n Source \"x\"\n edge [ source 7 target 3 ]\n node [ id 3 label \
         \"Zo&euml;\" graphics [ id 9 ] ]\n# a comment\n node [ id 7 label \"b [c]\" ]\n edge [ \
         source 7 target 3 value 2 ]\n directed 1\n]\n",
        "b [c]>Zoë|b [c]>Zoë",
    ),
    (
        "graphml",
        "<?xml version=\"1.0\"?>\n<graphml xmlns=\"x\">\n\
         <key id=\"k\" for=\"node\" attr.name=\"name\"/>\n<graph edgedefault=\"directed\">\n\
         <edge source=\"n0\" target=\"n1\"/>\n\
         <node id=\"n0\"><data key=\"k\">A &amp; B</data></node>\n\
         <node id=\"n1\"><data key=\"k\"><![CDATA[<Zoë>]]></data></node>\n\
         <edge source=\"n1\" target=\"n0\" directed=\"false\"/>\n</graph>\n</graphml>\n",
        "A & B><Zoë>|<Zoë>-A & B",
    ),
    (
        "gexf",
        "<gexf xmlns=\"y\">\n<graph>\n<nodes>\n\
         <node id=\"a\" label=\"Zoë\"><nodes><node id=\"b\" label=\"B\"/></nodes></node>\n\
         </nodes>\n<edges>\n<edge source=\"a\" target=\"b\"/>\n\
         <edge source=\"a\" target=\"b\" type=\"directed\"/>\n</edges>\n</graph>\n</gexf>\n",
        "Zoë-B|Zoë>B",
    ),
    (
        "dot",
        "/* a comment */\ngraph G {\n size=\"5,3\"; node [shape=box]\n a:p -- \"Zoë\" -- {b; c} \
         [label=<<b>x</b>>]\n d // alone\n}\n",
        "a-Zoë|Zoë-b|Zoë-c|d",
    ),
    (
        "json",
        "{\"directed\": true,\n\"nodes\": [{\"id\": \"Zoë\"}, {\"id\": 2}, {\"id\": [0, 1]}],\n\
         \"links\": [{\"source\": 2, \"target\": \"Zoë\", \"weight\": NaN}]}\n",
        "2>Zoë|[0,1]",
    ),
    (
        "brackets",
        "g = Graph({'Zoë': ['b', 'c'],\n 'b': []})\n{1 <-> 2, DirectedEdge[2, 3]}\n[0 1; 1 0]\n",
        "Zoë-b|Zoë-c / 1-2|2>3 / 0-1",
    ),
    ("nauty-text", "3 2 0 1 2 1\n4 1 3 0\n", "0>1|2>1 / 3>0|1|2"),
    (
        "listg",
        "\nGraph 1, order 3.\n  0 : 1 2;\n  1 : 0;\n  2 : 0;\n\nGraph 2, order 3.\n3 2\n0 1  1 2\n\
         \nGraph 3, order 2.\n01\n10\n;n3dg1;2.\n",
        "0-1|0-2 / 0-1|1-2 / 0-1 / 0>1|1>2",
    ),
    ("plantri", "3 bc,ca,ab\n2 bb,aa\n", "a-b|a-c|b-c / a-b|a-b"),
    (
        "tetrad",
        "Graph Nodes:\na;Zoë;c;d\n\nGraph Edges:\n1. a --> Zoë dd nl\n2. Zoë --- c\n",
        "a>Zoë|Zoë-c|d",
    ),
    (
        "dagitty",
        "pdag {\nbb=\"0,0,1,1\"\n\"Zoë\" [exposure,pos=\"-1,2\"]\na -> {b c} -- \"Zoë\"\n}\n",
        "a>b|a>c|b-Zoë|c-Zoë",
    ),
];

//! How to read.

use orienta::keywords;

keywords! {
    /// A format of graph files.
    ///
    /// ```
    /// assert_eq!("mtx".parse(), Ok(orienta_io::InputFormat::MatrixMarket));
    /// ```
    InputFormat {
        /// Two names a line.
        EdgeList = "edgelist",
        /// A table with a row for each edge, perhaps under a header.
        Csv = "csv",
        /// A vertex and its neighbours on each line.
        AdjList = "adjlist",
        /// An adjacency matrix, with or without labels.
        Matrix = "matrix",
        /// nauty's graph6, sparse6 and digraph6, one graph a line.
        Graph6 = "graph6",
        /// DIMACS and PACE.
        Dimacs = "dimacs",
        /// METIS.
        Metis = "metis",
        /// Matrix Market.
        MatrixMarket = "mtx",
        /// Pajek.
        Pajek = "pajek",
        /// GML.
        Gml = "gml",
        /// GraphML.
        GraphMl = "graphml",
        /// GEXF.
        Gexf = "gexf",
        /// Graphviz's DOT.
        Dot = "dot",
        /// Node-link JSON.
        Json = "json",
        /// Lists, dicts and matrices as Python, NumPy, Sage, Mathematica and MATLAB print them.
        Brackets = "brackets",
        /// The lines of nauty's `directg -T`.
        NautyText = "nauty-text",
        /// The text of nauty's `listg` and `showg`.
        Listg = "listg",
        /// plantri's ASCII code and planar code.
        Plantri = "plantri",
        /// The text of Tetrad and causal-learn.
        Tetrad = "tetrad",
        /// dagitty's text.
        Dagitty = "dagitty",
    }
}

keywords! {
    /// What to make of a repeated pair of vertices, in place of the format's own rule.
    ///
    /// ```
    /// let mut options = orienta_io::ReadOptions::default();
    /// options.parallel = Some(orienta_io::Parallel::Merge);
    /// let input = orienta_io::Reader::new("a b\na b\n".as_bytes(), options).next().unwrap()?;
    /// assert_eq!(input.graph().edge_count(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    Parallel {
        /// Every record is an edge.
        Keep = "keep",
        /// All records of a pair are one edge.
        Merge = "merge",
    }
}

/// How to read. The default recognises everything by content.
///
/// ```
/// let mut options = orienta_io::ReadOptions::default();
/// options.delimiter = Some(';');
/// options.columns = Some(["to".into(), "from".into()]);
/// let input = orienta_io::Reader::new("from;to\na;b\n".as_bytes(), options).next().unwrap()?;
/// assert_eq!(input.name(input.graph().edge(0).0), "b");
/// # Ok::<(), orienta_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    pub format: Option<InputFormat>,
    /// What a repeated pair of vertices is.
    pub parallel: Option<Parallel>,
    /// Whether to leave out loops.
    pub drop_loops: bool,
    /// Whether each record of a table or a list is an arc from its first vertex.
    pub directed: bool,
    /// The encoding of the text, unless it starts with a byte-order mark.
    pub encoding: Option<TextEncoding>,
    /// What separates the fields of a table. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// Whether a table has a header.
    pub header: Option<bool>,
    /// The two columns of a table that hold the ends, by their headings or their numbers from 1.
    pub columns: Option<[String; 2]>,
    /// Whether the entries of a matrix are numbers of parallel edges, and a neighbour that a list
    /// repeats is one more.
    pub multiplicities: bool,
    /// Whether two opposed arcs are one undirected edge, as causal tools write it. That is how to
    /// read a graph for [`Class::MarkovEquivalent`](orienta::Class::MarkovEquivalent).
    pub merge_opposed: bool,
}

/// An encoding of text.
///
/// ```
/// let mut options = orienta_io::ReadOptions::default();
/// options.encoding = orienta_io::TextEncoding::named("shift_jis");
/// assert!(options.encoding.is_some());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextEncoding(pub(crate) &'static encoding_rs::Encoding);

impl TextEncoding {
    /// The encoding with this label in the WHATWG Encoding Standard, such as `latin2` or
    /// `windows-1251`, or with this name in Python, such as `latin-1` or `cp932`.
    pub fn named(label: &str) -> Option<Self> {
        let of_label =
            |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let dashed = label.trim().to_ascii_lowercase().replace(['_', ' '], "-");
        let joined = dashed.replace('-', "");
        let of_python = match joined.as_str() {
            "utf8sig" | "u8" => "utf-8",
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            "cp874" => "windows-874",
            "cp932" | "shiftjis" => "shift_jis",
            "cp936" => "gbk",
            "cp949" | "euckr" => "euc-kr",
            "cp950" => "big5",
            "eucjp" => "euc-jp",
            "iso2022jp" => "iso-2022-jp",
            "latin7" => "iso-8859-13",
            "latin8" => "iso-8859-14",
            "latin9" => "iso-8859-15",
            "latin10" => "iso-8859-16",
            "macroman" => "macintosh",
            "maccyrillic" => "x-mac-cyrillic",
            other => other,
        };
        [label, &dashed, of_python]
            .into_iter()
            .find_map(of_label)
            .map(Self)
    }
}

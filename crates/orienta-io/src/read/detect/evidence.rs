//! The table of evidence: what may be seen in a text, and what follows from it.

use super::seen::{Fit, Seen};
use super::tables::{self, Grid};
use super::{foreign, marks};
use crate::options::InputFormat::{self, *};
use crate::read::error::ReadError;
use crate::read::formats::{dagitty, dot, listg, matrix, plantri, tetrad};
use Sign::*;
use Verdict::*;

/// What is seen. Comments and empty lines before it do not count.
pub(super) enum Sign {
    /// The text starts with one of these, in any case and with any white space in it.
    Opens(&'static [&'static str]),
    /// The first word is one of these, in any case.
    FirstWord(&'static [&'static str]),
    /// It is XML, and this is its root element.
    Root(&'static str),
    /// A test of the lines.
    Test(fn(&Seen) -> bool),
    /// A test of the rows and columns. If it says `Maybe`, the file's name or the user must choose.
    Shape(fn(&Seen, &Grid) -> Fit),
}

/// What follows.
pub(super) enum Verdict {
    Read(InputFormat),
    /// Read it as an edge list or as CSV, by its delimiter.
    Edges,
    /// Read it as the format that its name suggests.
    AsNamed,
    /// The name of a format that is not read, and what to export instead.
    Foreign(&'static str, &'static str),
    /// What else it is, and what to do about it.
    Refuse(&'static str, &'static str),
    /// Refuse it with a cause that depends on the text.
    Explain(fn(&Seen) -> ReadError),
}

const EXPORT: &str = "export the graph as GraphML, GML or an edge list";
const TYPE: &str = "write each edge on a line, as in a -- b, and nothing else";

/// The first row whose sign is seen decides. A text that shows none goes to the reader of edge
/// lists, which refuses what it cannot account for.
#[rustfmt::skip]
pub(super) const EVIDENCE: &[(Sign, Verdict)] = &[
    // The text of tools, whose lines would pass for many others.
    (Test(|seen| dagitty::fits(seen.head)), Read(Dagitty)),
    (Test(|seen| tetrad::fits(&seen.sample)), Read(Tetrad)),
    (Test(|seen| listg::fits(seen.head, &seen.sample)), Read(Listg)),
    (Test(|seen| plantri::fits(seen.first)), Read(Plantri)),

    // Formats that are not read. Many would pass for an edge list, or for a format below.
    (FirstWord(&["LEDA.GRAPH"]), Foreign("LEDA's format", EXPORT)),
    (Opens(&["nodedef>", "edgedef>"]), Foreign("GDF", EXPORT)),
    (Opens(&["(tlp\"", "(tlp("]), Foreign("Tulip's format", EXPORT)),
    (Opens(&["*nodedata", "*tiedata", "*nodeprop"]), Foreign("NetDraw's VNA", EXPORT)),
    (FirstWord(&["@nodes", "@arcs", "@edges"]), Foreign("LEMON's LGF", EXPORT)),
    (Opens(&["33d32945stp"]), Foreign("SteinLib's STP", EXPORT)),
    (Opens(&["@startuml"]), Foreign("PlantUML", TYPE)),
    (Opens(&["\\begin{", "\\documentclass", "\\tikz", "\\graph{"]), Foreign("LaTeX", TYPE)),
    (Opens(&["create(", "merge("]), Foreign("Cypher", EXPORT)),
    (Test(foreign::is_igraph_summary), Foreign("igraph's summary of a graph", EXPORT)),
    (Test(foreign::is_sparse_print), Foreign("a printed sparse matrix", "export Matrix Market")),
    (Test(foreign::is_julia_print), Foreign("a print of Julia", EXPORT)),
    (Test(foreign::is_decorated_frame), Foreign("a decorated print of a table", "export CSV")),
    (Test(foreign::is_ucinet), Foreign("UCINET's DL", "export the network as Pajek or CSV")),
    (Test(foreign::is_mermaid), Foreign("Mermaid", TYPE)),
    (Test(foreign::is_tgf), Foreign("TGF", "export GraphML, or keep the lines after the #")),
    (Test(foreign::is_lgl), Foreign("LGL", "export the graph as NCOL or GraphML")),
    (Test(foreign::is_sif), Foreign("Cytoscape's SIF", "export GraphML or Cytoscape's JSON")),
    (Test(foreign::is_julia), Foreign("the format of Graphs.jl", "remove its first line")),
    (Test(foreign::is_multiline_adjacency), Foreign("a multiline adjacency list", EXPORT)),
    (Test(foreign::is_gspan), Foreign("gSpan's format", EXPORT)),
    (Test(foreign::is_tsplib), Foreign("TSPLIB's format", EXPORT)),
    (Test(foreign::is_rdf), Foreign("RDF", "export the subjects and objects as CSV")),
    (Test(foreign::is_newick), Foreign("a Newick tree", EXPORT)),
    (Test(foreign::is_bif), Foreign("BIF", "export the arcs as CSV or DOT")),
    (Test(foreign::is_model_string), Foreign("a model string", "export the arcs as CSV or DOT")),
    (Test(foreign::is_yaml), Foreign("YAML", "export the graph as JSON or an edge list")),
    (Test(foreign::is_xgmml), Foreign("XGMML", "export GraphML or Cytoscape's JSON")),
    (Root("gxl"), Foreign("GXL", "convert it to DOT with gxl2gv")),
    (Root("DirectedGraph"), Foreign("DGML", EXPORT)),
    (Root("mxfile"), Foreign("a drawing of draw.io", EXPORT)),
    (Root("svg"), Foreign("an SVG picture", EXPORT)),
    (Opens(&["versionhttps://git-lfs"]), Refuse("a pointer of Git LFS", "run git lfs pull")),

    // Formats that keywords or brackets give away.
    (Test(marks::has_code_fence), Refuse("a Markdown code fence", "remove the lines with ```")),
    (Test(marks::has_matrix_market_banner), Read(MatrixMarket)),
    (Test(marks::is_printed_data), Read(Brackets)),
    (Test(|seen| dot::fits(seen.head)), Read(Dot)),
    (Test(marks::is_empty_but_named), AsNamed),
    (Test(marks::is_one_graph6), Read(Graph6)),
    (Test(marks::is_gexf), Read(Gexf)),
    (Test(marks::is_xml), Read(GraphMl)),
    (Opens(&["{\"", "[{"]), Read(Json)),
    (Test(marks::is_json_array), Read(Json)),
    (FirstWord(&["*vertices", "*network", "*arcs", "*edges"]), Read(Pajek)),
    (FirstWord(&["*partition", "*vector"]), Read(Pajek)),
    (Test(marks::is_pajek_with_title), Read(Pajek)),
    (Test(marks::is_dimacs), Read(Dimacs)),
    (Test(marks::is_gml), Read(Gml)),
    (Test(marks::starts_as_named), AsNamed),

    // Lines of one word each.
    (Test(marks::are_graph6_words), Read(Graph6)),
    (Test(marks::are_odd_words), Explain(marks::why_not_graph6)),

    // Lines of names and numbers.
    (Test(foreign::is_abridged), Refuse("a print that leaves rows out", "export all as CSV")),
    (Test(marks::is_declared_edge_list), Edges),
    (Test(foreign::has_sections), Refuse("a list in sections", TYPE)),
    (Test(marks::has_colons), Read(AdjList)),
    (Test(marks::is_typed), Edges),
    (Test(foreign::has_tight_colons), Refuse("an adjacency list", "put spaces after colons")),
    (Shape(tables::known_header), Edges),
    (Test(foreign::has_listed_cells), Refuse("a column of lists", "write lines such as a: b c")),
    (Shape(foreign::distances), Refuse("a matrix with inf", "write 0 where there is no edge")),
    (Test(|seen| matrix::fits(seen.head, seen.is_whole, seen.options)), Read(Matrix)),
    (Shape(tables::nauty_text), Read(NautyText)),
    (Shape(foreign::vertex_table), Refuse("a table of vertices", "give the table of the edges")),
    (Shape(foreign::triangle), Refuse("a triangle of a matrix", "write the whole square")),
    (Shape(tables::matrix_market), Read(MatrixMarket)),
    (Shape(tables::matrix), Read(Matrix)),
    (Shape(tables::metis), Read(Metis)),
    (Shape(tables::damaged_matrix), Read(Matrix)),
    (Shape(tables::several_adjacency_lists), Read(AdjList)),
    (Shape(tables::adjacency_list), Read(AdjList)),
];

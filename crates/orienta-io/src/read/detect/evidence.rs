//! The table of evidence: what may be seen in a text, and what follows from it.

use super::tables::{self, Grid};
use super::{Fit, Seen, marks};
use crate::options::InputFormat::{self, *};
use crate::read::error::ReadError;
use crate::read::formats::dot;
use Sign::*;
use Verdict::*;

/// What is seen. Comments and empty lines before it do not count.
pub(super) enum Sign {
    /// The text starts with one of these, in any case and with any white space in it.
    Opens(&'static [&'static str]),
    /// The first word is one of these, in any case.
    FirstWord(&'static [&'static str]),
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
    /// What it is, and what to do instead.
    Refuse(&'static str, &'static str),
    /// Refuse it with a cause that depends on the text.
    Explain(fn(&Seen) -> ReadError),
}

/// The first row whose sign is seen decides. A text that shows none goes to the reader of edge
/// lists, which refuses what it cannot account for.
#[rustfmt::skip]
pub(super) const EVIDENCE: &[(Sign, Verdict)] = &[
    // Formats that keywords or brackets give away.
    (Test(marks::has_code_fence), Refuse("a Markdown code fence", "remove the lines with ```")),
    (Test(marks::has_matrix_market_banner), Read(MatrixMarket)),
    (Test(|seen| dot::fits(seen.head)), Read(Dot)),
    (Test(marks::is_empty_but_named), AsNamed),
    (Test(marks::is_one_graph6), Read(Graph6)),
    (Test(marks::is_gexf), Read(Gexf)),
    (Test(marks::is_xml), Read(GraphMl)),
    (Opens(&["{\"", "[{"]), Read(Json)),
    (Test(marks::is_json_array), Read(Json)),
    (Test(marks::is_bracketed_matrix), Read(Matrix)),
    (FirstWord(&["*vertices", "*network", "*arcs", "*edges"]), Read(Pajek)),
    (FirstWord(&["*partition", "*vector"]), Read(Pajek)),
    (Test(marks::is_dimacs), Read(Dimacs)),
    (Test(marks::is_gml), Read(Gml)),
    (Test(marks::starts_as_named), AsNamed),

    // Lines of one word each.
    (Test(marks::are_graph6_words), Read(Graph6)),
    (Test(marks::are_odd_words), Explain(marks::why_not_graph6)),

    // Lines of names and numbers.
    (Test(marks::is_declared_edge_list), Edges),
    (Test(marks::has_colons), Read(AdjList)),
    (Test(marks::is_typed), Edges),
    (Shape(tables::known_header), Edges),
    (Shape(tables::matrix_market), Read(MatrixMarket)),
    (Shape(tables::matrix), Read(Matrix)),
    (Shape(tables::metis), Read(Metis)),
    (Shape(tables::damaged_matrix), Read(Matrix)),
    (Shape(tables::adjacency_list), Read(AdjList)),
];

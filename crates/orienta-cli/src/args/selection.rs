//! The options that select orientations, and the [`Selection`] that they mean.

use std::path::PathBuf;

use clap::Args;
use orienta::{Class, Selection};
use orienta_io::{DegreeRange, NamedGraph, quote_name};

use super::values::keyword;
use crate::failure::Failure;

const HEADING: &str = "Selection";

/// Which orientations a command is about. The options all combine.
#[derive(Args)]
pub(crate) struct SelectionArgs {
    /// The kind of orientation
    #[arg(long, help_heading = HEADING, default_value = "cyclic")]
    #[arg(value_parser = keyword::<Class>(Class::NAMES))]
    pub(crate) class: Class,
    /// The first edge between U and V that is not yet fixed points from U to V (repeatable)
    #[arg(long, help_heading = HEADING, num_args = 2, value_names = ["U", "V"])]
    #[arg(allow_negative_numbers = true)]
    fix: Vec<String>,
    /// Edges that the file gives as directed keep their direction
    #[arg(long, help_heading = HEADING)]
    pub(crate) keep_arcs: bool,
    /// The vertices of in-degree 0 are exactly those named (repeatable)
    #[arg(long, help_heading = HEADING, value_name = "V", allow_negative_numbers = true)]
    source: Vec<String>,
    /// The vertices of out-degree 0 are exactly those named (repeatable)
    #[arg(long, help_heading = HEADING, value_name = "V", allow_negative_numbers = true)]
    sink: Vec<String>,
    /// No vertex has more than K arcs in
    #[arg(long, help_heading = HEADING, value_name = "K")]
    max_in_degree: Option<usize>,
    /// No vertex has more than K arcs out
    #[arg(long, help_heading = HEADING, value_name = "K")]
    max_out_degree: Option<usize>,
    /// Every vertex has at least K arcs in
    #[arg(long, help_heading = HEADING, value_name = "K", allow_negative_numbers = true)]
    min_in_degree: Option<usize>,
    /// Every vertex has at least K arcs out
    #[arg(long, help_heading = HEADING, value_name = "K", allow_negative_numbers = true)]
    min_out_degree: Option<usize>,
    /// The in-degree of V is within RANGE, such as 2, 1:3, 1: or :3 (repeatable)
    #[arg(long, help_heading = HEADING, num_args = 2, value_names = ["V", "RANGE"])]
    #[arg(allow_hyphen_values = true)]
    in_degree: Vec<String>,
    /// The out-degree of V is within RANGE (repeatable)
    #[arg(long, help_heading = HEADING, num_args = 2, value_names = ["V", "RANGE"])]
    #[arg(allow_hyphen_values = true)]
    out_degree: Vec<String>,
    /// Such ranges from a table with the headings vertex, and in, out or both
    #[arg(long, help_heading = HEADING, value_name = "FILE")]
    pub(crate) degrees: Option<PathBuf>,
    /// One orientation for each directed multigraph up to renaming vertices
    #[arg(long, help_heading = HEADING)]
    up_to_isomorphism: bool,
}

impl SelectionArgs {
    /// Refuses a bad range, which needs no graph.
    pub(crate) fn check(&self) -> Result<(), Failure> {
        ranges("--in-degree", &self.in_degree)?;
        ranges("--out-degree", &self.out_degree)?;
        Ok(())
    }

    /// For what tells the edges apart.
    pub(crate) fn refuse_isomorphism(&self, what: &str) -> Result<(), Failure> {
        if self.up_to_isomorphism {
            return Err(Failure::Usage(format!(
                "--up-to-isomorphism: edges have no identity then, so they have no {what}"
            )));
        }
        Ok(())
    }

    /// What the options mean for one graph, whose vertices they name. The table of degrees is
    /// left out, for it is read with the input.
    #[deny(unused_variables)]
    pub(crate) fn to_selection(&self, input: &NamedGraph) -> Result<Selection, Failure> {
        // There is no `..`, so an option that is not passed on does not compile.
        let Self {
            class,
            fix,
            keep_arcs,
            source,
            sink,
            max_in_degree,
            max_out_degree,
            min_in_degree,
            min_out_degree,
            in_degree,
            out_degree,
            degrees: _,
            up_to_isomorphism,
        } = self;

        let mut selection = Selection::new(*class).directed_edges(input.directed_edges());
        if *keep_arcs {
            for (edge, reversed) in input.directed_edges() {
                selection = selection.fix_edge(edge, reversed);
            }
        }
        for &[tail, head] in vertices(input, "--fix", fix)?.as_chunks().0 {
            selection = selection.fix(tail, head);
        }
        if !source.is_empty() {
            selection = selection.sources(vertices(input, "--source", source)?);
        }
        if !sink.is_empty() {
            selection = selection.sinks(vertices(input, "--sink", sink)?);
        }
        if let Some(degree) = *max_in_degree {
            selection = selection.max_in_degree(degree);
        }
        if let Some(degree) = *max_out_degree {
            selection = selection.max_out_degree(degree);
        }
        if let Some(degree) = *min_in_degree {
            selection = selection.min_in_degree(degree);
        }
        if let Some(degree) = *min_out_degree {
            selection = selection.min_out_degree(degree);
        }
        for (name, range) in ranges("--in-degree", in_degree)? {
            selection = selection.in_degree(vertex(input, "--in-degree", name)?, range);
        }
        for (name, range) in ranges("--out-degree", out_degree)? {
            selection = selection.out_degree(vertex(input, "--out-degree", name)?, range);
        }
        if *up_to_isomorphism {
            selection = selection.up_to_isomorphism();
        }
        Ok(selection)
    }
}

/// The numbers of the vertices that an option names.
fn vertices(input: &NamedGraph, option: &str, names: &[String]) -> Result<Vec<usize>, Failure> {
    names
        .iter()
        .map(|name| vertex(input, option, name))
        .collect()
}

fn vertex(input: &NamedGraph, option: &str, name: &str) -> Result<usize, Failure> {
    input.vertex(name).ok_or_else(|| {
        let name = quote_name(name);
        Failure::Run(format!("{option}: the graph has no vertex {name}"))
    })
}

/// The values of an option that takes a name and a range.
fn ranges<'v>(option: &str, values: &'v [String]) -> Result<Vec<(&'v str, DegreeRange)>, Failure> {
    let mut ranges = Vec::new();
    for [name, range] in values.as_chunks().0 {
        let bad = |error| Failure::Usage(format!("{option} {}: {error}", quote_name(name)));
        ranges.push((name.as_str(), range.parse().map_err(bad)?));
    }
    Ok(ranges)
}

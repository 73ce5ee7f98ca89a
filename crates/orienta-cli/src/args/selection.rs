//! The options that select orientations, and the [`Selection`] that they mean.

use clap::Args;
use orienta::{Class, Selection};
use orienta_io::{NamedGraph, quote_name};

use super::values::keyword;
use crate::failure::Failure;

const HEADING: &str = "Selection";

/// Which orientations a command is about. The options all combine.
#[derive(Args)]
pub(crate) struct SelectionArgs {
    /// The kind of orientation
    #[arg(long, help_heading = HEADING, default_value = "cyclic")]
    #[arg(value_parser = keyword::<Class>(Class::NAMES))]
    class: Class,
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
    /// One orientation for each directed multigraph up to renaming vertices
    #[arg(long, help_heading = HEADING)]
    up_to_isomorphism: bool,
}

impl SelectionArgs {
    /// What the options mean for one graph, whose vertices they name.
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
            up_to_isomorphism,
        } = self;

        let mut selection = Selection::new(*class);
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
        if *up_to_isomorphism {
            selection = selection.up_to_isomorphism();
        }
        Ok(selection)
    }
}

/// The numbers of the vertices that an option names.
fn vertices(input: &NamedGraph, option: &str, names: &[String]) -> Result<Vec<usize>, Failure> {
    let mut vertices = Vec::new();
    for name in names {
        let Some(vertex) = input.vertex(name) else {
            let name = quote_name(name);
            return Err(Failure::Run(format!(
                "{option}: the graph has no vertex {name}"
            )));
        };
        vertices.push(vertex);
    }
    Ok(vertices)
}

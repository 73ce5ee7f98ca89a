//! From the options, which name vertices, to the selected orientations of a graph.

use orienta::{Error, Orientations, Selection};
use orienta_io::{NamedGraph, quote_name};

use crate::args::SelectionArgs;
use crate::failure::Failure;

pub(crate) fn select(args: &SelectionArgs, input: &NamedGraph) -> Result<Orientations, Failure> {
    let vertices = |option: &str, names: &[String]| {
        let unknown = |name: &str| {
            Failure::Run(format!(
                "{option}: the graph has no vertex {}",
                quote_name(name)
            ))
        };
        names
            .iter()
            .map(|name| input.vertex(name).ok_or_else(|| unknown(name)))
            .collect::<Result<Vec<_>, _>>()
    };
    let mut selection = Selection::new(args.class);
    if args.keep_arcs {
        selection = input
            .directed_edges()
            .fold(selection, |selection, (edge, reversed)| {
                selection.fix_edge(edge, reversed)
            });
    }
    for &[tail, head] in vertices("--fix", &args.fix)?.as_chunks().0 {
        selection = selection.fix(tail, head);
    }
    if !args.source.is_empty() {
        selection = selection.sources(vertices("--source", &args.source)?);
    }
    if !args.sink.is_empty() {
        selection = selection.sinks(vertices("--sink", &args.sink)?);
    }
    selection = args
        .max_in_degree
        .into_iter()
        .fold(selection, Selection::max_in_degree);
    selection = args
        .max_out_degree
        .into_iter()
        .fold(selection, Selection::max_out_degree);
    if args.up_to_isomorphism {
        selection = selection.up_to_isomorphism();
    }
    input
        .graph()
        .select(&selection)
        .map_err(|error| match error {
            Error::NoFreeEdge { .. } => Failure::Run(format!(
                "--fix: {}",
                error.describe(|vertex| name(input, vertex))
            )),
            other => other.into(),
        })
}

/// Says that a selection is empty, and why if that is known.
pub(crate) fn why_empty(selected: &Orientations, input: &NamedGraph) -> String {
    let reason = selected
        .obstacle()
        .map(|obstacle| format!(": {}", obstacle.describe(|vertex| name(input, vertex))));
    format!(
        "no orientation meets the selection{}",
        reason.unwrap_or_default()
    )
}

fn name(input: &NamedGraph, vertex: usize) -> String {
    quote_name(&input.name(vertex)).into_owned()
}

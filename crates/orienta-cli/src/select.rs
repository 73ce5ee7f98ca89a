//! The selected orientations of a graph, and what is said of them in the names of its vertices.

use orienta::{Error, Orientations};
use orienta_io::{DegreeTable, NamedGraph, quote_name};

use crate::args::SelectionArgs;
use crate::failure::Failure;

pub(crate) fn select(
    args: &SelectionArgs,
    degrees: Option<&DegreeTable>,
    input: &NamedGraph,
) -> Result<Orientations, Failure> {
    let mut selection = args.to_selection(input)?;
    if let Some(table) = degrees {
        selection = table.restrict(selection, input)?;
    }
    match input.graph().select_to_count(&selection) {
        Err(error @ Error::NoFreeEdge { .. }) => {
            let cause = error.describe(|vertex| name(input, vertex));
            Err(Failure::Run(format!("--fix: {cause}")))
        }
        selected => Ok(selected?),
    }
}

/// Says that a selection is empty, and why if that is known.
pub(crate) fn why_empty(selected: &Orientations, input: &NamedGraph) -> String {
    let mut message = "no orientation meets the selection".to_owned();
    if let Some(obstacle) = selected.obstacle() {
        message += ": ";
        message += &obstacle.describe(|vertex| name(input, vertex));
    }
    message
}

fn name(input: &NamedGraph, vertex: usize) -> String {
    quote_name(&input.name(vertex)).into_owned()
}

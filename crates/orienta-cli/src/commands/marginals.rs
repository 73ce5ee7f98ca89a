//! `orienta marginals`.

use orienta::{BigUint, Orientations};
use orienta_io::{NamedGraph, write_marginals, write_marginals_json};

use super::tables::Tables;
use crate::args::{MarginalsArgs, TableArgs};
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;
use crate::stream::Turn;

pub(super) fn run(args: &MarginalsArgs, messages: &Messages) -> Result<(), Failure> {
    let TableArgs {
        selection, files, ..
    } = &args.tables;
    selection.refuse_isomorphism("marginals")?;
    let mut graphs = Graphs::open_to_select(&files.input, selection, messages)?;
    let about = graphs.about.clone();
    let tables = Tables::new(&args.tables, &about);
    let answer = |number, input: &NamedGraph, turn: &mut Turn| {
        let selected = about.select(selection, number, input)?;
        let marginals = tables
            .compute(&selected, Orientations::marginals)
            .map_err(|error| about.blame(number, error))?;
        if is_empty(&selected, &marginals) {
            about.note_empty(number, input, &selected);
        }
        if args.json {
            return Ok(write_marginals_json(turn, number, input, &marginals)?);
        }
        about.write_heading(turn, number)?;
        Ok(write_marginals(turn, input, &marginals)?)
    };
    output::write_with(&files.output, messages, |out| {
        tables.answer_each(&mut graphs, out, answer)
    })
}

/// Whether the selection with these marginals has no orientation.
pub(super) fn is_empty(selected: &Orientations, marginals: &[(BigUint, BigUint)]) -> bool {
    match marginals.first() {
        Some((forward, backward)) => *forward == BigUint::ZERO && *backward == BigUint::ZERO,
        None => selected.iter().next().is_none(),
    }
}

//! `orienta count`.

use std::io::Write;
use std::sync::Mutex;

use orienta::internal::lock;
use orienta::{BigUint, Error, Orientations};
use orienta_io::NamedGraph;

use super::seed;
use super::tables::Tables;
use crate::args::{CountArgs, TableArgs};
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;
use crate::stream::Turn;

pub(super) fn run(args: &CountArgs, messages: &Messages) -> Result<(), Failure> {
    let TableArgs {
        selection, files, ..
    } = &args.tables;
    let mut graphs = Graphs::open_to_select(&files.input, selection, messages)?;
    let about = graphs.about.clone();
    let tables = Tables::new(&args.tables, &about);
    let total = Mutex::new(BigUint::ZERO);
    let answer = |number, input: &NamedGraph, turn: &mut Turn| {
        let selected = about.select_to_count(selection, number, input)?;
        if args.estimate {
            let seed = seed::for_graph(args.seed.unwrap_or(0), number);
            let estimate = selected.with_progress(&tables.progress).estimate(seed);
            let estimate = estimate.map_err(|error| about.blame(number, error))?;
            return Ok(turn.write_all(format!("{estimate}\n").as_bytes())?);
        }
        let count = tables
            .compute(&selected, Orientations::count)
            .map_err(|error| about.blame(number, with_advice(error, &selected)))?;
        if count == BigUint::ZERO && !about.several {
            about.note_empty(number, input, &selected);
        }
        if args.total {
            *lock(&total) += count;
        } else {
            turn.write_all(format!("{count}\n").as_bytes())?;
        }
        Ok(())
    };
    output::write_with(&files.output, messages, |out| {
        tables.answer_each(&mut graphs, out, answer)?;
        if args.total {
            out.write_all(format!("{}\n", lock(&total)).as_bytes())?;
        }
        Ok(())
    })
}

/// Offers an estimate for a count that is too hard, if this selection has one.
fn with_advice(error: Error, selected: &Orientations) -> Failure {
    let is_too_hard = matches!(error, Error::OutOfMemory { .. });
    match Failure::from(error) {
        Failure::Run(cause) if is_too_hard && selected.has_estimate() => {
            Failure::Run(format!("{cause}. --estimate needs no table"))
        }
        failure => failure,
    }
}

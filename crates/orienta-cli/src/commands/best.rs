//! `orienta best`.

use orienta::Orientations;
use orienta_io::{Costs, NamedGraph};

use super::print;
use super::tables::Tables;
use crate::args::{BestArgs, TableArgs};
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::stream::Turn;
use crate::{keyed, output};

pub(super) fn run(args: &BestArgs, messages: &Messages) -> Result<(), Failure> {
    let TableArgs {
        selection, files, ..
    } = &args.tables;
    selection.refuse_isomorphism("costs")?;
    let table = keyed::costs(&args.costs, &files.input, messages)?;
    let mut graphs = Graphs::open_to_select(&files.input, selection, messages)?;
    graphs.heeds_directions |= args.reversals;
    let about = graphs.about.clone();
    let tables = Tables::new(&args.tables, &about);
    let answer = |number, input: &NamedGraph, turn: &mut Turn| {
        let costs = match &table {
            Some(table) => table
                .costs(input)
                .map_err(|error| about.blame(number, error))?,
            None => Costs::reversals(input),
        };
        let selected = about.select(selection, number, input)?;
        let find = |selected: &Orientations| {
            if args.maximize {
                costs.dearest(selected, args.number)
            } else {
                costs.cheapest(selected, args.number)
            }
        };
        let best = tables
            .compute(&selected, find)
            .map_err(|error| about.blame(number, error))?;
        if best.is_empty() && args.number > 0 {
            about.note_empty(number, input, &selected);
        }
        print::with_writer(turn, args.format, &about, |writer| {
            Ok(writer.write_with_costs(number, input, best)?)
        })
    };
    output::write_with(&files.output, messages, |out| {
        tables.answer_each(&mut graphs, out, answer)
    })
}

//! `orienta list`.

use std::sync::OnceLock;

use orienta::{Orientations, Progress};
use orienta_io::Writer;

use super::write_orientations;
use crate::args::ListArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output::Output;
use crate::status;

/// How many orientations a terminal gets unless `--limit` says otherwise.
const SCREENFUL: u64 = 1000;

pub(super) fn run(args: &ListArgs, messages: &Messages) -> Result<(), Failure> {
    write_orientations(&args.files, args.format, messages, |graphs, writer, to_terminal| {
        let progress = (messages.shows_progress() && !to_terminal).then(Progress::new);
        let whole = OnceLock::new();
        let status = status::listing(progress.as_ref(), &whole, args.limit);
        let room = (to_terminal && args.limit.is_none()).then_some(SCREENFUL);
        if !messages.with_progress(status, || {
            list(args, graphs, writer, room, progress.as_ref().map(|progress| (progress, &whole)))
        })? {
            writer.flush()?;
            messages.note("stopped after 1,000 orientations; for the rest use --limit N, -o FILE or a pipe");
        }
        Ok(())
    })
}

/// Lists every graph. False if that would take more than the `room` there is.
fn list(
    args: &ListArgs,
    graphs: &mut Graphs,
    writer: &mut Writer<&mut Output>,
    mut room: Option<u64>,
    watched: Option<(&Progress, &OnceLock<Orientations>)>,
) -> Result<bool, Failure> {
    while let Some(selected) = graphs.next_selected(&args.selection)? {
        let mut listing = selected.orientations.clone().with_algorithm(args.algorithm.into())?;
        if let Some((progress, whole)) = watched {
            if !graphs.several {
                _ = whole.set(listing.clone());
            }
            listing = listing.with_progress(progress);
        }
        let limit = args.limit.or(room);
        let mut graph_writer =
            writer.start_graph(&selected.input).map_err(|error| graphs.blame(selected.number, error))?;
        let written = graph_writer.write_all(&listing, limit)?;
        if written == 0 && limit != Some(0) {
            graphs.note_empty(&selected);
        }
        if let Some(room) = &mut room {
            *room -= written;
            if *room == 0 && listing.iter().nth(written as usize).is_some() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

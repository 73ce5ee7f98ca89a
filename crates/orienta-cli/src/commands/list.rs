//! `orienta list`.

use std::time::Duration;

use indicatif::FormattedDuration;
use orienta::Progress;
use orienta_io::Writer;

use super::write_orientations;
use crate::args::ListArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::{Messages, rough};
use crate::output::Output;

/// How many orientations a terminal gets unless `--limit` says otherwise.
const SCREENFUL: u64 = 1000;

pub(super) fn run(args: &ListArgs, messages: &Messages) -> Result<(), Failure> {
    write_orientations(&args.files, args.format, messages, |graphs, writer, to_terminal| {
        let progress = (messages.shows_progress() && !to_terminal).then(Progress::new);
        let mut shown = 0;
        let status = |elapsed: Duration| {
            let listed = progress.as_ref()?.listed();
            // While the reader does not read, it may be a pager that has the screen.
            (std::mem::replace(&mut shown, listed) != listed || listed == 0).then(|| {
                let rate = rough(listed as f64 / elapsed.as_secs_f64());
                format!(
                    "{} orientations, {rate} a second, {}",
                    rough(listed as f64),
                    FormattedDuration(elapsed)
                )
            })
        };
        let room = (to_terminal && args.limit.is_none()).then_some(SCREENFUL);
        if !messages.with_progress(status, || list(args, graphs, writer, room, progress.as_ref()))? {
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
    progress: Option<&Progress>,
) -> Result<bool, Failure> {
    while let Some(selected) = graphs.next_selected(&args.selection)? {
        let mut listing = selected.orientations.clone().with_algorithm(args.algorithm.into())?;
        if let Some(progress) = progress {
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

//! `orienta list`.

use std::io::Write;
use std::sync::OnceLock;

use orienta::{Algorithm, Orientations, Progress};
use orienta_io::{NamedGraph, Writer};

use super::{open_for_orientations, with_writer};
use crate::args::ListArgs;
use crate::failure::Failure;
use crate::input::About;
use crate::messages::Messages;
use crate::{status, stream};

/// How many orientations a terminal gets unless `--limit` says otherwise.
const SCREENFUL: u64 = 1000;

/// In a stream, a graph with at most this many edges goes whole to one shard: splitting it would
/// cost each shard about as much as listing it.
const SMALL: usize = 24;

struct Listing<'a> {
    args: &'a ListArgs,
    about: &'a About<'a>,
    progress: Option<Progress>,
    /// All that will be listed, if there is one graph.
    whole: OnceLock<Orientations>,
}

pub(super) fn run(args: &ListArgs, messages: &Messages) -> Result<(), Failure> {
    if args.algorithm != Algorithm::Auto && args.shard.is_some() {
        return Err(Failure::Usage(
            "--algorithm: the algorithms of the paper have no shards".to_owned(),
        ));
    }
    let (mut graphs, mut output) = open_for_orientations(&args.print, messages)?;
    let (about, threads) = (graphs.about.clone(), args.threads.count());
    let progress = (messages.shows_progress() && !output.is_terminal()).then(Progress::new);
    let listing = Listing {
        args,
        about: &about,
        progress,
        whole: OnceLock::new(),
    };
    let room = (output.is_terminal() && args.limit.is_none()).then_some(SCREENFUL);
    let is_whole = messages.with_progress(
        status::listing(listing.progress.as_ref(), &listing.whole, args.limit),
        || {
            if about.several && threads > 1 && room.is_none() {
                let list_batch = |batch: Vec<(u64, NamedGraph)>, turn: &mut stream::Turn| {
                    with_writer(turn, args.print.format, &about, |writer| {
                        batch.iter().try_for_each(|(number, input)| {
                            listing.list(writer, *number, input, 1, &mut None).map(drop)
                        })
                    })
                };
                return stream::in_batches(&mut graphs, threads, &mut output, list_batch, || ())
                    .map(|()| true);
            }
            with_writer(&mut output, args.print.format, &about, |writer| {
                let mut room = room;
                while let Some((number, input)) = graphs.next()? {
                    if !listing.list(writer, number, &input, threads, &mut room)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            })
        },
    )?;
    if !is_whole {
        messages.note(
            "stopped after 1,000 orientations; for the rest use --limit N, -o FILE or a pipe",
        );
    }
    Ok(output.finish()?)
}

impl Listing<'_> {
    /// Lists one graph. False if that would take more than the `room` there is.
    fn list(
        &self,
        writer: &mut Writer<impl Write + Send>,
        number: u64,
        input: &NamedGraph,
        threads: usize,
        room: &mut Option<u64>,
    ) -> Result<bool, Failure> {
        let mut selected = self
            .about
            .select(&self.args.print.selection, number, input)?
            .with_algorithm(self.args.algorithm)?;
        let mut limit = self.args.limit.or(*room);
        match self.args.shard {
            Some((index, count)) if !self.about.several || input.graph().edge_count() > SMALL => {
                selected = selected.shard(index, count)?
            }
            Some((index, count)) if number % u64::from(count) != u64::from(index) => {
                limit = Some(0)
            }
            _ => {}
        }
        if let Some(progress) = &self.progress {
            _ = (!self.about.several).then(|| self.whole.set(selected.clone()));
            selected = selected.with_progress(progress);
        }
        let selected = selected.with_threads(threads);
        let written = writer
            .write_listing(number, input, &selected, limit)
            .map_err(|error| self.about.blame(number, error))?;
        if written == 0 && limit != Some(0) && self.args.shard.is_none() {
            self.about.note_empty(number, input, &selected);
        }
        *room = room.map(|room| room - written);
        Ok(*room != Some(0) || selected.iter().nth(written as usize).is_none())
    }
}

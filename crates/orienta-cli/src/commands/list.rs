//! `orienta list`.

use std::io::Write;
use std::sync::OnceLock;

use orienta::{Algorithm, Orientations, Progress};
use orienta_io::{NamedGraph, Writer};

use super::print;
use crate::args::{ListArgs, Shard};
use crate::failure::Failure;
use crate::input::{About, Graphs};
use crate::messages::Messages;
use crate::output::Output;
use crate::stalls::Stalls;
use crate::status;
use crate::stream::{self, Batch, Turn};

/// How many orientations a terminal gets unless `--limit` says otherwise.
const SCREENFUL: u64 = 1000;

/// In a stream, a graph with at most this many edges goes whole to one shard: splitting it would
/// cost each shard about as much as listing it.
const MOST_EDGES_UNSPLIT: usize = 24;

pub(super) fn run(args: &ListArgs, messages: &Messages) -> Result<(), Failure> {
    if args.algorithm != Algorithm::Auto && args.shard.is_some() {
        let cause = "--algorithm: the algorithms of the paper have no shards";
        return Err(Failure::Usage(cause.to_owned()));
    }
    let (mut graphs, mut output) = print::open(&args.print, messages)?;
    let about = graphs.about.clone();
    let threads = args.threads.count();
    let shows_progress = messages.shows_progress();
    let lister = Lister {
        args,
        about: &about,
        progress: Progress::new(),
        shows_progress,
        stalls: Stalls::default(),
        only_listing: OnceLock::new(),
    };
    let room = (output.is_terminal() && args.limit.is_none()).then_some(SCREENFUL);
    let status = status::listing(
        shows_progress.then_some(&lister.progress),
        &lister.only_listing,
        args.limit,
    );
    let list_all = || {
        if about.several && threads > 1 && room.is_none() {
            lister.list_side_by_side(&mut graphs, &mut output, threads)
        } else {
            lister.list_in_turn(&mut graphs, &mut output, threads, room)
        }
    };
    let watched = || lister.stalls.watch(&lister.progress, &about, list_all);
    let ending = messages.with_progress(status, watched)?;
    if ending == Ending::OutOfRoom {
        messages.note(
            "stopped after 1,000 orientations; for the rest use --limit N, -o FILE or a pipe",
        );
    }
    Ok(output.finish()?)
}

#[derive(PartialEq)]
enum Ending {
    Complete,
    /// The terminal has had its [`SCREENFUL`], and there is more.
    OutOfRoom,
}

struct Lister<'a> {
    args: &'a ListArgs,
    about: &'a About<'a>,
    progress: Progress,
    shows_progress: bool,
    stalls: Stalls,
    /// All that will be listed, if there is one graph. The line of progress counts it.
    only_listing: OnceLock<Orientations>,
}

impl Lister<'_> {
    /// Each thread lists graphs of its own.
    fn list_side_by_side(
        &self,
        graphs: &mut Graphs,
        output: &mut Output,
        threads: usize,
    ) -> Result<Ending, Failure> {
        let list_batch = |batch: &Batch, turn: &mut Turn| {
            print::with_writer(turn, self.args.print.format, self.about, |writer| {
                for (number, input) in batch {
                    self.list(writer, *number, input, 1, &mut None)?;
                }
                Ok(())
            })
        };
        stream::in_batches(graphs, threads, output, list_batch, || ())?;
        Ok(Ending::Complete)
    }

    /// All threads share each graph.
    fn list_in_turn(
        &self,
        graphs: &mut Graphs,
        output: &mut Output,
        threads: usize,
        mut room: Option<u64>,
    ) -> Result<Ending, Failure> {
        print::with_writer(output, self.args.print.format, self.about, |writer| {
            while let Some((number, input)) = graphs.next()? {
                let ending = self.list(writer, number, &input, threads, &mut room)?;
                if ending == Ending::OutOfRoom {
                    return Ok(ending);
                }
            }
            Ok(Ending::Complete)
        })
    }

    /// Lists one graph, and takes its orientations off the `room` that a terminal has left.
    fn list(
        &self,
        writer: &mut Writer<impl Write + Send>,
        number: u64,
        input: &NamedGraph,
        threads: usize,
        room: &mut Option<u64>,
    ) -> Result<Ending, Failure> {
        let mut selected = self
            .about
            .select(&self.args.print.selection, number, input)?
            .with_algorithm(self.args.algorithm)?;
        let mut limit = self.args.limit.or(*room);
        if let Some(Shard { index, count }) = self.args.shard {
            let is_split = !self.about.several || input.graph().edge_count() > MOST_EDGES_UNSPLIT;
            if is_split {
                selected = selected.shard(index, count)?;
            } else if number % u64::from(count) != u64::from(index) {
                // The graph belongs to another shard, and gets only its heading here.
                limit = Some(0);
            }
        }
        if self.shows_progress && !self.about.several {
            _ = self.only_listing.set(selected.clone());
        }
        let unbounded = selected.unbounded_delay();
        if self.shows_progress || unbounded.is_some() {
            selected = selected.with_progress(&self.progress);
        }
        let selected = selected.with_threads(threads);
        let write = || writer.write_listing(number, input, &selected, limit);
        let written = self
            .stalls
            .during(number, unbounded, write)
            .map_err(|error| self.about.blame(number, error))?;
        // The next graph may be slow to come or to start.
        writer.flush()?;
        let is_empty = written == 0 && limit != Some(0) && self.args.shard.is_none();
        if is_empty {
            self.about.note_empty(number, input, &selected);
        }
        if let Some(room) = room {
            *room -= written;
            if *room == 0 && selected.iter().nth(written as usize).is_some() {
                return Ok(Ending::OutOfRoom);
            }
        }
        Ok(Ending::Complete)
    }
}

//! `orienta count`.

use std::io::Write;
use std::sync::{Mutex, RwLock};

use orienta::internal::lock;
use orienta::{BigUint, Error, Orientations, Progress};
use orienta_io::NamedGraph;

use super::seed;
use crate::args::CountArgs;
use crate::failure::Failure;
use crate::input::{About, Graphs};
use crate::messages::Messages;
use crate::stream::{self, Batch, Turn};
use crate::{output, status};

pub(super) fn run(args: &CountArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open_to_select(&args.files.input, &args.selection, messages)?;
    let about = graphs.about.clone();
    let threads = args.threads.count();
    let counter = Counter {
        args,
        about: &about,
        progress: Progress::new(),
        threads,
        side_by_side: if about.several { threads } else { 1 },
        max_memory: args.memory.limit(),
        memory: RwLock::new(()),
        total: Mutex::new(BigUint::ZERO),
    };
    messages.with_progress(status::counting(&counter.progress, &about), || {
        output::write_with(&args.files.output, messages, |out| {
            stream::in_batches(
                &mut graphs,
                counter.side_by_side,
                out,
                |batch, turn| counter.count_batch(batch, turn),
                || counter.progress.cancel(),
            )?;
            if args.total {
                out.write_all(format!("{}\n", lock(&counter.total)).as_bytes())?;
            }
            Ok(())
        })
    })
}

struct Counter<'a> {
    args: &'a CountArgs,
    about: &'a About<'a>,
    progress: Progress,
    threads: usize,
    /// How many graphs are counted at once.
    side_by_side: usize,
    max_memory: u64,
    /// Held for reading by a count within its share of the memory, and for writing by one that may
    /// take it all.
    memory: RwLock<()>,
    total: Mutex<BigUint>,
}

impl Counter<'_> {
    fn count_batch(&self, batch: &Batch, turn: &mut Turn) -> Result<(), Failure> {
        for (number, input) in batch {
            self.answer(*number, input, turn)?;
        }
        Ok(())
    }

    fn answer(&self, number: u64, input: &NamedGraph, turn: &mut Turn) -> Result<(), Failure> {
        let selected = self.about.select(&self.args.selection, number, input)?;
        let selected = selected.with_progress(&self.progress);
        let blame = |error| self.about.blame(number, error);
        if self.args.estimate {
            let seed = seed::for_graph(self.args.seed.unwrap_or(0), number);
            let estimate = selected.estimate(seed).map_err(blame)?;
            return Ok(turn.write_all(format!("{estimate}\n").as_bytes())?);
        }
        let count = self
            .count(&selected)
            .map_err(|error| self.about.blame(number, with_advice(error, &selected)))?;
        if count == BigUint::ZERO && !self.about.several {
            self.about.note_empty(number, input, &selected);
        }
        if self.args.total {
            *lock(&self.total) += count;
        } else {
            turn.write_all(format!("{count}\n").as_bytes())?;
        }
        Ok(())
    }

    /// Graphs that are counted side by side share the memory. One that needs more than its share
    /// starts again, alone.
    fn count(&self, selected: &Orientations) -> Result<BigUint, Error> {
        let max_memory = self.max_memory;
        if self.side_by_side > 1 {
            let _shared = self.memory.read();
            let share = max_memory / self.side_by_side as u64;
            let counted = selected.clone().with_max_memory(share).count();
            if !matches!(counted, Err(Error::OutOfMemory { .. })) {
                return counted;
            }
        }
        let _alone = self.memory.write();
        selected
            .clone()
            .with_max_memory(max_memory)
            .with_threads(self.threads)
            .count()
    }
}

/// Offers an estimate for a count that is too hard, if this selection has one.
fn with_advice(error: Error, selected: &Orientations) -> Failure {
    let is_too_hard = matches!(error, Error::OutOfMemory { .. });
    match Failure::from(error) {
        Failure::Run(cause) if is_too_hard && selected.has_estimate() => {
            Failure::Run(format!("{cause}, or --estimate"))
        }
        failure => failure,
    }
}

//! What the commands that compute by tables share: the threads and the memory, among the graphs of
//! a stream.

use std::io::Write;
use std::sync::RwLock;

use orienta::{Error, Orientations, Progress};
use orienta_io::NamedGraph;

use crate::args::TableArgs;
use crate::failure::Failure;
use crate::input::{About, Graphs};
use crate::stream::{self, Batch, Turn};
use crate::watch;

pub(super) struct Tables {
    pub(super) progress: Progress,
    threads: usize,
    /// How many graphs are worked on at once.
    side_by_side: usize,
    max_memory: u64,
    /// Held for reading by a job within its share of the memory, and for writing by one that may
    /// take it all.
    memory: RwLock<()>,
}

impl Tables {
    pub(super) fn new(args: &TableArgs, about: &About) -> Self {
        let threads = args.threads.count();
        Self {
            progress: Progress::new(),
            threads,
            side_by_side: if about.several { threads } else { 1 },
            max_memory: args.memory.limit(),
            memory: RwLock::new(()),
        }
    }

    /// Has `answer` write about each graph, with its number, and keeps the user informed.
    pub(super) fn answer_each(
        &self,
        graphs: &mut Graphs,
        out: &mut (dyn Write + Send),
        answer: impl Fn(u64, &NamedGraph, &mut Turn) -> Result<(), Failure> + Sync,
    ) -> Result<(), Failure> {
        let answer_batch = |batch: &Batch, turn: &mut Turn| {
            for (number, input) in batch {
                answer(*number, input, turn)?;
            }
            Ok(())
        };
        let abandon = || self.progress.cancel();
        watch::computing(&self.progress, &graphs.about.clone(), || {
            stream::in_batches(graphs, self.side_by_side, out, answer_batch, abandon)
        })
    }

    /// Graphs that are worked on side by side share the memory. A job that needs more than its
    /// share starts again, alone.
    pub(super) fn compute<T>(
        &self,
        selected: &Orientations,
        job: impl Fn(&Orientations) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.side_by_side > 1 {
            let _shared = self.memory.read();
            let share = self.max_memory / self.side_by_side as u64;
            let watched = selected.clone().with_progress(&self.progress);
            match job(&watched.with_max_memory(share)) {
                Err(Error::OutOfMemory { .. } | Error::AnswerTooLarge { .. }) => {}
                done => return done,
            }
        }
        let _alone = self.memory.write();
        job(&self.with_everything(selected))
    }

    /// The same orientations, with all the threads and all the memory.
    pub(super) fn with_everything(&self, selected: &Orientations) -> Orientations {
        selected
            .clone()
            .with_progress(&self.progress)
            .with_max_memory(self.max_memory)
            .with_threads(self.threads)
    }
}

//! `orienta count`.

use std::io::Write;
use std::sync::{Mutex, RwLock};

use orienta::internal::lock;
use orienta::{BigUint, Error, Orientations, Progress};
use orienta_io::NamedGraph;

use super::seed_of;
use crate::args::CountArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::{output, status, stream};

pub(super) fn run(args: &CountArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open_to_select(&args.files.input, &args.selection, messages)?;
    let (about, progress, threads) = (graphs.about.clone(), Progress::new(), args.threads.count());
    let side_by_side = if about.several { threads } else { 1 };
    // Graphs that are counted side by side share the memory. One that needs more gets it all,
    // alone.
    let memory = RwLock::new(());
    let count = |selected: Orientations| {
        if side_by_side > 1 {
            let _shared = memory.read();
            match selected
                .clone()
                .with_max_memory(args.memory.max_memory / side_by_side as u64)
                .count()
            {
                Err(Error::OutOfMemory { .. }) => {}
                counted => return counted,
            }
        }
        let _alone = memory.write();
        selected
            .with_max_memory(args.memory.max_memory)
            .with_threads(threads)
            .count()
    };
    let total = Mutex::new(BigUint::ZERO);
    let count_batch = |batch: Vec<(u64, NamedGraph)>, turn: &mut stream::Turn| {
        let (mut lines, mut sum) = (String::new(), BigUint::ZERO);
        let counted = batch.iter().try_for_each(|(number, input)| {
            let selected = about
                .select(&args.selection, *number, input)?
                .with_progress(&progress);
            let blame = |error| about.blame(*number, error);
            if args.estimate {
                lines += &format!(
                    "{}\n",
                    selected
                        .estimate(seed_of(args.seed.unwrap_or(0), *number))
                        .map_err(blame)?
                );
                return Ok(());
            }
            let count = count(selected.clone()).map_err(blame)?;
            if count == BigUint::ZERO && !about.several {
                about.note_empty(*number, input, &selected);
            }
            if args.total {
                sum += count
            } else {
                lines += &format!("{count}\n")
            }
            Ok(())
        });
        *lock(&total) += sum;
        counted.and(turn.write_all(lines.as_bytes()).map_err(Failure::from))
    };
    messages.with_progress(status::counting(&progress, &about), || {
        output::buffered(&args.files.output, |out| {
            stream::in_batches(&mut graphs, side_by_side, out, count_batch, || {
                progress.cancel()
            })?;
            if args.total {
                out.write_all(format!("{}\n", lock(&total)).as_bytes())?;
            }
            Ok(())
        })
    })
}

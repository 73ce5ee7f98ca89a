//! `orienta sample`.

use std::hash::{BuildHasher, RandomState};

use orienta::{Error, Progress};

use super::{seed_of, write_orientations};
use crate::args::SampleArgs;
use crate::failure::Failure;
use crate::messages::Messages;
use crate::status;

pub(super) fn run(args: &SampleArgs, messages: &Messages) -> Result<(), Failure> {
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(0) >> 16);
    write_orientations(&args.files, args.format, messages, |graphs, writer, _| {
        if args.seed.is_none() {
            messages.note(format_args!("--seed {seed} gives these draws again"));
        }
        let progress = Progress::new();
        messages.with_progress(status::counting(&progress, graphs.counter()), || {
            while let Some(selected) = graphs.next_selected(&args.selection)? {
                let orientations =
                    selected.orientations.clone().with_progress(&progress).with_max_memory(args.max_memory);
                let mut graph_writer = writer
                    .start_graph(&selected.input)
                    .map_err(|error| graphs.blame(selected.number, error))?;
                match orientations.samples(seed_of(seed, selected.number)) {
                    Ok(samples) => {
                        (0..args.number).zip(samples).try_for_each(|(_, drawn)| graph_writer.write(&drawn))?
                    }
                    Err(Error::Empty) => graphs.note_empty(&selected),
                    Err(error) => return Err(graphs.blame(selected.number, error)),
                }
            }
            Ok(())
        })
    })
}

//! `orienta sample`.

use std::hash::{BuildHasher, RandomState};

use orienta::{Error, Progress};

use super::{open_for_orientations, seed_of, with_writer};
use crate::args::SampleArgs;
use crate::failure::Failure;
use crate::messages::Messages;
use crate::status;

pub(super) fn run(args: &SampleArgs, messages: &Messages) -> Result<(), Failure> {
    let (mut graphs, mut output) = open_for_orientations(&args.print, messages)?;
    let seed = args
        .seed
        .unwrap_or_else(|| RandomState::new().hash_one(0) >> 16);
    if args.seed.is_none() {
        messages.note(format_args!("--seed {seed} gives these draws again"));
    }
    let (about, progress) = (graphs.about.clone(), Progress::new());
    messages.with_progress(status::counting(&progress, &about), || {
        with_writer(&mut output, args.print.format, &about, |writer| {
            while let Some((number, input)) = graphs.next()? {
                let selected = about
                    .select(&args.print.selection, number, &input)?
                    .with_progress(&progress)
                    .with_max_memory(args.memory.max_memory);
                let samples = match selected.samples(seed_of(seed, number)) {
                    Err(Error::Empty) => {
                        about.note_empty(number, &input, &selected);
                        None
                    }
                    drawn => Some(drawn.map_err(|error| about.blame(number, error))?),
                };
                let drawn = (0..args.number)
                    .zip(samples.into_iter().flatten())
                    .map(|(_, drawn)| drawn);
                writer
                    .write_each(number, &input, drawn)
                    .map_err(|error| about.blame(number, error))?;
            }
            Ok(())
        })
    })?;
    Ok(output.finish()?)
}

//! `orienta sample`.

use orienta::{Error, Progress};

use super::{print, seed};
use crate::args::SampleArgs;
use crate::failure::Failure;
use crate::messages::Messages;
use crate::watch;

pub(super) fn run(args: &SampleArgs, messages: &Messages) -> Result<(), Failure> {
    let (mut graphs, mut output) = print::open(&args.print, messages)?;
    let seed = args.seed.unwrap_or_else(seed::random);
    if args.seed.is_none() {
        messages.note(format_args!("--seed {seed} gives these draws again"));
    }
    let about = graphs.about.clone();
    let progress = Progress::new();
    let max_memory = args.memory.limit();
    watch::computing(&progress, &about, || {
        print::with_writer(&mut output, args.print.format, &about, |writer| {
            while let Some((number, input)) = graphs.next()? {
                let selected = about
                    .select_to_count(&args.print.selection, number, &input)?
                    .with_progress(&progress)
                    .with_max_memory(max_memory);
                let written = match selected.samples(seed::for_graph(seed, number)) {
                    Ok(samples) => {
                        // Unlike `take`, this counts in 64 bits on every platform.
                        let draws = (0..args.number).zip(samples).map(|(_, draw)| draw);
                        writer.write_each(number, &input, draws)
                    }
                    Err(Error::Empty) => {
                        about.note_empty(number, &input, &selected);
                        // The graph still gets its heading.
                        writer.write_each(number, &input, [])
                    }
                    Err(error) => return Err(about.blame(number, error)),
                };
                written.map_err(|error| about.blame(number, error))?;
                // The next graph may be slow to come or to count.
                writer.flush()?;
            }
            Ok(())
        })
    })?;
    Ok(output.finish()?)
}

//! `orienta count`.

use orienta::{BigUint, Progress};

use super::seed_of;
use crate::args::CountArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::{output, status};

pub(super) fn run(args: &CountArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.files.input, messages)?;
    let (progress, counted) = (Progress::new(), graphs.counter());
    let seed = args.estimate.then(|| args.seed.unwrap_or(0));
    messages.with_progress(status::counting(&progress, counted), || {
        output::buffered(&args.files.output, |out| {
            let mut total = BigUint::ZERO;
            while let Some(selected) = graphs.next_selected(&args.selection)? {
                let orientations =
                    selected.orientations.clone().with_progress(&progress).with_max_memory(args.max_memory);
                let blame = |error| graphs.blame(selected.number, error);
                let line = match seed {
                    Some(seed) => {
                        orientations.estimate(seed_of(seed, selected.number)).map_err(blame)?.to_string()
                    }
                    None => {
                        let count = orientations.count().map_err(blame)?;
                        if count == BigUint::ZERO && !graphs.several {
                            graphs.note_empty(&selected);
                        }
                        if args.total {
                            total += count;
                            continue;
                        }
                        count.to_string()
                    }
                };
                out.write_all((line + "\n").as_bytes())?;
            }
            if args.total {
                out.write_all(format!("{total}\n").as_bytes())?;
            }
            Ok(())
        })
    })
}

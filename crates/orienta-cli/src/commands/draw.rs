//! `orienta draw`.

use orienta_io::Sheet;

use crate::args::DrawArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

pub(super) fn run(args: &DrawArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.files.input, messages)?;
    let mut sheet = Sheet::new();
    while let Some(selected) = graphs.next_selected(&args.selection)? {
        if graphs.several {
            sheet.add_heading(&format!("graph {}", selected.number));
        }
        let drawn = if args.kernel {
            sheet.add_kernel(&selected.input)
        } else {
            let mut first = selected.orientations.iter().take(args.limit).peekable();
            if first.peek().is_none() && args.limit > 0 {
                graphs.note_empty(&selected);
            }
            sheet.add_orientations(&selected.input, first)
        };
        drawn.map_err(|error| graphs.blame(selected.number, error))?;
    }
    output::buffered(&args.files.output, |out| Ok(out.write_all(sheet.to_string().as_bytes())?))
}

//! `orienta draw`.

use orienta_io::Sheet;

use crate::args::DrawArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

pub(super) fn run(args: &DrawArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open_to_select(&args.files.input, &args.selection, messages)?;
    let about = graphs.about.clone();
    let mut sheet = Sheet::new();
    while let Some((number, input)) = graphs.next()? {
        if about.several {
            sheet.add_heading(&format!("graph {number}"));
        }
        let drawn = if args.kernel {
            sheet.add_kernel(&input)
        } else {
            let selected = about.select(&args.selection, number, &input)?;
            let mut first = selected.iter().take(args.limit.get()).peekable();
            if first.peek().is_none() {
                about.note_empty(number, &input, &selected);
            }
            sheet.add_orientations(&input, first)
        };
        drawn.map_err(|error| about.blame(number, error))?;
    }
    output::write_with(&args.files.output, messages, |out| {
        Ok(out.write_all(sheet.to_string().as_bytes())?)
    })
}

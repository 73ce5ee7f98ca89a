//! `orienta draw`.

use orienta::Class;
use orienta_io::Sheet;

use crate::args::DrawArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

pub(super) fn run(args: &DrawArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.files.input, messages)?;
    let mut sheet = Sheet::new();
    while let Some((number, input)) = graphs.next()? {
        if graphs.several {
            sheet.add_heading(&format!("graph {number}"));
        }
        let drawn = if args.kernel {
            sheet.add_kernel(&input)
        } else {
            sheet.add_orientations(&input, input.graph().orientations(Class::Cyclic).iter().take(args.limit))
        };
        drawn.map_err(|error| graphs.blame(number, error))?;
    }
    output::buffered(&args.files.output, |out| Ok(out.write_all(sheet.to_string().as_bytes())?))
}

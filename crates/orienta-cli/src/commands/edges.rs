//! `orienta edges`.

use crate::args::PlainArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

pub(super) fn run(args: &PlainArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.input, messages)?;
    output::buffered(&args.output, |out| {
        while let Some((number, input)) = graphs.next()? {
            graphs.about.write_heading(out, number)?;
            orienta_io::write_edge_table(&mut *out, &input)?;
        }
        Ok(())
    })
}

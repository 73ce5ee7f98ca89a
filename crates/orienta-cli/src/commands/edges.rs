//! `orienta edges`.

use std::io::{BufWriter, Write};

use crate::args::PlainArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

pub(super) fn run(args: &PlainArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.input, messages)?;
    output::write_with(&args.output, messages, |out| {
        while let Some((number, input)) = graphs.next()? {
            graphs.about.write_heading(out, number)?;
            // The output takes a lock for each write, which is too much for each edge.
            let mut lines = BufWriter::new(&mut *out);
            orienta_io::write_edge_table(&mut lines, &input)?;
            lines.flush()?;
        }
        Ok(())
    })
}

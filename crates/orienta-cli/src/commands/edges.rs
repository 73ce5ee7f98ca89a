//! `orienta edges`.

use std::io::{BufWriter, Write};

use crate::args::EdgesArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

pub(super) fn run(args: &EdgesArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open_for(&args.files.input, args.class, messages)?;
    output::write_with(&args.files.output, messages, |out| {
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

//! `orienta edges`.

use std::io::{BufWriter, Write};

use crate::args::PlainArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output::Output;

pub(super) fn run(args: &PlainArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.input, messages)?;
    let mut out = BufWriter::new(Output::open(args.output.as_deref())?);
    while let Some((number, input)) = graphs.next()? {
        graphs.write_heading(&mut out, number)?;
        orienta_io::write_edge_table(&mut out, &input)?;
    }
    Ok(out.flush()?)
}

//! What the commands that print orientations share.

use std::io::Write;

use orienta_io::{OutputFormat, Writer};

use crate::args::PrintArgs;
use crate::failure::Failure;
use crate::input::{About, Graphs};
use crate::messages::Messages;
use crate::output::Output;

/// Opens the input and the output.
pub(super) fn open<'m>(
    args: &PrintArgs,
    messages: &'m Messages,
) -> Result<(Graphs<'m>, Output), Failure> {
    let output = Output::open(&args.files.output, messages)?;
    if output.is_terminal() && args.format == OutputFormat::Packed {
        let cause = "packed is binary, and not for a terminal; use -o FILE or a pipe";
        return Err(Failure::Usage(cause.to_owned()));
    }
    let graphs = Graphs::open_to_select(&args.files.input, &args.selection, messages)?;
    Ok((graphs, output))
}

/// Gives `write` a writer, and flushes it even after a failure: what the graphs before a bad one
/// gave is sound.
pub(super) fn with_writer<W: Write, R>(
    sink: W,
    format: OutputFormat,
    about: &About,
    write: impl FnOnce(&mut Writer<W>) -> Result<R, Failure>,
) -> Result<R, Failure> {
    let mut writer = if about.several {
        Writer::for_several(sink, format)?
    } else {
        Writer::new(sink, format)
    };
    let written = write(&mut writer);
    let flushed = writer.finish();
    let result = written?;
    flushed?;
    Ok(result)
}

//! The commands, a file for each.

mod check;
mod count;
mod draw;
mod edges;
mod info;
mod list;
mod sample;

use std::io::{self, Write};

use clap::CommandFactory;
use orienta_io::{OutputFormat, Writer};

use crate::args::{Cli, Command, PrintArgs};
use crate::failure::Failure;
use crate::input::{About, Graphs};
use crate::messages::Messages;
use crate::output::{self, Output};

pub(crate) fn run(command: Command, messages: &Messages) -> Result<(), Failure> {
    match command {
        Command::List(args) => list::run(&args, messages),
        Command::Count(args) => count::run(&args, messages),
        Command::Sample(args) => sample::run(&args, messages),
        Command::Check(args) => check::run(&args, messages),
        Command::Info(args) => info::run(&args, messages),
        Command::Edges(args) => edges::run(&args, messages),
        Command::Draw(args) => draw::run(&args, messages),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "orienta", &mut script);
            output::buffered(&None, |out| Ok(out.write_all(&script)?))
        }
    }
}

fn write_json_line(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    out.write_all(&line)
}

/// Opens the input and the output of a command that prints orientations.
fn open_for_orientations<'m>(
    args: &PrintArgs,
    messages: &'m Messages,
) -> Result<(Graphs<'m>, Output), Failure> {
    let output = Output::open(&args.files.output)?;
    if output.is_terminal() && args.format == OutputFormat::Packed {
        return Err(Failure::Usage(
            "packed is binary, and not for a terminal; use -o FILE or a pipe".to_owned(),
        ));
    }
    Ok((
        Graphs::open_to_select(&args.files.input, &args.selection, messages)?,
        output,
    ))
}

/// Gives `write` a writer, and flushes it even after a failure: what the graphs before a bad one
/// gave is sound.
fn with_writer<W: Write, R>(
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
    let (written, flushed) = (write(&mut writer), writer.finish());
    written.and_then(|result| Ok(flushed.map(|_| result)?))
}

/// The seed for one graph of a stream. The first gets the seed itself, and streams with nearby
/// seeds share none.
fn seed_of(seed: u64, graph: u64) -> u64 {
    seed ^ graph.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

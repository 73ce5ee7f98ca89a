//! The commands, a file for each.

mod check;
mod edges;
mod info;
mod list;

use std::io::{self, Write};

use crate::args::Command;
use crate::failure::Failure;
use crate::messages::Messages;

pub(crate) fn run(command: Command, messages: &Messages) -> Result<(), Failure> {
    match command {
        Command::List(args) => list::run(&args, messages),
        Command::Check(args) => check::run(&args, messages),
        Command::Info(args) => info::run(&args, messages),
        Command::Edges(args) => edges::run(&args, messages),
    }
}

fn write_json_line(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    out.write_all(&line)
}

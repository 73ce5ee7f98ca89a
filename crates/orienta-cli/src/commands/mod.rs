//! The commands, a file for each.

mod check;
mod count;
mod draw;
mod edges;
mod info;
mod list;
mod print;
mod sample;
mod seed;

use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::messages::Messages;
use crate::output;

pub(crate) fn run(command: Command, messages: &Messages) -> Result<(), Failure> {
    if let Some(files) = command.files() {
        output::refuse_input(&files.output, &files.input.file)?;
    }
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
            output::write_with(&None, messages, |out| Ok(out.write_all(&script)?))
        }
    }
}

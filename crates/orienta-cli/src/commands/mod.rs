//! The commands, a file for each.

mod edges;
mod list;

use crate::args::Command;
use crate::failure::Failure;
use crate::messages::Messages;

pub(crate) fn run(command: Command, messages: &Messages) -> Result<(), Failure> {
    match command {
        Command::List(args) => list::run(&args, messages),
        Command::Edges(args) => edges::run(&args, messages),
    }
}

//! The `orienta` command: options in, library calls, messages out.

mod args;
mod commands;
mod failure;
mod input;
mod interrupt;
mod messages;
mod output;
mod select;
mod status;

use std::process::ExitCode;

use clap::Parser;

use args::Cli;
use messages::Messages;

fn main() -> ExitCode {
    let cli = Cli::parse();
    interrupt::watch();
    let messages = Messages::new(cli.quiet);
    match commands::run(cli.command, &messages) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(&messages),
    }
}

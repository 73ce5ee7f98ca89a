//! The `orienta` command: options in, library calls, messages out.

mod args;
mod commands;
mod failure;
mod input;
mod messages;
mod output;

use std::process::ExitCode;

use clap::Parser;

use args::Cli;
use messages::Messages;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let messages = Messages::new(cli.quiet);
    match commands::run(cli.command, &messages) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(&messages),
    }
}

//! The `orienta` command: options in, library calls, messages out. This library has no stable
//! interface.

mod args;
mod commands;
mod failure;
mod input;
mod interrupt;
mod messages;
mod output;
mod select;
mod stalls;
mod status;
mod stream;

use clap::Parser;

use args::Cli;
use messages::Messages;

/// Runs the command with these arguments, its own name first, and returns the exit status. It takes
/// over Ctrl-C, so it is for a process that does nothing else: the binary, and the script of the
/// Python package.
#[doc(hidden)]
pub fn run(args: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    let cli = Cli::parse_from(args);
    interrupt::watch();
    let messages = Messages::new(cli.quiet);
    match commands::run(cli.command, &messages) {
        Ok(()) => 0,
        Err(failure) => failure.report(&messages),
    }
}

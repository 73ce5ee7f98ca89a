//! The `orienta` command.

fn main() -> std::process::ExitCode {
    orienta_cli::run(std::env::args_os()).into()
}

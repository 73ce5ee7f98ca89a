//! The command line.

use std::error::Error;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use orienta_io::{InputFormat, OutputFormat, Parallel};

/// The orientations of an undirected graph, exactly and fast.
#[derive(Parser)]
#[command(name = "orienta", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Print no notes and no progress
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print every cyclic orientation once
    List(ListArgs),
    /// Tell the classes of given orientations, with a cycle or a topological order
    Check(CheckArgs),
    /// Tell what was read, and what the reductions leave
    Info(InfoArgs),
    /// Print the edges in order: the key to the bits
    Edges(PlainArgs),
}

#[derive(Args)]
pub(crate) struct ListArgs {
    /// How to write an orientation
    #[arg(long, value_name = "F", default_value = "arcs", value_parser = keyword::<OutputFormat>(OutputFormat::NAMES))]
    pub(crate) format: OutputFormat,
    /// Stop after N orientations of each graph
    #[arg(long, value_name = "N")]
    pub(crate) limit: Option<u64>,
    /// How to list; all give the same set
    #[arg(long, value_name = "A", value_enum, default_value_t)]
    pub(crate) algorithm: Algorithm,
    /// The most threads to use; the output is the same for every N
    #[arg(long, value_name = "N")]
    pub(crate) threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) files: PlainArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Algorithm {
    /// The block engine
    #[default]
    Auto,
    /// Theorem 1 of Conte, Grossi, Marino and Rizzi
    Paper,
    /// Their Theorem 2, which needs O(mn) bits of memory
    PaperAbsorbed,
    /// Test all 2^m orientations
    Naive,
}

impl From<Algorithm> for orienta::Algorithm {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Auto => Self::Auto,
            Algorithm::Paper => Self::Paper,
            Algorithm::PaperAbsorbed => Self::PaperAbsorbed,
            Algorithm::Naive => Self::Naive,
        }
    }
}

#[derive(Args)]
pub(crate) struct CheckArgs {
    /// The orientations, a line of bits each; standard input if it is - or missing
    #[arg(long, value_name = "FILE")]
    pub(crate) orientations: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) files: PlainArgs,
}

#[derive(Args)]
pub(crate) struct InfoArgs {
    /// Print a line of JSON for each graph
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) files: PlainArgs,
}

/// What every command takes: graphs in, and a place for the results.
#[derive(Args)]
pub(crate) struct PlainArgs {
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) input: InputArgs,
}

#[derive(Args)]
pub(crate) struct InputArgs {
    /// The graph file; standard input if it is - or missing
    pub(crate) file: Option<PathBuf>,
    /// The format of the graph file, where its content does not tell
    #[arg(long, help_heading = "Input", value_name = "FORMAT", value_parser = keyword::<InputFormat>(InputFormat::NAMES))]
    pub(crate) from: Option<InputFormat>,
    /// Keep a repeated pair of vertices as parallel edges, or merge it into one edge
    #[arg(long, help_heading = "Input", value_name = "RULE", value_parser = keyword::<Parallel>(Parallel::NAMES))]
    pub(crate) parallel: Option<Parallel>,
    /// Leave out loops
    #[arg(long, help_heading = "Input")]
    pub(crate) drop_loops: bool,
}

/// The file that an argument names, unless it stands for a standard stream.
pub(crate) fn named_file(argument: &Option<PathBuf>) -> Option<&Path> {
    argument.as_deref().filter(|path| path.as_os_str() != "-")
}

/// Parses one of a library's keywords, so that help, errors and completions list them.
fn keyword<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Error + Send + Sync + 'static> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|word| word.parse::<T>())
}

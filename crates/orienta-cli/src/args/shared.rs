//! The options that several commands share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use orienta::Class;
use orienta::internal::{MAX_THREADS, cores};
use orienta_io::{InputFormat, OutputFormat, Parallel, TextEncoding};

use super::values::{columns, delimiter, encoding, keyword};

#[derive(Args)]
pub(crate) struct Threads {
    /// The most threads to use; the output is the same for every N [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Threads {
    pub(crate) fn count(&self) -> usize {
        self.threads
            .map_or_else(cores, |threads| threads.get().min(MAX_THREADS))
    }
}

/// Which orientations a command is about. The options all combine.
#[derive(Args)]
pub(crate) struct SelectionArgs {
    /// The kind of orientation
    #[arg(long, help_heading = "Selection", default_value = "cyclic", value_parser = keyword::<Class>(Class::NAMES))]
    pub(crate) class: Class,
    /// The first edge between U and V that is not yet fixed points from U to V (repeatable)
    #[arg(long, help_heading = "Selection", num_args = 2, value_names = ["U", "V"], allow_negative_numbers = true)]
    pub(crate) fix: Vec<String>,
    /// Edges that the file gives as directed keep their direction
    #[arg(long, help_heading = "Selection")]
    pub(crate) keep_arcs: bool,
    /// The vertices of in-degree 0 are exactly those named (repeatable)
    #[arg(
        long,
        help_heading = "Selection",
        value_name = "V",
        allow_negative_numbers = true
    )]
    pub(crate) source: Vec<String>,
    /// The vertices of out-degree 0 are exactly those named (repeatable)
    #[arg(
        long,
        help_heading = "Selection",
        value_name = "V",
        allow_negative_numbers = true
    )]
    pub(crate) sink: Vec<String>,
    /// No vertex has more than K arcs in
    #[arg(long, help_heading = "Selection", value_name = "K")]
    pub(crate) max_in_degree: Option<usize>,
    /// No vertex has more than K arcs out
    #[arg(long, help_heading = "Selection", value_name = "K")]
    pub(crate) max_out_degree: Option<usize>,
    /// One orientation for each directed multigraph up to renaming vertices
    #[arg(long, help_heading = "Selection")]
    pub(crate) up_to_isomorphism: bool,
}

/// What the commands that print orientations take.
#[derive(Args)]
pub(crate) struct PrintArgs {
    /// How to write an orientation
    #[arg(long, value_name = "F", default_value = "arcs", value_parser = keyword::<OutputFormat>(OutputFormat::NAMES))]
    pub(crate) format: OutputFormat,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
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
    /// The encoding of text that is not UTF-8, UTF-16 or Windows-1252, such as latin2 or shift_jis
    #[arg(long, help_heading = "Input", value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<TextEncoding>,
    /// What separates the fields of a table: a character, tab or space
    #[arg(long, help_heading = "Input", value_name = "C", value_parser = delimiter)]
    pub(crate) delimiter: Option<char>,
    /// The two columns of a table that hold the ends, by heading or by number from 1
    #[arg(long, help_heading = "Input", value_name = "A,B", value_parser = columns)]
    pub(crate) columns: Option<[String; 2]>,
    /// The table has a header
    #[arg(long, help_heading = "Input", conflicts_with = "no_header")]
    pub(crate) header: bool,
    /// The table has no header
    #[arg(long, help_heading = "Input")]
    pub(crate) no_header: bool,
}

/// The file that an argument names, unless it stands for a standard stream.
pub(crate) fn named_file(argument: &Option<PathBuf>) -> Option<&Path> {
    argument.as_deref().filter(|path| path.as_os_str() != "-")
}

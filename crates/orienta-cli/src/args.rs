//! The command line.

use std::error::Error;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use orienta::Class;
use orienta_io::{InputFormat, OutputFormat, Parallel, TextEncoding};

/// The orientations of an undirected graph, exactly and fast.
#[derive(Parser)]
#[command(
    name = "orienta",
    version,
    after_help = "\
Examples:
  orienta list graph.txt                      every cyclic orientation, as arcs
  nauty-geng 6 | orienta list --up-to-isomorphism --format digraph6
  orienta count graph.txt --class strong
  orienta draw graph.txt -o sheet.svg

The graph may be an edge list, CSV, an adjacency list or matrix, graph6, DIMACS, METIS, Matrix Market,
Pajek, GML, GraphML, GEXF, DOT or JSON, compressed or not. `orienta COMMAND --help` tells more."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Print no notes and no progress
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print every selected orientation once
    #[command(after_help = "\
Examples:
  orienta list graph.txt --limit 10
  orienta list graph.txt --class acyclic --source a --max-in-degree 2
  orienta list graph.txt --format packed -o all.bin
  printf 'a b\\nb c\\nc a\\n' | orienta list --format bits")]
    List(ListArgs),
    /// Print the exact number of selected orientations
    #[command(after_help = "\
Examples:
  orienta count graph.txt --class acyclic
  nauty-geng 8 | orienta count --class strong --total
  orienta count huge.txt --estimate")]
    Count(CountArgs),
    /// Draw selected orientations uniformly at random
    #[command(after_help = "\
Examples:
  orienta sample graph.txt -n 100 --seed 1
  orienta sample grid.txt --class eulerian --format dot")]
    Sample(SampleArgs),
    /// Tell the classes of given orientations, with a cycle or a topological order
    #[command(after_help = "\
Examples:
  orienta check graph.txt --orientations bits.txt
  orienta list graph.txt --format bits --limit 5 | orienta check graph.txt")]
    Check(CheckArgs),
    /// Tell what was read, and what the reductions leave
    #[command(after_help = "\
Examples:
  orienta info network.gml
  nauty-geng 5 | orienta info --json")]
    Info(InfoArgs),
    /// Print the edges in order: the key to the bits
    #[command(after_help = "\
Examples:
  orienta edges network.graphml
  orienta edges table.csv --columns sender,receiver --parallel merge")]
    Edges(PlainArgs),
    /// Draw orientations, or the reductions, as SVG
    #[command(after_help = "\
Examples:
  orienta draw graph.txt --limit 6 -o sheet.svg
  orienta draw graph.txt --kernel -o kernel.svg")]
    Draw(DrawArgs),
    /// Print a script that teaches a shell to complete the options
    #[command(after_help = "Example:\n  source <(orienta completions bash)")]
    Completions { shell: clap_complete::Shell },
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
    /// List only part I, from 0, of K disjoint parts
    #[arg(long, value_name = "I/K", value_parser = shard)]
    pub(crate) shard: Option<(u32, u32)>,
    #[command(flatten)]
    pub(crate) threads: Threads,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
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
pub(crate) struct CountArgs {
    /// Print only the sum over all graphs
    #[arg(long)]
    pub(crate) total: bool,
    /// Estimate the cyclic count instead, with a 95% interval
    #[arg(long, conflicts_with = "total")]
    pub(crate) estimate: bool,
    /// The seed of the estimate [default: 0]
    #[arg(long, value_name = "S", requires = "estimate")]
    pub(crate) seed: Option<u64>,
    /// The most memory for tables, such as 500M or 16G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = size)]
    pub(crate) max_memory: u64,
    #[command(flatten)]
    pub(crate) threads: Threads,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
    #[command(flatten)]
    pub(crate) files: PlainArgs,
}

#[derive(Args)]
pub(crate) struct SampleArgs {
    /// How many independent draws to make from each graph
    #[arg(short = 'n', value_name = "N", default_value_t = 1)]
    pub(crate) number: u64,
    /// The same seed gives the same draws [default: random]
    #[arg(long, value_name = "S")]
    pub(crate) seed: Option<u64>,
    /// How to write an orientation
    #[arg(long, value_name = "F", default_value = "arcs", value_parser = keyword::<OutputFormat>(OutputFormat::NAMES))]
    pub(crate) format: OutputFormat,
    /// The most memory for tables, such as 500M or 16G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = size)]
    pub(crate) max_memory: u64,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
    #[command(flatten)]
    pub(crate) files: PlainArgs,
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

#[derive(Args)]
pub(crate) struct DrawArgs {
    /// How many orientations of each graph to draw
    #[arg(long, value_name = "N", default_value_t = 12)]
    pub(crate) limit: usize,
    /// Draw the dead ends, the chains and the hole instead
    #[arg(long)]
    pub(crate) kernel: bool,
    #[command(flatten)]
    pub(crate) selection: SelectionArgs,
    #[command(flatten)]
    pub(crate) files: PlainArgs,
}

#[derive(Args)]
pub(crate) struct Threads {
    /// The most threads to use; the output is the same for every N [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Threads {
    pub(crate) fn count(&self) -> usize {
        self.threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
            .min(1024)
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
    #[arg(long, help_heading = "Selection", value_name = "V", allow_negative_numbers = true)]
    pub(crate) source: Vec<String>,
    /// The vertices of out-degree 0 are exactly those named (repeatable)
    #[arg(long, help_heading = "Selection", value_name = "V", allow_negative_numbers = true)]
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

/// Bytes, with K, M, G or T for powers of 1024, and perhaps `iB` or `B` after that.
fn size(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|&prefix| matches!(unit.strip_prefix(prefix), Some("" | "b" | "ib")));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024f64.powi(power as i32)) as u64),
        _ => Err("expected a size such as 500M or 16G"),
    }
}

fn shard(text: &str) -> Result<(u32, u32), &'static str> {
    let numbers =
        text.split_once('/').and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
    numbers.filter(|(index, count)| index < count).ok_or("expected I/K with I from 0 to K - 1")
}

fn encoding(label: &str) -> Result<TextEncoding, &'static str> {
    TextEncoding::named(label).ok_or("no such encoding is known")
}

fn delimiter(word: &str) -> Result<char, &'static str> {
    match word {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => word
            .parse()
            .ok()
            .filter(|c| !matches!(c, '"' | '\n' | '\r'))
            .ok_or("expected one character, tab or space"),
    }
}

fn columns(list: &str) -> Result<[String; 2], &'static str> {
    match list.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [first, second] if first != second => Ok([first, second].map(str::to_owned)),
        _ => Err("expected two different columns with a comma between them"),
    }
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

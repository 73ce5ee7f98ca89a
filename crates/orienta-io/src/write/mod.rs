//! Writing orientations.

mod arc_list;
mod bit_records;
mod digraph6;
mod flips;
mod quote;

use std::io::{self, Write};

use orienta::{Orientation, Orientations, RecordFormat, RecordWriter};

use crate::NamedGraph;
use crate::keyword::keywords;
use flips::Flips;
pub use quote::quote_name;

keywords! {
    /// How an orientation is written.
    #[derive(Default)]
    OutputFormat {
        /// A line `a->b c->b`, in edge order.
        #[default]
        Arcs = "arcs",
        /// A line with `0` or `1` for each edge.
        Bits = "bits",
        /// One bit for each edge, in whole bytes, with no separator.
        Packed = "packed",
        /// A line of bits, and then for each orientation the edges that differ from the one before.
        Flips = "flips",
        /// nauty's digraph6, which has no parallel edges.
        Digraph6 = "digraph6",
        /// The line of nauty's `directg -T`: `n m`, and then the tail and head of each arc.
        NautyText = "nauty-text",
        /// A line `{"graph": 0, "arcs": [["a", "b"], ...]}`.
        Jsonl = "jsonl",
        /// A `digraph` for Graphviz, with every vertex.
        Dot = "dot",
    }
}

/// Why orientations cannot be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The underlying writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// `packed` was asked for with several graphs.
    #[error("the input has several graphs, which packed cannot tell apart; use --format bits")]
    SeveralPacked,
    /// `digraph6` was asked for with parallel edges.
    #[error("digraph6 cannot hold parallel edges; use --parallel merge or --format nauty-text")]
    ParallelInDigraph6,
    /// `digraph6` was asked for with very many vertices.
    #[error("digraph6 is limited to {} vertices; use --format nauty-text", digraph6::MAX_VERTICES)]
    TooLargeForDigraph6,
}

/// Writes the orientations of one graph, or of several in turn. It buffers, and hands on whole records.
///
/// Call [`flush`](Self::flush) at the end: dropping it does not.
#[derive(Debug)]
pub struct Writer<W> {
    records: RecordWriter<W>,
    format: OutputFormat,
    numbered: bool,
}

impl<W: Write> Writer<W> {
    /// A writer for the orientations of one graph.
    pub fn new(sink: W, format: OutputFormat) -> Self {
        Self { records: RecordWriter::new(sink), format, numbered: false }
    }

    /// A writer for several graphs. `arcs`, `bits` and `flips` get a line `# graph K` before each.
    ///
    /// # Errors
    /// If the format cannot tell graphs apart.
    pub fn for_several(sink: W, format: OutputFormat) -> Result<Self, WriteError> {
        if format == OutputFormat::Packed {
            return Err(WriteError::SeveralPacked);
        }
        let numbered = matches!(format, OutputFormat::Arcs | OutputFormat::Bits | OutputFormat::Flips);
        Ok(Self { numbered, ..Self::new(sink, format) })
    }

    /// Begins a graph, which has this number among several.
    ///
    /// # Errors
    /// If the format cannot hold this graph, or the underlying writer fails.
    pub fn start_graph<'w>(
        &'w mut self,
        number: u64,
        input: &'w NamedGraph,
    ) -> Result<GraphWriter<'w, W>, WriteError> {
        let edges = input.graph.edge_count();
        let format = match self.format {
            OutputFormat::Arcs => Format::records(arc_list::arcs(input)),
            OutputFormat::Bits => Format::records(bit_records::Bits(edges)),
            OutputFormat::Packed => Format::records(bit_records::Packed(edges)),
            OutputFormat::Digraph6 => Format::records(digraph6::Digraph6::new(&input.graph)?),
            OutputFormat::NautyText => Format::records(arc_list::nauty_text(input)),
            OutputFormat::Jsonl => Format::records(arc_list::jsonl(input, number)),
            OutputFormat::Dot => Format::records(arc_list::dot(input)),
            OutputFormat::Flips => Format::Flips(Flips::default()),
        };
        if self.numbered {
            self.records.write_all(format!("# graph {number}\n").as_bytes())?;
        }
        Ok(GraphWriter { records: &mut self.records, format })
    }

    /// Hands on all that is buffered.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn flush(&mut self) -> io::Result<()> {
        self.records.flush()
    }
}

/// Writes orientations of the graph that was given to [`Writer::start_graph`].
pub struct GraphWriter<'w, W> {
    records: &'w mut RecordWriter<W>,
    format: Format<'w>,
}

/// An output format, made for one graph.
enum Format<'g> {
    Records(Box<dyn RecordFormat + 'g>),
    Flips(Flips),
}

impl<'g> Format<'g> {
    fn records(format: impl RecordFormat + 'g) -> Self {
        Self::Records(Box::new(format))
    }
}

impl<W: Write + Send> GraphWriter<'_, W> {
    /// Writes a listing, or its first `limit` orientations, and returns how many that were.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn write_all(&mut self, orientations: &Orientations, limit: Option<u64>) -> io::Result<u64> {
        match &mut self.format {
            Format::Records(format) => self.records.write_listing(orientations, &**format, limit),
            Format::Flips(flips) => flips.write_all(self.records, orientations, limit.unwrap_or(u64::MAX)),
        }
    }

    /// Writes one orientation.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn write(&mut self, orientation: &Orientation) -> io::Result<()> {
        let format = match &mut self.format {
            Format::Records(format) => format,
            Format::Flips(flips) => return flips.write(self.records, orientation),
        };
        let mut record = format.blank();
        for (edge, _) in orientation.bits().enumerate().filter(|&(_, reversed)| reversed) {
            format.set(&mut record, edge, true);
        }
        self.records.write_all(&record)
    }
}

impl<W> std::fmt::Debug for GraphWriter<'_, W> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("GraphWriter").finish_non_exhaustive()
    }
}

/// Writes the key to the bits: a line `u<TAB>v` for each edge.
///
/// # Errors
/// If the underlying writer fails.
pub fn write_edge_table(mut sink: impl Write, input: &NamedGraph) -> io::Result<()> {
    let mut line = String::new();
    input.graph.edges().try_for_each(|(u, v)| {
        line.clear();
        line.extend([&quote::table_cell(&input.name(u)), "\t", &quote::table_cell(&input.name(v)), "\n"]);
        sink.write_all(line.as_bytes())
    })
}

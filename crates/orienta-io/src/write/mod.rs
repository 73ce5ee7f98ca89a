//! Writing orientations.

mod arc_list;
mod bits;
mod digraph6;
mod error;
mod flips;
mod marginals;
mod quote;

use std::io::{self, Write};

use orienta::internal::{Packed, RecordFormat, RecordWriter};
use orienta::{Orientation, Orientations, keywords};

use crate::decimal::Decimal;
use crate::named::NamedGraph;
pub use error::WriteError;
pub use marginals::{write_marginals, write_marginals_json};
pub use quote::quote_name;

keywords! {
    /// How an orientation is written.
    ///
    /// ```
    /// assert_eq!(orienta_io::OutputFormat::NautyText.to_string(), "nauty-text");
    /// ```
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

/// Writes the orientations of one graph, or of several in turn. It buffers, and hands on whole
/// records: when the buffer is full, and twenty times a second while results are slow to come.
///
/// Call [`finish`](Self::finish) at the end: dropping it loses what is buffered.
///
/// ```
/// use orienta::{Class, Graph};
/// use orienta_io::{NamedGraph, OutputFormat, Writer};
///
/// let edge = NamedGraph::new(Graph::from_edges([(0, 1)])?, |vertex| ["a", "b"][vertex]);
/// let all = edge.graph().orientations(Class::All);
/// let mut writer = Writer::for_several(Vec::new(), OutputFormat::Arcs)?;
/// assert_eq!(writer.write_listing(0, &edge, &all, Some(1))?, 1);
/// assert!(!writer.was_cancelled());
/// writer.write_each(1, &edge, all.iter().skip(1))?;
/// writer.flush()?;
/// assert_eq!(writer.finish()?, b"# graph 0\na->b\n# graph 1\nb->a\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    records: RecordWriter<W>,
    format: OutputFormat,
    numbered: bool,
}

impl<W: Write> Writer<W> {
    /// A writer for the orientations of one graph.
    pub fn new(sink: W, format: OutputFormat) -> Self {
        Self {
            records: RecordWriter::new(sink),
            format,
            numbered: false,
        }
    }

    /// A writer for several graphs. `arcs`, `bits` and `flips` get a line `# graph K` before each.
    ///
    /// # Errors
    /// If the format cannot tell graphs apart.
    pub fn for_several(sink: W, format: OutputFormat) -> Result<Self, WriteError> {
        if format == OutputFormat::Packed {
            return Err(WriteError::SeveralPacked);
        }
        let numbered = matches!(
            format,
            OutputFormat::Arcs | OutputFormat::Bits | OutputFormat::Flips
        );
        Ok(Self {
            numbered,
            ..Self::new(sink, format)
        })
    }

    /// Writes a listing of the graph with this number among several, or its first `limit`
    /// orientations. Returns how many that were.
    ///
    /// This is far faster than [`write_each`](Self::write_each), and uses
    /// [threads](Orientations::with_threads).
    ///
    /// # Errors
    /// If the format cannot hold this graph, the listing is of another, or the underlying writer
    /// fails.
    pub fn write_listing(
        &mut self,
        number: u64,
        input: &NamedGraph,
        orientations: &Orientations,
        limit: Option<u64>,
    ) -> Result<u64, WriteError>
    where
        W: Send,
    {
        check_graph(orientations.graph(), input)?;
        Ok(match self.start_graph(number, input)? {
            Some(format) => self.records.write_listing(orientations, &*format, limit),
            None => self.records.write_flips(orientations, flips::line, limit),
        }?)
    }

    /// Writes any orientations of the graph with this number among several, such as samples.
    ///
    /// # Errors
    /// If the format cannot hold this graph, an orientation is of another, or the underlying writer
    /// fails.
    pub fn write_each(
        &mut self,
        number: u64,
        input: &NamedGraph,
        orientations: impl IntoIterator<Item = Orientation>,
    ) -> Result<(), WriteError> {
        let format = self.start_graph(number, input)?;
        let mut previous = None;
        for orientation in orientations {
            check_graph(orientation.graph(), input)?;
            let record = match &format {
                Some(format) => record_of(&orientation, &**format),
                None => flips::line_to(&orientation, previous.as_ref()),
            };
            self.records.write_all(&record)?;
            self.records.drain_if_due()?;
            previous = Some(orientation);
        }
        Ok(())
    }

    /// Writes orientations with their costs: in `arcs` and `bits` the cost and a tab before the
    /// record, and in `jsonl` under the key `cost`.
    ///
    /// ```
    /// use orienta_io::{Costs, NamedGraph, OutputFormat, Writer};
    ///
    /// let input = NamedGraph::from(orienta::Graph::from_edges([(0, 1)])?);
    /// let all = input.graph().orientations(orienta::Class::All);
    /// let mut writer = Writer::new(Vec::new(), OutputFormat::Arcs);
    /// writer.write_with_costs(0, &input, Costs::reversals(&input).cheapest(&all, 2)?)?;
    /// assert_eq!(writer.finish()?, b"0\t0->1\n1\t1->0\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the format is any other, an orientation is of another graph, or the underlying writer
    /// fails.
    pub fn write_with_costs(
        &mut self,
        number: u64,
        input: &NamedGraph,
        orientations: impl IntoIterator<Item = (Decimal, Orientation)>,
    ) -> Result<(), WriteError> {
        use OutputFormat::{Arcs, Bits, Jsonl};

        if !matches!(self.format, Arcs | Bits | Jsonl) {
            return Err(WriteError::NoPlaceForCost);
        }
        let format = self.start_graph(number, input)?;
        let format = format.ok_or(WriteError::NoPlaceForCost)?;
        for (cost, orientation) in orientations {
            check_graph(orientation.graph(), input)?;
            let record = record_of(&orientation, &*format);
            let line = if self.format == Jsonl {
                let unclosed = &record[..record.len() - "}\n".len()];
                [unclosed, format!(", \"cost\": {cost}}}\n").as_bytes()].concat()
            } else {
                [format!("{cost}\t").as_bytes(), &record].concat()
            };
            self.records.write_all(&line)?;
        }
        Ok(())
    }

    /// Writes the heading of a graph, and returns the format of its records. `flips` has none.
    fn start_graph<'g>(
        &mut self,
        number: u64,
        input: &'g NamedGraph,
    ) -> Result<Option<Box<dyn RecordFormat + 'g>>, WriteError> {
        let edges = input.graph.edge_count();
        let format: Option<Box<dyn RecordFormat>> = match self.format {
            OutputFormat::Arcs => Some(Box::new(arc_list::arcs(input))),
            OutputFormat::Bits => Some(Box::new(bits::Bits(edges))),
            OutputFormat::Packed => Some(Box::new(Packed(edges))),
            OutputFormat::Digraph6 => Some(Box::new(digraph6::Digraph6::new(&input.graph)?)),
            OutputFormat::NautyText => Some(Box::new(arc_list::nauty_text(input))),
            OutputFormat::Jsonl => Some(Box::new(arc_list::jsonl(input, number))),
            OutputFormat::Dot => Some(Box::new(arc_list::dot(input))),
            OutputFormat::Flips => None,
        };
        if self.numbered {
            self.records
                .write_all(format!("# graph {number}\n").as_bytes())?;
        }
        Ok(format)
    }

    /// Whether the listing that was written last was [cancelled](orienta::Progress::cancel) before
    /// its end or its limit.
    pub fn was_cancelled(&self) -> bool {
        self.records.was_cancelled()
    }

    /// Hands on all that is buffered.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn flush(&mut self) -> io::Result<()> {
        self.records.flush()
    }

    /// Hands on all that is buffered, and gives the underlying writer back.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn finish(self) -> io::Result<W> {
        self.records.finish()
    }
}

fn record_of(orientation: &Orientation, format: &dyn RecordFormat) -> Vec<u8> {
    let mut record = format.blank();
    for (edge, reversed) in orientation.bits().enumerate() {
        if reversed {
            format.set(&mut record, edge, true);
        }
    }
    record
}

fn check_graph(graph: &orienta::Graph, input: &NamedGraph) -> Result<(), WriteError> {
    if *graph == input.graph {
        Ok(())
    } else {
        Err(WriteError::OtherGraph)
    }
}

/// Writes the key to the bits: a line `u<TAB>v` for each edge.
///
/// ```
/// let (input, mut table) = (orienta::Graph::from_edges([(1, 0)])?.into(), Vec::new());
/// orienta_io::write_edge_table(&mut table, &input)?;
/// assert_eq!(table, b"1\t0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the underlying writer fails.
pub fn write_edge_table(mut sink: impl Write, input: &NamedGraph) -> io::Result<()> {
    let mut line = String::new();
    for (u, v) in input.graph.edges() {
        line.clear();
        line.extend([
            &quote::table_cell(&input.name(u)),
            "\t",
            &quote::table_cell(&input.name(v)),
            "\n",
        ]);
        sink.write_all(line.as_bytes())?;
    }
    Ok(())
}

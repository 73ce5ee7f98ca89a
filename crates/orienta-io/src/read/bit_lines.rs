//! Reading orientations back from the `bits` format.

use std::io::Read;
use std::path::Path;

use orienta::{Graph, Orientation};

use super::error::{ReadError, Result, bail, show};
use super::text::{Text, open_file};

/// Reads orientations as the `bits` format writes them. Spaces between the bits, empty lines and
/// comments are skipped.
///
/// ```
/// let graph = orienta::Graph::from_edges([(0, 1), (1, 2)])?;
/// let mut lines = orienta_io::BitLines::new("01\n".as_bytes(), "example");
/// assert_eq!(lines.next_of(0, &graph)?.unwrap().arc(1), (2, 1));
/// lines.finish()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct BitLines<'a> {
    name: String,
    text: Text<'a>,
    /// The number in the last line `# graph K`.
    graph: u64,
}

impl<'a> BitLines<'a> {
    /// Reads from any source of bytes. Errors call it `name`.
    pub fn new(source: impl Read + Send + 'a, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: Text::new(source, None),
            graph: 0,
        }
    }

    /// Reads a file.
    ///
    /// ```
    /// assert!(orienta_io::BitLines::open("no/such/file").is_err());
    /// ```
    ///
    /// # Errors
    /// If it cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Ok(Self::new(open_file(path)?, path.display().to_string()))
    }

    /// The next orientation of the graph with this number, or None if it has no more. Lines belong
    /// to graph 0 until a line `# graph K` says otherwise. Ask for the graphs in ascending
    /// order.
    ///
    /// # Errors
    /// If a line is not an orientation of this graph.
    pub fn next_of(&mut self, number: u64, graph: &Graph) -> Result<Option<Orientation>> {
        self.read(number, graph).map_err(|error| self.place(error))
    }

    /// Checks that no orientation is left unread.
    ///
    /// # Errors
    /// If there is one, which belongs to a graph that nobody asked for.
    pub fn finish(mut self) -> Result<()> {
        let missing = ReadError::new(format_args!("the input has no graph {}", self.graph));
        let line = self.text.line();
        match self.text.ahead(|rest| !rest.trim().is_empty()) {
            Ok((rest, _)) if rest.trim().is_empty() => Ok(()),
            Ok(_) => Err(self.place(missing.at(line))),
            Err(error) => Err(self.place(error)),
        }
    }

    fn place(&self, error: ReadError) -> ReadError {
        error.at(self.text.line()).in_file(Some(&self.name))
    }

    fn read(&mut self, number: u64, graph: &Graph) -> Result<Option<Orientation>> {
        while self.graph == number {
            let Some(line) = self.text.next_line()?.map(str::trim) else {
                break;
            };
            let heading = line
                .strip_prefix("# graph ")
                .and_then(|number| number.parse().ok());
            // An empty line is the one orientation of a graph without edges.
            let is_skipped = line.starts_with('#') || line.is_empty() && graph.edge_count() > 0;
            if let Some(next) = heading {
                if next < self.graph {
                    bail!("graph {next} comes after graph {}", self.graph);
                }
                self.graph = next;
            } else if !is_skipped {
                return orientation(line, graph).map(Some);
            }
        }
        Ok(None)
    }
}

fn orientation(line: &str, graph: &Graph) -> Result<Orientation> {
    if let Some(at) = line.find(|c: char| !matches!(c, '0' | '1' | ' ' | '\t')) {
        bail!(
            "an orientation is a line of 0 and 1, but character {} starts {}",
            at + 1,
            show(&line[at..])
        );
    }
    let bits = line
        .bytes()
        .filter(u8::is_ascii_digit)
        .map(|digit| digit == b'1');
    Orientation::new(graph, bits).map_err(ReadError::new)
}

impl std::fmt::Debug for BitLines<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("BitLines")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

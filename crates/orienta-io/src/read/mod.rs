//! Reading: bytes are decoded to text, a format's parser makes records of it, and those become a
//! graph.

mod bit_lines;
mod declared;
mod decode;
mod decompress;
mod detect;
mod error;
mod formats;
mod interner;
mod limits;
mod mentions;
mod numbers;
mod options;
mod records;
mod table;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::NamedGraph;
pub use bit_lines::BitLines;
pub use error::ReadError;
use error::Result;
use formats::Parser;
pub use options::{InputFormat, Parallel, ReadOptions, TextEncoding};
use text::Text;

/// The graphs of a file or stream, read as they come. After an error there are no more.
///
/// ```
/// use orienta_io::{ReadOptions, Reader};
///
/// let graphs = Reader::new("A_\nBw\n".as_bytes(), ReadOptions::default()).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(graphs[1].graph().edge_count(), 3);
/// # Ok::<(), orienta_io::ReadError>(())
/// ```
pub struct Reader<'a> {
    name: Option<String>,
    options: ReadOptions,
    text: Text<'a>,
    /// Chosen when the first graph is asked for.
    parser: Option<Parser>,
    finished: bool,
}

impl<'a> Reader<'a> {
    /// Reads from any source of bytes. It needs no buffer.
    pub fn new(source: impl Read + Send + 'a, options: ReadOptions) -> Self {
        let text = Text::new(source, options.encoding.map(|encoding| encoding.0));
        Self {
            name: None,
            options,
            text,
            parser: None,
            finished: false,
        }
    }

    /// Reads a file.
    ///
    /// ```
    /// let error = orienta_io::Reader::open("no/such/file.gml", Default::default()).unwrap_err();
    /// assert_eq!(error.io_error().unwrap().kind(), std::io::ErrorKind::NotFound);
    /// ```
    ///
    /// # Errors
    /// If it cannot be opened.
    pub fn open(path: impl AsRef<Path>, options: ReadOptions) -> Result<Self> {
        open(path.as_ref()).map(|(file, name)| Self::new(file, options).named(name))
    }

    /// Gives the input a name for errors. Its extension breaks ties between formats.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: Some(name.into()),
            ..self
        }
    }

    fn read(&mut self) -> Result<Option<NamedGraph>> {
        let parser = match &mut self.parser {
            Some(parser) => parser,
            none => {
                let format = match self.options.format {
                    Some(format) => format,
                    None => detect::format(&mut self.text, self.name.as_deref(), &self.options)?,
                };
                none.insert(Parser::new(format))
            }
        };
        let parsed = parser.next(&mut self.text, &self.options);
        let with_line = |error: ReadError| {
            if error.io_error().is_some() {
                error
            } else {
                error.at(self.text.line())
            }
        };
        let Some(parsed) = parsed.map_err(with_line)? else {
            return Ok(None);
        };
        let mut graph = parsed.records.into_graph(parsed.names, &self.options)?;
        graph.format = Some(parser.format);
        graph
            .notes
            .extend(self.options.note_on_unused(parser.format));
        graph
            .notes
            .splice(..0, self.text.take_note().into_iter().chain(parsed.notes));
        Ok(Some(graph))
    }
}

/// A file, and its name for errors.
fn open(path: &Path) -> Result<(File, String)> {
    let name = path.display().to_string();
    Ok((
        File::open(path).map_err(|error| ReadError::from(error).in_file(Some(&name)))?,
        name,
    ))
}

impl Iterator for Reader<'_> {
    type Item = Result<NamedGraph>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.finished {
            return None;
        }
        let next = self
            .read()
            .map_err(|error| error.in_file(self.name.as_deref()))
            .transpose();
        self.finished = !matches!(next, Some(Ok(_)));
        next
    }
}

impl std::fmt::Debug for Reader<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Reader")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

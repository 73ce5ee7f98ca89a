//! The graphs that a command works on.

use std::collections::{HashSet, VecDeque};
use std::io::{self, IsTerminal, Write};
use std::mem::{Discriminant, discriminant};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use orienta::Orientations;
use orienta_io::{NamedGraph, Note, ReadError, ReadOptions, Reader};

use crate::args::{InputArgs, SelectionArgs, named_file};
use crate::failure::Failure;
use crate::messages::Messages;
use crate::select;

/// A graph of the input, and its selected orientations.
pub(crate) struct Selected {
    pub(crate) number: u64,
    pub(crate) input: NamedGraph,
    pub(crate) orientations: Orientations,
}

/// The graphs of the input. Their notes are printed on the way, each kind once.
pub(crate) struct Graphs<'m> {
    reader: Reader<'static>,
    /// The first two graphs, which are read early to learn whether there are several.
    ahead: VecDeque<Result<NamedGraph, ReadError>>,
    pub(crate) several: bool,
    count: Arc<AtomicU64>,
    noted: HashSet<Discriminant<Note>>,
    has_noted_empty: bool,
    messages: &'m Messages,
}

impl<'m> Graphs<'m> {
    /// Opens the input, and fails if its first graph is bad.
    pub(crate) fn open(args: &InputArgs, messages: &'m Messages) -> Result<Self, Failure> {
        let mut options = ReadOptions::default();
        (options.format, options.parallel, options.drop_loops) = (args.from, args.parallel, args.drop_loops);
        (options.encoding, options.delimiter) = (args.encoding, args.delimiter);
        options.columns.clone_from(&args.columns);
        options.header = (args.header || args.no_header).then_some(args.header);
        if named_file(&args.file).is_none() && io::stdin().is_terminal() {
            messages.note("reading the graph from the keyboard: two names a line, and Ctrl-D to end");
        }
        let mut reader = match named_file(&args.file) {
            Some(path) => Reader::open(path, options)?,
            None => Reader::new(io::stdin(), options).named("standard input"),
        };
        let first = reader.next().transpose()?;
        let ahead: VecDeque<_> = first.map(Ok).into_iter().chain(reader.next()).collect();
        Ok(Self {
            reader,
            several: ahead.len() > 1,
            ahead,
            count: Arc::default(),
            noted: HashSet::new(),
            has_noted_empty: false,
            messages,
        })
    }

    /// The next graph, with its number from 0.
    pub(crate) fn next(&mut self) -> Result<Option<(u64, NamedGraph)>, Failure> {
        let Some(input) = self.ahead.pop_front().or_else(|| self.reader.next()).transpose()? else {
            return Ok(None);
        };
        let number = self.count.fetch_add(1, Ordering::Relaxed);
        for note in input.notes() {
            if matches!(note, Note::Other(_)) && number == 0 || self.noted.insert(discriminant(note)) {
                self.messages.note(self.about(number, note));
            }
        }
        Ok(Some((number, input)))
    }

    /// How many graphs were read, for another thread to watch.
    pub(crate) fn counter(&self) -> Arc<AtomicU64> {
        self.count.clone()
    }

    /// The next graph, with its number and its selected orientations.
    pub(crate) fn next_selected(&mut self, args: &SelectionArgs) -> Result<Option<Selected>, Failure> {
        if args.keep_arcs {
            self.noted.insert(discriminant(&Note::Directed(0)));
        }
        let Some((number, input)) = self.next()? else { return Ok(None) };
        if args.keep_arcs && !self.several && input.directed_edges().next().is_none() {
            self.messages.note("--keep-arcs changes nothing, since the file gives no edge as directed");
        }
        let orientations = select::select(args, &input).map_err(|failure| self.blame(number, failure))?;
        Ok(Some(Selected { number, input, orientations }))
    }

    /// Notes that a selection is empty, for the first graph where it is.
    pub(crate) fn note_empty(&mut self, selected: &Selected) {
        if !std::mem::replace(&mut self.has_noted_empty, true) && !self.messages.is_quiet() {
            self.messages.note(
                self.about(selected.number, select::why_empty(&selected.orientations, &selected.input)),
            );
        }
    }

    /// Writes the line that comes before the results of a graph, if there are several.
    pub(crate) fn write_heading(&self, out: &mut dyn Write, number: u64) -> io::Result<()> {
        if self.several { out.write_all(format!("# graph {number}\n").as_bytes()) } else { Ok(()) }
    }

    /// A failure that lies with one graph.
    pub(crate) fn blame(&self, number: u64, failure: impl Into<Failure>) -> Failure {
        match failure.into() {
            Failure::Run(cause) => Failure::Run(self.about(number, cause)),
            other => other,
        }
    }

    /// A message about one graph, which names it if there are several.
    pub(crate) fn about(&self, number: u64, message: impl std::fmt::Display) -> String {
        if self.several { format!("graph {number}: {message}") } else { message.to_string() }
    }
}

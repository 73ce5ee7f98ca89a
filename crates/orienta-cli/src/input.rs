//! The graphs that a command works on.

use std::collections::{HashSet, VecDeque};
use std::io::{self, IsTerminal, Write};
use std::mem::{Discriminant, discriminant};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use orienta::{Class, Graph, Orientation, Orientations};
use orienta_io::{DegreeTable, InputFormat, NamedGraph, Note, ReadError, Reader};

use crate::args::{InputArgs, SelectionArgs, named_file};
use crate::failure::Failure;
use crate::messages::{Messages, flag};
use crate::{keyed, select};

/// In a long stream, notes that differ only in a name would have no end.
const MOST_OTHERS: usize = 10;

/// The graphs of the input. Their notes are printed on the way, each kind once.
pub(crate) struct Graphs<'m> {
    reader: Reader<'static>,
    /// The first two graphs, which are read early to learn whether there are several.
    ahead: VecDeque<Result<NamedGraph, ReadError>>,
    noted: HashSet<Discriminant<Note>>,
    /// The printed notes that are no counts.
    others: Vec<Note>,
    /// Whether the directions that a file gives are put to use.
    pub(crate) heeds_directions: bool,
    pub(crate) about: Arc<About<'m>>,
}

/// What any thread may know of the input, and say about one of its graphs.
pub(crate) struct About<'m> {
    pub(crate) several: bool,
    /// How many graphs were read.
    pub(crate) count: AtomicU64,
    has_noted_empty: AtomicBool,
    degrees: Option<DegreeTable>,
    pub(crate) messages: &'m Messages,
}

impl<'m> Graphs<'m> {
    /// Opens the input, and fails if its first graph is bad.
    pub(crate) fn open(args: &InputArgs, messages: &'m Messages) -> Result<Self, Failure> {
        Self::open_for(args, None, messages)
    }

    /// The same, with the edges that a class sees.
    pub(crate) fn open_for(
        args: &InputArgs,
        class: Option<Class>,
        messages: &'m Messages,
    ) -> Result<Self, Failure> {
        Self::open_with(args, class, None, messages)
    }

    /// The same, for a command with a selection.
    pub(crate) fn open_to_select(
        args: &InputArgs,
        selection: &SelectionArgs,
        messages: &'m Messages,
    ) -> Result<Self, Failure> {
        let degrees = keyed::degrees(&selection.degrees, args, messages)?;
        let mut graphs = Self::open_with(args, Some(selection.class), degrees, messages)?;
        graphs.heeds_directions |= selection.keep_arcs;
        Ok(graphs)
    }

    fn open_with(
        args: &InputArgs,
        class: Option<Class>,
        degrees: Option<DegreeTable>,
        messages: &'m Messages,
    ) -> Result<Self, Failure> {
        let is_causal = class == Some(Class::MarkovEquivalent);
        let mut options = args.options();
        options.merge_opposed = is_causal;
        let mut reader = match named_file(&args.file) {
            Some(path) => Reader::open(path, options)?,
            None => {
                if io::stdin().is_terminal() {
                    messages.note(
                        "reading the graph from the keyboard: two names a line, and Ctrl-D to end",
                    );
                }
                Reader::new(io::stdin(), options).named("standard input")
            }
        };
        let first = reader.next().transpose()?;
        let ahead: VecDeque<_> = first.map(Ok).into_iter().chain(reader.next()).collect();
        let about = About {
            several: matches!(ahead.get(1), Some(Ok(_))),
            count: 0.into(),
            has_noted_empty: false.into(),
            degrees,
            messages,
        };
        Ok(Self {
            reader,
            ahead,
            noted: HashSet::new(),
            others: Vec::new(),
            heeds_directions: is_causal,
            about: Arc::new(about),
        })
    }

    /// The next graph, with its number from 0.
    pub(crate) fn next(&mut self) -> Result<Option<(u64, NamedGraph)>, Failure> {
        let Some(input) = self
            .ahead
            .pop_front()
            .or_else(|| self.reader.next())
            .transpose()?
        else {
            return Ok(None);
        };
        let number = self.about.count.fetch_add(1, Ordering::Relaxed);
        for remark in input.remarks() {
            if self.remember(remark.note()) {
                self.about.note(number, remark.describe(flag));
            }
        }
        Ok(Some((number, input)))
    }

    /// Records a note, and tells whether it is to be printed.
    fn remember(&mut self, note: &Note) -> bool {
        match note {
            Note::Directed(_) if self.heeds_directions => false,
            Note::Merged(_) | Note::Parallel(_) | Note::Loops(_) | Note::Directed(_) => {
                self.noted.insert(discriminant(note))
            }
            _ if self.others.len() == MOST_OTHERS || self.others.contains(note) => false,
            _ => {
                self.others.push(note.clone());
                true
            }
        }
    }
}

/// Whether the edges that are directed have a cycle, other than a loop.
fn has_cycle(input: &NamedGraph) -> bool {
    let mut arcs = Vec::new();
    for (edge, reversed) in input.directed_edges() {
        let (u, v) = input.graph().edge(edge);
        if u != v {
            arcs.push(if reversed { (v, u) } else { (u, v) });
        }
    }
    let as_given = vec![false; arcs.len()];
    let directed = Graph::from_edges(arcs).and_then(|graph| Orientation::new(&graph, as_given));
    directed.is_ok_and(|directed| directed.cycle().is_some())
}

impl About<'_> {
    /// The selected orientations of a graph.
    pub(crate) fn select(
        &self,
        args: &SelectionArgs,
        number: u64,
        input: &NamedGraph,
    ) -> Result<Orientations, Failure> {
        let selected = self.select_to_count(args, number, input)?;
        if let Err(error) = selected.prepare_listing() {
            let advice = format!("{error}. count and sample need less of it, and may still answer");
            return Err(self.blame(number, Failure::Run(advice)));
        }
        Ok(selected)
    }

    /// The same, if they are not to be listed.
    pub(crate) fn select_to_count(
        &self,
        args: &SelectionArgs,
        number: u64,
        input: &NamedGraph,
    ) -> Result<Orientations, Failure> {
        let lacks_arcs = || !self.several && input.directed_edges().next().is_none();
        let is_merged = || {
            let mut notes = input.notes().iter();
            notes.any(|note| matches!(note, Note::Merged(_))) || input.opposed_edges().count() > 0
        };
        if args.class == Class::MarkovEquivalent
            && !args.keep_arcs
            && !self.several
            && has_cycle(input)
        {
            self.messages
                .note("the arcs of the input have a directed cycle; only their v-structures count");
        }
        if args.keep_arcs && lacks_arcs() {
            let aside = if is_merged() {
                "; opposed records that merge leave their edge free"
            } else {
                "; --directed takes each record of a table for an arc"
            };
            self.messages.note(format_args!(
                "--keep-arcs changes nothing, since no edge is directed{aside}"
            ));
        } else if args.class == Class::MarkovEquivalent
            && input.format() == Some(InputFormat::Csv)
            && lacks_arcs()
            && !is_merged()
        {
            // A table of arcs, as bnlearn writes it, looks like one of edges.
            self.messages.note(
                "no edge is directed, so there is no v-structure; --directed takes each record of \
                 a table for an arc",
            );
        }
        select::select(args, self.degrees.as_ref(), input)
            .map_err(|failure| self.blame(number, failure))
    }

    /// Notes that a selection is empty, for one graph where it is.
    pub(crate) fn note_empty(&self, number: u64, input: &NamedGraph, selected: &Orientations) {
        if !self.has_noted_empty.swap(true, Ordering::Relaxed) && !self.messages.is_quiet() {
            self.note(number, select::why_empty(selected, input));
        }
    }

    /// Notes something about one graph.
    pub(crate) fn note(&self, number: u64, note: impl std::fmt::Display) {
        self.messages.note(self.naming(number, note));
    }

    /// Writes the line that comes before the results of a graph, if there are several.
    pub(crate) fn write_heading(&self, out: &mut dyn Write, number: u64) -> io::Result<()> {
        if self.several {
            out.write_all(format!("# graph {number}\n").as_bytes())
        } else {
            Ok(())
        }
    }

    /// A failure that lies with one graph.
    pub(crate) fn blame(&self, number: u64, failure: impl Into<Failure>) -> Failure {
        match failure.into() {
            Failure::Run(cause) => Failure::Run(self.naming(number, cause)),
            other => other,
        }
    }

    /// A message about one graph, which names it if there are several.
    fn naming(&self, number: u64, message: impl std::fmt::Display) -> String {
        if self.several {
            format!("graph {number}: {message}")
        } else {
            message.to_string()
        }
    }
}

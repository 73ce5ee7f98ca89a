//! Adjacency lists: a line for each vertex, with its neighbours after it and perhaps a colon
//! between.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::entries::check_not_cut;
use crate::hint::{Hint, Message};
use crate::names::plain_number;
use crate::note::Remark;
use crate::options::ReadOptions;
use crate::read::error::{Result, bail, show};
use crate::read::mentions::Mentions;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::table::delimiter;
use crate::read::table::fields::{Delimiter, Fields, unquote};
use crate::read::table::sample::{self, Sample};
use crate::read::text::Text;

/// The lists of neighbours of one graph, in whatever format they come.
pub(crate) struct Lists {
    mentions: Mentions,
    directed: bool,
    multiplicities: bool,
    has_repeat: bool,
}

impl Lists {
    pub(crate) fn new(options: &ReadOptions, directed: bool) -> Self {
        Self {
            mentions: Mentions::new(Repeats::of_lists(options.multiplicities)),
            directed,
            multiplicities: options.multiplicities,
            has_repeat: false,
        }
    }

    /// Adds a vertex and its edges. Leaves the neighbours in another order.
    pub(crate) fn add(&mut self, vertex: &str, neighbours: &mut [Cow<str>]) -> Result<()> {
        self.mentions.vertex(vertex)?;
        for neighbour in &*neighbours {
            self.mentions.edge(vertex, neighbour, self.directed)?;
        }
        if !self.multiplicities && !self.has_repeat {
            // By length first, so that numbers mostly are in order already.
            neighbours.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            self.has_repeat = neighbours.windows(2).any(|two| two[0] == two[1]);
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Parsed> {
        let mut parsed = self.mentions.finish()?;
        if self.has_repeat {
            let note = "a neighbour that a list repeats was read as one edge";
            parsed
                .notes
                .push(Remark::hinting(Message::see(note, Hint::Multiplicities)));
        }
        Ok(parsed)
    }
}

/// The vertex before the colon and the text after it, if a line has such a colon.
pub(crate) fn split_at_colon(line: &str) -> Option<(Cow<'_, str>, &str)> {
    if let Some(inside) = line.strip_prefix('"') {
        let (name, rest) = unquote(inside, true, |_| false).ok()?;
        return Some((name, rest.trim_start().strip_prefix(':')?));
    }
    let ends_word = |&at: &usize| {
        line[at + 1..]
            .chars()
            .next()
            .is_none_or(char::is_whitespace)
    };
    let at = line.match_indices(':').map(|(at, _)| at).find(ends_word)?;
    let name = line[..at].trim();
    (!name.is_empty() && !name.contains(['{', ',', '\t']))
        .then(|| (name.trim_matches('\'').into(), &line[at + 1..]))
}

/// Whether the lines have colons, perhaps under a line with the number of vertices.
pub(crate) fn fits(sample: &Sample) -> bool {
    let is_list = |line: &str| {
        split_at_colon(line).is_some() || !line.contains([' ', '\t', ',']) || order(line).is_some()
    };
    has_colons(sample) && sample.lines.iter().all(|(_, line)| is_list(line.trim()))
}

fn has_colons(sample: &Sample) -> bool {
    let first = sample.lines.get(usize::from(has_order(sample)));
    first.is_some_and(|(_, line)| split_at_colon(line).is_some())
}

fn has_order(sample: &Sample) -> bool {
    let [(_, first), (_, second), ..] = sample.lines[..] else {
        return false;
    };
    order(first).is_some() && split_at_colon(second).is_some()
}

/// The number in a line `4` or `N=4`.
fn order(line: &str) -> Option<usize> {
    let named = line
        .strip_prefix(['n', 'N'])
        .and_then(|rest| rest.trim_start().strip_prefix('='));
    plain_number(named.unwrap_or(line).trim()).map(|number| number as usize)
}

/// How all lists of a text are written.
struct Layout {
    has_colons: bool,
    has_order: bool,
    delimiter: Delimiter,
    /// A number that ends each list and has none of its own.
    end_mark: Option<&'static str>,
}

impl Layout {
    fn new(text: &mut Text, options: &ReadOptions) -> Result<Self> {
        let (head, whole) = sample::head(text)?;
        let mut sample = Sample::new(head, whole);
        let has_colons = has_colons(&sample);
        let has_order = has_order(&sample);
        let mut vertices = Vec::new();
        let mut last_words = Vec::new();
        for (_, line) in &mut sample.lines {
            if has_colons && let Some((vertex, rest)) = split_at_colon(line) {
                *line = neighbours(rest);
                vertices.push(vertex);
                last_words.push(line.rsplit([' ', '\t', ',']).next());
            }
        }
        let is_end_mark = |mark: &&str| {
            last_words.len() > 1
                && last_words.iter().all(|&last| last == Some(mark))
                && vertices.iter().all(|vertex| vertex != mark)
        };
        // With one neighbour to each vertex, no line shows a delimiter, and the vertices tell what
        // a name is.
        let spaced_names = vertices.iter().any(|name| name.contains(' '));
        let delimiter = match delimiter::choose(&sample, options.delimiter)? {
            Delimiter::Spaces if spaced_names && !head.contains('"') => Delimiter::Char(','),
            chosen => chosen,
        };
        Ok(Self {
            has_colons,
            has_order,
            delimiter,
            end_mark: ["0", "-1"].into_iter().find(is_end_mark),
        })
    }

    /// The vertex of a line, and then its neighbours.
    fn names<'l>(&self, line: &'l str) -> Result<Vec<Cow<'l, str>>> {
        let (mut names, rest) = match split_at_colon(line).filter(|_| self.has_colons) {
            Some((vertex, rest)) => (vec![vertex], neighbours(rest)),
            None if self.has_colons && line.contains([' ', '\t', ',']) => {
                bail!("expected a colon after the vertex in {}", show(line))
            }
            None => (Vec::new(), line),
        };
        for field in Fields::new(rest, self.delimiter) {
            let field = field?;
            if !field.quoted {
                check_not_cut(&field.text)?;
            }
            names.push(field.text);
        }
        names.retain(|name| !name.is_empty());
        // Only the number of vertices can confirm that the mark is none of them.
        if self.has_order && names.last().map(|last| &**last) == self.end_mark {
            names.pop();
        }
        Ok(names)
    }
}

/// One graph so far.
struct Graph {
    lists: Lists,
    order: Option<usize>,
    first_vertex: Option<String>,
    lines: usize,
}

impl Graph {
    fn new(order: Option<usize>, options: &ReadOptions) -> Self {
        Self {
            lists: Lists::new(options, false),
            order,
            first_vertex: None,
            lines: 0,
        }
    }

    fn finish(self, layout: &Layout) -> Result<Parsed> {
        let mut parsed = self.lists.finish()?;
        let found = parsed.names.len();
        match (self.order, layout.end_mark) {
            (Some(order), _) if order != found => {
                bail!("the line above the lists declares {order} vertices, but they have {found}")
            }
            (None, Some(mark)) => parsed.note(format!(
                "{mark} ends every list, and was taken for a vertex; if it only marks the end, \
                 put the number of vertices on a line above the lists"
            )),
            _ => {}
        }
        Ok(parsed)
    }
}

/// Another graph starts at a line with its order, or where the first vertex comes again after an
/// empty line or a comment.
pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<VecDeque<Parsed>> {
    let layout = Layout::new(text, options)?;
    let mut graphs = VecDeque::new();
    let mut graph = Graph::new(None, options);
    let mut after_gap = false;
    while let Some(line) = text.next_line()?.map(sample::trim) {
        if sample::is_skipped(line) {
            after_gap = true;
            continue;
        }
        if layout.has_order
            && let Some(order) = order(line)
        {
            if graph.order.is_some() || graph.lines > 0 {
                graphs.push_back(graph.finish(&layout)?);
            }
            graph = Graph::new(Some(order), options);
            continue;
        }
        let mut names = layout.names(line)?;
        let Some((vertex, neighbours)) = names.split_first_mut() else {
            continue;
        };
        if after_gap && graph.lines > 1 && graph.first_vertex.as_deref() == Some(vertex) {
            graphs.push_back(graph.finish(&layout)?);
            graph = Graph::new(None, options);
        }
        after_gap = false;
        graph.first_vertex.get_or_insert_with(|| vertex.to_string());
        graph.lines += 1;
        graph.lists.add(vertex, neighbours)?;
    }
    graphs.push_back(graph.finish(&layout)?);
    Ok(graphs)
}

/// What follows the colon, without the brackets of `0: [1, 2],`.
fn neighbours(rest: &str) -> &str {
    let rest = rest.trim().trim_end_matches([',', ';']);
    rest.strip_prefix(['[', '{'])
        .and_then(|inside| inside.strip_suffix([']', '}']))
        .unwrap_or(rest)
}

//! The text of Tetrad and causal-learn: `Graph Nodes:`, and numbered edges under `Graph Edges:`.

use std::collections::VecDeque;

use crate::read::declared::Declared;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::mentions::Mentions;
use crate::read::numbers::is_digits;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::table::sample::{self, Sample};
use crate::read::text::Text;

const NODES: &str = "Graph Nodes:";
const EDGES: &str = "Graph Edges:";

pub(crate) fn fits(sample: &Sample) -> bool {
    let mut lines = sample.lines.iter().map(|(_, line)| line.trim());
    let is_first_edge = |line: &str| line.starts_with("1. ") && split_edge(line).is_some();
    lines.clone().next().is_some_and(is_first_edge)
        || lines.any(|line| line.starts_with(NODES) || line == EDGES)
}

/// The error for a mark of an ancestral graph, which says more than an edge or an arc can.
pub(super) fn unknown_mark(mark: &str) -> ReadError {
    ReadError::new(format_args!(
        "the mark {mark} is neither an edge nor an arc; write it as one of those, or leave it out"
    ))
}

/// The first end, the mark and the second end of `1. a --> b`. Properties may follow them.
fn split_edge(line: &str) -> Option<[&str; 3]> {
    let mut words = line.split_whitespace().peekable();
    words.next_if(|word| word.strip_suffix('.').is_some_and(is_digits));
    let edge = [words.next()?, words.next()?, words.next()?];
    let is_mark = matches!(
        edge[1].as_bytes(),
        [b'<' | b'-' | b'o', b'-', b'>' | b'-' | b'o']
    );
    is_mark.then_some(edge)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Nodes,
    Edges,
    /// Attributes, triples, or a log.
    Other,
}

struct Edge {
    ends: [String; 2],
    directed: bool,
    line: u64,
}

#[derive(Default)]
struct Graph {
    /// Each with its line. None if the text has only edges.
    nodes: Option<Vec<(String, u64)>>,
    edges: Vec<Edge>,
    has_edge_heading: bool,
}

pub(crate) fn read(text: &mut Text) -> Result<VecDeque<Parsed>> {
    let mut graphs = VecDeque::new();
    let mut graph: Option<Graph> = None;
    let mut section = Section::Other;
    let mut number = 0;
    while let Some(mut line) = text.next_line()?.map(str::trim) {
        number += 1;
        let is_bare_start = graph.is_none() && line.starts_with("1. ");
        if let Some(rest) = line.strip_prefix(NODES) {
            if let Some(earlier) = graph {
                graphs.push_back(earlier.finish()?);
            }
            graph = Some(Graph {
                nodes: Some(Vec::new()),
                ..Graph::default()
            });
            section = Section::Nodes;
            line = rest.trim();
        } else if line == EDGES || is_bare_start {
            let graph = graph.get_or_insert_default();
            if graph.has_edge_heading {
                bail!("expected {NODES:?} before the edges of another graph");
            }
            graph.has_edge_heading = true;
            section = Section::Edges;
        } else if line.ends_with(':') {
            section = Section::Other;
        }
        let Some(graph) = &mut graph else { continue };
        if sample::is_skipped(line) || line == EDGES {
            continue;
        }
        match section {
            Section::Nodes => graph.add_nodes(line, number),
            Section::Edges => graph.add_edge(line, number)?,
            Section::Other if line.contains(". ") && split_edge(line).is_some() => {
                bail!("the edge {} is not under {EDGES:?}", show(line))
            }
            Section::Other => {}
        }
    }
    if let Some(last) = graph {
        graphs.push_back(last.finish()?);
    }
    Ok(graphs)
}

/// A latent variable stands in parentheses.
fn bare(name: &str) -> String {
    let inside = name
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    inside.unwrap_or(name).to_owned()
}

impl Graph {
    fn add_nodes(&mut self, line: &str, number: u64) {
        let names = line
            .split([';', ',', ' ', '\t'])
            .filter(|name| !name.is_empty());
        self.nodes
            .get_or_insert_default()
            .extend(names.map(|name| (bare(name), number)));
    }

    fn add_edge(&mut self, text: &str, line: u64) -> Result<()> {
        let Some([u, mark, v]) = split_edge(text) else {
            bail!(
                "expected an edge such as \"1. a --> b\", found {}",
                show(text)
            );
        };
        let ends = match mark {
            "---" | "-->" => [u, v].map(bare),
            "<--" => [v, u].map(bare),
            _ => return Err(unknown_mark(mark)),
        };
        let directed = mark != "---";
        self.edges.push(Edge {
            ends,
            directed,
            line,
        });
        Ok(())
    }

    fn finish(self) -> Result<Parsed> {
        if !self.has_edge_heading {
            bail!("the graph has no line {EDGES:?}");
        }
        let Some(nodes) = self.nodes else {
            let mut mentions = Mentions::new(Repeats::Keep);
            for Edge {
                ends: [u, v],
                directed,
                ..
            } in &self.edges
            {
                mentions.edge(u, v, *directed)?;
            }
            return mentions.finish();
        };
        let mut declared = Declared::new();
        for (name, line) in &nodes {
            declared.vertex(name, "", *line)?;
        }
        for Edge {
            ends: [u, v],
            directed,
            line,
        } in &self.edges
        {
            declared.edge([u, v], *directed, *line)?;
        }
        declared.finish()
    }
}

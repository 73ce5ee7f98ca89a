//! JSON: telling its dialects apart.

mod document;
mod neighbours;
mod node_link;

use std::collections::VecDeque;

use serde::Deserialize;

use crate::hint::{Hint, Message};
use crate::named::Direction;
use crate::options::{InputFormat, ReadOptions};
use crate::read::error::{ReadError, Result};
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::text::Text;
use document::{Document, Edge, Value, is_array, is_object, says_directed};

/// The keys of a graph in any dialect.
#[derive(Default, Deserialize)]
struct GraphObject<'j> {
    #[serde(borrow, alias = "vertices")]
    nodes: Option<Value<'j>>,
    #[serde(alias = "links")]
    edges: Option<Value<'j>>,
    /// As in our own `jsonl`.
    arcs: Option<Value<'j>>,
    /// NetworkX's lists, one for each node.
    adjacency: Option<Value<'j>>,
    multigraph: Option<Value<'j>>,
    /// Wrappers: Cytoscape's, and that of the JSON Graph Format.
    elements: Option<Value<'j>>,
    graph: Option<Value<'j>>,
    directed: Option<Value<'j>>,
    /// Where Cytoscape keeps `directed`, and Graphology `type`.
    data: Option<Value<'j>>,
    options: Option<Value<'j>>,
    #[serde(rename = "type")]
    kind: Option<Value<'j>>,
    /// petgraph's.
    edge_property: Option<Value<'j>>,
    node_holes: Option<Value<'j>>,
}

impl GraphObject<'_> {
    /// What it says of being directed, at its top or in an object of attributes.
    fn says_directed(&self) -> Option<bool> {
        let at_top = |graph: &GraphObject| {
            [graph.directed, graph.edge_property, graph.kind]
                .into_iter()
                .find_map(says_directed)
        };
        let within = |value: Value| at_top(&serde_json::from_str(value.get()).ok()?);
        let attributes = [self.options, self.data, self.graph].into_iter().flatten();
        let is_object = |value: &Value| is_object(value);
        at_top(self).or_else(|| attributes.filter(is_object).find_map(within))
    }
}

/// The graphs of the next value in the text.
pub(crate) fn read(text: &mut Text, options: &ReadOptions) -> Result<VecDeque<Parsed>> {
    let Some(document) = Document::cut(text)? else {
        return Ok(VecDeque::new());
    };
    let top: Value = document.parse(&document.json)?;
    if !is_array(top) {
        return Ok([document.graph(top, 0, None, options)?].into());
    }
    let items: Vec<Value> = document.parse(top.get())?;
    let is_graph = |item: &Value| {
        serde_json::from_str::<GraphObject>(item.get())
            .is_ok_and(|graph| graph.nodes.or(graph.edges).or(graph.elements).is_some())
    };
    if items
        .first()
        .is_some_and(|first| is_object(first) && is_graph(first))
    {
        return items
            .into_iter()
            .map(|item| document.graph(item, 0, None, options))
            .collect();
    }
    if may_be_matrix(&items) {
        let cause = Message::new("this array may be a matrix: use ").hint(
            Hint::Format(InputFormat::Matrix),
            ", or for a list of edges put it in {\"edges\": ...}",
        );
        return Err(ReadError::ambiguous(cause));
    }
    Ok([document.elements(&items, Direction::None)?].into())
}

/// A square of numbers is as likely a matrix as a list of edges with weights. One of three rows is
/// so only if it has zeros and ones, or is symmetric with zeros on its diagonal.
fn may_be_matrix(items: &[Value]) -> bool {
    let mut rows = Vec::new();
    for item in items {
        match serde_json::from_str::<Vec<Option<f64>>>(item.get()) {
            Ok(row) if row.len() == items.len() => rows.push(row),
            _ => return false,
        }
    }
    let is_binary = || {
        rows.iter()
            .flatten()
            .flatten()
            .all(|&entry| entry == 0.0 || entry == 1.0)
    };
    let is_mirrored =
        |i: usize| rows[i][i] == Some(0.0) && (0..i).all(|j| rows[i][j] == rows[j][i]);
    rows.len() > 3 || rows.len() == 3 && (is_binary() || (0..3).all(is_mirrored))
}

impl Document {
    /// The graph of an object that lies inside this many `wrappers`, which may call it `directed`.
    fn graph(
        &self,
        value: Value,
        wrappers: usize,
        directed: Option<bool>,
        options: &ReadOptions,
    ) -> Result<Parsed> {
        let unknown = || {
            self.fault(
                value,
                "expected an object with \"nodes\", and \"edges\" or \"links\"",
            )
        };
        if !is_object(value) || wrappers > 1 {
            return unknown();
        }
        let graph: GraphObject = self.parse(value.get())?;
        let directed = graph.says_directed().or(directed);
        let usual = Direction::forward_if(graph.arcs.is_some() || directed == Some(true));
        let mut edges: Vec<Value> = match (graph.edges, graph.arcs, graph.nodes) {
            (Some(edges), None, _) | (None, Some(edges), _) => self.parse(edges.get())?,
            (Some(_), Some(_), _) => return unknown(),
            (None, None, Some(nodes)) => match graph.adjacency {
                Some(lists) => return self.adjacency(&graph, nodes, lists, usual),
                // Cytoscape leaves out an empty array. Anywhere else, the edges may be under a key
                // that we do not know.
                None if wrappers > 0 => Vec::new(),
                None => return unknown(),
            },
            (None, None, None) => {
                return match (graph.elements, graph.graph) {
                    (Some(flat), _) if is_array(flat) => {
                        self.elements(&self.parse::<Vec<Value>>(flat.get())?, usual)
                    }
                    (Some(inner), _) | (None, Some(inner)) if is_object(inner) => {
                        self.graph(inner, wrappers + 1, directed, options)
                    }
                    _ if wrappers == 0 => self.neighbour_lists(value, options),
                    _ => unknown(),
                };
            }
        };
        let Some(nodes) = graph.nodes else {
            return self.edges_alone(&self.edges(&edges, usual)?);
        };
        if graph.edge_property.is_none() {
            return self.nodes_and_edges(
                self.nodes(nodes)?,
                &self.edges(&edges, usual)?,
                Repeats::Keep,
            );
        }
        // A stable graph keeps the places of what was removed.
        edges.retain(|edge| edge.get() != "null");
        let mut holes: Vec<usize> = match graph.node_holes {
            Some(holes) => self.parse(holes.get())?,
            None => Vec::new(),
        };
        holes.sort_unstable();
        self.petgraph(
            &self.parse::<Vec<Value>>(nodes.get())?,
            &holes,
            &self.edges(&edges, usual)?,
        )
    }

    fn edges<'j>(&self, edges: &[Value<'j>], usual: Direction) -> Result<Vec<Edge<'j>>> {
        edges.iter().map(|&edge| self.edge(edge, usual)).collect()
    }

    /// An array of edges, among which Cytoscape has its nodes too.
    fn elements(&self, elements: &[Value], usual: Direction) -> Result<Parsed> {
        #[derive(Deserialize)]
        struct Element<'j> {
            #[serde(borrow)]
            data: Value<'j>,
        }

        let mut nodes = Vec::new();
        let mut edges = Vec::with_capacity(elements.len());
        for &value in elements {
            let is_wrapped = is_object(value)
                && serde_json::from_str::<Element>(value.get())
                    .is_ok_and(|element| is_object(element.data));
            if is_wrapped && self.item(value)?.is_node() {
                nodes.push(value);
            } else {
                edges.push(self.edge(value, usual)?);
            }
        }
        if nodes.is_empty() {
            return self.edges_alone(&edges);
        }
        self.nodes_and_edges(self.nodes_of(&nodes)?, &edges, Repeats::Keep)
    }

    /// NetworkX's adjacency form, which has an undirected edge at both its ends.
    fn adjacency(
        &self,
        graph: &GraphObject,
        nodes: Value,
        lists: Value,
        direction: Direction,
    ) -> Result<Parsed> {
        let nodes = self.nodes(nodes)?;
        let parsed_lists: Vec<Vec<Value>> = self.parse(lists.get())?;
        if parsed_lists.len() != nodes.len() {
            return self.fault(lists, "there is not one list of neighbours for each node");
        }
        let mut edges = Vec::new();
        for (node, neighbours) in nodes.iter().zip(parsed_lists) {
            edges.extend(neighbours.into_iter().map(|neighbour| Edge {
                ends: [node.value, neighbour],
                direction,
            }));
        }
        let repeats = match (direction, graph.multigraph.map(|flag| flag.get())) {
            (Direction::None, Some("false")) => Repeats::Merge,
            (Direction::None, _) => Repeats::Mirrors,
            _ => Repeats::Keep,
        };
        self.nodes_and_edges(nodes, &edges, repeats)
    }
}

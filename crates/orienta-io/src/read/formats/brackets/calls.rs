//! What programs wrap around their data, as in `array(...)` and `Graph[...]`.

use std::collections::VecDeque;

use super::data::{self, Context, Shape};
use super::syntax::{List, Mark, Node};
use crate::options::ReadOptions;
use crate::read::error::{Result, show};
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Call {
    /// It adds nothing to the list in it.
    Container,
    Matrix,
    Graph,
    Digraph,
    MultiGraph,
    MultiDigraph,
    /// A graph of GAP's package GRAPE.
    Record,
}

fn call(head: &str) -> Option<Call> {
    Some(match head {
        "array" | "list" | "set" | "dict" | "defaultdict" | "List" => Call::Container,
        "matrix" | "Matrix" | "AdjacencyGraph" | "MatrixForm" => Call::Matrix,
        "Graph" | "graph" | "EdgeView" | "EdgeDataView" | "AdjacencyView" => Call::Graph,
        "DiGraph" | "Digraph" | "digraph" | "OutEdgeView" | "OutEdgeDataView" => Call::Digraph,
        "MultiGraph" | "MultiEdgeView" | "MultiEdgeDataView" => Call::MultiGraph,
        "MultiDiGraph" | "OutMultiEdgeView" | "OutMultiEdgeDataView" => Call::MultiDigraph,
        "rec" => Call::Record,
        _ => return None,
    })
}

pub(super) fn is_known(head: &str) -> bool {
    call(head).is_some()
}

/// Keyword arguments that leave the vertices and edges as they are written.
const HARMLESS: [&str; 7] = [
    "dtype",
    "sparse",
    "immutable",
    "weighted",
    "name",
    "loops",
    "pos",
];

/// Adds the graph of a value, or those of a list of graphs.
pub(super) fn graphs(
    node: &Node,
    shape: Option<Shape>,
    options: &ReadOptions,
    graphs: &mut VecDeque<Parsed>,
) -> Result<()> {
    let is_graph = |item: &Node| {
        let kind = item.list().and_then(|list| call(list.head));
        kind.is_some_and(|kind| kind != Call::Container)
    };
    let several = node
        .list()
        .filter(|list| list.head.is_empty() && !list.items.is_empty());
    let nodes = match several {
        Some(list) if list.items.iter().all(is_graph) => &list.items[..],
        _ => std::slice::from_ref(node),
    };
    for node in nodes {
        graphs.push_back(graph(node, Context::new(shape, options))?);
    }
    Ok(())
}

fn graph<'n>(node: &'n Node<'n>, mut context: Context<'n>) -> Result<Parsed> {
    let Some(list) = node.list() else {
        let found = node.word().map_or("something else".into(), show);
        return Err(node.error(format_args!("expected a list in brackets, found {found}")));
    };
    if list.head.is_empty() {
        return data::graph(list, context);
    }
    let Some(kind) = call(list.head) else {
        let cause = "is not known; give its edges or its adjacency matrix";
        return Err(node.error(format_args!("the call {} {cause}", show(list.head))));
    };
    if kind == Call::Record {
        return record(node, list, context);
    }
    if kind == Call::Matrix {
        context.shape = Some(Shape::Matrix);
    }
    context.directed |= matches!(kind, Call::Digraph | Call::MultiDigraph);
    // Mathematica's `Graph[...]` means each edge that it lists.
    if matches!(kind, Call::MultiGraph | Call::MultiDigraph) || list.bracket == '[' {
        context.repeats = Repeats::Keep;
    }
    let mut lists = Vec::new();
    for argument in &list.items {
        let keyword = argument.joined_by(Mark::Equals);
        if let Some([key, value]) = keyword.or(argument.joined_by(Mark::Arc)) {
            let is_true = value.word() == Some("True");
            match key.word().unwrap_or_default() {
                "multiedges" if is_true => context.keep_repeats(),
                "directed" | "DirectedEdges" if is_true => context.directed = true,
                "multiedges" | "directed" => {}
                // Mathematica's other options only style the picture.
                key if HARMLESS.contains(&key) || keyword.is_none() && key != "DirectedEdges" => {}
                key => return Err(argument.error(format!("the argument {key} is not known"))),
            }
        } else if argument.list().is_some() {
            lists.push(argument);
        } else if list.bracket == '<' {
            // Magma's order, before the neighbours of each vertex.
            context.shape = Some(Shape::Neighbours);
            context.first_vertex = Some(1);
            context.order = argument.word();
        } else if !matches!(kind, Call::Container | Call::Matrix) {
            return Err(argument.error("expected only lists in the call of a graph"));
        }
    }
    let is_matlab = matches!(list.head, "graph" | "digraph");
    match lists[..] {
        [only] => graph(only, context),
        [tails, heads] | [tails, heads, _] if is_matlab => data::columns(tails, heads, context),
        [vertices, edges] if kind == Call::Graph => {
            context.vertices = vertices.list().map(|list| &list.items[..]);
            context.shape = Some(Shape::Edges);
            graph(edges, context)
        }
        _ => Err(node.error(format_args!("expected one list in {}", show(list.head)))),
    }
}

/// With a group, a record has the neighbours of only one vertex in each orbit, and is refused.
fn record<'n>(node: &Node, list: &'n List<'n>, mut context: Context<'n>) -> Result<Parsed> {
    let field = |name| {
        let mut fields = list
            .items
            .iter()
            .filter_map(|item| item.joined_by(Mark::Equals));
        fields
            .find(|[key, _]| key.word() == Some(name))
            .map(|[_, value]| value)
    };
    let (Some(order), Some(lists)) = (field("order"), field("adjacencies")) else {
        return Err(node.error("expected a record with an order and adjacencies"));
    };
    context.shape = Some(Shape::Neighbours);
    context.first_vertex = Some(1);
    context.order = order.word();
    context.directed = true;
    graph(lists, context)
}

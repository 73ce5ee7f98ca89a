//! From a list in brackets to a graph: edges, a dict or lists of neighbours, or a matrix.

use std::borrow::Cow;
use std::collections::HashSet;

use super::syntax::{List, Mark, Node, Value};
use crate::hint::{Hint, Message};
use crate::names::{Names, plain_number};
use crate::options::{InputFormat, ReadOptions};
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::formats::adjacency_list::Lists;
use crate::read::formats::entries::{self, Entries};
use crate::read::mentions::Mentions;
use crate::read::numbers::{self, is_number};
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::table::doubts;

/// What the rows of a list of lists are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Edges,
    /// Row `i` has the neighbours of vertex `i`.
    Neighbours,
    Matrix,
}

/// What the options and the calls around a list say about it.
pub(super) struct Context<'n> {
    options: ReadOptions,
    pub(super) shape: Option<Shape>,
    pub(super) directed: bool,
    /// The rule for a list of edges.
    pub(super) repeats: Repeats,
    /// The vertices, if they are listed beside the edges.
    pub(super) vertices: Option<&'n [Node<'n>]>,
    /// For lists of neighbours, how many there must be and the number of the first.
    pub(super) order: Option<&'n str>,
    pub(super) first_vertex: Option<u32>,
}

impl Context<'_> {
    pub(super) fn new(shape: Option<Shape>, options: &ReadOptions) -> Self {
        Self {
            options: options.clone(),
            shape,
            directed: options.directed,
            repeats: Repeats::Mirrors,
            vertices: None,
            order: None,
            first_vertex: None,
        }
    }

    pub(super) fn keep_repeats(&mut self) {
        self.repeats = Repeats::Keep;
        self.options.multiplicities = true;
    }
}

/// The keys of a dict that holds columns or parts of a graph, not vertices.
const HEADINGS: [[&str; 2]; 4] = [
    ["source", "target"],
    ["from", "to"],
    ["nodes", "edges"],
    ["vertices", "edges"],
];

pub(super) fn graph<'n>(list: &'n List<'n>, mut context: Context<'n>) -> Result<Parsed> {
    let items = &list.items[..];
    if items
        .first()
        .is_some_and(|first| first.joined_by(Mark::Colon).is_some())
    {
        return dict(items, &context);
    }
    let Some(rows) = rows(items) else {
        if matches!(context.shape, Some(Shape::Matrix | Shape::Neighbours)) {
            bail!("expected a list of rows, each in brackets");
        }
        return edges(items, &context);
    };
    // Sage's `Graph([vertices, edges])`.
    if context.shape.is_none()
        && let [vertices, pairs] = rows[..]
        && is_row(&items[0])
        && pairs.items.first().is_some_and(is_row)
        && vertices.bracket == '['
    {
        context.vertices = Some(&vertices.items);
        return edges(&pairs.items, &context);
    }
    match context.shape.map_or_else(|| shape(&rows), Ok)? {
        Shape::Edges => edges(items, &context),
        Shape::Neighbours => neighbours(&rows, &context),
        Shape::Matrix => matrix(items, &rows, &context),
    }
}

/// The text of a word or a string, also within NumPy's `np.int64(3)`.
fn scalar<'n>(node: &'n Node) -> Option<&'n str> {
    match &node.value {
        Value::Word(text) | Value::Quoted(text) => Some(text),
        Value::List(list) => {
            let types = ["int", "uint", "float", "str_"];
            let is_type = types.iter().any(|start| list.head.starts_with(start));
            match &list.items[..] {
                [only] if is_type => scalar(only),
                _ => None,
            }
        }
        Value::Joined(..) => None,
    }
}

/// Whether a value is a list that starts with a plain value, as an edge or a row of a matrix does.
pub(super) fn is_row(node: &Node) -> bool {
    let list = node.list().filter(|list| list.head.is_empty());
    list.is_some_and(|list| {
        let is_plain = |item| scalar(item).is_some();
        !list.items.is_empty() && list.items.iter().take(2).all(is_plain)
    })
}

pub(super) fn has_commas(node: &Node) -> bool {
    node.list().is_some_and(|list| list.has_commas)
}

fn rows<'n>(items: &'n [Node<'n>]) -> Option<Vec<&'n List<'n>>> {
    let row = |item: &'n Node| {
        item.list()
            .filter(|list| matches!(list.head, "" | "set" | "List"))
    };
    items.iter().map(row).collect()
}

/// Whether a list of lists is anything but plain edges. A square of three is left in doubt.
pub(super) fn is_more_than_edges(node: &Node) -> bool {
    let Some(rows) = node.list().and_then(|list| rows(&list.items)) else {
        return false;
    };
    let are_plain = rows
        .iter()
        .all(|row| row.items.iter().all(|item| item.word().is_some()));
    let is_square = rows.len() > 3 && rows.iter().all(|row| row.items.len() == rows.len());
    let has_short_row = rows.iter().any(|row| row.items.len() < 2);
    let are_pairs = rows.iter().all(|row| row.items.len() == 2);
    are_plain && !are_pairs && (is_square || has_short_row || are_mirrored(&rows))
}

fn shape(rows: &[&List]) -> Result<Shape> {
    let all_have = |width| rows.iter().all(|row| row.items.len() == width);
    let is_entry = |item| scalar(item).is_some_and(entries::is_entry);
    let is_square = all_have(rows.len()) && rows.iter().all(|row| row.items.iter().all(is_entry));
    let may_be_edges = rows.iter().all(|row| matches!(row.items.len(), 2 | 3));
    let are_tuples = rows.iter().all(|row| row.bracket == '(');
    let has_commas = rows.iter().any(|row| row.has_commas);
    if may_be_edges && (are_tuples || has_commas && all_have(2)) {
        return Ok(Shape::Edges);
    }
    if is_square && (!may_be_edges || looks_like_matrix(rows)) {
        return Ok(Shape::Matrix);
    }
    let other = if is_square && !has_commas {
        InputFormat::Matrix
    } else if !all_have(2) && are_mirrored(rows) {
        if !all_have(3) {
            return Ok(Shape::Neighbours);
        }
        InputFormat::AdjList
    } else if may_be_edges {
        return Ok(Shape::Edges);
    } else if first_vertices(rows).is_empty() {
        bail!(
            "the rows are no edges, no square matrix of finite numbers, and no lists of \
             neighbours; print a row for each edge"
        );
    } else {
        let cause = "the rows are no edges, no square matrix, and no lists of neighbours that \
                     name each other; for lists that give each edge once, use ";
        let cause = Message::new(cause).hint(Hint::Format(InputFormat::AdjList), "");
        return Err(ReadError::ambiguous(cause));
    };
    let cause = Message::new("the rows read in two ways, as different graphs; use ")
        .hint(Hint::Format(other), " or ")
        .hint(Hint::Format(InputFormat::EdgeList), "");
    Err(ReadError::ambiguous(cause))
}

/// Whether a square has only zeros and ones, or only zeros on its diagonal.
fn looks_like_matrix(rows: &[&List]) -> bool {
    let mut entries = Entries::default();
    let mut has_loop = false;
    for (row, list) in rows.iter().enumerate() {
        for (column, item) in list.items.iter().enumerate() {
            let edges = entries.edges(scalar(item).unwrap_or_default(), true);
            has_loop |= row == column && edges.is_ok_and(|edges| edges > 0);
        }
    }
    entries.are_binary() || !has_loop
}

fn number(node: &Node) -> Option<u32> {
    scalar(node).and_then(plain_number)
}

/// The numbers of the first vertex, 0 or 1, under which each item is the number of a row.
fn first_vertices(rows: &[&List]) -> Vec<u32> {
    let fits = |first: &u32| {
        let range = *first..*first + rows.len() as u32;
        let mut items = rows.iter().flat_map(|row| &row.items);
        items.all(|item| number(item).is_some_and(|vertex| range.contains(&vertex)))
    };
    [0, 1].into_iter().filter(fits).collect()
}

fn are_mirrored_from(rows: &[&List], first: u32) -> bool {
    let mut arcs = HashSet::new();
    for (vertex, row) in (first..).zip(rows) {
        arcs.extend(
            row.items
                .iter()
                .filter_map(number)
                .map(|other| (vertex, other)),
        );
    }
    arcs.iter().all(|&(u, v)| u != v && arcs.contains(&(v, u)))
}

/// Whether the rows are lists of neighbours that name each other.
fn are_mirrored(rows: &[&List]) -> bool {
    first_vertices(rows)
        .into_iter()
        .any(|first| are_mirrored_from(rows, first))
}

/// The name of a vertex. A tuple is one too, as NetworkX names the vertices of a grid.
fn name<'n>(node: &'n Node) -> Result<Cow<'n, str>> {
    if let Some(text) = scalar(node) {
        let is_quoted = matches!(node.value, Value::Quoted(_));
        let is_no_value = matches!(text, "None" | "NaN" | "nan" | "inf" | "null" | "Null");
        if is_no_value && !is_quoted {
            return Err(node.error(format_args!("{text} stands where a vertex should be")));
        }
        // NumPy prints whole numbers as `2.` if a column of weights makes them floats.
        let whole = text
            .strip_suffix('.')
            .filter(|digits| numbers::is_digits(digits));
        return Ok(whole.filter(|_| !is_quoted).unwrap_or(text).into());
    }
    match node.list() {
        Some(list) if list.head.is_empty() && list.bracket == '(' => {
            let parts: Vec<_> = list.items.iter().map(name).collect::<Result<_>>()?;
            Ok(format!("({})", parts.join(", ")).into())
        }
        _ => Err(node.error("expected a vertex: a number, a name or a tuple")),
    }
}

fn edges(items: &[Node], context: &Context) -> Result<Parsed> {
    let mut mentions = Mentions::new(context.repeats);
    let mut listed = HashSet::new();
    for vertex in context.vertices.unwrap_or_default() {
        let name = name(vertex)?;
        mentions.vertex(&name)?;
        listed.insert(name);
    }
    for item in items {
        let (ends, directed) = match &item.value {
            Value::Joined(Mark::Edge, ends) => (&ends[..], false),
            Value::Joined(Mark::Arc, ends) => (&ends[..], true),
            Value::List(list) => match list.head {
                "" | "List" => (&list.items[..], context.directed),
                "UndirectedEdge" | "TwoWayRule" => (&list.items[..], false),
                "DirectedEdge" | "Rule" => (&list.items[..], true),
                _ => (&[][..], false),
            },
            _ => (&[][..], false),
        };
        // What follows the ends is a weight, a label, or NetworkX's key and attributes.
        let has_attributes = ends.last().is_some_and(|last| last.list().is_some());
        let most = if has_attributes { 4 } else { 3 };
        if !(2..=most).contains(&ends.len()) {
            return Err(item.error("expected an edge: two vertices, and perhaps a weight"));
        }
        let is_dashed = |end: &Node| {
            end.word()
                .is_some_and(|word| word.contains('-') && !is_number(word))
        };
        if items.len() == 1 && ends.iter().all(is_dashed) {
            let cause = "these may be names or edges; quote names, and write edges as a <-> b";
            return Err(item.error(cause));
        }
        let u = name(&ends[0])?;
        let v = name(&ends[1])?;
        if context.vertices.is_some()
            && let Some(stray) = [&u, &v].into_iter().find(|end| !listed.contains(*end))
        {
            return Err(item.error(format_args!("{} is not among the vertices", show(stray))));
        }
        mentions.edge(&u, &v, directed)?;
    }
    let mut parsed = mentions.finish()?;
    if let Some(doubt) = doubts::about(&parsed.names) {
        parsed.note(doubt);
    }
    Ok(parsed)
}

/// MATLAB's `graph(s, t)`. Its vertices are all numbers from 1 to the largest.
pub(super) fn columns(tails: &Node, heads: &Node, context: Context) -> Result<Parsed> {
    let [tails, heads] = [tails, heads].map(|node| node.list().map_or(&[][..], |list| &list.items));
    if tails.len() != heads.len() {
        bail!("the two lists of ends differ in length");
    }
    let mut records = Records::new(Repeats::Keep);
    let mut vertices = 0;
    for (tail, head) in tails.iter().zip(heads) {
        let u = numbers::vertex(Some(&name(tail)?), orienta::Graph::MAX_SIZE)?;
        let v = numbers::vertex(Some(&name(head)?), orienta::Graph::MAX_SIZE)?;
        vertices = vertices.max(u.max(v) as usize + 1);
        records.push(u, v, context.directed)?;
    }
    Ok(Parsed::new(Names::Range(1..vertices + 1), records))
}

fn dict(items: &[Node], context: &Context) -> Result<Parsed> {
    let mut keys = HashSet::new();
    let mut entries = Vec::new();
    for item in items {
        let Some([key, value]) = item.joined_by(Mark::Colon) else {
            return Err(item.error("expected a vertex, a colon and its neighbours"));
        };
        let key = name(key)?;
        let is_plain = |list: &&List| matches!(list.head, "" | "set" | "array");
        let Some(mut list) = value.list().filter(is_plain) else {
            return Err(value.error(format_args!(
                "expected a list of neighbours of {}",
                show(&key)
            )));
        };
        if !list.head.is_empty()
            && let Some(inner) = list.items.first().and_then(Node::list)
        {
            list = inner;
        }
        if !keys.insert(key.clone()) {
            return Err(item.error(format_args!("the key {} is repeated", show(&key))));
        }
        entries.push((key, list));
    }
    if let Some([first, second]) = HEADINGS
        .iter()
        .find(|two| two.iter().all(|&key| keys.contains(key)))
    {
        bail!("the keys {first} and {second} are no vertices; print the list of edges alone");
    }
    if entries.len() > 1 && entries.iter().all(|(_, list)| are_attributes(list, &keys)) {
        bail!("the inner keys are attributes, and no vertices; print the list of edges");
    }
    let has_tuple_keys = keys.iter().any(|key| key.starts_with('('));
    let mut lists = Lists::new(&context.options, context.directed);
    for (key, list) in &entries {
        let mut names = Vec::new();
        for item in &list.items {
            // In a dict of dicts the inner keys are the neighbours.
            let neighbour = item.joined_by(Mark::Colon).map_or(item, |[key, _]| key);
            names.push(if has_tuple_keys {
                name(neighbour)?
            } else {
                weighted(neighbour)?
            });
        }
        lists.add(key, &mut names)?;
    }
    lists.finish()
}

/// Whether an inner dict has only words for keys, and none that is among the outer `keys`.
fn are_attributes(list: &List, keys: &HashSet<Cow<str>>) -> bool {
    let is_attribute = |item: &Node| {
        let key = item.joined_by(Mark::Colon).and_then(|[key, _]| scalar(key));
        key.is_some_and(|key| !is_number(key) && !keys.contains(key))
    };
    !list.items.is_empty() && list.items.iter().all(is_attribute)
}

/// The name of a neighbour, also in `('b', 2.5)`. Two whole numbers leave open which is the weight.
fn weighted<'n>(node: &'n Node) -> Result<Cow<'n, str>> {
    let Some(list) = node.list().filter(|list| list.head.is_empty()) else {
        return name(node);
    };
    match &list.items[..] {
        [vertex, weight]
            if scalar(weight).is_some_and(is_number)
                && (number(vertex).is_none() || number(weight).is_none()) =>
        {
            name(vertex)
        }
        _ => Err(node.error("expected a neighbour, found a list; leave out the weights")),
    }
}

fn neighbours(rows: &[&List], context: &Context) -> Result<Parsed> {
    if let Some(order) = context.order
        && numbers::vertex_count(Some(order))? != rows.len()
    {
        bail!(
            "the graph has {order} vertices, but {} lists of neighbours",
            rows.len()
        );
    }
    let mut firsts = first_vertices(rows);
    if let Some(known) = context.first_vertex {
        firsts.retain(|&first| first == known);
    }
    let mirrored = firsts.iter().find(|&&first| are_mirrored_from(rows, first));
    let first = match (mirrored, &firsts[..]) {
        (Some(&first), _) | (None, &[first]) => first,
        (None, []) => bail!(
            "some neighbour is not the number of one of the {} rows",
            rows.len()
        ),
        _ => bail!(
            Ambiguous,
            "the rows may count from 0 or from 1; write them as a dict"
        ),
    };
    let mut lists = Lists::new(&context.options, context.directed);
    for (vertex, row) in (first..).zip(rows) {
        let mut names: Vec<_> = row.items.iter().map(name).collect::<Result<_>>()?;
        lists.add(&vertex.to_string(), &mut names)?;
    }
    lists.finish()
}

fn matrix(items: &[Node], rows: &[&List], context: &Context) -> Result<Parsed> {
    let size = rows.len();
    let mut entries = Entries::new(&context.options);
    let mut records = Records::new(entries.repeats());
    for ((row, list), node) in (0..).zip(rows).zip(items) {
        let found = list.items.len();
        if found != size {
            let cause = format!("the row has {found} entries, but the matrix has {size} rows");
            return Err(node.error(cause));
        }
        for (column, item) in (0..).zip(&list.items) {
            let word = scalar(item).ok_or_else(|| item.error("expected a number in the matrix"))?;
            let pushed = entries.push(&mut records, [row, column], word, true);
            pushed.map_err(|error| error.at(item.line))?;
        }
    }
    let mut parsed = Parsed::new(Names::Range(0..size), records);
    parsed.notes = entries.notes();
    Ok(parsed)
}

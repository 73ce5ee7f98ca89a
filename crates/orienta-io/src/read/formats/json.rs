//! Node-link JSON, as NetworkX, d3, vis.js and Cytoscape write it, and plain arrays of edges.

use std::borrow::Cow;
use std::collections::VecDeque;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::hint::{Hint, Message};
use crate::options::InputFormat;
use crate::read::declared::Declared;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::limits::{check_depth, check_piece};
use crate::read::mentions::Mentions;
use crate::read::numbers::is_digits;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::text::Text;

type Value<'j> = &'j RawValue;

#[derive(Deserialize)]
struct GraphObject<'j> {
    #[serde(borrow, alias = "vertices")]
    nodes: Option<Value<'j>>,
    #[serde(alias = "links")]
    edges: Option<Value<'j>>,
    /// As in our own `jsonl`.
    arcs: Option<Value<'j>>,
    directed: Option<Value<'j>>,
    adjacency: Option<Value<'j>>,
    /// Wrappers: Cytoscape's, and that of the JSON Graph Format.
    elements: Option<Value<'j>>,
    graph: Option<Value<'j>>,
}

/// A node or an edge.
#[derive(Default, Deserialize)]
struct Item<'j> {
    #[serde(borrow)]
    id: Option<Value<'j>>,
    key: Option<Value<'j>>,
    name: Option<Value<'j>>,
    source: Option<Value<'j>>,
    target: Option<Value<'j>>,
    from: Option<Value<'j>>,
    to: Option<Value<'j>>,
    /// Cytoscape's wrapper.
    data: Option<Value<'j>>,
}

/// One value at the top of the text, and the line where it starts.
struct Document {
    json: String,
    line: u64,
}

/// The graphs of the next value in the text.
pub(crate) fn read(text: &mut Text) -> Result<VecDeque<Parsed>> {
    let Some(document) = Document::cut(text)? else {
        return Ok(VecDeque::new());
    };
    let top: Value = document.parse(&document.json)?;
    if !top.get().starts_with('[') {
        return Ok([document.graph(top, 0)?].into());
    }
    let items: Vec<Value> = document.parse(top.get())?;
    let is_graph = |item: &Value| {
        serde_json::from_str::<GraphObject>(item.get())
            .is_ok_and(|graph| graph.nodes.or(graph.edges).is_some())
    };
    if items
        .first()
        .is_some_and(|first| first.get().starts_with('{') && is_graph(first))
    {
        return items
            .into_iter()
            .map(|item| document.graph(item, 0))
            .collect();
    }
    let is_row = |item: &Value| {
        let row = serde_json::from_str::<Vec<f64>>(item.get()).unwrap_or_default();
        row.len() == items.len()
            && (row.len() > 3 || row.iter().all(|&entry| entry == 0.0 || entry == 1.0))
    };
    // A square array of numbers is as likely a matrix as a list of edges with weights.
    if items.len() > 2 && items.iter().all(is_row) {
        let cause = Message::new("this array may be a matrix: use ").hint(
            Hint::Format(InputFormat::Matrix),
            ", or for a list of edges put it in {\"edges\": ...}",
        );
        return Err(ReadError::ambiguous(cause));
    }
    Ok([document.edges_alone(&items, false)?].into())
}

impl Document {
    /// Takes the next object or array. Python's `NaN` and `Infinity`, which JSON lacks, become
    /// zeros.
    fn cut(text: &mut Text) -> Result<Option<Self>> {
        text.skip_space()?;
        let Some(first) = text.next_byte()? else {
            return Ok(None);
        };
        if !b"{[".contains(&first) {
            bail!(
                "expected a JSON object or array, found '{}'",
                first.escape_ascii()
            );
        }
        let line = text.line();
        let mut json = vec![first];
        let mut depth = 1;
        let mut string_start = None;
        let mut escaped = false;
        while depth > 0 {
            let Some(mut byte) = text.next_byte()? else {
                bail!("the file ends inside the JSON value that starts on line {line}")
            };
            match (string_start, byte) {
                (Some(_), _) if escaped => escaped = false,
                (Some(_), b'\\') => escaped = true,
                (Some(_), b'"') => string_start = None,
                (Some(_), b'\n') => bail!("a JSON string is not closed on its line"),
                (Some(start), _) => check_piece(json.len() - start)?,
                (None, b'"') => string_start = Some(json.len()),
                (None, b'{' | b'[') => depth = check_depth(depth + 1)?,
                (None, b'}' | b']') => depth -= 1,
                (None, b'N') if text.eat("aN")? => byte = b'0',
                (None, b'I') if text.eat("nfinity")? => byte = b'0',
                (None, _) => {}
            }
            json.push(byte);
        }
        Ok(Some(Self {
            json: String::from_utf8(json).map_err(ReadError::new)?,
            line,
        }))
    }

    /// Gives the line where a part of the text starts, for parts that are asked for from first to
    /// last.
    fn lines_in_order(&self) -> impl FnMut(&str) -> u64 {
        let mut line = self.line;
        let mut counted = 0;
        move |part| {
            let start = part.as_ptr().addr() - self.json.as_ptr().addr();
            line +=
                memchr::memchr_iter(b'\n', &self.json.as_bytes()[counted..start]).count() as u64;
            counted = start;
            line
        }
    }

    fn line_of(&self, part: &str) -> u64 {
        self.lines_in_order()(part)
    }

    fn fault<T>(&self, part: Value, cause: &str) -> Result<T> {
        Err(
            ReadError::new(format_args!("{cause}: {}", show(part.get())))
                .at(self.line_of(part.get())),
        )
    }

    fn parse<'j, T: Deserialize<'j>>(&self, part: &'j str) -> Result<T> {
        serde_json::from_str(part).map_err(|error| {
            let cause = error.to_string();
            let cause = cause
                .rsplit_once(" at line ")
                .map_or(&*cause, |(cause, _)| cause);
            ReadError::new(format_args!("the JSON is malformed: {cause}"))
                .at(self.line_of(part) + error.line().max(1) as u64 - 1)
        })
    }

    /// A string as itself, and anything else, such as NetworkX's tuples, as its JSON without
    /// spaces.
    fn name<'j>(&self, value: Value<'j>) -> Result<Cow<'j, str>> {
        Ok(match value.get().as_bytes()[0] {
            b'"' if !value.get().contains('\\') => value.get()[1..value.get().len() - 1].into(),
            b'"' => self.parse::<String>(value.get())?.into(),
            b'[' => self
                .parse::<serde_json::Value>(value.get())?
                .to_string()
                .into(),
            b'{' => match self.item(value)?.id {
                Some(id) => self.name(id)?,
                None => return self.fault(value, "this is no vertex"),
            },
            b'n' => return self.fault(value, "this is no vertex"),
            _ => value.get().into(),
        })
    }

    fn item<'j>(&self, value: Value<'j>) -> Result<Item<'j>> {
        if !value.get().starts_with('{') {
            return Ok(Item {
                id: Some(value),
                ..Item::default()
            });
        }
        let item: Item = self.parse(value.get())?;
        let is_wrapper = item.id.or(item.source).or(item.from).is_none();
        match item.data {
            Some(data) if is_wrapper && data.get().starts_with('{') => self.item(data),
            _ => Ok(item),
        }
    }

    fn ends<'j>(&self, edge: Value<'j>) -> Result<[Value<'j>; 2]> {
        if edge.get().starts_with('[') {
            if let [u, v] | [u, v, _] = self.parse::<Vec<Value>>(edge.get())?[..] {
                return Ok([u, v]);
            }
        } else {
            let item = self.item(edge)?;
            if let Some((u, v)) = item.source.zip(item.target).or(item.from.zip(item.to)) {
                return Ok([u, v]);
            }
        }
        self.fault(edge, "an edge needs a source and a target")
    }

    /// The graph of an object that lies inside this many `wrappers`.
    fn graph(&self, value: Value, wrappers: usize) -> Result<Parsed> {
        let unknown = || {
            self.fault(
                value,
                "expected an object with \"nodes\", and \"edges\" or \"links\"",
            )
        };
        if !value.get().starts_with('{') || wrappers > 1 {
            return unknown();
        }
        let graph: GraphObject = self.parse(value.get())?;
        let directed = graph.arcs.is_some()
            || graph
                .directed
                .is_some_and(|directed| matches!(directed.get(), "true" | "1"));
        let edges: Vec<Value> = match (graph.edges, graph.arcs, graph.elements.or(graph.graph)) {
            (Some(edges), None, _) | (None, Some(edges), _) => self.parse(edges.get())?,
            (None, None, Some(inner)) if graph.nodes.is_none() => {
                return self.graph(inner, wrappers + 1);
            }
            // Cytoscape leaves out an empty array. Anywhere else, the edges may be under a key we
            // do not know.
            (None, None, _)
                if wrappers > 0 && graph.nodes.is_some() && graph.adjacency.is_none() =>
            {
                Vec::new()
            }
            _ => return unknown(),
        };
        match graph.nodes {
            Some(nodes) => {
                self.nodes_and_edges(&self.parse::<Vec<Value>>(nodes.get())?, &edges, directed)
            }
            None => self.edges_alone(&edges, directed),
        }
    }

    fn edges_alone(&self, edges: &[Value], directed: bool) -> Result<Parsed> {
        let mut mentions = Mentions::new(Repeats::Keep);
        for &edge in edges {
            let [u, v] = self.ends(edge)?;
            mentions
                .edge(&self.name(u)?, &self.name(v)?, directed)
                .map_err(|error| error.at(self.line_of(edge.get())))?;
        }
        mentions.finish()
    }

    fn nodes_and_edges(&self, nodes: &[Value], edges: &[Value], directed: bool) -> Result<Parsed> {
        let mut ids = Vec::with_capacity(nodes.len());
        let mut has_numbers = false;
        for &node in nodes {
            let item = self.item(node)?;
            let id = item
                .id
                .or(item.key)
                .or(item.name)
                .map(|id| self.name(id))
                .transpose()?;
            has_numbers |= item.id.or(item.key).is_some() && id.as_deref().is_some_and(is_digits);
            ids.push(id);
        }
        let ends = edges
            .iter()
            .map(|&edge| self.ends(edge))
            .collect::<Result<Vec<_>>>()?;
        // Ends that are numbers are places in the array of nodes, unless those have numbers as ids.
        let by_place = !has_numbers && ends.as_flattened().iter().all(|end| is_digits(end.get()));
        let is_other_number = |(place, id): (usize, &Option<Cow<str>>)| {
            id.as_deref()
                .is_some_and(|id| is_digits(id) && id.parse() != Ok(place))
        };
        let is_doubtful =
            by_place && !ends.is_empty() && ids.iter().enumerate().any(is_other_number);
        let mut graph = Declared::new();
        let mut line_of = self.lines_in_order();
        for (place, (id, &node)) in ids.into_iter().zip(nodes).enumerate() {
            let line = line_of(node.get());
            let declared = if by_place {
                graph.vertex(&place.to_string(), &id.unwrap_or_default(), line)
            } else if let Some(id) = id {
                graph.vertex(&id, "", line)
            } else {
                self.fault(node, "a node has no id")
            };
            declared.map_err(|error| error.at(line))?;
        }
        let mut line_of = self.lines_in_order();
        for [u, v] in ends {
            let line = line_of(u.get());
            graph
                .edge([&self.name(u)?, &self.name(v)?], directed, line)
                .map_err(|error| error.at(line))?;
        }
        let mut parsed = graph.finish()?;
        if is_doubtful {
            parsed.note(
                "the ends were taken for places among the nodes, from 0, and not \
                 for names; an \"id\" in each node settles it",
            );
        }
        Ok(parsed)
    }
}

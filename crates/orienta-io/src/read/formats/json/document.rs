//! One JSON value of a text, and the parts that all dialects have: names, nodes and edges.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::named::Direction;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::limits::{check_depth, check_piece};
use crate::read::text::Text;

const NO_VERTEX: &str = "null, NaN and Infinity are no vertices";

pub(super) type Value<'j> = &'j RawValue;

/// The keys and values of an object, in their order.
pub(super) struct Entries<'j>(pub(super) Vec<(Value<'j>, Value<'j>)>);

impl<'j> Deserialize<'j> for Entries<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'j> Visitor<'j> for Entries<'j> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'j>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

pub(super) fn is_object(value: Value) -> bool {
    value.get().starts_with('{')
}

pub(super) fn is_array(value: Value) -> bool {
    value.get().starts_with('[')
}

/// What a flag or a word says of being directed, if it says anything.
pub(super) fn says_directed(value: Option<Value>) -> Option<bool> {
    match value?.get().trim_matches('"').to_ascii_lowercase().as_str() {
        "true" | "1" | "directed" | "mixed" => Some(true),
        "false" | "0" | "undirected" => Some(false),
        _ => None,
    }
}

/// A node or an edge.
#[derive(Default, Deserialize)]
pub(super) struct Item<'j> {
    #[serde(borrow)]
    pub(super) id: Option<Value<'j>>,
    pub(super) key: Option<Value<'j>>,
    pub(super) name: Option<Value<'j>>,
    source: Option<Value<'j>>,
    target: Option<Value<'j>>,
    from: Option<Value<'j>>,
    to: Option<Value<'j>>,
    /// The JSON Graph Format's and Cytoscape's, Graphology's, and that of vis.js.
    directed: Option<Value<'j>>,
    undirected: Option<Value<'j>>,
    arrows: Option<Value<'j>>,
    /// Cytoscape's wrapper.
    data: Option<Value<'j>>,
}

impl Item<'_> {
    pub(super) fn is_node(&self) -> bool {
        [self.source, self.target, self.from, self.to]
            .iter()
            .all(Option::is_none)
    }

    /// The direction that an edge gives itself, if any.
    fn direction(&self) -> Option<Direction> {
        if let Some(arrows) = self.arrows {
            return Some(direction_of_arrows(arrows));
        }
        let is_undirected = says_directed(self.undirected).filter(|&is_undirected| is_undirected);
        let directed = says_directed(self.directed).or(is_undirected.map(|_| false))?;
        Some(Direction::forward_if(directed))
    }
}

/// vis.js names the ends that have an arrow: as `"to, from"`, or as `{"to": true}`, or as
/// `{"to": {"enabled": true}}`.
fn direction_of_arrows(arrows: Value) -> Direction {
    let arrows: serde_json::Value = serde_json::from_str(arrows.get()).unwrap_or_default();
    let has_arrow = |end: &str| match arrows.as_str() {
        Some(ends) => ends.contains(end),
        None => arrows
            .get(end)
            .is_some_and(|arrow| *arrow != false && arrow["enabled"] != false),
    };
    match (has_arrow("to"), has_arrow("from")) {
        (true, false) => Direction::Forward,
        (false, true) => Direction::Backward,
        _ => Direction::None,
    }
}

pub(super) struct Edge<'j> {
    pub(super) ends: [Value<'j>; 2],
    pub(super) direction: Direction,
}

/// One value at the top of the text, and the line where it starts.
pub(super) struct Document {
    pub(super) json: String,
    pub(super) line: u64,
}

impl Document {
    /// Takes the next object or array. Python's `NaN` and `Infinity`, which JSON lacks, become
    /// `null`: harmless as a weight, and never a vertex.
    pub(super) fn cut(text: &mut Text) -> Result<Option<Self>> {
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
            let Some(byte) = text.next_byte()? else {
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
                (None, b'N' | b'I' | b'-') if is_no_number(byte, text)? => {
                    json.extend_from_slice(b"null");
                    continue;
                }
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
    pub(super) fn lines_in_order(&self) -> impl FnMut(&str) -> u64 {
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

    pub(super) fn line_of(&self, part: &str) -> u64 {
        self.lines_in_order()(part)
    }

    pub(super) fn fault<T>(&self, part: Value, cause: &str) -> Result<T> {
        Err(
            ReadError::new(format_args!("{cause}: {}", show(part.get())))
                .at(self.line_of(part.get())),
        )
    }

    pub(super) fn parse<'j, T: Deserialize<'j>>(&self, part: &'j str) -> Result<T> {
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
    pub(super) fn name<'j>(&self, value: Value<'j>) -> Result<Cow<'j, str>> {
        Ok(match value.get().as_bytes()[0] {
            b'"' if !value.get().contains('\\') => value.get()[1..value.get().len() - 1].into(),
            b'"' => self.parse::<String>(value.get())?.into(),
            b'[' => {
                let tuple: Vec<serde_json::Value> = self.parse(value.get())?;
                if tuple.contains(&serde_json::Value::Null) {
                    return self.fault(value, NO_VERTEX);
                }
                serde_json::Value::Array(tuple).to_string().into()
            }
            b'{' => match self.item(value)?.id {
                Some(id) => self.name(id)?,
                None => return self.fault(value, "this is no vertex"),
            },
            b'n' => return self.fault(value, NO_VERTEX),
            _ => value.get().into(),
        })
    }

    pub(super) fn item<'j>(&self, value: Value<'j>) -> Result<Item<'j>> {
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

    /// An edge, whose direction is `usual` unless it has its own.
    pub(super) fn edge<'j>(&self, edge: Value<'j>, usual: Direction) -> Result<Edge<'j>> {
        if is_array(edge) {
            if let [u, v] | [u, v, _] = self.parse::<Vec<Value>>(edge.get())?[..] {
                return Ok(Edge {
                    ends: [u, v],
                    direction: usual,
                });
            }
        } else {
            let item = self.item(edge)?;
            if let Some((u, v)) = item.source.zip(item.target).or(item.from.zip(item.to)) {
                return Ok(Edge {
                    ends: [u, v],
                    direction: item.direction().unwrap_or(usual),
                });
            }
        }
        self.fault(
            edge,
            "an edge needs a source and a target, neither of which is null or NaN",
        )
    }
}

/// Takes the rest of `NaN`, `Infinity` or `-Infinity`, if this byte starts one.
fn is_no_number(first: u8, text: &mut Text) -> Result<bool> {
    text.eat(match first {
        b'N' => "aN",
        b'I' => "nfinity",
        _ => "Infinity",
    })
}

//! Lists, dicts and matrices as Python, NumPy, Sage, Mathematica, MATLAB and the like print them.
//!
//! [`syntax`] makes a tree of the text, [`calls`] takes off what is wrapped around the data, and
//! [`data`] makes a graph of that.

mod calls;
mod data;
mod syntax;

use std::collections::VecDeque;

use serde::de::IgnoredAny;

use crate::options::ReadOptions;
use crate::read::error::Result;
use crate::read::parsed::Parsed;
use crate::read::table::sample;
use crate::read::text::Text;
pub(crate) use data::Shape;
use syntax::{Mark, Node};

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

/// Reads all graphs. A list of lists has the given `shape`, or else the one that it shows.
pub(crate) fn read(
    text: &mut Text,
    shape: Option<Shape>,
    options: &ReadOptions,
) -> Result<VecDeque<Parsed>> {
    let mut all = String::new();
    while let Some(line) = text.next_line()? {
        all += line;
        all.push('\n');
    }
    let mut graphs = VecDeque::new();
    for node in gather_rows(syntax::parse(&all)?) {
        let mut assigned = &node;
        while let Some([_, value]) = assigned.joined_by(Mark::Equals) {
            assigned = value;
        }
        let unprompted = assigned
            .joined_by(Mark::Colon)
            .filter(|[left, _]| is_prompt(left));
        let value = unprompted.map_or(assigned, |[_, value]| value);
        calls::graphs(value, shape, options, &mut graphs).map_err(|error| error.at(node.line))?;
    }
    Ok(graphs)
}

fn is_prompt(node: &Node) -> bool {
    node.list().is_some_and(|list| list.head == "Out")
}

/// Makes one list of rows that stand alone, as Sage prints a matrix. A full square before an empty
/// line is a matrix of its own.
fn gather_rows(nodes: Vec<Node>) -> Vec<Node> {
    let mut gathered = Vec::new();
    let mut rows: Vec<Node> = Vec::new();
    for node in nodes {
        let is_row = data::is_row(&node);
        if let Some(last) = rows.last() {
            let width = last.list().map_or(0, |list| list.items.len());
            let is_full = rows.len() == width && (width > 3 || !data::has_commas(last));
            if !is_row || is_full && node.line > last.line + 1 {
                gathered.push(Node::group(std::mem::take(&mut rows), false));
            }
        }
        if is_row {
            rows.push(node);
        } else {
            gathered.push(node);
        }
    }
    if !rows.is_empty() {
        gathered.push(Node::group(rows, false));
    }
    gathered
}

/// The text from its first line that is no comment.
fn after_comments(head: &str) -> &str {
    let lines = head.split_inclusive('\n');
    let skipped = lines.take_while(|line| sample::is_skipped(sample::trim(line)));
    head[skipped.map(str::len).sum()..].trim_start()
}

/// Whether a text starts with data in brackets, perhaps in a known call or after `name =`. Names
/// in brackets, as in the edge `(0, 1) (0, 2)`, do not count.
pub(crate) fn opens(head: &str) -> bool {
    let mut start = after_comments(head);
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.');
    let after_name = match start.strip_prefix("Out[") {
        Some(rest) => rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ']'),
        None => start.trim_start_matches(is_in_name).trim_start_matches(' '),
    };
    let is_prompt = start.starts_with("Out[") && after_name.starts_with(':');
    if is_prompt || after_name.starts_with('=') || after_name.starts_with(":=") {
        start = after_name.trim_start_matches([':', '=']).trim_start();
    }
    let rest = start.trim_start_matches(is_in_name);
    let call = &start[..start.len() - rest.len()];
    if !call.is_empty() {
        let name = call.rsplit('.').next().unwrap_or(call);
        let has_data = rest
            .lines()
            .next()
            .is_some_and(|line| line.matches(OPENING).count() > 1)
            || rest
                .lines()
                .next()
                .is_some_and(|line| !line.contains(CLOSING));
        let is_gml = name == "graph" && rest.starts_with('[');
        let is_call = rest.starts_with(['(', '[', '<']) && calls::is_known(name) && !is_gml;
        return is_call && has_data && (rest.starts_with('<') || is_all_in_brackets(rest));
    }
    rest.starts_with(OPENING) && is_all_in_brackets(rest)
}

pub(crate) fn are_balanced(text: &str) -> bool {
    text.matches(OPENING).count() == text.matches(CLOSING).count()
}

/// Whether the first line has only commas between its outermost brackets.
fn is_all_in_brackets(text: &str) -> bool {
    let mut depth = 0usize;
    let mut may_open = true;
    let mut quote = None;
    let mut previous = ' ';
    for c in text.lines().next().unwrap_or_default().chars() {
        match c {
            _ if quote == Some(c) && previous != '\\' => quote = None,
            _ if quote.is_some() => {}
            '"' | '\'' if depth > 0 && !previous.is_alphanumeric() => quote = Some(c),
            '(' | '[' | '{' if depth > 0 || may_open => depth += 1,
            ')' | ']' | '}' if depth > 0 => {
                depth -= 1;
                may_open = false;
            }
            _ if depth > 0 || c.is_whitespace() => {}
            ',' => may_open = true,
            ';' => {}
            _ => return matches!(c, '#' | '%') || CLOSING.contains(&c),
        }
        previous = c;
    }
    true
}

/// Whether a text is for this reader. JSON is not, unless it is a matrix or lists of neighbours.
pub(crate) fn fits(head: &str, whole: bool) -> bool {
    if !opens(head) {
        return false;
    }
    let start = after_comments(head);
    if let Some(object) = start
        .trim_start_matches(['[', ' ', '\t', '\n'])
        .strip_prefix('{')
        && let Some(key) = object.trim_start().strip_prefix('"')
    {
        let after_key = key
            .split_once('"')
            .map_or("", |(_, rest)| rest.trim_start());
        return after_key.starts_with(|c| c != ':') && !key.contains("\\\"");
    }
    let json = start.replace("NaN", "0").replace("Infinity", "0");
    let mut values = serde_json::Deserializer::from_str(&json).into_iter::<IgnoredAny>();
    if values
        .next()
        .is_some_and(|first| first.is_err_and(|error| !error.is_eof()))
    {
        return true;
    }
    if !whole {
        let first_row = start.split(']').next().unwrap_or_default();
        return start[1..]
            .trim_start()
            .starts_with(|c| c != '[' && c != '{')
            || first_row.matches(',').count() >= super::matrix::WIDE && !first_row.contains('{');
    }
    let Ok(nodes) = syntax::parse(start) else {
        return true;
    };
    nodes
        .first()
        .is_some_and(|first| data::is_row(first) || data::is_more_than_edges(first))
}

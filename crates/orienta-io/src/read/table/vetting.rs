//! Names that give away another syntax, in which a line is no edge.

use super::headings::named_pair;
use crate::hint::{Hint, Message};
use crate::options::InputFormat;
use crate::read::error::{ReadError, Result, show};
use crate::read::numbers::{is_digits, is_number};

/// Words that start a section, or that come before its size.
const SECTIONS: [&str; 6] = ["nodes", "vertices", "edges", "arcs", "links", "edgelist"];

/// Words that are names among other words, but keywords among numbers.
const KEYWORDS: [&str; 6] = ["graph", "digraph", "network", "node", "vertex", "edge"];

/// Words that frame numbers, on lines of their own.
const FRAMES: [&str; 4] = ["begin", "end", "data", "eof"];

/// The refusal of a text that is no edge list, with what was `seen`.
pub(crate) fn no_edge_list(seen: impl std::fmt::Display) -> ReadError {
    let cause = format!("{seen}, so this does not look like an edge list; if it is one, use ");
    ReadError::ambiguous(Message::new(cause).hint(Hint::Format(InputFormat::EdgeList), ""))
}

fn is_among(name: &str, words: &[&str]) -> bool {
    words.iter().any(|word| name.eq_ignore_ascii_case(word))
}

pub(crate) fn is_section(name: &str) -> bool {
    is_among(name, &SECTIONS)
}

fn is_balanced(name: &str) -> bool {
    let mut depths = [0_i64; 3];
    for byte in name.bytes() {
        match byte {
            b'(' => depths[0] += 1,
            b')' => depths[0] -= 1,
            b'[' => depths[1] += 1,
            b']' => depths[1] -= 1,
            b'{' => depths[2] += 1,
            b'}' => depths[2] -= 1,
            _ => {}
        }
    }
    depths == [0; 3]
}

/// What makes a name without quotes a piece of some other syntax.
fn fault(name: &str) -> Option<&'static str> {
    let is_line = |c| matches!(c, '-' | '=' | '_' | '*' | '+' | '\u{2500}'..='\u{257f}');
    let is_keyword = |rest: &str| is_section(rest) || is_among(rest, &["edgeslist", "arcslist"]);
    if !is_balanced(name) {
        Some("has unbalanced brackets")
    } else if name.len() > 2 && name.chars().all(is_line) {
        Some("is a ruled line")
    } else if matches!(name, "..." | "\u{2026}") {
        Some("stands for more")
    } else if name.len() > 1 && name.ends_with([',', ';']) && !name.contains('&') {
        Some("ends in a separator")
    } else if matches!(name, "=" | ":" | ":=" | "|" | "&") {
        Some("is an operator")
    } else if name.ends_with([':', '=']) && !name.ends_with("::") && name.len() < 12 {
        // Longer ones may be Base64.
        Some("is a key")
    } else if is_keyword(name.trim_matches(['*', '@', '[', ']', '<', '>'])) && !is_section(name) {
        Some("is a keyword")
    } else if name.starts_with("</") || name.ends_with("/>") && !name.contains("://") {
        Some("is markup")
    } else {
        None
    }
}

/// The checks of the names in one file.
#[derive(Clone, Copy, Default)]
pub(crate) struct Vetting {
    /// Whether to look for the marks of another syntax.
    pub(crate) marks: bool,
    /// Whether the names are numbers, so that a word may be a keyword.
    pub(crate) numbers: bool,
}

impl Vetting {
    /// Whether a name, which is not empty, needs no closer look. Another syntax shows at its ends.
    #[inline]
    pub(crate) fn is_plain(self, name: &str) -> bool {
        let bytes = name.as_bytes();
        let first = bytes[0];
        let last = bytes[bytes.len() - 1];
        if self.numbers {
            first.is_ascii_digit() && last.is_ascii_digit()
        } else {
            !self.marks || first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric()
        }
    }

    /// Checks a name without quotes.
    pub(crate) fn name(self, name: &str) -> Result<()> {
        if self.numbers && is_among(name.trim_start_matches('-'), &["nan"]) {
            let cause = format!("{} is a missing number, and no vertex; ", show(name));
            return Err(ReadError::new(
                cause + "remove its row, or put it in quotes",
            ));
        }
        let is_keyword = self.numbers && (is_section(name) || is_among(name, &KEYWORDS));
        match fault(name).or(is_keyword.then_some("is a keyword")) {
            Some(fault) if self.marks => Err(no_edge_list(format_args!("{} {fault}", show(name)))),
            _ => Ok(()),
        }
    }

    /// Checks the two names of a row, which have no quotes.
    pub(crate) fn pair(self, u: &str, v: &str) -> Result<()> {
        let are_words = [u, v]
            .iter()
            .all(|name| name.starts_with(char::is_alphabetic));
        if self.marks && self.numbers && are_words && named_pair(&[u.into(), v.into()]).is_some() {
            let names = format_args!("{} and {} head a second table", show(u), show(v));
            return Err(no_edge_list(names));
        }
        self.name(u)?;
        self.name(v)
    }

    /// Checks a name without quotes that has a line to itself.
    pub(crate) fn lone(self, name: &str) -> Result<()> {
        let is_setting = name.split_once('=').is_some_and(|(key, value)| {
            key.chars().all(char::is_alphabetic) && value.parse::<u64>().is_ok()
        });
        let is_frame = self.numbers && is_among(name, &FRAMES);
        if self.marks && (is_section(name) || is_setting || is_frame) {
            return Err(no_edge_list(format_args!(
                "{} is a keyword line",
                show(name)
            )));
        }
        self.name(name)
    }

    /// Checks a name without quotes beside an arrow, where it may be several words.
    pub(crate) fn typed(self, name: &str) -> Result<()> {
        let has_label = name.starts_with('|') || name.contains(": ") || name.contains(" = ");
        let is_group = name.starts_with(['{', '[']) && name.contains(' ');
        let (first, rest) = name.split_once(' ').unwrap_or_default();
        let is_item = matches!(first, "*" | "-" | "\u{2022}")
            || first.strip_suffix('.').is_some_and(is_digits);
        let bracketed = rest
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let has_weight = bracketed.is_some_and(|weight| weight.len() < 4 && is_number(weight));
        if self.marks && (has_label || is_group || is_item || has_weight) {
            return Err(no_edge_list(format_args!(
                "{} is more than a name",
                show(name)
            )));
        }
        self.name(name)
    }
}

//! DIMACS and PACE: a line `p WORD n m`, and then the edges between the vertices 1 to n.

use crate::names::Names;
use crate::note::Remark;
use crate::read::error::{Result, bail, show};
use crate::read::numbers::{self, is_digits};
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::text::Text;

/// What the `p` line declares.
struct Header {
    vertices: usize,
    edges: usize,
    repeats: Repeats,
}

pub(crate) fn is_comment(line: &str) -> bool {
    line.starts_with(['c', '%', '#'])
}

pub(crate) fn is_problem_line(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().take(4).collect();
    let ["p", kind, n, m] = words[..] else {
        return false;
    };
    kind.starts_with(char::is_alphabetic) && is_digits(n) && is_digits(m)
}

pub(crate) fn read(text: &mut Text) -> Result<Parsed> {
    let Header {
        vertices,
        edges: declared,
        repeats,
    } = read_problem_line(text)?;
    let mut records = Records::new(repeats);
    while let Some(line) = text.next_line()? {
        let mut words = line.split_whitespace().peekable();
        let kind = words.next_if(|word| !is_digits(word));
        match kind {
            None if words.peek().is_none() => continue,
            None | Some("e" | "a") => {}
            Some("p") => bail!("there is a second p line, but a DIMACS file holds one graph"),
            // Weights, coordinates, parameters and the best known result.
            Some(word) if is_comment(word) || matches!(word, "n" | "v" | "d" | "x" | "o") => {
                continue;
            }
            Some(word) => bail!("expected an edge or a comment, found {}", show(word)),
        }
        let u = numbers::vertex(words.next(), vertices)?;
        let v = numbers::vertex(words.next(), vertices)?;
        records.push(u, v, kind == Some("a"))?;
    }
    let found = records.len();
    let mut parsed = Parsed::new(Names::Range(1..vertices + 1), records);
    if found != declared {
        let mismatch = format!("the p line declares {declared} edges, but the file has {found}");
        // Colouring files disagree on whether an edge counts, and is written, from both its ends.
        let is_double_or_half = 2 * found.min(declared) == found.max(declared);
        if repeats != Repeats::Merge || !is_double_or_half {
            bail!("{mismatch}");
        }
        parsed.notes.push(Remark::plain(mismatch));
    }
    Ok(parsed)
}

fn read_problem_line(text: &mut Text) -> Result<Header> {
    while let Some(line) = text.next_line()? {
        let mut words = line.split_whitespace();
        match words.next() {
            Some("p") => {
                let kind = words.next().unwrap_or_default().to_ascii_lowercase();
                let repeats = match kind.as_str() {
                    "edge" | "edges" | "col" | "clq" => Repeats::Merge,
                    "cnf" | "wcnf" | "sat" | "hs" | "htd" | "ocr" => {
                        bail!("\"p {kind}\" is not a kind of graph that can be read")
                    }
                    _ => Repeats::Keep,
                };
                return Ok(Header {
                    vertices: numbers::vertex_count(words.next())?,
                    edges: numbers::edge_count(words.next())?,
                    repeats,
                });
            }
            Some(word) if !is_comment(word) && word != "o" => {
                bail!("expected the p line, found {}", show(line))
            }
            _ => {}
        }
    }
    bail!("the file ends before its p line")
}

//! Recognising the format of a text. The content decides, and the file's name breaks ties.

mod tables;

use super::error::{ReadError, Result, show};
use super::formats::{dimacs, dot, graph6, matrix_market};
use super::numbers;
use super::table::sample::{self, HEAD, Sample};
use super::table::typed;
use super::text::Text;
use crate::hint::{Hint, Message};
use crate::options::InputFormat::{self, *};
use crate::options::ReadOptions;

/// The format that the extension of a name suggests, under that of a compression.
fn by_name(name: &str) -> Option<InputFormat> {
    let name = name.to_ascii_lowercase();
    let (_, extension) = [".gz", ".bz2", ".zst"]
        .iter()
        .fold(&*name, |name, end| name.trim_end_matches(end))
        .rsplit_once('.')?;
    Some(match extension {
        "edges" | "edgelist" | "el" | "ncol" => EdgeList,
        "csv" | "tsv" => Csv,
        "adjlist" | "adj" => AdjList,
        "matrix" | "mat" => Matrix,
        "g6" | "s6" | "d6" | "graph6" | "sparse6" | "digraph6" => Graph6,
        "col" | "clq" | "gr" | "dimacs" => Dimacs,
        "graph" | "metis" => Metis,
        "mtx" | "mm" => MatrixMarket,
        "net" | "paj" => Pajek,
        "gml" => Gml,
        "graphml" => GraphMl,
        "gexf" => Gexf,
        "dot" | "gv" => Dot,
        "json" | "jsonl" => Json,
        _ => return None,
    })
}

pub(super) fn format(
    text: &mut Text,
    name: Option<&str>,
    options: &ReadOptions,
) -> Result<InputFormat> {
    let named = name.and_then(by_name);
    // A stream of graph6 is known by its first two lines, and is not kept waiting for more.
    let whole_lines = |head: &str| {
        head.split_inclusive('\n')
            .filter(|line| line.ends_with('\n') && !sample::is_skipped(line.trim()))
            .take(2)
            .count()
    };
    let (start, _) = text.ahead(|head| head.len() >= HEAD || whole_lines(head) == 2)?;
    let mut lines = start
        .lines()
        .map(sample::trim)
        .filter(|line| !sample::is_skipped(line));
    if lines.next().is_some_and(graph6::is_line)
        && lines
            .next()
            .is_some_and(|line| line.starts_with(';') || graph6::is_line(line))
    {
        return Ok(Graph6);
    }
    let (head, whole) = sample::head(text)?;
    let sample = Sample::new(head, whole);
    if let Some((line, _)) = sample
        .lines
        .first()
        .filter(|(_, line)| line.starts_with("```") && !graph6::is_line(line))
    {
        return Err(
            ReadError::new("this is a Markdown code fence; remove the lines with ```").at(*line),
        );
    }
    if let Some(format) = by_marks(head, &sample, named) {
        return Ok(format);
    }
    if let Some(format) = single_words(&sample, named)? {
        return Ok(format);
    }
    tables::format(head, &sample, named, options)
}

/// The formats that keywords or brackets give away.
fn by_marks(head: &str, sample: &Sample, named: Option<InputFormat>) -> Option<InputFormat> {
    if sample
        .comments
        .iter()
        .any(|line| matrix_market::is_banner(line))
    {
        return Some(MatrixMarket);
    } else if dot::fits(head) {
        return Some(Dot);
    }
    let Some(&(_, first)) = sample.lines.first() else {
        return named.filter(|named| !matches!(named, EdgeList | Csv | AdjList | Matrix));
    };
    let first = first.trim_start();
    if graph6::has_header(first) || graph6::is_line(first) && sample.lines.len() == 1 {
        return Some(Graph6);
    }
    let start: String = head[first.as_ptr().addr() - head.as_ptr().addr()..]
        .chars()
        .filter(|c| !c.is_whitespace())
        .take(12)
        .collect::<String>()
        .to_ascii_lowercase();
    let starts = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
    let root = first
        .strip_prefix('<')
        .and_then(|tag| tag.split([' ', '\t', '>']).next()?.rsplit(':').next());
    if starts(&["<?xml", "<!"]) || matches!(root, Some("graphml" | "gexf" | "html")) {
        let place = |word: &str| head.find(word).unwrap_or(usize::MAX);
        return Some(if place("<gexf").min(place(":gexf ")) < place("graphml") {
            Gexf
        } else {
            GraphMl
        });
    } else if starts(&["{\"", "[{"])
        || starts(&["[["]) && head.contains(',')
        || matches!(&*start, "{" | "{}" | "[" | "[]")
    {
        return Some(Json);
    } else if starts(&["[["]) && !graph6::is_line(first) {
        return Some(Matrix);
    }
    let keyword = first
        .split_whitespace()
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    if matches!(
        &*keyword,
        "*vertices" | "*network" | "*arcs" | "*edges" | "*partition" | "*vector"
    ) {
        return Some(Pajek);
    } else if is_dimacs(head, sample) {
        return Some(Dimacs);
    } else if is_gml(sample) {
        return Some(Gml);
    }
    // A file that starts as its name promises is of that format, and damaged.
    named.filter(|named| match named {
        Dot => starts(&["graph", "digraph", "strict", "/*"]),
        Gml => starts(&["graph", "creator"]),
        GraphMl | Gexf => starts(&["<"]),
        Json => starts(&["{", "["]),
        Pajek => first.starts_with('*'),
        Dimacs => matches!(&*keyword, "c" | "p" | "e"),
        _ => false,
    })
}

fn is_dimacs(head: &str, sample: &Sample) -> bool {
    let mut lines = head
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !dimacs::is_comment(line) && !line.starts_with("o "));
    let is_edge = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        matches!(words[..], ["e", u, v] if numbers::is_digits(u) && numbers::is_digits(v))
    };
    match lines.next() {
        // Edges without their p line are a damaged file, not edges at a vertex `e`.
        Some(line) => {
            dimacs::is_problem_line(line)
                || is_edge(line) && lines.next().is_some_and(is_edge) && lines.all(is_edge)
        }
        None => {
            !sample.whole
                && sample
                    .lines
                    .iter()
                    .all(|(_, line)| line.starts_with("c ") && line.split(' ').count() > 3)
        }
    }
}

/// Whether one of the first lines, after such as `Creator "..."`, is `graph [`.
fn is_gml(sample: &Sample) -> bool {
    let lines = || sample.lines.iter().map(|(_, line)| line.trim()).take(20);
    let opens = |(line, next): (&str, &str)| {
        let rest = line
            .rsplit('"')
            .next()
            .filter(|rest| rest.trim_start().starts_with("graph"))
            .unwrap_or(line);
        let Some(rest) = rest.trim_start().strip_prefix("graph") else {
            return false;
        };
        let after = if rest.is_empty() {
            next
        } else {
            rest.trim_start()
        };
        after.starts_with('[')
    };
    lines().zip(lines().skip(1).chain([""])).any(opens)
}

/// Lines of one word each are graph6, sound or damaged, or else isolated vertices.
fn single_words(sample: &Sample, named: Option<InputFormat>) -> Result<Option<InputFormat>> {
    let words = || sample.lines.iter().map(|&(_, line)| line.trim());
    let Some(first) = words().next() else {
        return Ok(None);
    };
    let is_word = |line: &str| {
        !line.contains([' ', '\t', ','])
            && !line.trim_start_matches(';').contains(';')
            && !typed::has_arrow(line)
    };
    if !first.starts_with(|c| matches!(c, '?'..='~' | ':' | '&' | ';')) {
        return Ok(named.filter(|&named| named == Graph6 && words().all(is_word)));
    } else if !words().all(is_word) {
        return Ok(named.filter(|&named| named == Graph6 && graph6::is_line(first)));
    }
    let is_name = |word: &str| {
        word.chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | ':' | '|'))
            && !word.starts_with(':')
    };
    let may_be_damaged_graph6 = sample.lines.len() == 1
        && first.len() > 1
        && first.bytes().all(|byte| matches!(byte, b'?'..=b'~'));
    let are_names = words().all(is_name) && !words().any(graph6::is_line) && !may_be_damaged_graph6;
    if graph6::is_line(first) || named == Some(Graph6) {
        Ok(Some(Graph6))
    } else if matches!(named, Some(EdgeList | Csv | AdjList)) || are_names {
        Ok(None)
    } else if !sample.whole && sample.lines.len() == 1 || words().any(graph6::is_line) {
        Ok(Some(Graph6))
    } else {
        let fault = graph6::Graph6::default()
            .next(&mut Text::new(first.as_bytes(), None))
            .err();
        let cause = fault.map_or_else(|| "it is not graph6".to_owned(), |fault| fault.to_string());
        let cause = Message::new(format!("{cause}; if {} is a vertex, use ", show(first)))
            .hint(Hint::Format(EdgeList), "");
        Err(ReadError::ambiguous(cause).at(sample.lines[0].0))
    }
}

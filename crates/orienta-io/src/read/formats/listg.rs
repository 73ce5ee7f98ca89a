//! What nauty's `listg` and `showg` print: lists of neighbours, matrices and edges, each under its
//! order, and the forms for dreadnaut and for HCP.

use super::entries::Entries;
use crate::names::{Names, plain_number};
use crate::options::ReadOptions;
use crate::read::error::{Result, bail, show};
use crate::read::numbers::{self, is_digits};
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::table::sample::{self, Sample};
use crate::read::text::Text;

/// Whether a text starts as `listg` writes, in a way that no other format shares.
pub(crate) fn fits(head: &str, sample: &Sample) -> bool {
    let line = |index: usize| sample.lines.get(index).map_or("", |(_, line)| line.trim());
    let (first, second) = (line(0), line(1));
    let is_dreadnaut = |line: &str| dreadnaut_heading(line).is_some();
    let is_hcp = first.starts_with("NAME") && second.replace(' ', "") == "TYPE:HCP";
    if titled_order(first).is_some() || is_summary(first) || is_dreadnaut(first) || is_hcp {
        return true;
    } else if first.starts_with("!Graph ") {
        return is_dreadnaut(second);
    }
    // With -q there is no title, and the first graph has to be sound.
    let words = |line: &str| line.split_whitespace().count();
    let has_marks = match words(first) {
        1 => second.contains(" : ") && head.contains(';') || is_triangle(sample),
        2 | 3 => sample.lines.iter().any(|(_, line)| has_spaced_pairs(line)),
        _ => false,
    };
    let text = &mut Text::new(head.as_bytes(), None);
    has_marks && next(text, &ReadOptions::default()).is_ok()
}

/// Whether a line is pairs with two blanks between them, as `0 1  0 2`.
fn has_spaced_pairs(line: &str) -> bool {
    let is_pair = |pair: &str| {
        pair.split_once(' ')
            .is_some_and(|(u, v)| is_digits(u) && is_digits(v))
    };
    line.contains("  ") && line.split("  ").all(is_pair)
}

/// Whether an order is followed by rows of zeros and ones that shrink to one.
fn is_triangle(sample: &Sample) -> bool {
    let order = plain_number(sample.lines[0].1).unwrap_or(0) as usize;
    let widths = sample.lines[1..]
        .iter()
        .map(|(_, line)| bits(line).map(|bits| bits.len()));
    order > 3 && widths.take(order - 1).eq((1..order).rev().map(Some))
}

fn bits(line: &str) -> Option<Vec<&'static str>> {
    let bit = |c| match c {
        '0' => Some("0"),
        '1' => Some("1"),
        _ => None,
    };
    line.chars()
        .filter(|c| !c.is_whitespace())
        .map(bit)
        .collect()
}

/// The order in `Graph 1, order 5.`
fn titled_order(line: &str) -> Option<&str> {
    let (number, order) = line.strip_prefix("Graph ")?.split_once(", order ")?;
    order.strip_suffix('.').filter(|_| is_digits(number))
}

fn is_summary(line: &str) -> bool {
    line.starts_with("Graph ") && line.contains(" vertices and ") && line.ends_with(" edges.")
}

/// The next line that is not empty.
fn filled_line(text: &mut Text) -> Result<Option<String>> {
    while let Some(line) = text.next_line()?.map(str::trim) {
        if !sample::is_skipped(line) && !line.starts_with('!') && line != "$$" {
            return Ok(Some(line.to_owned()));
        }
    }
    Ok(None)
}

fn needed_line(text: &mut Text) -> Result<String> {
    match filled_line(text)? {
        Some(line) => Ok(line),
        None => bail!("the file ends inside a graph"),
    }
}

pub(crate) fn next(text: &mut Text, options: &ReadOptions) -> Result<Option<Parsed>> {
    let Some(line) = filled_line(text)? else {
        return Ok(None);
    };
    let parsed = if is_summary(&line) {
        bail!("this has only the sizes of graphs; run listg without -s")
    } else if let Some((heading, body)) = dreadnaut_heading(&line) {
        lists(heading, body, text, options)?
    } else if line.starts_with("NAME") {
        hcp(text)?
    } else if let Some(order) = titled_order(&line) {
        under_order(numbers::vertex_count(Some(order))?, text, options)?
    } else if line.contains(' ') {
        edges(&line, text)?
    } else {
        under_order(numbers::vertex_count(Some(&line))?, text, options)?
    };
    Ok(Some(parsed))
}

fn under_order(order: usize, text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    text.skip_space()?;
    // The lists and matrices of no vertices have no line, and nor has the triangle of one.
    let is_over = matches!(text.peek()?, None | Some(b'G'));
    if order < 2 && is_over {
        return Ok(Parsed::new(Names::Range(0..order), Records::default()));
    }
    let line = needed_line(text)?;
    let mut words = line.split_whitespace();
    let first = words.next().and_then(plain_number);
    if let Some((label, _)) = line.split_once(':') {
        let heading = Heading {
            order,
            first: numbers::vertex_count(Some(label.trim()))?,
            directed: true,
        };
        lists(heading, &line, text, options)
    } else if first == Some(order as u32) && words.next().is_some() {
        edges(&line, text)
    } else {
        matrix(order, line, text, options)
    }
}

/// What is known before lists of neighbours.
struct Heading {
    order: usize,
    /// The number of the first vertex.
    first: usize,
    directed: bool,
}

/// The heading in `n=5 $=0 g` or `;n5dg`, and what follows it.
fn dreadnaut_heading(line: &str) -> Option<(Heading, &str)> {
    let (settings, body) = line.strip_prefix(';').unwrap_or(line).split_once('g')?;
    if !line.starts_with(";n") && !line.starts_with("n=") {
        return None;
    }
    let settings = settings.replace([' ', '='], "");
    let sizes = settings.strip_prefix('n')?.trim_end_matches('d');
    let (order, first) = sizes.split_once('$').unwrap_or((sizes, "0"));
    let heading = Heading {
        order: numbers::vertex_count(Some(order)).ok()?,
        first: numbers::vertex_count(Some(first)).ok()?,
        directed: settings.ends_with('d'),
    };
    Some((heading, body))
}

/// Lists that end in `;`, perhaps after `vertex :`, up to the last vertex or a full stop.
fn lists(heading: Heading, start: &str, text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let Heading {
        order,
        first,
        directed,
    } = heading;
    let mut records = Records::new(Repeats::of_lists(options.multiplicities));
    let mut vertex = 0;
    let mut line = start.to_owned();
    loop {
        for piece in line.split_inclusive([';', '.']) {
            let list = piece.trim_end_matches([';', '.']);
            let (label, list) = list.split_once(':').unwrap_or(("", list));
            if !label.is_empty()
                && numbers::vertex_from(first, Some(label.trim()), order)? as usize != vertex
            {
                bail!("expected the list of vertex {}", first + vertex);
            }
            for word in list.split_whitespace() {
                if vertex >= order {
                    bail!("the graph has {order} vertices, but the lists go on");
                }
                let neighbour = numbers::vertex_from(first, Some(word), order)?;
                records.push(vertex as u32, neighbour, directed)?;
            }
            if piece.ends_with('.') {
                vertex = order;
            } else if piece.ends_with(';') {
                vertex += 1;
            }
        }
        if vertex >= order {
            return Ok(Parsed::new(Names::Range(first..first + order), records));
        }
        line = needed_line(text)?;
    }
}

/// A square, or with `-t` the triangle above its diagonal.
fn matrix(order: usize, start: String, text: &mut Text, options: &ReadOptions) -> Result<Parsed> {
    let is_triangle = bits(&start).is_some_and(|bits| bits.len() + 1 == order);
    let mut entries = Entries::new(options);
    let mut records = Records::new(entries.repeats());
    let mut line = start;
    for row in 0..order - usize::from(is_triangle) {
        if row > 0 {
            line = needed_line(text)?;
        }
        let first_column = if is_triangle { row + 1 } else { 0 };
        let width = order - first_column;
        let Some(bits) = bits(&line).filter(|bits| bits.len() == width) else {
            bail!(
                "expected a row of {width} zeros and ones, found {}",
                show(&line)
            );
        };
        for (column, bit) in (first_column as u32..).zip(bits) {
            entries.push(&mut records, [row as u32, column], bit, !is_triangle)?;
        }
    }
    Ok(Parsed::new(Names::Range(0..order), records))
}

/// The line `n m`, and then pairs. Nothing tells whether they are arcs, or where `-o` starts them.
fn edges(sizes: &str, text: &mut Text) -> Result<Parsed> {
    let mut words = sizes.split_whitespace();
    let order = numbers::vertex_count(words.next())?;
    let edges = numbers::edge_count(words.next())?;
    if !matches!(words.collect::<Vec<_>>()[..], [] | ["1"]) {
        bail!(
            "expected the numbers of vertices and edges, found {}",
            show(sizes)
        );
    }
    let mut ends = Vec::new();
    while ends.len() < 2 * edges {
        for word in needed_line(text)?.split_whitespace() {
            ends.push(numbers::vertex_from(0, Some(word), order + 1)?);
        }
    }
    if ends.len() > 2 * edges {
        bail!("the graph declares {edges} edges, but the line goes on");
    }
    let first = u32::from(ends.contains(&(order as u32)));
    if first == 1 && ends.contains(&0) {
        bail!("the graph has {order} vertices, but names both 0 and {order}");
    }
    let mut records = Records::new(Repeats::Merge);
    for &[u, v] in ends.as_chunks::<2>().0 {
        records.push(u - first, v - first, false)?;
    }
    let first = first as usize;
    Ok(Parsed::new(Names::Range(first..first + order), records))
}

/// TSPLIB's form for Hamiltonian cycles, from after its name.
fn hcp(text: &mut Text) -> Result<Parsed> {
    let mut order = 0;
    loop {
        let line = needed_line(text)?.replace(' ', "");
        match line.split_once(':') {
            Some(("DIMENSION", size)) => order = numbers::vertex_count(Some(size))?,
            Some(("EDGE_DATA_FORMAT", form)) if form != "EDGE_LIST" => {
                bail!("expected EDGE_LIST, found {}", show(form))
            }
            Some(_) => {}
            None if line == "EDGE_DATA_SECTION" => break,
            None => bail!("expected EDGE_DATA_SECTION, found {}", show(&line)),
        }
    }
    let mut records = Records::new(Repeats::Merge);
    loop {
        let line = needed_line(text)?;
        if line == "-1" {
            break;
        }
        let mut words = line.split_whitespace();
        let u = numbers::vertex(words.next(), order)?;
        let v = numbers::vertex(words.next(), order)?;
        if words.next().is_some() {
            bail!("expected two vertices, found {}", show(&line));
        }
        records.push(u, v, false)?;
    }
    text.skip_space()?;
    text.eat("EOF")?;
    Ok(Parsed::new(Names::Range(1..order + 1), records))
}

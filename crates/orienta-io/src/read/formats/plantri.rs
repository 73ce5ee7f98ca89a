//! plantri's ASCII code, `3 bc,ca,ab`: the order, and the neighbours around each vertex as letters.
//!
//! Its binary planar code arrives here as such lines too, with numbers in place of the letters.

use crate::names::Names;
use crate::read::binary::planar_code::HEADER;
use crate::read::error::{Result, bail, show};
use crate::read::numbers;
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::table::sample;
use crate::read::text::Text;

pub(crate) fn next(text: &mut Text) -> Result<Option<Parsed>> {
    while let Some(line) = text.next_line()?.map(sample::trim) {
        if let Some(numbered) = line.strip_prefix(HEADER) {
            return numbered_graph(numbered).map(Some);
        } else if !sample::is_skipped(line) {
            return lettered_graph(line).map(Some);
        }
    }
    Ok(None)
}

/// Whether a line is planar code, or has as many lists of letters as it says.
pub(crate) fn fits(line: &str) -> bool {
    let has_all_lists = line.split_once(' ').is_some_and(|(order, lists)| {
        let count = lists.split(',').count();
        let are_letters = lists.bytes().all(|byte| byte == b',' || byte >= b'a');
        order.parse() == Ok(count) && count > 3 && are_letters
    });
    line.starts_with(HEADER) || has_all_lists || line.contains(',') && lettered_graph(line).is_ok()
}

/// The lists of a line, which are as many as it says.
fn lists(line: &str) -> Result<Vec<&str>> {
    let (order, lists) = line.split_once(' ').unwrap_or((line, ""));
    let order = numbers::vertex_count(Some(order))?;
    let lists: Vec<&str> = lists.split(',').collect();
    if lists.len() != order {
        bail!("the graph has {order} vertices, but {} lists", lists.len());
    }
    Ok(lists)
}

fn lettered_graph(line: &str) -> Result<Parsed> {
    let lists = lists(line)?;
    let mut arcs = Vec::new();
    for (vertex, list) in (0..).zip(&lists) {
        for letter in list.trim().chars() {
            let neighbour = u32::from(letter).wrapping_sub('a'.into());
            if neighbour as usize >= lists.len() {
                bail!("there is no vertex {letter:?} among the {}", lists.len());
            }
            arcs.push([vertex, neighbour]);
        }
    }
    let letters = ('a'..).take(lists.len()).map(String::from);
    graph(&arcs, Names::Text(letters.collect()))
}

fn numbered_graph(line: &str) -> Result<Parsed> {
    let lists = lists(line)?;
    let mut arcs = Vec::new();
    for (vertex, list) in (0..).zip(&lists) {
        for word in list.split_whitespace() {
            arcs.push([vertex, numbers::vertex(Some(word), lists.len())?]);
        }
    }
    graph(&arcs, Names::Range(1..lists.len() + 1))
}

/// Each edge is listed from both its ends, so a loop twice at its vertex.
fn graph(arcs: &[[u32; 2]], names: Names) -> Result<Parsed> {
    let mut sorted = arcs.to_vec();
    sorted.sort_unstable_by_key(|&[u, v]| (u.min(v), u.max(v)));
    for copies in sorted.chunk_by(|&[a, b], &other| other == [a, b] || other == [b, a]) {
        let [u, v] = copies[0];
        let from_u = copies.iter().filter(|arc| arc[0] == u).count();
        if copies.len() % 2 == 1 || u != v && 2 * from_u != copies.len() {
            let [u, v] = [u, v].map(|end| show(&names.get(end as usize)));
            bail!("the vertices {u} and {v} do not list each other equally often");
        }
    }
    let mut records = Records::new(Repeats::Keep);
    let mut is_in_loop = false;
    for &[u, v] in arcs {
        if u < v || u == v && !is_in_loop {
            records.push(u, v, false)?;
        }
        is_in_loop ^= u == v;
    }
    Ok(Parsed::new(names, records))
}

//! The lines of nauty's `directg -T`: `n m`, and then the tail and head of each arc, from 0.

use crate::names::Names;
use crate::read::error::{Result, bail};
use crate::read::numbers;
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::table::sample::{self, Sample};
use crate::read::text::Text;

pub(crate) fn next(text: &mut Text) -> Result<Option<Parsed>> {
    while let Some(line) = text.next_line()?.map(sample::trim) {
        if !sample::is_skipped(line) {
            return graph(line).map(Some);
        }
    }
    Ok(None)
}

/// The most arcs on a line, if the first line and most others are sound.
pub(crate) fn most_arcs(sample: &Sample) -> Option<usize> {
    let arcs = |&(_, line): &(u64, &str)| graph(line).ok().map(|parsed| parsed.records.len());
    arcs(sample.lines.first()?)?;
    let sound: Vec<usize> = sample.lines.iter().filter_map(arcs).collect();
    let most = sound.iter().copied().max()?;
    // Short lines fit by chance, so then none may fail.
    let is_enough = most > 2 && 2 * sound.len() >= sample.lines.len();
    (is_enough || sound.len() == sample.lines.len()).then_some(most)
}

fn graph(line: &str) -> Result<Parsed> {
    let mut words = line.split_whitespace();
    let vertices = numbers::vertex_count(words.next())?;
    let arcs = numbers::edge_count(words.next())?;
    let mut records = Records::new(Repeats::Keep);
    for _ in 0..arcs {
        let tail = numbers::vertex_from(0, words.next(), vertices)?;
        let head = numbers::vertex_from(0, words.next(), vertices)?;
        records.push(tail, head, true)?;
    }
    if words.next().is_some() {
        bail!("the line declares {arcs} arcs, but goes on");
    }
    Ok(Parsed::new(Names::Range(0..vertices), records))
}

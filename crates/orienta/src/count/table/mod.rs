//! The table of a dynamic programme along a frontier: the states of one level, and the ways to
//! each.
//!
//! A level is held as the *moves* that lead to it, in *buckets* by the hash of their states. A
//! bucket fits the processor's cache. There its moves are merged into distinct states, and these
//! send their own moves on at once. Threads share the buckets, and no result depends on the order.

mod arrows;
mod forecast;
mod level;
mod merger;
mod pages;
mod specification;

use super::budget::{Budget, Stop};
use super::diagram::{Diagram, Factor};
use super::number::Numbers;
use super::room::NoRoom;
use forecast::Forecast;
use level::Table;
pub(crate) use specification::Specification;

/// The most words of a state.
const MOST_WORDS: usize = 72;

/// Joins the links, one for each level. Returns their factor, and the state of each outcome.
pub(crate) fn fill(
    specification: &impl Specification,
    links: Vec<Factor>,
    diagram: &mut Diagram,
    budget: &mut Budget,
) -> Result<(Factor, Vec<Vec<u64>>), Stop> {
    match specification.start().len() {
        0..=1 => fill_with::<1>(specification, links, diagram, budget),
        2 => fill_with::<2>(specification, links, diagram, budget),
        3..=4 => fill_with::<4>(specification, links, diagram, budget),
        5..=12 => fill_with::<12>(specification, links, diagram, budget),
        13..=MOST_WORDS => fill_with::<MOST_WORDS>(specification, links, diagram, budget),
        _ => Err(diagram.too_large),
    }
}

fn fill_with<const WORDS: usize>(
    specification: &impl Specification,
    links: Vec<Factor>,
    diagram: &mut Diagram,
    budget: &mut Budget,
) -> Result<(Factor, Vec<Vec<u64>>), Stop> {
    let too_large = diagram.too_large;
    let mut table = Table::<WORDS>::new(&specification.start(), budget, too_large)?;
    let mut forecast = Forecast::new(specification.frontier());
    let levels = links.len();
    let mut links = links.into_iter();
    let mut factor = diagram.unit();
    let mut last_link = None;
    let mut places = vec![0];
    for level in 0..=levels {
        let link = links.next();
        let share = level as f64 / levels as f64;
        let merged = table.advance(specification, level, link.as_ref(), share, budget)?;
        if link.is_some()
            && forecast.is_hopeless(level, merged.states, table.bytes(), budget.memory)
        {
            return Err(too_large);
        }
        // Where the moves of a link lead is known only at the next level.
        if let (Some(arrows), Some(earlier)) =
            (merged.arrows, std::mem::replace(&mut last_link, link))
        {
            let terms = arrows.into_terms(earlier.outcomes(), &mut places, merged.states);
            factor = diagram.join(factor, earlier, terms.map_err(|NoRoom| too_large)?, budget)?;
        }
    }
    let (rows, limbs) = table.into_rows();
    let rows = rows.chunks_exact(WORDS + limbs);
    let states: Vec<Vec<u64>> = rows.clone().map(|row| row[..WORDS].to_vec()).collect();
    if budget.keeps {
        let numbered = places.iter().map(|&place| states[place as usize].clone());
        return Ok((factor, numbered.collect()));
    }
    let ways = rows.flat_map(|row| row[WORDS..].iter().copied());
    Ok((Factor::Counted(Numbers::new(limbs, ways.collect())), states))
}

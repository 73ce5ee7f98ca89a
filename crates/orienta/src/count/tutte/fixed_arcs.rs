//! The sieve for a part with fixed arcs, which no reduction of the Tutte polynomial takes.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigUint;

use super::script::Point;
use super::subsets::{self, Subsets};
use super::twins::Twins;
use crate::count::budget::{Budget, Stop};
use crate::count::goal::{Answer, Draw, Goal};
use crate::count::parts::Part;
use crate::util::random::Random;

/// One more fixed arc takes two vertices out of their classes, for about this many times the work.
const WORK_OF_AN_ARC: u64 = 4;

/// The work that a goal takes, if the sieve serves it and fits.
pub(crate) fn sieve_work(part: &Part, goal: Goal, budget: &Budget) -> Option<u64> {
    if !part.bounds.is_empty() {
        return None;
    }
    let (twins, work) = subsets::plan(&part.graph, &part.fixed, Point::of(part.cycles)?, budget)?;
    match goal {
        Goal::Count | Goal::Draws => Some(work),
        Goal::Marginals => {
            let classes = twins.sizes.len();
            let counts = part.free_edges().min(classes * (classes - 1) / 2) as u64;
            let has_twins = classes < part.graph.vertex_count();
            Some(work.saturating_mul(1 + counts * if has_twins { WORK_OF_AN_ARC } else { 1 }))
        }
        Goal::Best { .. } => None,
    }
}

pub(crate) fn solve_by_sieve(part: &Part, goal: Goal, budget: &mut Budget) -> Result<Answer, Stop> {
    let (count, subsets) = count(part, &part.fixed, budget)?;
    if matches!(goal, Goal::Marginals) {
        drop(subsets);
        return marginals(part, count, budget);
    }
    match subsets {
        Some(subsets) => Ok(Answer::of_drawer(
            count,
            budget.keeps.then(|| Box::new(subsets) as _),
        )),
        None if count == BigUint::ZERO => Ok(Answer::default()),
        None => Err(too_large(part)),
    }
}

fn too_large(part: &Part) -> Stop {
    let vertices = part.graph.vertex_count();
    Stop::Memory {
        vertices,
        edges: part.edges.len(),
        width: vertices,
    }
}

fn count(
    part: &Part,
    fixed: &[Option<bool>],
    budget: &mut Budget,
) -> Result<(BigUint, Option<Subsets>), Stop> {
    let point = Point::of(part.cycles).expect("the part is served");
    let (twins, work) = subsets::plan(&part.graph, fixed, point, budget).ok_or(too_large(part))?;
    budget.spend(work, 0.0, 0)?;
    Subsets::count(&part.graph, fixed, twins, point, budget)
}

/// Counts again with each edge fixed. Edges between the same two classes have the same answer.
fn marginals(part: &Part, total: BigUint, budget: &mut Budget) -> Result<Answer, Stop> {
    let twins = Twins::new(&part.graph, &part.fixed).ok_or(too_large(part))?;
    let mut fixed: Vec<_> = (0..part.edges.len()).map(|edge| part.fixed(edge)).collect();
    // For two classes, the orientations in which an edge leads from the higher to the lower.
    let mut descending = BTreeMap::new();
    let mut reversals = Vec::with_capacity(fixed.len());
    for (edge, (u, v)) in part.graph.edges().enumerate() {
        let [from, to] = [u, v].map(|end| twins.class_of[end]);
        if let Some(reversed) = fixed[edge] {
            reversals.push(&total * u8::from(reversed));
            continue;
        }
        if from == to {
            reversals.push(&total >> 1);
            continue;
        }
        let classes = [from.min(to), from.max(to)];
        if let Entry::Vacant(entry) = descending.entry(classes) {
            fixed[edge] = Some(from < to);
            let (known, _) =
                budget.trial(u64::MAX, Goal::Count, |budget| count(part, &fixed, budget))?;
            fixed[edge] = None;
            entry.insert(known);
        }
        let known = &descending[&classes];
        reversals.push(if from < to {
            known.clone()
        } else {
            &total - known
        });
    }
    Ok(Answer::of_reversals(total, reversals))
}

impl Draw for Subsets {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        for (bit, drawn) in reversed.iter_mut().zip(self.orientation(random).bits()) {
            *bit = drawn;
        }
    }
}

//! Solving by listing, where no table serves or that is quicker. The lanes of each block are taken
//! at once.

mod blocks;
mod cheapest;
mod draws;

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::goal::{Answer, Goal};
use super::parts::Part;
use crate::list;
use crate::plan::block::{Block, lanes_reversing};
use crate::plan::limits::MAX_VARYING;
use crate::problem::Problem;
use crate::settings::Settings;
use crate::util::simd::Simd;
use blocks::{MOVE_WORK, fold_blocks, move_work};
use draws::Listed;

/// The work of setting a listing up, beside that for each edge.
const SET_UP: u64 = 400;
const SET_UP_OF_AN_EDGE: u64 = 200;

/// Below this work, finding out how long a listing is would take as long.
const SHORT: u64 = 1 << 16;

/// About the most work of a listing, unless it is long.
fn short_work(part: &Part) -> Option<u64> {
    let outer = part.free_edges().saturating_sub(MAX_VARYING).min(32);
    let work = SET_UP + 20 * part.edges.len() as u64 + (MOVE_WORK << outer);
    (work < SHORT).then_some(work)
}

pub(super) fn is_short(part: &Part) -> bool {
    short_work(part).is_some()
}

/// The work of a short listing, or that of an [`estimate`].
pub(super) fn first_estimate(part: &Part) -> u64 {
    short_work(part).unwrap_or(SHORT + SET_UP_OF_AN_EDGE * part.edges.len() as u64)
}

/// About the work of a listing.
pub(super) fn estimate(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
) -> Result<u64, Stop> {
    let moves = list::estimated_moves(problem, settings);
    budget.check()?;
    Ok(moves
        .saturating_mul(move_work(problem))
        .saturating_add(SET_UP))
}

pub(super) fn solve(
    problem: &Problem,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Answer, Stop> {
    let simd = settings.tuning.simd;
    let mut count_all = || {
        let add = |count: &mut u128, block: &Block| *count += u128::from(block.len(simd));
        let counts = fold_blocks(problem, settings, budget, 0, add)?;
        Ok::<u128, Stop>(counts.into_iter().sum())
    };
    match goal {
        Goal::Count => Ok(Answer::of_count(count_all()?.into())),
        Goal::Draws => {
            let count = count_all()?;
            let drawer = Box::new(Listed::new(problem, settings, count));
            Ok(Answer::of_drawer(count.into(), Some(drawer)))
        }
        Goal::Marginals => {
            let edges = problem.graph.edge_count();
            let none = Reversals {
                count: 0,
                of_edges: vec![0; edges],
            };
            let add = |reversals: &mut Reversals, block: &Block| reversals.add(block, simd);
            let all = fold_blocks(problem, settings, budget, none, add)?;
            let sum =
                |of: &dyn Fn(&Reversals) -> u128| BigUint::from(all.iter().map(of).sum::<u128>());
            let reversals = (0..edges)
                .map(|edge| sum(&|own| own.of_edges[edge]))
                .collect();
            Ok(Answer::of_reversals(sum(&|own| own.count), reversals))
        }
        Goal::Best { surcharges, n } => {
            cheapest::of_listing(problem, surcharges, n, settings, budget).map(Answer::of_cheapest)
        }
    }
}

/// Some orientations, and those of them that reverse each edge.
#[derive(Clone)]
struct Reversals {
    count: u128,
    of_edges: Vec<u128>,
}

impl Reversals {
    fn add(&mut self, block: &Block, simd: Simd) {
        let lanes = u128::from(block.lanes(simd));
        self.count += u128::from(block.len(simd));
        if block.has_mirror {
            for reversals in &mut self.of_edges {
                *reversals += lanes;
            }
            return;
        }
        for edge in block.bits().iter() {
            self.of_edges[edge] += lanes;
        }
        for (place, &edge) in block.varying.iter().enumerate() {
            let mut reversing = 0;
            for (word, &mask) in block.words().iter().enumerate() {
                reversing += (mask & lanes_reversing::<1>(place, word).0[0]).count_ones();
            }
            self.of_edges[edge as usize] += u128::from(reversing);
        }
    }
}

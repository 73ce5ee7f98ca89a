//! From a diagram whose leaves direct edges to the answer for any goal.

use num_bigint::{BigInt, BigUint};

use super::cheapest::Cheapest;
use super::tree::{Diagram, Factor};
use super::ways::Weighed;
use crate::count::budget::{Budget, Stop};
use crate::count::goal::{Answer, Draw, Goal, Priced};
use crate::count::number::{Number, WORD_BITS, sum_bits};
use crate::graph::DirectedEdge;
use crate::util::bits::Bits;
use crate::util::random::Random;

/// What the leaves of a diagram stand for. Each member directs each edge once.
pub(crate) trait Leaves: Send + Sync + 'static {
    fn edge_count(&self) -> usize;

    /// The edges that an outcome of a leaf directs.
    fn arcs(&self, tag: usize, outcome: usize) -> impl Iterator<Item = DirectedEdge>;
}

pub(crate) fn evaluate(
    diagram: Diagram,
    root: Factor,
    leaves: impl Leaves,
    goal: Goal,
    budget: &mut Budget,
) -> Result<Answer, Stop> {
    if root.outcomes() == 0 {
        return Ok(Answer::default());
    }
    match goal {
        Goal::Count => Ok(Answer::of_count(Weighed::new(diagram, root, budget)?.count)),
        Goal::Draws => {
            let weighed = Weighed::new(diagram, root, budget)?;
            let count = weighed.count.clone();
            Ok(Answer::of_drawer(
                count,
                Some(Box::new(Drawer { weighed, leaves })),
            ))
        }
        Goal::Marginals => {
            let weighed = Weighed::new(diagram, root, budget)?;
            let count = weighed.count.clone();
            budget.hold_answer(leaves.edge_count() as u64 * count.bits() / 8)?;
            let mut reversals = vec![BigUint::ZERO; leaves.edge_count()];
            weighed.spread(budget, |tag, outcome, members| {
                for arc in leaves.arcs(tag, outcome) {
                    if arc.is_reversed() {
                        reversals[arc.edge()] += members;
                    }
                }
            })?;
            Ok(Answer::of_reversals(count, reversals))
        }
        Goal::Best { surcharges, n } if sum_bits(surcharges) < WORD_BITS as u64 => {
            best::<i128>(diagram, &leaves, surcharges, n, budget)
        }
        Goal::Best { surcharges, n } => best::<BigInt>(diagram, &leaves, surcharges, n, budget),
    }
}

fn best<C: Number + Ord>(
    diagram: Diagram,
    leaves: &impl Leaves,
    surcharges: &[BigInt],
    n: usize,
    budget: &mut Budget,
) -> Result<Answer, Stop> {
    let own: Vec<C> = surcharges.iter().map(C::from_big).collect();
    let cost = |tag, outcome| {
        let mut sum = C::default();
        for arc in leaves.arcs(tag, outcome) {
            if arc.is_reversed() {
                sum.add(&own[arc.edge()]);
            }
        }
        sum
    };
    let mut members = Cheapest::new(diagram, cost, sum_bits(surcharges), n, budget)?;
    let mut cheapest = Vec::new();
    loop {
        let mut reversed = Bits::zeros(own.len());
        let next = members.next_member(|tag, outcome| {
            for arc in leaves.arcs(tag, outcome) {
                reversed.set(arc.edge(), arc.is_reversed());
            }
        });
        let Some(cost) = next else {
            return Ok(Answer::of_cheapest(cheapest));
        };
        cheapest.push(Priced {
            cost: cost.into_big(),
            reversed,
        });
        budget.hold_answer(members.held() as u64 * Priced::bytes(own.len()))?;
    }
}

struct Drawer<L> {
    weighed: Weighed,
    leaves: L,
}

impl<L: Leaves> Draw for Drawer<L> {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        self.weighed.draw(random, |tag, outcome| {
            for arc in self.leaves.arcs(tag, outcome) {
                reversed[arc.edge()] = arc.is_reversed();
            }
        });
    }
}

//! The cheapest orientations of a listing.

use std::collections::BinaryHeap;

use num_bigint::BigInt;

use super::blocks::fold_blocks;
use crate::count::budget::{Budget, Stop};
use crate::count::goal::Priced;
use crate::count::number::{Number, WORD_BITS, sum_bits};
use crate::plan::block::Block;
use crate::problem::Problem;
use crate::settings::Settings;
use crate::util::bits::{Bits, ones};

pub(super) fn of_listing(
    problem: &Problem,
    surcharges: &[BigInt],
    n: usize,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Vec<Priced>, Stop> {
    if sum_bits(surcharges) < WORD_BITS as u64 {
        search::<i128>(problem, surcharges, n, settings, budget)
    } else {
        search::<BigInt>(problem, surcharges, n, settings, budget)
    }
}

fn search<C: Number + Ord>(
    problem: &Problem,
    surcharges: &[BigInt],
    n: usize,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Vec<Priced>, Stop> {
    let bytes = Priced::bytes(surcharges.len());
    let start = Leaders {
        surcharges: surcharges.iter().map(C::from_big).collect(),
        // One more than fit shows that they are too many.
        wanted: n.min((budget.memory / bytes + 1).try_into().unwrap_or(usize::MAX)),
        heap: BinaryHeap::new(),
    };
    // Of equal ones the earlier stay, so this takes one thread.
    let alone = Settings {
        threads: 1,
        ..settings.clone()
    };
    let mut cheapest = Vec::new();
    for leaders in fold_blocks(problem, &alone, budget, start, Leaders::add)? {
        for (cost, reversed) in leaders.heap.into_sorted_vec() {
            cheapest.push(Priced {
                cost: cost.into_big(),
                reversed,
            });
        }
    }
    budget.hold_answer(cheapest.len() as u64 * bytes)?;
    Ok(cheapest)
}

/// The cheapest so far.
#[derive(Clone)]
struct Leaders<C> {
    surcharges: Vec<C>,
    wanted: usize,
    heap: BinaryHeap<(C, Bits)>,
}

impl<C: Number + Ord> Leaders<C> {
    fn admits(&self, cost: &C) -> bool {
        self.heap.len() < self.wanted || self.heap.peek().is_some_and(|dearest| *cost < dearest.0)
    }

    fn add(&mut self, block: &Block) {
        self.add_lanes(block, block.bits().clone());
        if block.has_mirror {
            let mut mirrored = block.bits().clone();
            for edge in 0..self.surcharges.len() {
                mirrored.flip(edge);
            }
            self.add_lanes(block, mirrored);
        }
    }

    /// Adds the orientations in which the lanes turn the varying edges of `base`.
    fn add_lanes(&mut self, block: &Block, base: Bits) {
        let mut of_base = C::default();
        for edge in base.iter() {
            of_base.add(&self.surcharges[edge]);
        }
        let mut least = of_base.clone();
        let mut of_turns = Vec::with_capacity(block.varying.len());
        for &edge in &block.varying {
            let mut turn = C::default();
            if base.get(edge as usize) {
                turn.subtract(&self.surcharges[edge as usize]);
            } else {
                turn.add(&self.surcharges[edge as usize]);
            }
            least.add((&turn).min(&C::default()));
            of_turns.push(turn);
        }
        for (word, &lanes) in block.words().iter().enumerate() {
            if !self.admits(&least) {
                return;
            }
            for lane in ones(lanes).map(|lane| (64 * word + lane) as u64) {
                let mut cost = of_base.clone();
                for place in ones(lane) {
                    cost.add(&of_turns[place]);
                }
                if !self.admits(&cost) {
                    continue;
                }
                let mut reversed = base.clone();
                for place in ones(lane) {
                    reversed.flip(block.varying[place] as usize);
                }
                self.heap.push((cost, reversed));
                if self.heap.len() > self.wanted {
                    self.heap.pop();
                }
            }
        }
    }
}

//! Counting by listing, for the selections that no table serves: the lanes of each block are counted at once.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::Draw;
use super::budget::{Budget, Stop};
use crate::bits::ones;
use crate::list::{self, Block, Blocks};
use crate::random::Random;
use crate::{Orientations, Progress};

/// Draws come in batches, each from one listing. The first is small, and the later ones have this many
/// bytes or draws at most.
const FIRST_BATCH: usize = 256;
const BATCH_BYTES: usize = 1 << 26;
const BATCH_DRAWS: usize = 1 << 18;

pub(super) struct Listed {
    selected: Orientations,
    pub(super) count: u128,
    batch: usize,
    drawn: Vec<Vec<bool>>,
}

impl Listed {
    pub(super) fn new(selected: Orientations, budget: &mut Budget) -> Result<Self, Stop> {
        let mut listed = Self { selected, count: 0, batch: FIRST_BATCH, drawn: Vec::new() };
        let steps = Arc::new(AtomicU64::new(budget.listing_steps));
        let Ok(search) = list::block_engine(&listed.selected) else { return Ok(listed) };
        let mut search = search.limited(steps.clone(), budget.progress.clone());
        let mut block = Block::new(listed.selected.graph.edge_count());
        while search.advance(&mut block) {
            listed.count += u128::from(block.len());
            budget.progress.iter().for_each(|progress| progress.add_listed(block.len()));
        }
        budget.check()?;
        budget.listing_steps = steps.load(Relaxed);
        if budget.listing_steps == 0 { Err(Stop::Work) } else { Ok(listed) }
    }

    /// Draws the ranks of a batch, and picks those orientations out of one listing.
    fn refill(&mut self, random: &mut Random) {
        let edges = self.selected.graph.edge_count();
        let mut ranks: Vec<(u64, usize)> =
            (0..self.batch).map(|place| (random.below(self.count as u64), place)).collect();
        ranks.sort_unstable_by(|a, b| b.cmp(a));
        self.drawn = vec![vec![false; edges]; self.batch];
        self.batch = (BATCH_BYTES / (edges + 1)).clamp(FIRST_BATCH, BATCH_DRAWS).min(32 * self.batch);
        let (mut blocks, mut block, mut before) = (list::blocks(&self.selected), Block::new(edges), 0);
        let is_cancelled = || self.selected.progress.as_ref().is_some_and(Progress::is_cancelled);
        while !ranks.is_empty() && !is_cancelled() && blocks.advance(&mut block) {
            let after = before + block.len();
            let mut lanes = block
                .words()
                .iter()
                .enumerate()
                .flat_map(|(word, &lanes)| ones(lanes).map(move |lane| 64 * word + lane));
            let mut lane = 0;
            while let Some((rank, place)) = ranks.pop_if(|(rank, _)| *rank < after) {
                if rank >= before {
                    lane = lanes.nth((rank - before) as usize).unwrap_or(0);
                    before = rank + 1;
                }
                let bits = &mut self.drawn[place];
                (0..edges).for_each(|edge| bits[edge] = block.get(edge));
                ones(lane as u64).for_each(|varying| bits[block.varying[varying] as usize] = true);
            }
            before = after;
        }
    }
}

impl Draw for Listed {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        if self.drawn.is_empty() {
            self.refill(random);
        }
        self.drawn.pop().into_iter().for_each(|bits| reversed.copy_from_slice(&bits));
    }
}

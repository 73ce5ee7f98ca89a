//! Counting by listing, for the selections that no table serves: the lanes of each block are
//! counted at once.

use std::sync::Mutex;

use super::Draw;
use super::budget::{Budget, Stop};
use crate::list;
use crate::plan::block::Block;
use crate::problem::Problem;
use crate::search::tasks::Tasks;
use crate::search::{Blocks, Search};
use crate::settings::Settings;
use crate::util::bits::ones;
use crate::util::progress::Progress;
use crate::util::random::Random;
use crate::util::threads::{lock, on_threads};

/// Draws come in batches, each from one listing. The first is small, and the later ones have this
/// many bytes or draws at most.
const FIRST_BATCH: usize = 256;
const BATCH_BYTES: usize = 1 << 26;
const BATCH_DRAWS: usize = 1 << 18;

pub(super) struct Listed {
    problem: Problem,
    settings: Settings,
    pub(super) count: u128,
    batch: usize,
    drawn: Vec<Vec<bool>>,
}

impl Listed {
    pub(super) fn new(
        problem: &Problem,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        // A limit on the steps is one thread's, so that it falls at the same place every time.
        let threads = if budget.listing_steps == u64::MAX {
            list::useful_threads(problem, settings)
        } else {
            1
        };
        let (tasks, totals) = (Tasks::new(), Mutex::new((0, budget.listing_steps)));
        on_threads(threads, |call_others| {
            let Ok(mut search) = list::search(problem, settings) else {
                return;
            };
            search.work_left = budget.listing_steps;
            let (mut block, mut worker, mut count) =
                (Block::new(problem.graph.edge_count()), tasks.worker(), 0);
            let mut add_all = |search: &mut Search, block: &mut Block| {
                while search.advance(block) {
                    count += u128::from(block.len(settings.tuning.simd));
                }
            };
            if threads == 1 {
                add_all(&mut search, &mut block);
            }
            while threads > 1
                && worker
                    .claim(&mut search, &mut block, 0, call_others)
                    .is_some()
            {
                add_all(&mut search, &mut block);
            }
            let totals = &mut *lock(&totals);
            *totals = (totals.0 + count, search.work_left);
        });
        budget.check()?;
        let (count, steps_left) = *lock(&totals);
        if budget.listing_steps != u64::MAX {
            budget.listing_steps = Some(steps_left)
                .filter(|&steps| steps > 0)
                .ok_or(Stop::Work)?;
        }
        Ok(Self {
            problem: problem.clone(),
            settings: settings.clone(),
            count,
            batch: FIRST_BATCH,
            drawn: Vec::new(),
        })
    }

    /// Draws the ranks of a batch, and picks those orientations out of one listing.
    fn refill(&mut self, random: &mut Random) {
        let (edges, simd) = (self.problem.graph.edge_count(), self.settings.tuning.simd);
        let mut ranks: Vec<(u64, usize)> = (0..self.batch)
            .map(|place| (random.below(self.count as u64), place))
            .collect();
        ranks.sort_unstable_by(|a, b| b.cmp(a));
        self.drawn = vec![vec![false; edges]; self.batch];
        self.batch = (BATCH_BYTES / (edges + 1))
            .clamp(FIRST_BATCH, BATCH_DRAWS)
            .min(32 * self.batch);
        let (mut blocks, mut block, mut before) = (
            list::blocks(&self.problem, &self.settings),
            Block::new(edges),
            0,
        );
        let is_cancelled = || {
            self.settings
                .progress
                .as_ref()
                .is_some_and(Progress::is_cancelled)
        };
        while !ranks.is_empty() && !is_cancelled() && blocks.advance(&mut block) {
            let (after, lanes) = (before + block.len(simd), block.lanes(simd));
            while let Some((rank, place)) = ranks.pop_if(|(rank, _)| *rank < after) {
                let (lane, is_mirror) = (
                    block.nth_lane((rank - before) % lanes),
                    rank - before >= lanes,
                );
                let bits = &mut self.drawn[place];
                (0..edges).for_each(|edge| bits[edge] = block.get(edge) != is_mirror);
                ones(lane as u64)
                    .for_each(|varying| bits[block.varying[varying] as usize] = !is_mirror);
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
        self.drawn
            .pop()
            .into_iter()
            .for_each(|bits| reversed.copy_from_slice(&bits));
    }
}

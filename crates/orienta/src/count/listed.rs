//! Counting by listing, for the selections that no table serves: the lanes of each block are
//! counted at once.

use std::sync::Mutex;

use super::budget::{Budget, Stop};
use super::tally::{Draw, Part, Tally};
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
const BATCH_BYTES: u64 = 1 << 26;
const BATCH_DRAWS: usize = 1 << 18;

/// What a draw takes beside a byte for each edge.
const DRAW_BYTES: usize = 64;

pub(super) struct Listed {
    problem: Problem,
    settings: Settings,
    count: u128,
    batch: usize,
    drawn: Vec<Vec<bool>>,
}

/// A draw of a batch: its place there, and the number of its orientation in the listing.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Wanted {
    rank: u64,
    place: usize,
}

impl Listed {
    pub(super) fn new(
        problem: &Problem,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        // A limit on the work is one thread's, so that it falls at the same place every time.
        let is_limited = budget.listing_work != u64::MAX;
        let threads = if is_limited {
            1
        } else {
            list::useful_threads(problem, settings)
        };
        let tasks = Tasks::new();
        let total = Mutex::new(0);
        let work_left = Mutex::new(budget.listing_work);
        let count_all = || {
            on_threads(threads, |call_others| {
                let Ok(mut search) = list::search(problem, settings) else {
                    return;
                };
                search.work_left = budget.listing_work;
                let mut block = Block::new(problem.graph.edge_count());
                let mut count = 0;
                let mut count_rest = |search: &mut Search, block: &mut Block| {
                    while search.advance(block) {
                        count += u128::from(block.len(settings.tuning.simd));
                    }
                };
                if threads == 1 {
                    count_rest(&mut search, &mut block);
                } else {
                    let mut worker = tasks.worker();
                    while worker
                        .claim(&mut search, &mut block, 0, call_others)
                        .is_some()
                    {
                        count_rest(&mut search, &mut block);
                    }
                }
                *lock(&total) += count;
                *lock(&work_left) = search.work_left;
            })
        };
        match &settings.progress {
            Some(progress) => progress.while_listing(count_all),
            None => count_all(),
        }
        budget.check()?;
        if is_limited {
            budget.listing_work = *lock(&work_left);
            if budget.listing_work == 0 {
                return Err(Stop::Work);
            }
        }
        Ok(Self {
            problem: problem.clone(),
            settings: settings.clone(),
            count: *lock(&total),
            batch: FIRST_BATCH,
            drawn: Vec::new(),
        })
    }

    /// Becomes the part of a tally that has these edges.
    pub(super) fn join(self, tally: &mut Tally, edges: impl Iterator<Item = u32>, budget: &Budget) {
        let count = self.count.into();
        tally.include(
            count,
            budget.keeps.then(|| Part::new(edges, Box::new(self))),
        );
    }

    /// Draws the ranks of a batch, and picks those orientations out of one listing.
    fn refill(&mut self, random: &mut Random) {
        let edges = self.problem.graph.edge_count();
        let simd = self.settings.tuning.simd;
        let mut wanted = Vec::with_capacity(self.batch);
        for place in 0..self.batch {
            wanted.push(Wanted {
                rank: random.below(self.count as u64),
                place,
            });
        }
        wanted.sort_unstable_by(|a, b| b.cmp(a));
        self.drawn = vec![vec![false; edges]; self.batch];
        let bytes = self.settings.max_memory.min(BATCH_BYTES) as usize;
        let largest = (bytes / (edges + DRAW_BYTES)).clamp(FIRST_BATCH, BATCH_DRAWS);
        self.batch = largest.min(32 * self.batch);

        let mut blocks = list::blocks(&self.problem, &self.settings);
        let mut block = Block::new(edges);
        let mut before = 0;
        let is_cancelled = || {
            self.settings
                .progress
                .as_ref()
                .is_some_and(Progress::is_cancelled)
        };
        while !wanted.is_empty() && !is_cancelled() && blocks.advance(&mut block) {
            let after = before + block.len(simd);
            let lanes = block.lanes(simd);
            while let Some(Wanted { rank, place }) = wanted.pop_if(|next| next.rank < after) {
                let lane = block.nth_lane((rank - before) % lanes);
                let is_mirror = rank - before >= lanes;
                let bits = &mut self.drawn[place];
                for (edge, bit) in bits.iter_mut().enumerate() {
                    *bit = block.get(edge) != is_mirror;
                }
                for varying in ones(lane as u64) {
                    bits[block.varying[varying] as usize] = !is_mirror;
                }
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
        if let Some(bits) = self.drawn.pop() {
            reversed.copy_from_slice(&bits);
        }
    }
}

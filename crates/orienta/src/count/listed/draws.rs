//! Drawing from a listing whose length is known.

use crate::count::goal::Draw;
use crate::list;
use crate::plan::block::Block;
use crate::problem::Problem;
use crate::settings::Settings;
use crate::util::bits::ones;
use crate::util::progress::Progress;
use crate::util::random::Random;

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
    pub(super) fn new(problem: &Problem, settings: &Settings, count: u128) -> Self {
        Self {
            problem: problem.clone(),
            settings: settings.clone(),
            count,
            batch: FIRST_BATCH,
            drawn: Vec::new(),
        }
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

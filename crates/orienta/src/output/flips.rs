//! Pouring the blocks of a listing into a buffer, as lines that name the edges which change.
//!
//! Within a block, the lines for the lanes of one byte of the mask depend on that byte alone, and
//! the line that leads to them on the difference of two lanes. Both are made once, and then copied.

use super::source::Source;
use crate::graph::Graph;
use crate::plan::block::{Block, Varying};
use crate::plan::limits::MAX_VARYING;
use crate::search::{Blocks, Place, Search};
use crate::util::bits::{low_bits, ones};
use crate::util::simd::Simd;
use crate::util::steps;

/// Appends the line for a move that turns these edges, which ascend.
pub type FlipLine = fn(&[u32], &mut Vec<u8>);

/// The bytes that a text is kept in. A longer one is made anew each time.
const COPY: usize = 64;

/// The bytes of the longest line within a block. The number of an edge has nine digits at most.
const LONGEST: usize = 10 * MAX_VARYING;

/// The number of texts: first those for the 256 bytes, then those for the differences.
const TEXTS: usize = 256 + (1 << MAX_VARYING);

/// The texts for one list of varying edges.
struct Texts {
    line: FlipLine,
    varying: Varying,
    /// The place of each text among the `kept` ones, or 0.
    places: Box<[u16; TEXTS]>,
    kept: Vec<Kept>,
    scratch: Vec<u8>,
}

/// A text, with its length in the last byte.
#[repr(align(64))]
struct Kept([u8; COPY]);

impl Texts {
    fn new(line: FlipLine) -> Self {
        Self {
            line,
            varying: Varying::new(),
            places: Box::new([0; TEXTS]),
            kept: vec![Kept([0; COPY])],
            scratch: Vec::new(),
        }
    }

    fn prepare(&mut self, varying: &Varying) {
        if self.varying != *varying {
            steps::count(TEXTS / 32);
            self.places.fill(0);
            self.kept.truncate(1);
            self.varying.clone_from(varying);
        }
    }

    /// Writes a text at `at`, keeps it if it is short, and returns its end.
    #[cold]
    fn make(&mut self, text: usize, out: &mut [u8], at: usize) -> usize {
        let end = match text.checked_sub(256) {
            Some(difference) => {
                let mut edges: Varying = ones(difference as u64)
                    .map(|place| self.varying[place])
                    .collect();
                edges.sort_unstable();
                self.scratch.clear();
                steps::count(edges.len());
                (self.line)(&edges, &mut self.scratch);
                out[at..][..self.scratch.len()].copy_from_slice(&self.scratch);
                at + self.scratch.len()
            }
            None => {
                let mut end = at;
                for (from, to) in ones(text as u64).zip(ones(text as u64).skip(1)) {
                    end = self.copy::<{ COPY / 2 }>(256 + (from ^ to), out, end);
                }
                end
            }
        };
        let length = end - at;
        if length < COPY {
            let mut kept = [length as u8; COPY];
            kept[..length].copy_from_slice(&out[at..end]);
            self.places[text] = self.kept.len() as u16;
            self.kept.push(Kept(kept));
        }
        end
    }

    /// Writes a text at `at`, and returns its end. Most such texts have `N` bytes or fewer.
    #[inline(always)]
    fn copy<const N: usize>(&mut self, text: usize, out: &mut [u8], at: usize) -> usize {
        steps::count(1);
        match usize::from(self.places[text]) {
            0 => self.make(text, out, at),
            place => {
                let Kept(kept) = &self.kept[place];
                let length = usize::from(kept[COPY - 1]);
                out[at..at + N].copy_from_slice(&kept[..N]);
                if length > N {
                    out[at + N..at + COPY].copy_from_slice(&kept[N..]);
                }
                at + length
            }
        }
    }

    /// Writes the lines from the lane `first` through the later lanes up to `last`, and returns
    /// their end.
    #[inline(always)]
    fn write(
        &mut self,
        mask: &[u64],
        first: usize,
        last: usize,
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        let mut from = first;
        for (word, &lanes) in mask[..=last / 64].iter().enumerate().skip(first / 64) {
            steps::count(1);
            let up_to_last = low_bits(last + 1 - 64 * word);
            let up_to_first = low_bits((first + 1).saturating_sub(64 * word));
            let mut lanes = lanes & up_to_last & !up_to_first;
            while lanes != 0 {
                let lane = lanes.trailing_zeros() as usize;
                let shift = lane / 8 * 8;
                let byte = (lanes >> shift) as u8;
                let difference = (from ^ (64 * word + lane)) % (1 << MAX_VARYING);
                at = self.copy::<{ COPY / 2 }>(256 + difference, out, at);
                at = self.copy::<COPY>(usize::from(byte), out, at);
                from = 64 * word + shift + (byte | 1).ilog2() as usize;
                lanes &= !0xFF << shift;
            }
        }
        at
    }
}

/// What to write for the next orientation.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    Bits,
    Flips,
    /// It is the first of a task, and the task before has written the line that leads to it.
    Nothing,
}

pub(super) struct Flips {
    place: Place,
    texts: Texts,
    simd: Simd,
    next: Next,
    limit: u64,
    given: u64,
    edges: Vec<u32>,
    line: Vec<u8>,
}

impl Flips {
    pub(super) fn new(graph: &Graph, simd: Simd, line: FlipLine, limit: u64) -> Self {
        Self {
            place: Place::new(graph),
            texts: Texts::new(line),
            simd,
            next: Next::Bits,
            limit,
            given: 0,
            edges: Vec::new(),
            line: Vec::new(),
        }
    }

    /// Writes the line for the first orientation of a block, makes room for `lanes` more, and
    /// returns its end.
    fn start_block(&mut self, out: &mut Vec<u8>, at: usize, lanes: usize) -> usize {
        self.line.clear();
        match self.next {
            Next::Bits => self
                .line
                .extend(format!("{}\n", self.place.orientation).bytes()),
            Next::Flips => {
                self.edges.clear();
                self.edges.extend(self.place.flips());
                self.edges.sort_unstable();
                steps::count(self.edges.len());
                (self.texts.line)(&self.edges, &mut self.line);
            }
            Next::Nothing => {}
        }
        self.next = Next::Flips;
        let end = at + self.line.len();
        out.resize(out.len().max(end + lanes * LONGEST + 2 * COPY), 0);
        out[at..end].copy_from_slice(&self.line);
        end
    }
}

impl Source for Flips {
    fn block(&mut self) -> &mut Block {
        &mut self.place.block
    }

    fn given(&self) -> u64 {
        self.given
    }

    fn pour(
        &mut self,
        blocks: &mut dyn Blocks,
        out: &mut Vec<u8>,
        mut at: usize,
        stop: usize,
    ) -> usize {
        while at < stop && self.given < self.limit && self.place.next_block(blocks) {
            self.simd.run(
                #[inline(always)]
                || {
                    let lanes = self
                        .place
                        .block
                        .lanes(self.simd)
                        .min(self.limit - self.given);
                    let first = self.place.lane;
                    let last = self.place.block.nth_lane(lanes - 1);
                    at = self.start_block(out, at, lanes as usize);
                    self.texts.prepare(&self.place.block.varying);
                    at = self
                        .texts
                        .write(self.place.block.words(), first, last, out, at);
                    self.place.turn_to(last);
                    self.given += lanes;
                },
            );
        }
        at
    }

    fn start_task(&mut self, task: u64) {
        self.next = if task == 0 { Next::Bits } else { Next::Nothing };
    }

    fn end_task(&mut self, search: &mut Search, out: &mut Vec<u8>, mut at: usize) -> usize {
        if self.next != Next::Nothing && self.place.next_block(&mut search.beyond()) {
            at = self.start_block(out, at, 0);
            self.place.leave_block();
        }
        at
    }
}

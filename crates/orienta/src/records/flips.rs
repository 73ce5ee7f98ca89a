//! Pouring the blocks of a listing into a buffer, as lines that name the edges which change.
//!
//! Within a block, the lines for the lanes of one byte of the mask depend on that byte alone, and the line that
//! leads to them on the difference of two lanes. Both are made once, and then copied.

use std::ops::Range;

use super::writer::Source;
use crate::Orientations;
use crate::bits::{low_bits, ones};
use crate::list::block::{MAX_VARYING, Varying};
use crate::list::search::Search;
use crate::list::{Block, Blocks, Place};
use crate::simd::Simd;

/// Appends the line for a step that turns these edges, which ascend.
pub type FlipLine = fn(&[u32], &mut Vec<u8>);

/// The bytes that are copied at once, however short a text is.
const COPY: usize = 32;

/// The texts for one list of varying edges.
struct Texts {
    line: FlipLine,
    varying: Varying,
    /// Where each text is in `pool`, or nothing if it is not made yet. First those for the 256 bytes, then
    /// those for the differences.
    spans: Vec<Range<u32>>,
    made: Vec<u16>,
    /// It has `COPY` bytes before its first text and after its last.
    pool: Vec<u8>,
}

impl Texts {
    fn prepare(&mut self, varying: &Varying) {
        if self.varying != *varying || self.spans.is_empty() {
            self.made.drain(..).for_each(|text| self.spans[usize::from(text)] = 0..0);
            self.spans.resize(256 + (1 << varying.len()), 0..0);
            self.pool.resize(2 * COPY, 0);
            self.varying.clone_from(varying);
        }
    }

    #[cold]
    fn make(&mut self, text: usize) {
        let start = self.pool.len() - COPY;
        self.pool.truncate(start);
        let mut add_line = |difference: usize| {
            let mut edges: Varying = ones(difference as u64).map(|place| self.varying[place]).collect();
            edges.sort_unstable();
            (self.line)(&edges, &mut self.pool);
        };
        match text.checked_sub(256) {
            Some(difference) => add_line(difference),
            None => {
                ones(text as u64).zip(ones(text as u64).skip(1)).for_each(|(from, to)| add_line(from ^ to))
            }
        }
        self.spans[text] = start as u32..self.pool.len() as u32;
        self.made.push(text as u16);
        self.pool.extend([0; COPY]);
    }

    /// Copies a text to `at`, and returns its end.
    #[inline(always)]
    fn copy(&mut self, text: usize, out: &mut [u8], at: usize) -> usize {
        if self.spans[text].start == 0 {
            self.make(text);
        }
        let (start, length) = (self.spans[text].start as usize, self.spans[text].len());
        let mut done = 0;
        loop {
            out[at + done..][..COPY].copy_from_slice(&self.pool[start + done..][..COPY]);
            done += COPY;
            if done >= length {
                return at + length;
            }
        }
    }

    /// Writes the lines from the lane `from` through the later lanes up to `last`, and returns their end.
    #[inline(always)]
    fn write(&mut self, mask: &[u64], [mut from, last]: [usize; 2], out: &mut [u8], mut at: usize) -> usize {
        let first = from;
        for (word, &lanes) in mask[..=last / 64].iter().enumerate().skip(first / 64) {
            let mut lanes =
                lanes & low_bits(last + 1 - 64 * word) & !low_bits((first + 1).saturating_sub(64 * word));
            while lanes != 0 {
                let shift = lanes.trailing_zeros() as usize & !7;
                let byte = (lanes >> shift) as u8;
                at = self.copy(256 + (from ^ (64 * word + lanes.trailing_zeros() as usize)), out, at);
                at = self.copy(usize::from(byte), out, at);
                from = 64 * word + shift + 7 - byte.leading_zeros() as usize;
                lanes &= !(0xFF << shift);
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
    pub(super) fn new(orientations: &Orientations, line: FlipLine, limit: u64) -> Self {
        Self {
            place: Place::new(&orientations.graph),
            texts: Texts {
                line,
                varying: Varying::new(),
                spans: Vec::new(),
                made: Vec::new(),
                pool: Vec::new(),
            },
            simd: orientations.tuning.simd,
            next: Next::Bits,
            limit,
            given: 0,
            edges: Vec::new(),
            line: Vec::new(),
        }
    }

    /// Writes the line for the first orientation of a block, makes room for `lanes` more, and returns its end.
    fn start_block(&mut self, out: &mut Vec<u8>, at: usize, lanes: usize) -> usize {
        /// An edge's number has at most nine digits.
        const LONGEST: usize = 10 * MAX_VARYING;
        self.line.clear();
        match std::mem::replace(&mut self.next, Next::Flips) {
            Next::Bits => self.line.extend(format!("{}\n", self.place.orientation).bytes()),
            Next::Flips => {
                self.edges.clear();
                self.edges.extend(self.place.flips());
                self.edges.sort_unstable();
                (self.texts.line)(&self.edges, &mut self.line);
            }
            Next::Nothing => {}
        }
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

    fn pour(&mut self, blocks: &mut dyn Blocks, out: &mut Vec<u8>, mut at: usize, stop: usize) -> usize {
        while at < stop && self.given < self.limit && self.place.next_block(blocks) {
            self.simd.run(
                #[inline(always)]
                || {
                    let lanes = self.place.block.lanes().min(self.limit - self.given);
                    let (first, last) = (self.place.lane, self.place.block.nth_lane(lanes - 1));
                    at = self.start_block(out, at, lanes as usize);
                    self.texts.prepare(&self.place.block.varying);
                    at = self.texts.write(self.place.block.words(), [first, last], out, at);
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

//! Reading a listing one orientation at a time.

use std::fmt;
use std::iter::FusedIterator;

use super::block::{Block, Blocks, Varying};
use crate::bits::{Bits, ones};
use crate::{Graph, Orientation, steps};

/// Lends the orientations of a listing one after the other, and tells which edges changed.
///
/// It changes one orientation in place, so a step allocates nothing and takes constant amortised time.
///
/// ```
/// use orienta::{Class, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let mut cursor = triangle.orientations(Class::Cyclic).cursor();
/// assert!(cursor.advance().is_some());
/// assert!(cursor.advance().is_some());
/// assert_eq!(cursor.flips().count(), 3); // the other way round
/// assert!(cursor.advance().is_none());
/// # Ok::<(), orienta::Error>(())
/// ```
pub struct Cursor {
    blocks: Box<dyn Blocks>,
    block: Block,
    orientation: Orientation,
    /// The word of the mask that is being read, and its lanes that are still to come.
    word: usize,
    pending: u64,
    lane: usize,
    /// The last step's flips: varying edges as a set of places, or after a new block a list of edges.
    flipped_places: u64,
    flipped_edges: Vec<u32>,
    /// With at most 64 edges, the bits that the low and the high half of a lane's number reverse.
    one_word: Option<Box<[[u64; 64]; 2]>>,
}

impl Cursor {
    pub(crate) fn new(graph: &Graph, blocks: Box<dyn Blocks>) -> Self {
        let edges = graph.edge_count();
        Self {
            blocks,
            block: Block::new(edges),
            orientation: Orientation::as_given(graph),
            word: 0,
            pending: 0,
            lane: 0,
            flipped_places: 0,
            flipped_edges: Vec::with_capacity(edges),
            one_word: (1..=64).contains(&edges).then(|| Box::new([[0; 64]; 2])),
        }
    }

    /// Goes to the next orientation. None at the end, and ever after.
    #[inline]
    pub fn advance(&mut self) -> Option<&Orientation> {
        if self.pending == 0 && !self.next_word() {
            return self.next_block().then_some(&self.orientation);
        }
        let lane = self.take_lane();
        let places = lane ^ std::mem::replace(&mut self.lane, lane);
        self.flipped_places = places as u64;
        steps::count(places.count_ones() as usize);
        let bits = &mut self.orientation.bits;
        match &self.one_word {
            Some(halves) => bits.words_mut()[0] ^= halves[0][places % 64] ^ halves[1][places / 64 % 64],
            None => ones(places as u64).for_each(|place| bits.flip(self.block.varying[place] as usize)),
        }
        Some(&self.orientation)
    }

    /// The orientation that was reached last. Before the first step, that which reverses no edge.
    pub fn current(&self) -> &Orientation {
        &self.orientation
    }

    /// The edges that the last [`advance`](Self::advance) turned round, each once, in no set order.
    ///
    /// After the first step these are the edges that are reversed.
    #[inline]
    pub fn flips(&self) -> impl Iterator<Item = usize> {
        let edges = if self.flipped_places == 0 { self.flipped_edges.as_slice() } else { &[] };
        let varying = ones(self.flipped_places).map(|place| &self.block.varying[place]);
        varying.chain(edges).map(|&edge| edge as usize)
    }

    /// A number below 4096 for the last step's flips, or 0. Until it is 0 again, an equal number means
    /// equal flips. For the project's own writer.
    #[doc(hidden)]
    #[inline]
    pub fn flip_pattern(&self) -> usize {
        self.flipped_places as usize
    }

    /// Makes the next step leave out part of the listing. For the project's tests and benchmarks.
    #[cfg(any(test, feature = "probe"))]
    #[doc(hidden)]
    pub fn skip(&mut self, skip: super::Skip) {
        self.blocks.skip(skip);
        (self.word, self.pending) = (self.block.words().len(), 0);
    }

    #[inline]
    fn take_lane(&mut self) -> usize {
        let lane = 64 * self.word + self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        lane
    }

    #[inline]
    fn next_word(&mut self) -> bool {
        while let Some(&lanes) = self.block.words().get(self.word + 1) {
            (self.word, self.pending) = (self.word + 1, lanes);
            if lanes != 0 {
                return true;
            }
        }
        false
    }

    /// Goes to the first orientation of the next block.
    fn next_block(&mut self) -> bool {
        let old_varying = self.block.varying.clone();
        self.flipped_places = 0;
        self.flipped_edges.clear();
        if !self.blocks.advance(&mut self.block) {
            self.block.varying.clear();
            return false;
        }
        (self.word, self.pending) = (0, self.block.mask[0]);
        if self.pending == 0 {
            self.next_word();
        }
        self.lane = self.take_lane();
        self.catch_up(&old_varying);
        if let Some(halves) = self.one_word.as_mut().filter(|_| old_varying != self.block.varying) {
            for (table, edges) in halves.iter_mut().zip(self.block.varying.chunks(6)) {
                for places in 1..1usize << edges.len() {
                    table[places] =
                        table[places & (places - 1)] | 1 << edges[places.trailing_zeros() as usize];
                }
            }
        }
        true
    }

    /// Brings the orientation to the present lane of a new block, and notes what that flips.
    fn catch_up(&mut self, old_varying: &Varying) {
        let varying = self.block.varying.clone();
        let (bits, flipped): (&mut Bits, _) = (&mut self.orientation.bits, &mut self.flipped_edges);
        let mut set = |edge: usize, reversed: bool| {
            steps::count(1);
            if bits.get(edge) != reversed {
                bits.flip(edge);
                flipped.push(edge as u32);
            }
        };
        self.block.take_changes(|edge, reversed| {
            if !varying.contains(&(edge as u32)) {
                set(edge, reversed);
            }
        });
        if *old_varying != varying {
            for &edge in old_varying.iter().filter(|edge| !varying.contains(edge)) {
                set(edge as usize, self.block.get(edge as usize));
            }
        }
        for (place, &edge) in varying.iter().enumerate() {
            set(edge as usize, self.lane >> place & 1 == 1);
        }
    }
}

impl fmt::Debug for Cursor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Cursor").field("orientation", &self.orientation).finish_non_exhaustive()
    }
}

/// An iterator over owned copies of the orientations of a listing.
#[derive(Debug)]
pub struct Iter(Cursor);

impl Iter {
    pub(crate) fn new(cursor: Cursor) -> Self {
        Self(cursor)
    }
}

impl Iterator for Iter {
    type Item = Orientation;

    fn next(&mut self) -> Option<Orientation> {
        self.0.advance().cloned()
    }

    fn nth(&mut self, skipped: usize) -> Option<Orientation> {
        for _ in 0..skipped {
            self.0.advance()?;
        }
        self.next()
    }

    fn count(mut self) -> usize {
        std::iter::from_fn(|| self.0.advance().map(|_| ())).count()
    }
}

impl FusedIterator for Iter {}

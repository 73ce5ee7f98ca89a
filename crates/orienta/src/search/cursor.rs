//! Reading a listing one orientation at a time.

use std::fmt;
use std::iter::FusedIterator;

use super::blocks::Blocks;
use super::place::Place;
use crate::graph::{Graph, Orientation};

/// Lends the orientations of a listing one after the other, and tells which edges changed.
///
/// It changes one orientation in place, at the cost of the edges that change. For the plain cyclic
/// class that and the search take constant amortised time, and allocate nothing but a cache of
/// bounded size. Other results may differ in many edges, as those of a strong class do in a chain.
///
/// ```
/// use orienta::{Class, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let mut cursor = triangle.orientations(Class::Cyclic).cursor();
/// assert!(cursor.advance().is_some());
/// assert!(cursor.advance().is_some());
/// assert_eq!(cursor.flips().count(), 3); // the other way round
/// assert!(cursor.current().cycle().is_some());
/// assert!(cursor.advance().is_none());
/// # Ok::<(), orienta::Error>(())
/// ```
pub struct Cursor {
    blocks: Box<dyn Blocks>,
    place: Place,
}

impl Cursor {
    pub(crate) fn new(graph: &Graph, blocks: Box<dyn Blocks>) -> Self {
        Self {
            blocks,
            place: Place::new(graph),
        }
    }

    /// Goes to the next orientation. None at the end, and ever after.
    #[inline]
    pub fn advance(&mut self) -> Option<&Orientation> {
        if self.place.next_lane() || self.place.next_block(&mut *self.blocks) {
            return Some(&self.place.orientation);
        }
        None
    }

    /// The orientation that was reached last. Before the first advance, that which reverses no
    /// edge.
    pub fn current(&self) -> &Orientation {
        &self.place.orientation
    }

    /// The edges that the last [`advance`](Self::advance) turned round, each once, in no set order.
    ///
    /// After the first advance these are the edges that are reversed.
    #[inline]
    pub fn flips(&self) -> impl Iterator<Item = usize> {
        self.place.flips().map(|edge| edge as usize)
    }

    /// Whether the listing has ended early because its [`Progress`](crate::Progress) was cancelled.
    /// After [`advance`](Self::advance) has given None, false means that nothing is missing.
    ///
    /// ```
    /// let path = orienta::Graph::from_edges((0..100).map(|v| (v, v + 1)))?;
    /// let progress = orienta::Progress::new();
    /// let mut cursor = path.orientations(orienta::Class::All).with_progress(&progress).cursor();
    /// while cursor.advance().is_some() {
    ///     progress.cancel();
    /// }
    /// assert!(cursor.was_cancelled());
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn was_cancelled(&self) -> bool {
        self.blocks.was_stopped()
    }

    /// Makes the next advance leave out part of the listing. For the project's tests and
    /// benchmarks.
    #[cfg(any(test, feature = "probe"))]
    #[doc(hidden)]
    pub fn skip(&mut self, skip: super::probe::Skip) {
        self.blocks.skip(skip);
        self.place.leave_block();
    }
}

impl fmt::Debug for Cursor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Cursor")
            .field("orientation", self.current())
            .finish_non_exhaustive()
    }
}

/// An iterator over owned copies of the orientations of a listing.
///
/// ```
/// use orienta::{Class, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let acyclic: Vec<_> = triangle.orientations(Class::Acyclic).iter().collect();
/// assert_eq!(acyclic.len(), 6);
/// # Ok::<(), orienta::Error>(())
/// ```
#[derive(Debug)]
pub struct Iter(Cursor);

impl Iter {
    pub(crate) fn new(cursor: Cursor) -> Self {
        Self(cursor)
    }

    /// Whether the listing has ended early, as [`Cursor::was_cancelled`] tells.
    ///
    /// ```
    /// let edge = orienta::Graph::from_edges([(0, 1)])?;
    /// let mut all = edge.orientations(orienta::Class::All).iter();
    /// assert_eq!((all.by_ref().count(), all.was_cancelled()), (2, false));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn was_cancelled(&self) -> bool {
        self.0.was_cancelled()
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
        let mut count = 0;
        while self.0.advance().is_some() {
            count += 1;
        }
        count
    }
}

impl FusedIterator for Iter {}

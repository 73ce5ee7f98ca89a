//! The moves of a level on their way to the buckets.
//!
//! They fill pages of one size from a common stock. So they take the same memory however the
//! threads share the work, and leave no holes in it.

use std::sync::Mutex;

use super::room::{NoRoom, allocate};
use crate::util::threads::lock;

/// About so many bytes make a page.
const PAGE: usize = 1 << 12;

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) hash: u32,
    /// The state that it starts from.
    pub(super) bucket: u16,
    pub(super) place: u32,
    pub(super) choice: bool,
    pub(super) kind: u8,
}

/// Moves, and the states that they lead to.
#[derive(Default)]
pub(super) struct Page<C> {
    pub(super) moves: Vec<Move>,
    pub(super) cells: Vec<C>,
}

/// The empty pages.
pub(super) struct Stock<C> {
    pages: Mutex<Vec<Page<C>>>,
    /// The cells of a state, and the moves of a page.
    width: usize,
    moves: usize,
}

impl<C> Stock<C> {
    pub(super) fn new(width: usize) -> Self {
        Self {
            pages: Mutex::default(),
            width,
            moves: PAGE.div_ceil(Self::move_bytes(width)),
        }
    }

    fn move_bytes(width: usize) -> usize {
        size_of::<Move>() + width * size_of::<C>()
    }

    /// Keeps no more pages than so many moves to so many outboxes can need, and returns the bytes
    /// of as many.
    pub(super) fn prepare(&mut self, moves: usize, outboxes: usize) -> u64 {
        let pages = moves / self.moves + outboxes.min(moves);
        lock(&self.pages).truncate(pages);
        // A page is listed in an outbox and in the stock, and the allocator has a note on it.
        let page = self.moves * Self::move_bytes(self.width) + 4 * size_of::<Page<C>>();
        pages as u64 * page as u64
    }

    fn take(&self) -> Result<Page<C>, NoRoom> {
        if let Some(page) = lock(&self.pages).pop() {
            return Ok(page);
        }
        Ok(Page {
            moves: allocate(self.moves)?,
            cells: allocate(self.moves * self.width)?,
        })
    }
}

/// The moves from one thread to one bucket.
#[derive(Default)]
pub(super) struct Outbox<C> {
    full: Vec<Page<C>>,
    open: Page<C>,
}

impl<C: Copy + Default> Outbox<C> {
    #[inline]
    pub(super) fn push(&mut self, sent: Move, state: &[C], stock: &Stock<C>) -> Result<(), NoRoom> {
        if self.open.moves.len() == self.open.moves.capacity() {
            self.turn_page(stock)?;
        }
        self.open.moves.push(sent);
        self.open.cells.extend_from_slice(state);
        Ok(())
    }

    #[cold]
    fn turn_page(&mut self, stock: &Stock<C>) -> Result<(), NoRoom> {
        let full = std::mem::replace(&mut self.open, stock.take()?);
        if !full.moves.is_empty() {
            self.full.try_reserve(1).map_err(|_| NoRoom)?;
            self.full.push(full);
        }
        Ok(())
    }

    pub(super) fn pages(&self) -> impl Iterator<Item = &Page<C>> {
        self.full.iter().chain([&self.open])
    }

    pub(super) fn empty_into(&mut self, stock: &Stock<C>) -> Result<(), NoRoom> {
        let mut pages = lock(&stock.pages);
        pages.try_reserve(self.full.len() + 1).map_err(|_| NoRoom)?;
        for mut page in self.full.drain(..).chain([std::mem::take(&mut self.open)]) {
            if !page.moves.is_empty() {
                page.moves.clear();
                page.cells.clear();
                pages.push(page);
            }
        }
        Ok(())
    }
}

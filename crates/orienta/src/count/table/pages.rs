//! Moves on their way to the buckets.
//!
//! They fill pages of one size, which leave no holes in the memory. A page that was just read is
//! the next to be written, while it is still in the cache.

use std::sync::Mutex;

use crate::count::room::{NoRoom, Room, filled};
use crate::util::threads::lock;

/// The words of a page, unless one move has more.
const PAGE: usize = 1 << 9;

/// What a page takes beside its words: its entries in two lists, and the allocator's note.
const OVERHEAD: usize = 4 * size_of::<Page>();

/// A thread keeps so many empty pages to itself.
const OWN_PAGES: usize = 256;

#[derive(Default)]
pub(super) struct Page {
    words: Box<[u64]>,
    used: usize,
}

impl Page {
    pub(super) fn words(&self) -> &[u64] {
        &self.words[..self.used]
    }

    fn bytes(words: usize) -> u64 {
        (8 * words + OVERHEAD) as u64
    }
}

/// The memory of a table, and the empty pages that any thread may take.
#[derive(Default)]
pub(super) struct Stock {
    pub(super) room: Room,
    pages: Mutex<Vec<Page>>,
}

impl Stock {
    /// Frees the empty pages beyond so many.
    pub(super) fn trim(&self, kept: usize) {
        let mut pages = lock(&self.pages);
        let kept = kept.min(pages.len());
        for page in pages.drain(kept..) {
            self.room.give_back(Page::bytes(page.words.len()));
        }
    }
}

/// What one thread sends: for each bucket, its full pages and an open one.
#[derive(Default)]
pub(super) struct Outboxes {
    open: Vec<Page>,
    full: Vec<Vec<Page>>,
    empty: Vec<Page>,
}

impl Outboxes {
    pub(super) fn set_buckets(&mut self, buckets: usize) {
        self.open.resize_with(buckets, Page::default);
        self.full.resize_with(buckets, Vec::new);
    }

    /// Room for a move of so many words to the bucket that a hash picks.
    #[inline]
    pub(super) fn next(
        &mut self,
        hash: u64,
        words: usize,
        stock: &Stock,
    ) -> Result<&mut [u64], NoRoom> {
        let bucket = (hash >> 32) as usize & (self.open.len() - 1);
        if self.open[bucket].used + words > self.open[bucket].words.len() {
            self.turn_page(bucket, words, stock)?;
        }
        let page = &mut self.open[bucket];
        page.used += words;
        Ok(&mut page.words[page.used - words..page.used])
    }

    #[cold]
    fn turn_page(&mut self, bucket: usize, words: usize, stock: &Stock) -> Result<(), NoRoom> {
        let mut page = self
            .empty
            .pop()
            .or_else(|| lock(&stock.pages).pop())
            .unwrap_or_default();
        if page.words.len() < words {
            if !page.words.is_empty() {
                stock.room.give_back(Page::bytes(page.words.len()));
            }
            let length = PAGE.max(words.next_power_of_two());
            stock.room.take(Page::bytes(length))?;
            page.words = filled(0, length)?.into_boxed_slice();
        }
        let full = std::mem::replace(&mut self.open[bucket], page);
        if full.used > 0 {
            self.full[bucket].try_reserve(1)?;
            self.full[bucket].push(full);
        }
        Ok(())
    }

    /// Adds the pages of each bucket to its inbox.
    pub(super) fn deliver(&mut self, inboxes: &mut [Vec<Page>]) -> Result<(), NoRoom> {
        for ((open, full), inbox) in self.open.iter_mut().zip(&mut self.full).zip(inboxes) {
            inbox.try_reserve(full.len() + 1)?;
            inbox.append(full);
            if open.used > 0 {
                inbox.push(std::mem::take(open));
            }
        }
        Ok(())
    }

    /// Takes pages that were read.
    pub(super) fn recycle(&mut self, pages: &mut Vec<Page>, stock: &Stock) -> Result<(), NoRoom> {
        for page in pages.iter_mut() {
            page.used = 0;
        }
        self.empty.try_reserve(pages.len())?;
        self.empty.append(pages);
        if self.empty.len() > 2 * OWN_PAGES {
            let mut common = lock(&stock.pages);
            common.try_reserve(self.empty.len())?;
            common.extend(self.empty.drain(..self.empty.len() - OWN_PAGES));
        }
        Ok(())
    }
}

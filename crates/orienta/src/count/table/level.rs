//! One level of a table: its moves are merged, and send the next.

use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use foldhash::fast::RandomState;

use super::arrows::{ARROW_BYTES, Arrows};
use super::merger::{Load, Merger, hash};
use super::pages::{Outboxes, Page, Stock};
use super::specification::Specification;
use crate::count::budget::{Budget, Stop};
use crate::count::diagram::Factor;
use crate::count::number::{add_product, bit_length};
use crate::count::room::NoRoom;
use crate::util::threads::lock;

/// The moves that a bucket should get. With more buckets than this, sending would outgrow the
/// cache.
const BUCKET: usize = 1 << 12;
const MOST_BUCKETS: usize = 1 << 10;

/// The moves that are worth a thread, and that take a unit of the budget's work.
const MOVES_A_THREAD: usize = 1 << 13;
const MOVES_A_UNIT: u64 = 2;

/// On the heap, those of two threads must share no cache line.
#[derive(Default)]
#[repr(align(128))]
struct Worker {
    merger: Merger,
    outboxes: Outboxes,
    /// The bits of the largest number that it has merged at this level.
    bits: u64,
}

pub(super) struct Table<const WORDS: usize> {
    too_large: Stop,
    hasher: RandomState,
    stock: Stock,
    workers: Vec<Worker>,
    inboxes: Vec<Vec<Page>>,
    /// The words that a move in the inboxes has after its state, and the bits of its number.
    carried: usize,
    bits: u64,
    /// If the diagram is kept, how many arrows those moves are among.
    arrows: usize,
    /// The rows of the last level, by their places.
    last_rows: Mutex<Vec<u64>>,
}

pub(super) struct Merged {
    pub(super) states: usize,
    /// Those that lead to this level, if the diagram is kept.
    pub(super) arrows: Option<Arrows>,
}

/// What all buckets of a level have in common.
struct Pass<'p, S> {
    specification: &'p S,
    level: usize,
    load: Load,
    /// Of the link: their number, and unless the diagram is kept, the ways to each.
    outcomes: usize,
    weights: Vec<&'p [u64]>,
    hasher: &'p RandomState,
    stock: &'p Stock,
}

impl<const WORDS: usize> Table<WORDS> {
    /// One move, to the start.
    pub(super) fn new(start: &[u64], budget: &Budget, too_large: Stop) -> Result<Self, Stop> {
        let mut stock = Stock::default();
        stock.room.limit = budget.memory;
        let mut worker = Worker::default();
        let mut inboxes = vec![Vec::new()];
        worker.outboxes.set_buckets(1);
        let sent = worker
            .outboxes
            .next(0, WORDS + 1, &stock)
            .map_err(|NoRoom| too_large)?;
        sent[..start.len()].copy_from_slice(start);
        sent[WORDS] = u64::from(!budget.keeps);
        worker
            .outboxes
            .deliver(&mut inboxes)
            .map_err(|NoRoom| too_large)?;
        Ok(Self {
            too_large,
            hasher: RandomState::default(),
            stock,
            workers: vec![worker],
            inboxes,
            carried: 1,
            bits: 1,
            arrows: 1,
            last_rows: Mutex::default(),
        })
    }

    pub(super) fn bytes(&self) -> u64 {
        self.stock.room.taken()
    }

    /// The rows of the last level, and the limbs of their numbers.
    pub(super) fn into_rows(self) -> (Vec<u64>, usize) {
        (std::mem::take(&mut lock(&self.last_rows)), self.carried)
    }

    /// Merges a level, and sends its moves by a link unless it is the last.
    pub(super) fn advance(
        &mut self,
        specification: &impl Specification,
        level: usize,
        link: Option<&Factor>,
        share: f64,
        budget: &mut Budget,
    ) -> Result<Merged, Stop> {
        let too_large = self.too_large;
        let pages = self.inboxes.iter().flatten();
        let moves =
            pages.clone().map(|page| page.words().len()).sum::<usize>() / (WORDS + self.carried);
        self.stock.trim(pages.count());
        let choices = link.map_or(0, |_| specification.choices(level));
        let outcomes = link.map_or(0, Factor::outcomes);
        let mut weights = Vec::new();
        let mut weight_bits = 0;
        if let Some(Factor::Counted(ways)) = link {
            weights.extend((0..outcomes).map(|outcome| ways.get(outcome)));
            weight_bits = ways.bits();
        }
        let limbs = (self.bits + bit_length(&[moves as u64]) + weight_bits)
            .div_ceil(64)
            .max(1) as usize;
        let load = if budget.keeps {
            Load::Arrow
        } else {
            Load::Ways {
                of_move: self.carried,
                of_row: limbs,
            }
        };

        let arrow_bytes = if budget.keeps {
            self.arrows as u64 * ARROW_BYTES
        } else {
            0
        };
        // The allocator has its own needs.
        self.stock.room.limit = (budget.memory / 16 * 15).saturating_sub(arrow_bytes);
        if self.bytes() > self.stock.room.limit || moves.max(self.arrows) >= u32::MAX as usize {
            return Err(too_large);
        }
        let work = (moves * choices) as u64 * (1 + limbs as u64 / 16) / MOVES_A_UNIT;
        budget.spend(work + 4, share, self.bytes() + arrow_bytes)?;
        let arrows = budget.keeps.then(|| Arrows::new(self.arrows)).transpose();
        let arrows = arrows.map_err(|NoRoom| too_large)?;

        let threads = if link.is_some() {
            budget.pool.threads.min(1 + moves / MOVES_A_THREAD)
        } else {
            1
        };
        let buckets = (moves * choices / 2 / BUCKET)
            .next_power_of_two()
            .min(MOST_BUCKETS);
        if self.workers.len() < threads {
            self.workers.resize_with(threads, Worker::default);
        }
        let workers = &mut self.workers[..threads];
        for worker in workers.iter_mut() {
            worker.outboxes.set_buckets(buckets);
            worker.bits = 0;
        }
        let pass = Pass {
            specification,
            level,
            load,
            outcomes,
            weights,
            hasher: &self.hasher,
            stock: &self.stock,
        };
        let states = AtomicUsize::new(0);
        let take_bucket = |worker: &mut Worker, inbox: &mut Vec<Page>| {
            let moves = inbox.iter().map(|page| page.words().len()).sum::<usize>()
                / (WORDS + load.of_move());
            let rows = worker
                .merger
                .merge::<WORDS>(inbox, load, pass.hasher, &pass.stock.room)?;
            worker.outboxes.recycle(inbox, pass.stock)?;
            let first = states.fetch_add(rows, Relaxed);
            if let Some(arrows) = &arrows {
                arrows.arrive(&worker.merger.arrivals[..moves], first);
            }
            if link.is_none() {
                lock(&self.last_rows)
                    .extend_from_slice(worker.merger.rows(rows * (WORDS + load.of_row())));
                return Ok(());
            }
            pass.send::<WORDS>(worker, first, rows)
        };
        budget
            .pool
            .share(workers, self.inboxes.iter_mut(), |worker, inbox| {
                take_bucket(worker, inbox).map_err(|NoRoom| too_large)?;
                budget.check()
            })?;

        self.inboxes.resize_with(buckets, Vec::new);
        self.bits = 0;
        for worker in workers {
            worker
                .outboxes
                .deliver(&mut self.inboxes)
                .map_err(|NoRoom| too_large)?;
            self.bits = self.bits.max(worker.bits + weight_bits);
        }
        let states = states.into_inner();
        self.carried = if link.is_some() {
            load.of_row().max(1)
        } else {
            load.of_row()
        };
        self.arrows = if budget.keeps { states * outcomes } else { 0 };
        Ok(Merged { states, arrows })
    }
}

impl<S: Specification> Pass<'_, S> {
    /// Sends the moves of the rows of a merger, whose places start at `first`.
    #[inline]
    fn send<const WORDS: usize>(
        &self,
        worker: &mut Worker,
        first: usize,
        rows: usize,
    ) -> Result<(), NoRoom> {
        let limbs = self.load.of_row();
        let choices = self.specification.choices(self.level);
        let Worker {
            merger,
            outboxes,
            bits,
        } = worker;
        for (place, row) in (first..).zip(
            merger
                .rows(rows * (WORDS + limbs))
                .chunks_exact(WORDS + limbs),
        ) {
            let (old, ways) = row.split_first_chunk::<WORDS>().expect("a row has a state");
            let own_bits = bit_length(ways);
            *bits = own_bits.max(*bits);
            for choice in 0..choices {
                let mut state = *old;
                let Some(outcome) = self
                    .specification
                    .transition(self.level, &mut state, choice)
                else {
                    continue;
                };
                let sent =
                    outboxes.next(hash(self.hasher, &state), WORDS + limbs.max(1), self.stock)?;
                let (new, carried) = sent.split_at_mut(WORDS);
                new.copy_from_slice(&state);
                match self.weights.get(outcome) {
                    None => carried[0] = (place * self.outcomes + outcome) as u64,
                    Some(&&[weight]) => multiply(carried, ways, weight),
                    Some(weight) => {
                        carried.fill(0);
                        add_product(carried, &ways[..own_bits.div_ceil(64) as usize], weight);
                    }
                }
            }
        }
        Ok(())
    }
}

/// The product fits as many limbs as the number has.
#[inline(always)]
fn multiply(product: &mut [u64], number: &[u64], factor: u64) {
    let mut carry = 0;
    for (product, &limb) in product.iter_mut().zip(number) {
        let total = u128::from(limb) * u128::from(factor) + carry;
        *product = total as u64;
        carry = total >> 64;
    }
}

//! The table of the dynamic programme along a frontier: the states of one level, and the ways to
//! each.
//!
//! A level has two phases. First each state sends its two *moves* to the *buckets* that the new
//! states hash to. Then each bucket merges what it was sent. A bucket fits the processor's cache,
//! and threads share both phases bucket by bucket. No result depends on the order of the states.

mod forecast;
mod outbox;
mod room;

use std::hash::{BuildHasher, Hash};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::number::{add_product, bit_length};
use super::order::Frontier;
use forecast::Forecast;
use outbox::{Move, Outbox, Page, Stock};
use room::{NoRoom, Room, allocate, bytes_of};

/// What a state is a row of.
pub(crate) trait Cell: Copy + Default + Eq + Hash + Send + Sync {}

impl Cell for u8 {}
impl Cell for u32 {}

/// A sequence of levels, with two choices at each. All states after the last level must be equal.
pub(crate) trait Specification: Sync {
    type Cell: Cell;

    fn start(&self) -> Vec<Self::Cell>;

    /// It has the levels.
    fn frontier(&self) -> &Frontier;

    /// Applies a choice to a state, if it is possible there, and returns the kind of transition
    /// that it was.
    fn transition(&self, level: usize, state: &mut [Self::Cell], choice: bool) -> Option<u8>;

    /// In how many ways each kind of transition can be taken at a level. Empty if all are 1.
    fn weights(&self, _level: usize) -> &[BigUint] {
        &[]
    }
}

/// Where a choice leads: a state of the next level, by a kind of transition.
#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub(super) state: u32,
    pub(super) kind: u8,
}

pub(super) type Arrows = [Option<Arrow>; 2];

/// The states that a bucket should have. With more buckets than this, sending would outgrow the
/// cache.
const BUCKET: usize = 1 << 10;
const MOST_BUCKETS: usize = 1 << 9;

/// The states that are worth a thread.
const STATES_A_THREAD: usize = 1 << 11;

/// Distinct states, each with a number of as many limbs as the table says.
#[derive(Clone, Default)]
struct Bucket<C> {
    cells: Vec<C>,
    ways: Vec<u64>,
    /// The bits of the largest number.
    bits: u64,
    /// If the budget keeps arrows: for each move that led here, the state that it led to.
    arrivals: Vec<u32>,
}

/// A state in the index of its bucket.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    place: u32,
}

/// Where a thread finds the distinct states of one bucket after another.
#[derive(Clone, Default)]
struct Merger<C> {
    index: HashTable<Entry>,
    cells: Vec<C>,
    /// For each move, the state that it leads to.
    arrivals: Vec<u32>,
}

pub(super) struct Table<'s, S: Specification> {
    specification: &'s S,
    too_large: Stop,
    hasher: RandomState,
    /// The cells of a state, and the limbs of its number.
    width: usize,
    limbs: usize,
    buckets: Vec<Bucket<S::Cell>>,
    /// Memory that is used again: the buckets of the next level, and each thread's outbox for each
    /// of them.
    next: Vec<Bucket<S::Cell>>,
    outboxes: Vec<Vec<Outbox<S::Cell>>>,
    stock: Stock<S::Cell>,
    forecast: Forecast,
}

impl<'s, S: Specification> Table<'s, S> {
    /// The start state alone. `too_large` is the error for a table that does not fit.
    pub(super) fn new(specification: &'s S, too_large: Stop) -> Self {
        let start = Bucket {
            cells: specification.start(),
            ways: vec![1],
            bits: 1,
            arrivals: Vec::new(),
        };

        Self {
            specification,
            too_large,
            hasher: RandomState::default(),
            width: start.cells.len(),
            limbs: 1,
            stock: Stock::new(start.cells.len()),
            forecast: Forecast::new(specification.frontier()),
            buckets: vec![start],
            next: Vec::new(),
            outboxes: Vec::new(),
        }
    }

    /// The ways to the one state that is left after the last level.
    pub(super) fn total(&self) -> BigUint {
        let limbs = self.buckets.iter().flat_map(|bucket| &bucket.ways);
        BigUint::new(
            limbs
                .flat_map(|&limb| [limb as u32, (limb >> 32) as u32])
                .collect(),
        )
    }

    /// Goes on to the next level. Returns the arrows of each state if the budget keeps them.
    pub(super) fn advance(
        &mut self,
        level: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Arrows>, Stop> {
        let weights: Vec<_> = self
            .specification
            .weights(level)
            .iter()
            .map(BigUint::to_u64_digits)
            .collect();
        let states = self
            .buckets
            .iter()
            .map(|bucket| bucket.ways.len())
            .sum::<usize>()
            / self.limbs;
        let bits = self
            .buckets
            .iter()
            .map(|bucket| bucket.bits)
            .max()
            .unwrap_or(0);
        let weight_bits = weights
            .iter()
            .map(|weight| bit_length(weight))
            .max()
            .unwrap_or(0);
        // A new number is the sum of two products for each old state at most.
        let limbs = (bits + weight_bits + bit_length(&[2 * states as u64]))
            .div_ceil(64)
            .max(1) as usize;

        let threads = budget.pool.threads.min(1 + states / STATES_A_THREAD);
        self.make_buckets(states, threads);
        let bytes = self.prepare_memory(states, budget.keeps);
        let is_hopeless = self
            .forecast
            .is_hopeless(level, states, bytes, budget.memory);
        if is_hopeless || states >= 1 << 31 {
            return Err(self.too_large);
        }
        // The allocator leaves holes between the buckets.
        let room = (budget.memory / 8 * 7)
            .checked_sub(bytes)
            .ok_or(self.too_large)?;
        // The next buckets are freed one by one as they are refilled, so they have to fit as well.
        if bytes_of_all(&self.next) > room {
            self.next.fill(Bucket::default());
        }
        let share = level as f64 / self.specification.frontier().levels.len() as f64;
        budget.spend(
            2 * states as u64 * (1 + bits / 4096),
            share,
            bytes + bytes_of_all(&self.next),
        )?;

        self.send(level, budget)?;
        let used = bits.div_ceil(64) as usize;
        self.merge(&weights, used, limbs, &Room::new(room), budget)?;
        let arrows = if budget.keeps {
            self.arrows(states, limbs)
                .map_err(|NoRoom| self.too_large)?
        } else {
            Vec::new()
        };
        for outbox in self.outboxes.iter_mut().flatten() {
            outbox
                .empty_into(&self.stock)
                .map_err(|NoRoom| self.too_large)?;
        }
        std::mem::swap(&mut self.buckets, &mut self.next);
        self.limbs = limbs;
        Ok(arrows)
    }

    /// The bytes that a level with so many states takes, apart from the next buckets.
    fn prepare_memory(&mut self, states: usize, keeps: bool) -> u64 {
        let threads = self.outboxes.len();
        let moves = 2 * states;
        let pages = self.stock.prepare(moves, threads * self.next.len());
        // The vectors and the index of a merger grow by doubling.
        let merged_move = self.width * size_of::<S::Cell>() + size_of::<u32>() + size_of::<Entry>();
        let mergers = threads * (moves / self.next.len()) * 2 * merged_move;
        let arrows = if keeps {
            states * size_of::<Arrows>()
        } else {
            0
        };
        bytes_of_all(&self.buckets) + pages + (mergers + arrows) as u64
    }

    /// Chooses the number of buckets, which stays as it is while it is about right.
    fn make_buckets(&mut self, states: usize, threads: usize) {
        let wanted = (states / BUCKET).next_power_of_two().min(MOST_BUCKETS);
        let is_about_right = (wanted..=4 * wanted).contains(&self.buckets.len());
        let buckets = if is_about_right {
            self.buckets.len()
        } else {
            wanted
        };
        if self.next.len() != buckets {
            self.next = vec![Bucket::default(); buckets];
        }
        if self.outboxes.len() != threads || self.outboxes[0].len() != buckets {
            let of_thread = |_| (0..buckets).map(|_| Outbox::default()).collect();
            self.outboxes = (0..threads).map(of_thread).collect();
        }
    }

    fn send(&mut self, level: usize, budget: &Budget) -> Result<(), Stop> {
        let Self {
            specification,
            width,
            too_large,
            ref hasher,
            ref stock,
            ..
        } = *self;
        let send_bucket = |outboxes: &mut Vec<Outbox<S::Cell>>,
                           (bucket, states): (u16, &Bucket<S::Cell>)| {
            // Hashing a state right after its transition would wait for its bytes to be stored one
            // by one. So a run of states makes its transitions first.
            const RUN: usize = 32;
            let mut cells = Vec::new();
            let mut kinds = [None; 2 * RUN];
            for (start, run) in (0..).step_by(RUN).zip(states.cells.chunks(RUN * width)) {
                // One copy for each choice.
                cells.clear();
                cells.extend_from_slice(run);
                cells.extend_from_slice(run);
                let count = run.len() / width;
                for (at, state) in cells.chunks_exact_mut(width).enumerate() {
                    kinds[at] = specification.transition(level, state, at >= count);
                }
                for (at, state) in cells.chunks_exact(width).enumerate() {
                    let Some(kind) = kinds[at] else { continue };
                    let hash = hasher.hash_one(state);
                    let choice = at >= count;
                    let place = start + (at - usize::from(choice) * count) as u32;
                    let to = (hash >> 32) as usize & (outboxes.len() - 1);
                    let sent = Move {
                        hash: hash as u32,
                        bucket,
                        place,
                        choice,
                        kind,
                    };
                    outboxes[to]
                        .push(sent, state, stock)
                        .map_err(|NoRoom| too_large)?;
                }
            }
            budget.check()
        };
        budget
            .pool
            .share(&mut self.outboxes, (0..).zip(&self.buckets), send_bucket)
    }

    /// The old numbers have `used` limbs that are not 0, and the new ones get `limbs`.
    fn merge(
        &mut self,
        weights: &[Vec<u64>],
        used: usize,
        limbs: usize,
        room: &Room,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let fill = |merger: &mut Merger<S::Cell>, own: usize, bucket: &mut Bucket<S::Cell>| {
            let count = merger.take_states(inbox(&self.outboxes, own), self.width)?;
            room.fit(&mut bucket.cells, merger.cells.len())?;
            bucket.cells.extend_from_slice(&merger.cells);
            room.fit(&mut bucket.ways, count * limbs)?;
            bucket.ways.resize(count * limbs, 0);
            let moves = inbox(&self.outboxes, own).flat_map(|page| &page.moves);
            for (from, &to) in moves.zip(&merger.arrivals) {
                let old = &self.buckets[usize::from(from.bucket)];
                let ways = &old.ways[from.place as usize * self.limbs..][..used];
                let sum = &mut bucket.ways[to as usize * limbs..][..limbs];
                match weights.get(usize::from(from.kind)) {
                    Some(weight) => add_product(sum, ways, weight),
                    None => add_product(sum, ways, &[1]),
                }
            }
            bucket.bits = bucket
                .ways
                .chunks_exact(limbs)
                .map(bit_length)
                .max()
                .unwrap_or(0);
            if budget.keeps {
                room.fit(&mut bucket.arrivals, merger.arrivals.len())?;
                bucket.arrivals.extend_from_slice(&merger.arrivals);
            }
            Ok(())
        };
        let merge_bucket =
            |shared_merger: &mut Merger<S::Cell>,
             (own, shared_bucket): (usize, &mut Bucket<S::Cell>)| {
                // On the stack, these share no cache line with another thread's.
                let mut merger = std::mem::take(shared_merger);
                let mut bucket = std::mem::take(shared_bucket);
                fill(&mut merger, own, &mut bucket).map_err(|NoRoom| self.too_large)?;
                *shared_merger = merger;
                *shared_bucket = bucket;
                budget.check()
            };
        let mut mergers = vec![Merger::default(); self.outboxes.len()];
        budget
            .pool
            .share(&mut mergers, self.next.iter_mut().enumerate(), merge_bucket)
    }

    /// The arrows of the level that was just merged. The states of a level are numbered bucket by
    /// bucket.
    fn arrows(&self, states: usize, limbs: usize) -> Result<Vec<Arrows>, NoRoom> {
        let old_starts = first_states(&self.buckets, self.limbs);
        let new_starts = first_states(&self.next, limbs);
        let mut arrows = allocate(states)?;
        arrows.resize(states, [None; 2]);
        for (own, bucket) in self.next.iter().enumerate() {
            let moves = inbox(&self.outboxes, own).flat_map(|page| &page.moves);
            for (from, &to) in moves.zip(&bucket.arrivals) {
                let state = old_starts[usize::from(from.bucket)] + from.place;
                arrows[state as usize][usize::from(from.choice)] = Some(Arrow {
                    state: new_starts[own] + to,
                    kind: from.kind,
                });
            }
        }
        Ok(arrows)
    }
}

/// The pages that all threads have sent to one bucket.
fn inbox<C: Cell>(outboxes: &[Vec<Outbox<C>>], bucket: usize) -> impl Iterator<Item = &Page<C>> {
    outboxes
        .iter()
        .flat_map(move |of_thread| of_thread[bucket].pages())
}

impl<C: Cell> Merger<C> {
    /// Finds the distinct states that were sent, and returns how many they are.
    fn take_states<'o>(
        &mut self,
        pages: impl Iterator<Item = &'o Page<C>>,
        width: usize,
    ) -> Result<usize, NoRoom>
    where
        C: 'o,
    {
        // The index takes bits from both ends of a word.
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let rehash = |known: &Entry| spread(known.hash);
        let Self {
            index,
            cells,
            arrivals,
        } = self;
        index.clear();
        cells.clear();
        arrivals.clear();
        for page in pages {
            index
                .try_reserve(page.moves.len(), rehash)
                .map_err(|_| NoRoom)?;
            cells.try_reserve(page.cells.len()).map_err(|_| NoRoom)?;
            arrivals.try_reserve(page.moves.len()).map_err(|_| NoRoom)?;
            for (&Move { hash, .. }, state) in page.moves.iter().zip(page.cells.chunks_exact(width))
            {
                let is_it = |known: &Entry| {
                    known.hash == hash && cells[known.place as usize * width..][..width] == *state
                };
                let new = index.len() as u32;
                let entry = index.entry(spread(hash), is_it, rehash);
                let place = entry.or_insert(Entry { hash, place: new }).get().place;
                if place == new {
                    cells.extend_from_slice(state);
                }
                arrivals.push(place);
            }
        }
        Ok(index.len())
    }
}

fn bytes_of_all<C>(buckets: &[Bucket<C>]) -> u64 {
    let mut bytes = 0;
    for bucket in buckets {
        bytes += bytes_of(&bucket.cells) + bytes_of(&bucket.ways) + bytes_of(&bucket.arrivals);
    }
    bytes
}

/// The number of the first state of each bucket.
fn first_states<C>(buckets: &[Bucket<C>], limbs: usize) -> Vec<u32> {
    let mut starts = Vec::with_capacity(buckets.len());
    let mut start = 0;
    for bucket in buckets {
        starts.push(start);
        start += (bucket.ways.len() / limbs) as u32;
    }
    starts
}

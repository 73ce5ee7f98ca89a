//! The table of the dynamic programme along a frontier: the states of one level, and the ways to
//! each.
//!
//! A level has two phases. First each state sends its two *moves* to the *buckets* that the new
//! states hash to. Then each bucket merges what it was sent. A bucket fits the processor's cache,
//! and threads share both phases bucket by bucket. No result depends on the order of the states.

use std::hash::{BuildHasher, Hash};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::number::{add_product, bit_length};

/// What a state is a row of.
pub(crate) trait Cell: Copy + Default + Eq + Hash + Send + Sync {}

impl Cell for u8 {}
impl Cell for u32 {}

/// A sequence of levels, with two choices at each. All states after the last level must be equal.
pub(crate) trait Specification: Sync {
    type Cell: Cell;

    fn start(&self) -> Vec<Self::Cell>;

    fn levels(&self) -> usize;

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
    /// For each move that led here, the state that it led to.
    arrivals: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Move {
    hash: u32,
    /// The state that it starts from.
    bucket: u16,
    place: u32,
    choice: bool,
    kind: u8,
}

/// A state in the index of its bucket.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    place: u32,
}

/// The moves from one thread to one bucket, and the states that they lead to.
#[derive(Clone, Default)]
struct Outbox<C> {
    moves: Vec<Move>,
    cells: Vec<C>,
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

        let cell_bytes = self.width * size_of::<S::Cell>();
        let bytes =
            states as u64 * (3 * cell_bytes + 8 * self.limbs + 2 * size_of::<Move>()) as u64;
        let room = budget
            .memory
            .checked_sub(bytes)
            .filter(|_| states < 1 << 31)
            .ok_or(self.too_large)?;
        budget.spend(
            2 * states as u64 * (1 + bits / 4096),
            level as f64 / self.specification.levels() as f64,
            bytes,
        )?;

        self.make_buckets(
            states,
            budget.pool.threads.min(1 + states / STATES_A_THREAD),
        );
        self.send(level, budget)?;
        self.merge(
            &weights,
            bits.div_ceil(64) as usize,
            limbs,
            room / (cell_bytes + 8 * limbs) as u64,
            budget,
        )?;
        let arrows = if budget.keeps {
            self.arrows(states, limbs)
        } else {
            Vec::new()
        };
        std::mem::swap(&mut self.buckets, &mut self.next);
        self.limbs = limbs;
        Ok(arrows)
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
            self.outboxes = vec![vec![Outbox::default(); buckets]; threads];
        }
    }

    fn send(&mut self, level: usize, budget: &Budget) -> Result<(), Stop> {
        for outbox in self.outboxes.iter_mut().flatten() {
            outbox.moves.clear();
            outbox.cells.clear();
        }
        let Self {
            specification,
            width,
            ref hasher,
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
                    outboxes[to].moves.push(Move {
                        hash: hash as u32,
                        bucket,
                        place,
                        choice,
                        kind,
                    });
                    outboxes[to].cells.extend_from_slice(state);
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
        most_states: u64,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let states = AtomicU64::new(0);
        let merge_bucket =
            |shared_index: &mut HashTable<Entry>,
             (own, shared_bucket): (usize, &mut Bucket<S::Cell>)| {
                // On the stack, these share no cache line with another thread's.
                let mut index = std::mem::take(shared_index);
                let mut bucket = std::mem::take(shared_bucket);
                let inboxes = || self.outboxes.iter().map(|outboxes| &outboxes[own]);
                let count = bucket.take_states(inboxes(), self.width, &mut index);
                if states.fetch_add(count as u64, Relaxed) + count as u64 > most_states {
                    return Err(self.too_large);
                }
                bucket.ways.clear();
                bucket.ways.reserve_exact(count * limbs);
                bucket.ways.resize(count * limbs, 0);
                for (from, &to) in inboxes()
                    .flat_map(|inbox| &inbox.moves)
                    .zip(&bucket.arrivals)
                {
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
                if !budget.keeps {
                    bucket.arrivals = Vec::new();
                }
                *shared_index = index;
                *shared_bucket = bucket;
                budget.check()
            };
        let mut indexes = vec![HashTable::new(); self.outboxes.len()];
        budget
            .pool
            .share(&mut indexes, self.next.iter_mut().enumerate(), merge_bucket)
    }

    /// The arrows of the level that was just merged. The states of a level are numbered bucket by
    /// bucket.
    fn arrows(&self, states: usize, limbs: usize) -> Vec<Arrows> {
        let old_starts = first_states(&self.buckets, self.limbs);
        let new_starts = first_states(&self.next, limbs);
        let mut arrows = vec![[None; 2]; states];
        for (own, bucket) in self.next.iter().enumerate() {
            let moves = self
                .outboxes
                .iter()
                .flat_map(|outboxes| &outboxes[own].moves);
            for (from, &to) in moves.zip(&bucket.arrivals) {
                let state = old_starts[usize::from(from.bucket)] + from.place;
                arrows[state as usize][usize::from(from.choice)] = Some(Arrow {
                    state: new_starts[own] + to,
                    kind: from.kind,
                });
            }
        }
        arrows
    }
}

impl<C: Copy + Eq> Bucket<C> {
    /// Makes these the distinct states that were sent, and returns how many they are.
    fn take_states<'o>(
        &mut self,
        inboxes: impl Iterator<Item = &'o Outbox<C>> + Clone,
        width: usize,
        index: &mut HashTable<Entry>,
    ) -> usize
    where
        C: 'o,
    {
        // The index takes bits from both ends of a word.
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        index.clear();
        self.cells.clear();
        self.arrivals.clear();
        self.arrivals
            .reserve(inboxes.clone().map(|inbox| inbox.moves.len()).sum());
        for inbox in inboxes {
            for (&Move { hash, .. }, state) in
                inbox.moves.iter().zip(inbox.cells.chunks_exact(width))
            {
                let is_it = |known: &Entry| {
                    known.hash == hash
                        && self.cells[known.place as usize * width..][..width] == *state
                };
                let new = index.len() as u32;
                let entry = index.entry(spread(hash), is_it, |known| spread(known.hash));
                let place = entry.or_insert(Entry { hash, place: new }).get().place;
                if place == new {
                    self.cells.extend_from_slice(state);
                }
                self.arrivals.push(place);
            }
        }
        index.len()
    }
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

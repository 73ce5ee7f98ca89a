//! The table of the dynamic programme along a frontier: the states of one level, and the ways to
//! each.
//!
//! A level has two phases. First each state sends its two *moves* to the *parts* that the new
//! states hash to. Then each part merges what it was sent. A part fits the processor's cache, and
//! threads share both phases part by part. No result depends on the order of the states.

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
pub(crate) trait Steps: Sync {
    type Cell: Cell;

    fn start(&self) -> Vec<Self::Cell>;

    fn levels(&self) -> usize;

    /// Applies a choice to a state, if it is possible there, and returns the kind of step that it
    /// was.
    fn step(&self, level: usize, state: &mut [Self::Cell], choice: bool) -> Option<u8>;

    /// In how many ways each kind of step can be taken at a level. Empty if all are 1.
    fn weights(&self, _level: usize) -> &[BigUint] {
        &[]
    }
}

/// Where each of the two choices leads from a state: a state of the next level, and the kind of
/// step.
pub(super) type Arrows = [Option<(u32, u8)>; 2];

/// The states that a part should have. With more parts than this, sending would outgrow the cache.
const PART: usize = 1 << 10;
const MOST_PARTS: usize = 1 << 9;

/// The states that are worth a thread.
const STATES_A_THREAD: usize = 1 << 11;

/// Distinct states, each with a number of as many limbs as the layer says.
#[derive(Clone, Default)]
struct Part<C> {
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
    part: u16,
    place: u32,
    choice: bool,
    kind: u8,
}

/// The moves from one thread to one part, and the states that they lead to.
#[derive(Clone, Default)]
struct Outbox<C> {
    moves: Vec<Move>,
    cells: Vec<C>,
}

pub(super) struct Layer<'s, S: Steps> {
    steps: &'s S,
    too_large: Stop,
    hasher: RandomState,
    /// The cells of a state, and the limbs of its number.
    width: usize,
    limbs: usize,
    parts: Vec<Part<S::Cell>>,
    /// Memory that is used again: the parts of the next level, and each thread's outbox for each
    /// of them.
    next: Vec<Part<S::Cell>>,
    outboxes: Vec<Vec<Outbox<S::Cell>>>,
}

impl<'s, S: Steps> Layer<'s, S> {
    /// The start state alone. `too_large` is the error for a table that does not fit.
    pub(super) fn new(steps: &'s S, too_large: Stop) -> Self {
        let start = Part {
            cells: steps.start(),
            ways: vec![1],
            bits: 1,
            arrivals: Vec::new(),
        };
        let (width, hasher) = (start.cells.len(), RandomState::default());
        Self {
            steps,
            too_large,
            hasher,
            width,
            limbs: 1,
            parts: vec![start],
            next: Vec::new(),
            outboxes: Vec::new(),
        }
    }

    /// The ways to the one state that is left after the last level.
    pub(super) fn total(&self) -> BigUint {
        let limbs = self.parts.iter().flat_map(|part| &part.ways);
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
            .steps
            .weights(level)
            .iter()
            .map(BigUint::to_u64_digits)
            .collect();
        let states = self.parts.iter().map(|part| part.ways.len()).sum::<usize>() / self.limbs;
        let bits = self.parts.iter().map(|part| part.bits).max().unwrap_or(0);
        let weight_bits = weights
            .iter()
            .map(|weight| bit_length(weight))
            .max()
            .unwrap_or(0);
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
            level as f64 / self.steps.levels() as f64,
            bytes,
        )?;

        self.make_parts(
            states,
            budget.pool.threads.min(1 + states / STATES_A_THREAD),
        );
        self.send(level, budget)?;
        self.merge(
            &weights,
            [bits.div_ceil(64) as usize, limbs],
            room / (cell_bytes + 8 * limbs) as u64,
            budget,
        )?;
        let arrows = if budget.keeps {
            self.arrows(states, limbs)
        } else {
            Vec::new()
        };
        std::mem::swap(&mut self.parts, &mut self.next);
        self.limbs = limbs;
        Ok(arrows)
    }

    /// Chooses the number of parts, which stays as it is while it is about right.
    fn make_parts(&mut self, states: usize, threads: usize) {
        let wanted = (states / PART).next_power_of_two().min(MOST_PARTS);
        let parts = Some(self.parts.len())
            .filter(|parts| (wanted..=4 * wanted).contains(parts))
            .unwrap_or(wanted);
        if self.next.len() != parts {
            self.next = vec![Part::default(); parts];
        }
        if self.outboxes.len() != threads || self.outboxes[0].len() != parts {
            self.outboxes = vec![vec![Outbox::default(); parts]; threads];
        }
    }

    fn send(&mut self, level: usize, budget: &Budget) -> Result<(), Stop> {
        for outbox in self.outboxes.iter_mut().flatten() {
            outbox.moves.clear();
            outbox.cells.clear();
        }
        let (steps, width, hasher) = (self.steps, self.width, &self.hasher);
        budget.pool.share(
            &mut self.outboxes,
            (0..).zip(&self.parts),
            |outboxes, (part, states)| {
                // Hashing a state right after the step would wait for its bytes to be stored one by
                // one.
                const RUN: usize = 32;
                let (mut cells, mut kinds) = (Vec::new(), [None; 2 * RUN]);
                for (start, run) in (0..).step_by(RUN).zip(states.cells.chunks(RUN * width)) {
                    cells.clear();
                    cells.extend_from_slice(run);
                    cells.extend_from_slice(run);
                    let count = run.len() / width;
                    for (at, state) in cells.chunks_exact_mut(width).enumerate() {
                        kinds[at] = steps.step(level, state, at >= count);
                    }
                    for (at, state) in cells.chunks_exact(width).enumerate() {
                        let Some(kind) = kinds[at] else { continue };
                        let (hash, choice) = (hasher.hash_one(state), at >= count);
                        let place = start + (at - usize::from(choice) * count) as u32;
                        let to = (hash >> 32) as usize & (outboxes.len() - 1);
                        outboxes[to].moves.push(Move {
                            hash: hash as u32,
                            part,
                            place,
                            choice,
                            kind,
                        });
                        outboxes[to].cells.extend_from_slice(state);
                    }
                }
                budget.check()
            },
        )
    }

    /// The old numbers have `used` limbs that are not 0, and the new ones get `limbs`.
    fn merge(
        &mut self,
        weights: &[Vec<u64>],
        [used, limbs]: [usize; 2],
        most_states: u64,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (width, states) = (self.width, AtomicU64::new(0));
        let mut tables = vec![HashTable::new(); self.outboxes.len()];
        budget.pool.share(
            &mut tables,
            self.next.iter_mut().enumerate(),
            |shared_table, (own, shared_part)| {
                // On the stack, these share no cache line with another thread's.
                let (mut table, mut part) =
                    (std::mem::take(shared_table), std::mem::take(shared_part));
                let inboxes = || self.outboxes.iter().map(|outboxes| &outboxes[own]);
                let count = part.take_states(inboxes(), width, &mut table);
                if states.fetch_add(count as u64, Relaxed) + count as u64 > most_states {
                    return Err(self.too_large);
                }
                part.ways.clear();
                part.ways.reserve_exact(count * limbs);
                part.ways.resize(count * limbs, 0);
                for (from, &to) in inboxes().flat_map(|inbox| &inbox.moves).zip(&part.arrivals) {
                    let ways = &self.parts[usize::from(from.part)].ways
                        [from.place as usize * self.limbs..][..used];
                    let sum = &mut part.ways[to as usize * limbs..][..limbs];
                    match weights.get(usize::from(from.kind)) {
                        Some(weight) => add_product(sum, ways, weight),
                        None => add_product(sum, ways, &[1]),
                    }
                }
                part.bits = part
                    .ways
                    .chunks_exact(limbs)
                    .map(bit_length)
                    .max()
                    .unwrap_or(0);
                if !budget.keeps {
                    part.arrivals = Vec::new();
                }
                (*shared_table, *shared_part) = (table, part);
                budget.check()
            },
        )
    }

    /// The arrows of the level that was just merged. The states of a level are numbered part by
    /// part.
    fn arrows(&self, states: usize, limbs: usize) -> Vec<Arrows> {
        let starts = |parts: &[Part<S::Cell>], limbs: usize| -> Vec<u32> {
            let start = |next: &mut u32, part: &Part<_>| {
                Some(std::mem::replace(
                    next,
                    *next + (part.ways.len() / limbs) as u32,
                ))
            };
            parts.iter().scan(0, start).collect()
        };
        let (old_starts, mut arrows) = (starts(&self.parts, self.limbs), vec![[None; 2]; states]);
        for (own, (part, start)) in self.next.iter().zip(starts(&self.next, limbs)).enumerate() {
            let moves = self
                .outboxes
                .iter()
                .flat_map(|outboxes| &outboxes[own].moves);
            for (from, &to) in moves.zip(&part.arrivals) {
                let state = old_starts[usize::from(from.part)] + from.place;
                arrows[state as usize][usize::from(from.choice)] = Some((start + to, from.kind));
            }
        }
        arrows
    }
}

impl<C: Copy + Eq> Part<C> {
    /// Makes these the distinct states that were sent, and returns how many they are.
    fn take_states<'o>(
        &mut self,
        inboxes: impl Iterator<Item = &'o Outbox<C>> + Clone,
        width: usize,
        table: &mut HashTable<(u32, u32)>,
    ) -> usize
    where
        C: 'o,
    {
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        table.clear();
        self.cells.clear();
        self.arrivals.clear();
        self.arrivals
            .reserve(inboxes.clone().map(|inbox| inbox.moves.len()).sum());
        for inbox in inboxes {
            for (&Move { hash, .. }, state) in
                inbox.moves.iter().zip(inbox.cells.chunks_exact(width))
            {
                let is_it = |&(known, place): &(u32, u32)| {
                    known == hash && self.cells[place as usize * width..][..width] == *state
                };
                let new = table.len() as u32;
                let (_, place) = *table
                    .entry(spread(hash), is_it, |&(hash, _)| spread(hash))
                    .or_insert((hash, new))
                    .get();
                if place == new {
                    self.cells.extend_from_slice(state);
                }
                self.arrivals.push(place);
            }
        }
        table.len()
    }
}

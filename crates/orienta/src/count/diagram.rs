//! The dynamic programme along a frontier. A problem is a start state and a step; this does the rest.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use num_bigint::{BigInt, BigUint};

use super::budget::{Budget, Stop};
use super::number::{Number, WORD_BITS};
use crate::random::Random;

/// A sequence of levels, with two choices at each. All states after the last level must be equal.
pub(crate) trait Steps {
    type Cell: Copy + Eq + Hash;

    fn start(&self) -> Vec<Self::Cell>;

    fn levels(&self) -> usize;

    /// Applies a choice to a state, if it is possible there, and returns the kind of step that it was.
    fn step(&self, level: usize, state: &mut [Self::Cell], choice: bool) -> Option<u8>;

    /// In how many ways each kind of step can be taken at a level. Empty if all are 1.
    fn weights(&self, _level: usize) -> &[BigUint] {
        &[]
    }
}

/// Where each of the two choices leads from a state: a state of the next level, and the kind of step.
type Arrows = [Option<(u32, u8)>; 2];

/// The distinct states of a level, each with the number of ways to it.
struct Layer<C, N> {
    cells: Vec<C>,
    ways: Vec<N>,
}

/// What sampling keeps: for each state of each level, its arrows, and the ways to the end by the first.
#[derive(Default)]
pub(crate) struct Diagram {
    levels: Vec<Vec<(Arrows, [BigUint; 2])>>,
}

/// The states between two looks at the budget.
const BATCH: usize = 1 << 12;

/// Counts the weighted paths through all levels, which are fewer than 2^`bits`. `too_large` is the error
/// for a table that does not fit. The diagram is empty unless the budget keeps it.
pub(crate) fn count(
    steps: &impl Steps,
    bits: usize,
    budget: &mut Budget,
    too_large: Stop,
) -> Result<(BigUint, Diagram), Stop> {
    let mut arrows = Vec::new();
    let count = match bits < WORD_BITS {
        true => forward::<_, i128>(steps, budget, too_large, &mut arrows)?,
        false => forward::<_, BigInt>(steps, budget, too_large, &mut arrows)?,
    };
    let mut diagram = Diagram::default();
    let mut ways = vec![BigUint::from(1u8)];
    for (level, arrows) in arrows.into_iter().enumerate().rev() {
        let along = |arrow: Option<(u32, u8)>| {
            let Some((next, kind)) = arrow else { return BigUint::ZERO };
            steps
                .weights(level)
                .get(kind as usize)
                .map_or_else(|| ways[next as usize].clone(), |weight| weight * &ways[next as usize])
        };
        let entry = |arrows: Arrows| {
            let first = along(arrows[0]);
            (arrows, [along(arrows[1]) + &first, first])
        };
        let entries: Vec<_> = arrows.into_iter().map(entry).collect();
        ways = entries.iter().map(|(_, [all, _])| all.clone()).collect();
        let bytes = ways.iter().map(|all| all.bits() / 4).sum();
        budget.memory = budget.memory.checked_sub(bytes).ok_or(too_large)?;
        diagram.levels.push(entries);
        budget.check()?;
    }
    diagram.levels.reverse();
    Ok((count, diagram))
}

fn forward<S: Steps, N: Number>(
    steps: &S,
    budget: &mut Budget,
    too_large: Stop,
    kept: &mut Vec<Vec<Arrows>>,
) -> Result<BigUint, Stop> {
    /// The bytes that sampling keeps for a state, apart from the digits of its numbers.
    const KEPT: u64 = 160;
    let mut layer = Layer { cells: steps.start(), ways: vec![N::one()] };
    let (width, hasher) = (layer.cells.len(), RandomState::default());
    let mut state = layer.cells.clone();
    for level in 0..steps.levels() {
        let weights: Vec<N> = steps.weights(level).iter().map(N::from_big).collect();
        let bits = layer.ways.last().map_or(0, N::bits) + weights.iter().map(N::bits).max().unwrap_or(0);
        let state_bytes = (width * size_of::<S::Cell>()) as u64 + N::bytes(bits);
        let mut next = Layer { cells: Vec::new(), ways: Vec::<N>::new() };
        // Each entry has part of its hash, so that neither growing nor a near miss visits the states.
        let mut places: HashTable<(u32, u32)> = HashTable::with_capacity(layer.ways.len());
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let mut all_arrows = Vec::new();
        for (place, ways) in layer.ways.iter().enumerate() {
            if place % BATCH == 0 {
                let states = (layer.ways.len() + next.ways.len()) as u64;
                let bytes = states * state_bytes + 3 * places.allocation_size() as u64;
                if bytes > budget.memory || next.ways.len() > u32::MAX as usize / 2 {
                    return Err(too_large);
                }
                let share = (level as f64 + place as f64 / layer.ways.len() as f64) / steps.levels() as f64;
                budget.spend(
                    2 * BATCH.min(layer.ways.len() - place) as u64 * (1 + bits / 4096),
                    share,
                    bytes,
                )?;
            }
            let arrows = [false, true].map(|choice| {
                state.copy_from_slice(&layer.cells[place * width..][..width]);
                let kind = steps.step(level, &mut state, choice)?;
                let hash = hasher.hash_one(&state[..]) as u32;
                let is_it = |&(known, place): &(u32, u32)| {
                    known == hash && next.cells[place as usize * width..][..width] == state[..]
                };
                let entry = places
                    .entry(spread(hash), is_it, |&(hash, _)| spread(hash))
                    .or_insert((hash, next.ways.len() as u32));
                let target = entry.get().1;
                if target as usize == next.ways.len() {
                    next.cells.extend_from_slice(&state);
                    next.ways.push(N::default());
                }
                match weights.get(kind as usize) {
                    Some(weight) => next.ways[target as usize].add(&ways.times(weight)),
                    None => next.ways[target as usize].add(ways),
                }
                Some((target, kind))
            });
            all_arrows.extend(budget.keeps.then_some(arrows));
        }
        if budget.keeps {
            budget.memory = budget.memory.checked_sub(KEPT * all_arrows.len() as u64).ok_or(too_large)?;
            kept.push(all_arrows);
        }
        layer = next;
    }
    debug_assert!(layer.ways.len() <= 1);
    Ok(layer.ways.first().map_or(BigUint::ZERO, N::magnitude))
}

impl Diagram {
    /// A path drawn by its weight: the choice and the kind of step at each level. There must be one.
    pub(crate) fn draw(&self, random: &mut Random) -> Vec<(bool, u8)> {
        let mut state = 0;
        let step = |level: &Vec<(Arrows, [BigUint; 2])>| {
            let (arrows, [all, first]) = &level[state];
            let choice = !random.chance(first, all);
            let (next, kind) = arrows[usize::from(choice)].expect("a choice with a chance has an arrow");
            state = next as usize;
            (choice, kind)
        };
        self.levels.iter().map(step).collect()
    }
}

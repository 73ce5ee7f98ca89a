//! The dynamic programme along a frontier. A problem is a start state and a step; this does the rest.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use num_bigint::{BigInt, BigUint};

use super::budget::{Budget, Stop};
use super::number::{Number, WORD_BITS};
use crate::random::Random;

/// A sequence of levels, with two choices at each. All states after the last level must be equal.
pub(crate) trait Steps: Sync {
    type Cell: Copy + Eq + Hash + Send + Sync;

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

/// Distinct states of a level, each with the number of ways to it. Each thread has a layer of its own,
/// for the states with certain hashes.
struct Layer<C, N> {
    cells: Vec<C>,
    ways: Vec<N>,
    /// Each entry has part of its hash, so that neither growing nor a near miss visits the states.
    places: HashTable<(u32, u32)>,
}

/// The steps out of a run of states: for each choice of each, if it is possible, the hash of the state that
/// it leads to and its kind; and those states.
struct Moves<C> {
    arrows: Vec<Option<(u32, u8)>>,
    cells: Vec<C>,
}

impl<C: Copy + Eq, N: Number> Layer<C, N> {
    /// The place of a state, which is added if it is new.
    #[inline]
    fn place(&mut self, hash: u32, state: &[C]) -> usize {
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_it = |&(known, place): &(u32, u32)| {
            known == hash && self.cells[place as usize * state.len()..][..state.len()] == *state
        };
        let entry = self
            .places
            .entry(spread(hash), is_it, |&(hash, _)| spread(hash))
            .or_insert((hash, self.ways.len() as u32));
        let place = entry.get().1 as usize;
        if place == self.ways.len() {
            self.cells.extend_from_slice(state);
            self.ways.push(N::default());
        }
        place
    }
}

/// Applies `work` to each item, each on a thread of its own.
fn side_by_side<T: Send, R: Send>(items: impl Iterator<Item = T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let (mut items, work) = (items, &work);
    std::thread::scope(|scope| {
        let first = items.next();
        let others: Vec<_> = items.map(|item| scope.spawn(move || work(item))).collect();
        let joined = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        first.map(work).into_iter().chain(joined).collect()
    })
}

/// What sampling keeps: for each state of each level, its arrows, and the ways to the end by the first.
#[derive(Default)]
pub(crate) struct Diagram {
    levels: Vec<Vec<(Arrows, [BigUint; 2])>>,
}

/// The states that a thread takes between two looks at the budget. A smaller level has one thread.
const BATCH: usize = 1 << 14;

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
    let mut layers = vec![Layer { cells: steps.start(), ways: vec![N::one()], places: HashTable::new() }];
    let (width, hasher) = (layers[0].cells.len(), RandomState::default());
    let states = |layers: &[Layer<S::Cell, N>]| layers.iter().map(|layer| layer.ways.len()).sum::<usize>();
    for level in 0..steps.levels() {
        let weights: Vec<N> = steps.weights(level).iter().map(N::from_big).collect();
        let bits = layers[0].ways.last().map_or(0, N::bits) + weights.iter().map(N::bits).max().unwrap_or(0);
        // With the hash table at its emptiest, while it grows.
        let state_bytes = (width * size_of::<S::Cell>()) as u64 + N::bytes(bits) + 16;
        let (count, longest) =
            (states(&layers), layers.iter().map(|layer| layer.ways.len()).max().unwrap_or(0));
        let threads = if budget.keeps { 1 } else { budget.threads.min(1 + count / BATCH) };
        let empty = || Layer {
            cells: Vec::new(),
            ways: Vec::new(),
            places: HashTable::with_capacity(count / threads),
        };
        let (mut next, mut all_arrows) =
            (Vec::from_iter(std::iter::repeat_with(empty).take(threads)), Vec::new());
        for start in (0..longest).step_by(BATCH) {
            let bytes = (count + states(&next)) as u64 * state_bytes;
            if bytes > budget.memory || states(&next) > u32::MAX as usize / 2 {
                return Err(too_large);
            }
            let share = (level as f64 + start as f64 / longest as f64) / steps.levels() as f64;
            budget.spend(
                (2 * layers.len() * BATCH.min(longest - start)) as u64 * (1 + bits / 4096),
                share,
                bytes,
            )?;
            let moves = side_by_side(layers.iter(), |layer| {
                let run = layer.cells.chunks_exact(width).skip(start).take(BATCH);
                let mut moves = Moves {
                    arrows: Vec::with_capacity(2 * run.len()),
                    cells: Vec::with_capacity(2 * run.len() * width),
                };
                for (state, choice) in run.flat_map(|state| [(state, false), (state, true)]) {
                    let at = moves.cells.len();
                    moves.cells.extend_from_slice(state);
                    let kind = steps.step(level, &mut moves.cells[at..], choice);
                    moves.arrows.push(kind.map(|kind| (hasher.hash_one(&moves.cells[at..]) as u32, kind)));
                }
                moves
            });
            let keeps = budget.keeps;
            let arrows = side_by_side(next.iter_mut().enumerate(), |(own, next)| {
                let mut arrows = Vec::new();
                for (layer, moves) in layers.iter().zip(&moves) {
                    for (at, (arrow, state)) in
                        moves.arrows.iter().zip(moves.cells.chunks_exact(width)).enumerate()
                    {
                        let is_own = |&(hash, _): &(u32, u8)| {
                            (u64::from(hash.wrapping_mul(0x9E37_79B1)) * threads as u64) >> 32 == own as u64
                        };
                        let arrow = arrow.filter(is_own).map(|(hash, kind)| {
                            let (place, ways) = (next.place(hash, state), &layer.ways[start + at / 2]);
                            match weights.get(kind as usize) {
                                Some(weight) => next.ways[place].add(&ways.times(weight)),
                                None => next.ways[place].add(ways),
                            }
                            (place as u32, kind)
                        });
                        arrows.extend(keeps.then_some(arrow));
                    }
                }
                arrows
            });
            all_arrows.extend_from_slice(arrows[0].as_chunks::<2>().0);
        }
        if budget.keeps {
            budget.memory = budget.memory.checked_sub(KEPT * all_arrows.len() as u64).ok_or(too_large)?;
            kept.push(all_arrows);
        }
        next.iter_mut().for_each(|layer| layer.places = HashTable::new());
        layers = next;
    }
    debug_assert!(states(&layers) <= 1);
    Ok(layers.iter().find_map(|layer| layer.ways.first()).map_or(BigUint::ZERO, N::magnitude))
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

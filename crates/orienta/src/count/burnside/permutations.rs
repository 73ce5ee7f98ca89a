//! One automorphism of a block for each kind that there is, with how many are like it.
//!
//! An automorphism is one of the sets of twins, together with a permutation for each cycle of that:
//! what a way round does to one set. Only the lengths of its cycles matter, which are a partition.

use num_bigint::BigUint;

use crate::count::budget::Stop;
use crate::symmetry::conjugacy::ConjugacyClass;
use crate::util::integers::{factorial, product};

/// The most partitions of one set, and the most terms of one sum.
const MOST_PARTITIONS: f64 = 2e6;
const MOST_TERMS: f64 = 1e8;

/// Which cycles a set of twins may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lengths {
    Any,
    /// An even one would reverse an edge between two of them.
    Odd,
    /// A longer one would close a cycle among them.
    One,
    /// They are a multiset, and not permuted.
    None,
}

impl Lengths {
    fn allows(self, length: u32) -> bool {
        length == 1 || self == Self::Any || self == Self::Odd && length % 2 == 1
    }
}

/// The vertices `first..first + size` of a form.
#[derive(Clone, Copy)]
pub(super) struct Set {
    pub(super) first: u32,
    pub(super) size: u32,
    pub(super) lengths: Lengths,
}

/// An automorphism by its cycles.
pub(super) struct Permutation {
    pub(super) cycles: Vec<Vec<u32>>,
    /// For each vertex, its cycle and its place there.
    pub(super) places: Vec<[u32; 2]>,
}

impl Permutation {
    /// Where so many steps take a vertex.
    pub(super) fn image(&self, vertex: u32, steps: usize) -> u32 {
        let [cycle, place] = self.places[vertex as usize];
        let cycle = &self.cycles[cycle as usize];
        cycle[(place as usize + steps) % cycle.len()]
    }
}

/// The lengths of cycles, and how many permutations have them.
#[derive(Clone)]
struct Partition {
    lengths: Vec<u32>,
    permutations: BigUint,
}

pub(super) struct Permutations {
    sets: Vec<Set>,
    /// For each set. A multiset has that of the identity.
    partitions: Vec<Vec<Partition>>,
    classes: Vec<ConjugacyClass>,
    /// The weights of all terms add up to this, with those that are left out.
    pub(super) order: BigUint,
}

impl Permutations {
    /// `classes` are those of the automorphisms of the sets.
    pub(super) fn new(sets: Vec<Set>, classes: Vec<ConjugacyClass>) -> Result<Self, Stop> {
        let numbers: Vec<f64> = sets.iter().map(number_of_partitions).collect();
        let of_identity: f64 = numbers.iter().product();
        if of_identity > MOST_TERMS || numbers.iter().any(|&number| number > MOST_PARTITIONS) {
            return Err(Stop::Symmetry);
        }
        let mut order: Vec<_> = sets.iter().map(permutations_of).collect();
        order.push(classes.iter().map(|class| &class.size).sum());
        Ok(Self {
            partitions: sets.iter().map(partitions).collect(),
            sets,
            classes,
            order: product(order),
        })
    }

    /// Gives each to `take` with its weight, until that fails. The identity comes first.
    pub(super) fn for_each(
        &self,
        mut take: impl FnMut(Permutation, BigUint) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for class in &self.classes {
            let rounds = cycles(&class.images);
            let mut weight = class.size.clone();
            for round in rounds.iter().filter(|round| self.sets[round[0]].size > 1) {
                weight *= permutations_of(&self.sets[round[0]]).pow(round.len() as u32 - 1);
            }
            let mut chosen = vec![0; rounds.len()];
            loop {
                let partitions = rounds
                    .iter()
                    .zip(&chosen)
                    .map(|(round, &number)| &self.partitions[round[0]][number]);
                let mut own_weight = weight.clone();
                for partition in partitions
                    .clone()
                    .filter(|partition| partition.lengths[0] > 1)
                {
                    own_weight *= &partition.permutations;
                }
                take(self.permutation(&rounds, partitions), own_weight)?;
                if !count_on(&mut chosen, |place| self.partitions[rounds[place][0]].len()) {
                    break;
                }
            }
        }
        Ok(())
    }

    fn permutation<'p>(
        &self,
        rounds: &[Vec<usize>],
        partitions: impl Iterator<Item = &'p Partition>,
    ) -> Permutation {
        let vertices = self.sets.last().map_or(0, |set| set.first + set.size);
        let mut places = vec![[0; 2]; vertices as usize];
        let mut cycles = Vec::new();
        for (round, partition) in rounds.iter().zip(partitions) {
            let mut start = 0;
            for &length in &partition.lengths {
                let mut cycle = Vec::with_capacity(length as usize * round.len());
                for member in start..start + length {
                    for vertex in round.iter().map(|&set| self.sets[set].first + member) {
                        places[vertex as usize] = [cycles.len() as u32, cycle.len() as u32];
                        cycle.push(vertex);
                    }
                }
                cycles.push(cycle);
                start += length;
            }
        }
        Permutation { cycles, places }
    }
}

/// Steps some digits on like an odometer. False after the last.
pub(super) fn count_on(digits: &mut [usize], values: impl Fn(usize) -> usize) -> bool {
    for (place, digit) in digits.iter_mut().enumerate() {
        *digit += 1;
        if *digit < values(place) {
            return true;
        }
        *digit = 0;
    }
    false
}

/// Those of a permutation that is given by its images.
pub(super) fn cycles(images: &[u32]) -> Vec<Vec<usize>> {
    let mut is_met = vec![false; images.len()];
    let mut all = Vec::new();
    for start in 0..images.len() {
        let mut cycle = Vec::new();
        let mut next = start;
        while !std::mem::replace(&mut is_met[next], true) {
            cycle.push(next);
            next = images[next] as usize;
        }
        if !cycle.is_empty() {
            all.push(cycle);
        }
    }
    all
}

fn permutations_of(set: &Set) -> BigUint {
    factorial(if set.lengths == Lengths::None {
        1
    } else {
        set.size as usize
    })
}

fn number_of_partitions(set: &Set) -> f64 {
    // Beyond this size they are too many, unless there is only one.
    let size = set.size.min(1000) as usize;
    let mut numbers = vec![1.0; size + 1];
    for length in (2..=size).filter(|&length| set.lengths.allows(length as u32)) {
        for sum in length..=size {
            numbers[sum] += numbers[sum - length];
        }
    }
    numbers[size]
}

/// Each has its longest cycles first, and that of the identity is the first.
fn partitions(set: &Set) -> Vec<Partition> {
    let permutations = permutations_of(set);
    let mut all = Vec::new();
    // The cycles of two or more so far, and the vertices that they leave.
    let mut open = vec![(Vec::new(), set.size)];
    while let Some((mut lengths, left)) = open.pop() {
        let longest = lengths.last().map_or(left, |&last: &u32| last.min(left));
        for length in (2..=longest).filter(|&length| set.lengths.allows(length)) {
            open.push(([&lengths[..], &[length]].concat(), left - length));
        }
        let mut partition = Partition {
            lengths: Vec::new(),
            permutations: 1u8.into(),
        };
        if !lengths.is_empty() {
            let mut commuting = factorial(left as usize);
            for equal in lengths.chunk_by(|a, b| a == b) {
                commuting *=
                    factorial(equal.len()) * BigUint::from(equal[0]).pow(equal.len() as u32);
            }
            partition.permutations = &permutations / commuting;
        }
        lengths.resize(lengths.len() + left as usize, 1);
        partition.lengths = lengths;
        all.push(partition);
    }
    all
}

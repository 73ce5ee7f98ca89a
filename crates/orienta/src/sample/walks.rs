//! Proposing directed cycles with probability proportional to 2^−length, without listing them.
//!
//! A walk starts at a random directed link of the kernel, never turns back, and takes each next
//! link in proportion to an integer *weight*. If it closes, its probability q is known exactly, and
//! it is kept with probability 2^(gain − length) / q. Any weights give the same distribution. Good
//! ones make each move at least as likely as 2^(−tilt × its length) for a small tilt, which allows
//! a gain of (1 − tilt) × girth: then the shortest cycles are proposed almost as often as they are
//! walked.

use num_bigint::BigUint;

use super::girth::girth;
use crate::graph::DirectedEdge;
use crate::graph::adjacency::Adjacency;
use crate::kernel::Kernel;
use crate::util::random::Random;

/// Weights are whole multiples of this share of the smallest.
const GRAIN: f64 = 1024.0;

/// Weights that pass this will not settle. It also keeps their sums within a word.
const MAX_WEIGHT: f64 = 1e7;

/// The links that all rounds of settling for one tilt may visit.
const SETTLING_WORK: usize = 30_000_000;

/// A directed cycle is proposed with probability 2^(`bits` − length) / `starts`.
#[derive(Clone, Copy)]
pub(super) struct Gain {
    pub(super) bits: u64,
    pub(super) starts: u64,
}

/// Directed link `2l` is link `l` forward, and `2l + 1` is it backward.
pub(super) struct Walks {
    kernel: Kernel,
    adjacency: Adjacency,
    weights: Vec<u64>,
    /// For each directed link, the weights of those before it at its tail. For each vertex, of all
    /// there.
    before: Vec<u64>,
    totals: Vec<u64>,
    girth: u64,
    /// Each edge beyond the girth costs a walk at least this many bits of its chance to be kept.
    slope: f64,
    gain: u64,
    walk: Vec<usize>,
    /// For each vertex, the last try that met it.
    met: Vec<u64>,
    tries: u64,
}

impl Walks {
    /// None if no tilt below 1 settles: walks then multiply faster than their weight falls.
    pub(super) fn new(kernel: Kernel) -> Option<Self> {
        let adjacency = kernel.adjacency();
        let girth = girth(&kernel, &adjacency);
        let tilts = std::iter::successors(Some(0.5 / girth as f64), |tilt| Some(1.3 * tilt));
        let rounds = (SETTLING_WORK / kernel.link_count())
            .min(2 * girth as usize)
            .max(40);
        let weights = tilts
            .take_while(|&tilt| tilt < 0.98)
            .find_map(|tilt| settle(&kernel, tilt, rounds))?;
        let mut before = vec![0; weights.len()];
        let mut totals = vec![0; kernel.vertices.len()];
        for (directed, &tail) in kernel.ends.as_flattened().iter().enumerate() {
            before[directed] = totals[tail as usize];
            totals[tail as usize] += weights[directed];
        }
        let met = vec![0; totals.len()];
        let mut walks = Self {
            kernel,
            adjacency,
            weights,
            before,
            totals,
            girth,
            slope: 0.0,
            gain: 0,
            walk: Vec::new(),
            met,
            tries: 0,
        };
        // The slope comes from the weights as they are, with a margin for rounding, so it is a true
        // bound.
        let slope_of = |directed: usize| {
            let odds = walks.weights[directed] as f64 / walks.onward(directed) as f64;
            1.0 + libm::log2(odds) / walks.length(directed) as f64 - 1e-11
        };
        walks.slope = (0..walks.weights.len()).map(slope_of).fold(1.0, f64::min);
        walks.gain = (walks.slope * girth as f64) as u64;
        (walks.slope > 0.0).then_some(walks)
    }

    pub(super) fn gain(&self) -> Gain {
        Gain {
            bits: self.gain,
            starts: self.weights.len() as u64,
        }
    }

    fn length(&self, directed: usize) -> u64 {
        self.kernel.path(directed / 2).len() as u64
    }

    fn head(&self, directed: usize) -> usize {
        self.kernel.ends.as_flattened()[directed ^ 1] as usize
    }

    /// The weight of the links that may follow this one.
    fn onward(&self, directed: usize) -> u64 {
        self.totals[self.head(directed)] - self.weights[directed ^ 1]
    }

    fn follow(&self, directed: usize, random: &mut Random) -> usize {
        // The draw is among all links at the head but the way back, whose share is skipped.
        let back = directed ^ 1;
        let mut drawn = random.below(self.onward(directed));
        if drawn >= self.before[back] {
            drawn += self.weights[back];
        }
        let choices = self.adjacency.at(self.head(directed));
        let after = choices.partition_point(|link| self.before[link.half()] <= drawn);
        choices[after - 1].half()
    }

    /// One try, which gives the edges of a cycle, or nothing.
    pub(super) fn propose(
        &mut self,
        random: &mut Random,
    ) -> Option<impl Iterator<Item = DirectedEdge> + use<'_>> {
        self.tries += 1;
        self.walk.clear();
        // The uniform number that decides on keeping the walk is drawn first, as far as its leading
        // zeros. They tell how long a walk can still be kept.
        let mut zeros = 0;
        while !random.bit() {
            zeros += 1;
        }
        let longest = self
            .girth
            .saturating_add(((zeros + 1) as f64 / self.slope) as u64)
            .saturating_add(1);
        let start = random.below(self.weights.len() as u64) as usize;
        let mut at = start;
        let mut length = 0;
        loop {
            // A cycle counts from its smallest link only.
            let head = self.head(at);
            length += self.length(at);
            if at < start || length > longest || self.met[head] == self.tries {
                return None;
            }
            self.met[head] = self.tries;
            self.walk.push(at);
            at = self.follow(at, random);
            if at == start {
                break;
            }
        }
        let product = |factor: &dyn Fn(usize) -> u64| {
            self.walk
                .iter()
                .map(|&directed| BigUint::from(factor(directed)))
                .product::<BigUint>()
        };
        // The number is 2^−(zeros + 1) × (1 + u) for a uniform u, and must be below the chance of
        // keeping.
        let whole = product(&|directed| self.weights[directed]) << length;
        let part = product(&|directed| self.onward(directed)) << (self.gain + zeros + 1);
        debug_assert!(part <= &whole << (zeros + 1), "the gain is too high");
        if part <= whole || !random.chance(&(part - &whole), &whole) {
            return None;
        }
        Some(self.walk.iter().flat_map(|&directed| {
            let path = self.kernel.path(directed / 2).iter();
            path.map(move |&edge| {
                if directed % 2 == 1 {
                    edge.opposite()
                } else {
                    edge
                }
            })
        }))
    }
}

/// Iterates weight = 1 + 2^(−tilt × length) × (the weight that may follow), until no weight grows
/// by more than 1 in a round: each is then at least its second term.
fn settle(kernel: &Kernel, tilt: f64, rounds: usize) -> Option<Vec<u64>> {
    let tails = kernel.ends.as_flattened();
    let factors: Vec<f64> = (0..kernel.link_count())
        .map(|link| libm::exp2(-tilt * kernel.path(link).len() as f64))
        .collect();
    let mut weights = vec![1.0; tails.len()];
    let mut next = vec![0.0; tails.len()];
    let mut totals = vec![0.0; kernel.vertices.len()];
    for _ in 0..rounds {
        totals.fill(0.0);
        for (&tail, weight) in tails.iter().zip(&weights) {
            totals[tail as usize] += weight;
        }
        let mut growth = 0.0;
        let mut largest = 0.0;
        for (directed, new) in next.iter_mut().enumerate() {
            let back = directed ^ 1;
            *new = 1.0 + factors[directed / 2] * (totals[tails[back] as usize] - weights[back]);
            growth = f64::max(growth, *new - weights[directed]);
            largest = f64::max(largest, *new);
        }
        if growth <= 1.0 {
            return Some(
                weights
                    .into_iter()
                    .map(|weight| (weight * GRAIN) as u64)
                    .collect(),
            );
        } else if largest > MAX_WEIGHT {
            break;
        }
        std::mem::swap(&mut weights, &mut next);
    }
    None
}

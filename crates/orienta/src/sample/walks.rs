//! Proposing directed cycles with probability proportional to 2^−length, without listing them.
//!
//! A walk starts at a random directed link of the kernel, never turns back, and takes each next
//! link in proportion to an integer *weight*. If it closes, its probability q is known exactly, and
//! it is kept with probability 2^(gain − length) / q. Any weights give the same distribution. Good
//! ones make each step at least as likely as 2^(−tilt × its length) for a small tilt, which allows
//! a gain of (1 − tilt) × girth: then the shortest cycles are proposed almost as often as they are
//! walked.

use num_bigint::BigUint;

use super::girth::girth;
use crate::graph::adjacency::Adjacency;
use crate::kernel::Kernel;
use crate::util::random::Random;

/// Weights are whole multiples of this share of the smallest.
const GRAIN: f64 = 1024.0;

/// Weights that pass this will not settle. It also keeps their sums within a word.
const MAX_WEIGHT: f64 = 1e7;

/// The links that all rounds of settling for one tilt may visit.
const SETTLING_STEPS: usize = 30_000_000;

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
        let rounds = (SETTLING_STEPS / kernel.link_count())
            .min(2 * girth as usize)
            .max(40);
        let weights = tilts
            .take_while(|&tilt| tilt < 0.98)
            .find_map(|tilt| settle(&kernel, tilt, rounds))?;
        let (mut before, mut totals) = (vec![0; weights.len()], vec![0; kernel.vertices.len()]);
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

    /// A directed cycle is proposed with probability 2^−length times 2^(the first) over the second.
    pub(super) fn gain(&self) -> (u64, u64) {
        (self.gain, self.weights.len() as u64)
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
        let (drawn, back) = (random.below(self.onward(directed)), directed ^ 1);
        let drawn = if drawn >= self.before[back] {
            drawn + self.weights[back]
        } else {
            drawn
        };
        let choices = self.adjacency.at(self.head(directed));
        let number =
            |place: usize| 2 * choices[place].edge() + usize::from(choices[place].is_second_end());
        number(
            choices.partition_point(|link| {
                self.before[2 * link.edge() + usize::from(link.is_second_end())] <= drawn
            }) - 1,
        )
    }

    /// One try, which gives the edges of a cycle, each with whether it is reversed, or nothing.
    pub(super) fn propose(
        &mut self,
        random: &mut Random,
    ) -> Option<impl Iterator<Item = (usize, bool)> + use<'_>> {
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
        let (mut at, mut length) = (start, 0);
        loop {
            // A cycle counts from its smallest link only.
            let head = self.head(at);
            length += self.length(at);
            if at < start
                || length > longest
                || std::mem::replace(&mut self.met[head], self.tries) == self.tries
            {
                return None;
            }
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
        (part > whole && random.chance(&(part - &whole), &whole)).then(|| {
            let edges = |&directed: &usize| {
                self.kernel
                    .path(directed / 2)
                    .iter()
                    .map(move |step| (step.edge(), step.is_reversed() != (directed % 2 == 1)))
            };
            self.walk.iter().flat_map(edges)
        })
    }
}

/// Iterates weight = 1 + 2^(−tilt × length) × (the weight that may follow), until no weight grows
/// by more than 1 in a round: each is then at least its second term.
fn settle(kernel: &Kernel, tilt: f64, rounds: usize) -> Option<Vec<u64>> {
    let tails = kernel.ends.as_flattened();
    let factors: Vec<f64> = (0..kernel.link_count())
        .map(|link| libm::exp2(-tilt * kernel.path(link).len() as f64))
        .collect();
    let (mut weights, mut next, mut totals) = (
        vec![1.0; tails.len()],
        vec![0.0; tails.len()],
        vec![0.0; kernel.vertices.len()],
    );
    for _ in 0..rounds {
        totals.fill(0.0);
        tails
            .iter()
            .zip(&weights)
            .for_each(|(&tail, weight)| totals[tail as usize] += weight);
        let (mut growth, mut largest) = (0.0, 0.0);
        for (directed, new) in next.iter_mut().enumerate() {
            *new = 1.0
                + factors[directed / 2]
                    * (totals[tails[directed ^ 1] as usize] - weights[directed ^ 1]);
            (growth, largest) = (
                f64::max(growth, *new - weights[directed]),
                f64::max(largest, *new),
            );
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

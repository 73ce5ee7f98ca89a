//! Proposing the long cycles of a root, without listing them.
//!
//! A walk starts at the root, never turns back, and takes each next link in proportion to an
//! integer *weight*. If it closes, its probability is known exactly. Any weights would do. Good
//! ones make each move at least as likely as 2^(−tilt × its length) for a small tilt: then
//! 2^−length, divided by that probability, falls by a *slope* of 1 − tilt bits with each edge.

use num_bigint::BigUint;

use super::roots::Rooted;
use crate::util::random::Random;
use crate::util::steps;

/// Weights are whole multiples of this share of the smallest.
const GRAIN: f64 = 1024.0;

/// Weights whose sum passes this will not settle. It also keeps their sums within a word.
const MAX_TOTAL: f64 = 1e14;

/// The links that all rounds of settling for one tilt may visit, and the limits of their number.
const SETTLING_WORK: usize = 4_000_000;
const FEWEST_ROUNDS: usize = 40;
const MOST_ROUNDS: usize = 2000;

/// The range of log2(tilt / slope) that is searched, and how often it is halved.
const LOG_ODDS: std::ops::Range<f64> = -18.0..6.0;
const HALVINGS: usize = 7;

/// The number `units` × 2^−`bits`.
#[derive(Clone, Copy)]
pub(super) struct Mass {
    pub(super) units: u64,
    pub(super) bits: u64,
}

pub(super) struct Walks {
    weights: Vec<u64>,
    /// For each directed link, the weights of those before it at its tail. For each vertex, of all
    /// there.
    before: Vec<u64>,
    totals: Vec<u64>,
    pub(super) slope: f64,
    walk: Vec<usize>,
    /// For each vertex, the last try that met it.
    met: Vec<u64>,
    tries: u64,
    /// The moves of all walks.
    pub(super) work: usize,
}

impl Walks {
    /// None if no tilt below 1 settles: walks then multiply faster than 2^−length falls. Linear
    /// time.
    pub(super) fn new(rooted: &Rooted) -> Option<Self> {
        let mut range = LOG_ODDS;
        let mut settled = None;
        for _ in 0..HALVINGS {
            let middle = (range.start + range.end) / 2.0;
            if let Some(weights) = settle(rooted, 1.0 / (1.0 + libm::exp2(-middle))) {
                settled = Some(weights);
                range.end = middle;
            } else {
                range.start = middle;
            }
        }
        let weights = settled?;
        let mut before = vec![0; weights.len()];
        let mut totals = vec![0; rooted.vertex_count()];
        for (vertex, total) in totals.iter_mut().enumerate() {
            for &directed in rooted.links_from(vertex) {
                before[directed as usize] = *total;
                *total += weights[directed as usize];
            }
        }
        // The slope comes from the weights as they are, with a margin for rounding, so it is a true
        // bound.
        let slope_of = |directed: usize| {
            let exit = rooted.exit(directed);
            let onward = totals[exit.head] - weights[directed ^ 1];
            1.0 + libm::log2(weights[directed] as f64 / onward as f64) / exit.length as f64 - 1e-11
        };
        let slope = (0..weights.len()).map(slope_of).fold(1.0, f64::min);
        (slope > 0.0).then(|| Self {
            met: vec![0; totals.len()],
            weights,
            before,
            totals,
            slope,
            walk: Vec::new(),
            tries: 0,
            work: 0,
        })
    }

    /// For each cycle with this root, log2(2^−length / its probability) is at most this, less the
    /// slope times its length. The term is there because the first move has no way back to skip.
    pub(super) fn log_bound(&self, rooted: &Rooted, root: usize) -> f64 {
        let links = rooted.links_from(root).iter();
        let heaviest = links.map(|&link| self.weights[link as usize]).max();
        let total = self.totals[root];
        libm::log2(total as f64 / (total - heaviest.unwrap_or(0)) as f64)
    }

    /// The weight of the links that a walk may take from a vertex, having come by `last`.
    fn onward(&self, vertex: usize, last: Option<usize>) -> u64 {
        self.totals[vertex] - last.map_or(0, |last| self.weights[last ^ 1])
    }

    fn follow(&self, rooted: &Rooted, vertex: usize, random: &mut Random) -> usize {
        // The draw is among all links at the vertex but the way back, whose share is skipped.
        let last = self.walk.last().copied();
        let mut drawn = random.below(self.onward(vertex, last));
        if let Some(last) = last
            && drawn >= self.before[last ^ 1]
        {
            drawn += self.weights[last ^ 1];
        }
        let choices = rooted.links_from(vertex);
        let after = choices.partition_point(|&link| self.before[link as usize] <= drawn);
        choices[after - 1] as usize
    }

    /// Gives each cycle with this root and more than `limit` edges with probability 2^−length /
    /// `mass`. The mass must be at least the [bound](Self::log_bound) for `limit` + 1 edges.
    pub(super) fn propose(
        &mut self,
        rooted: &Rooted,
        root: usize,
        limit: u64,
        mass: Mass,
        random: &mut Random,
    ) -> Option<Vec<usize>> {
        self.tries += 1;
        self.walk.clear();
        // The uniform number that decides on keeping the walk is drawn first, as far as its leading
        // zeros. They tell how long a walk can still be kept.
        let mut zeros = 0;
        while !random.bit() {
            zeros += 1;
        }
        let longest = (limit + 2).saturating_add(((zeros + 1) as f64 / self.slope) as u64);
        let mut vertex = root;
        let mut length = 0;
        while self.walk.is_empty() || vertex != root {
            self.work += 1;
            let exit = rooted.exit(self.follow(rooted, vertex, random));
            vertex = exit.head;
            length += exit.length;
            if vertex < root || length > longest || self.met[vertex] == self.tries {
                return None;
            }
            self.met[vertex] = self.tries;
            self.walk.push(exit.directed);
        }
        if length <= limit {
            return None;
        }
        // The number is 2^−(zeros + 1) × (1 + u) for a uniform u, and must be below the chance of
        // keeping, which is 2^−length / (mass × the probability of the walk).
        let mut whole = BigUint::from(mass.units);
        let mut part = BigUint::from(1u8);
        let mut last = None;
        for &directed in &self.walk {
            whole *= self.weights[directed];
            part *= self.onward(rooted.tails[directed] as usize, last);
            last = Some(directed);
        }
        whole <<= length;
        part <<= mass.bits + zeros + 1;
        debug_assert!(part <= &whole << (zeros + 1), "the mass is too small");
        let is_kept = part > whole && random.chance(&(part - &whole), &whole);
        is_kept.then(|| self.walk.clone())
    }
}

/// Iterates weight = 1 + 2^(−tilt × length) × (the weight that may follow), until no weight grows
/// by more than 1 in a round: each is then at least its second term.
fn settle(rooted: &Rooted, tilt: f64) -> Option<Vec<u64>> {
    let tails = &rooted.tails;
    let factors: Vec<f64> = (0..tails.len() / 2)
        .map(|link| libm::exp2(-tilt * rooted.exit(2 * link).length as f64))
        .collect();
    let mut weights = vec![1.0; tails.len()];
    let mut next = vec![0.0; tails.len()];
    let mut totals = vec![0.0; rooted.vertex_count()];
    for _ in 0..(SETTLING_WORK / factors.len()).clamp(FEWEST_ROUNDS, MOST_ROUNDS) {
        steps::count(factors.len());
        totals.fill(0.0);
        for (&tail, weight) in tails.iter().zip(&weights) {
            totals[tail as usize] += weight;
        }
        let mut growth = 0.0;
        let mut sum = 0.0;
        for (directed, new) in next.iter_mut().enumerate() {
            let back = directed ^ 1;
            *new = 1.0 + factors[directed / 2] * (totals[tails[back] as usize] - weights[back]);
            growth = f64::max(growth, *new - weights[directed]);
            sum += *new;
        }
        if growth <= 1.0 {
            let whole = weights.into_iter().map(|weight| (weight * GRAIN) as u64);
            return Some(whole.collect());
        } else if sum > MAX_TOTAL {
            break;
        }
        std::mem::swap(&mut weights, &mut next);
    }
    None
}

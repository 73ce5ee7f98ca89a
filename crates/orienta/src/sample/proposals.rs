//! Proposing directed cycles with probability proportional to 2^−length.
//!
//! Each [root](super::roots) has a *limit*. Its cycles up to that length are
//! [counted](super::short), and the longer ones are left to [walks](super::walks), whose bound
//! falls as the limit grows. A try picks a root and one of the two kinds in proportion to its mass.
//! Any limits give the same distribution, so they are raised only while tries fail. That way no
//! part of the graph has to make do with the girth of another.

use num_bigint::BigUint;

use super::roots::Rooted;
use super::short::ShortWalks;
use super::walks::{Mass, Walks};
use crate::graph::DirectedEdge;
use crate::kernel::Kernel;
use crate::util::random::Random;

/// All masses together have about 2^this units, so that rounding each one up adds little.
const UNIT_BITS: f64 = 36.0;

/// Covers the rounding of the logarithms, which are below 2^28.
const MARGIN: f64 = 1e-5;

/// A failed walk costs about as much as this many edges of an orientation, with room to spare.
const EDGES_A_WALK: f64 = 256.0;

struct Root {
    vertex: usize,
    limit: u64,
    /// log2 of the sum of 2^−length over the closed walks up to the limit.
    log_short: f64,
    /// See [`Walks::log_bound`].
    log_bound: f64,
}

impl Root {
    fn log_long(&self, slope: f64) -> f64 {
        self.log_bound - slope * (self.limit + 1) as f64
    }
}

pub(super) struct Proposals {
    rooted: Rooted,
    short: ShortWalks,
    walks: Walks,
    roots: Vec<Root>,
    /// The limit to which the roots are being raised in turn, and the next of them.
    level: u64,
    next: usize,
    /// log2 of the short mass of all roots.
    log_short: f64,
    /// log2 of the long mass that one root may keep for each unit of that.
    log_allowance: f64,
    /// The running sum of the short and the long mass of each root, in units of 2^−`bits`.
    sums: Vec<u64>,
    bits: u64,
}

/// log2(2^a + 2^b).
fn log_sum(a: f64, b: f64) -> f64 {
    let larger = a.max(b);
    if a.min(b) < larger - 64.0 || larger == f64::NEG_INFINITY {
        return larger;
    }
    larger + libm::log2(1.0 + libm::exp2(a.min(b) - larger))
}

impl Proposals {
    /// None if the graph has no weights for [`Walks`].
    pub(super) fn new(kernel: Kernel, edges: usize) -> Option<Self> {
        let rooted = Rooted::new(kernel);
        let walks = Walks::new(&rooted)?;
        let roots: Vec<Root> = (0..rooted.vertex_count())
            .filter(|&vertex| rooted.may_be_root(vertex))
            .map(|vertex| Root {
                vertex,
                limit: 0,
                log_short: f64::NEG_INFINITY,
                log_bound: walks.log_bound(&rooted, vertex),
            })
            .collect();
        let mut proposals = Self {
            short: ShortWalks::new(&rooted),
            level: 0,
            next: roots.len(),
            log_short: f64::NEG_INFINITY,
            log_allowance: libm::log2((1.0 + edges as f64 / EDGES_A_WALK) / roots.len() as f64),
            sums: Vec::new(),
            bits: 0,
            rooted,
            walks,
            roots,
        };
        proposals.weigh();
        Some(proposals)
    }

    /// A try gives each directed cycle with probability 2^−length / this.
    pub(super) fn mass(&self) -> Mass {
        Mass {
            units: self.sums[self.sums.len() - 1],
            bits: self.bits,
        }
    }

    /// The links that all searches and walks have looked at.
    pub(super) fn work(&self) -> usize {
        self.short.work + self.walks.work
    }

    /// The limit at which the long mass of a root no longer matters.
    fn enough(&self, root: &Root) -> u64 {
        ((root.log_bound - self.log_short - self.log_allowance) / self.walks.slope) as u64
    }

    /// Raises limits until it has looked at about `work` links. False if all were high enough.
    pub(super) fn deepen(&mut self, work: usize) -> bool {
        let end = self.work() + work;
        let mut is_changed = false;
        while self.work() < end {
            if self.next == self.roots.len() {
                let is_high_enough = |root| self.enough(root) <= self.level;
                if self.roots.iter().all(is_high_enough) {
                    break;
                }
                // Small strides, since the balls may grow exponentially.
                self.level += (self.level / 4).max(4);
                self.next = 0;
            }
            let limit = self.enough(&self.roots[self.next]).min(self.level);
            if limit > self.roots[self.next].limit {
                self.raise(self.next, limit);
                is_changed = true;
            }
            self.short.work += 1;
            self.next += 1;
        }
        if is_changed {
            self.weigh();
        }
        is_changed
    }

    /// Gives every root this limit.
    #[cfg(test)]
    pub(super) fn force(&mut self, limit: u64) {
        for root in 0..self.roots.len() {
            self.raise(root, limit);
        }
        self.weigh();
    }

    /// A root with too many walks to count keeps its limit.
    fn raise(&mut self, root: usize, limit: u64) {
        let root = &mut self.roots[root];
        let Some(lengths) = self.short.count(&self.rooted, root.vertex, limit) else {
            return;
        };
        for closed in lengths.iter().filter(|closed| closed.length > root.limit) {
            let log = libm::log2(closed.walks as f64) - closed.length as f64;
            root.log_short = log_sum(root.log_short, log);
            self.log_short = log_sum(self.log_short, log);
        }
        root.limit = limit;
    }

    /// Rounds each mass up to whole units.
    fn weigh(&mut self) {
        let slope = self.walks.slope;
        let logs = self
            .roots
            .iter()
            .flat_map(|root| [root.log_short, root.log_long(slope)]);
        let largest = logs.clone().fold(f64::NEG_INFINITY, f64::max);
        let total: f64 = logs.clone().map(|log| libm::exp2(log - largest)).sum();
        self.bits = (UNIT_BITS - largest - libm::log2(total)) as u64;
        self.sums.clear();
        let mut sum = 0;
        for log in logs {
            if log > f64::NEG_INFINITY {
                sum += libm::exp2(log + self.bits as f64 + MARGIN) as u64 + 1;
            }
            self.sums.push(sum);
        }
    }

    /// One try, which gives the edges of a cycle, or nothing.
    pub(super) fn propose(&mut self, random: &mut Random) -> Option<Vec<DirectedEdge>> {
        let drawn = random.below(self.mass().units);
        let picked = self.sums.partition_point(|&sum| sum <= drawn);
        let before = picked.checked_sub(1).map_or(0, |last| self.sums[last]);
        let mass = Mass {
            units: self.sums[picked] - before,
            bits: self.bits,
        };
        let Root { vertex, limit, .. } = self.roots[picked / 2];
        let links = if picked % 2 == 0 {
            self.propose_short(vertex, limit, mass, random)?
        } else {
            self.walks
                .propose(&self.rooted, vertex, limit, mass, random)?
        };
        Some(
            links
                .into_iter()
                .flat_map(|link| self.rooted.edges(link))
                .collect(),
        )
    }

    /// Gives each cycle with this root and up to `limit` edges with probability 2^−length / `mass`.
    fn propose_short(
        &mut self,
        root: usize,
        limit: u64,
        mass: Mass,
        random: &mut Random,
    ) -> Option<Vec<usize>> {
        self.short.work += 1;
        let scale = mass.bits.max(limit);
        let mut left = BigUint::from(mass.units) << (scale - mass.bits);
        for closed in self.short.count(&self.rooted, root, limit)? {
            let length = closed.length;
            let share = BigUint::from(closed.walks) << (scale - length);
            debug_assert!(share <= left, "the mass is too small");
            if random.chance(&share, &left) {
                let walk = self.short.draw(&self.rooted, root, length, random);
                let mut tails: Vec<u32> =
                    walk.iter().map(|&link| self.rooted.tails[link]).collect();
                tails.sort_unstable();
                let is_cycle = tails.is_sorted_by(|a, b| a < b);
                return is_cycle.then_some(walk);
            }
            left -= share;
        }
        None
    }
}

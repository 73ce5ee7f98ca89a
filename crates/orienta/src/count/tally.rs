//! A count as a product of parts, each of which can be drawn from.

use num_bigint::BigUint;

use super::number;
use crate::graph::{Graph, Orientation};
use crate::util::random::Random;

/// Draws uniformly from what was counted, which is not nothing.
pub(super) trait Draw: Send + Sync {
    /// Sets for each edge of the part whether it is reversed.
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]);
}

/// Some edges of the graph, and how to direct them.
pub(super) struct Part {
    edges: Vec<u32>,
    drawer: Box<dyn Draw>,
}

impl Part {
    pub(super) fn new(edges: impl IntoIterator<Item = u32>, drawer: Box<dyn Draw>) -> Self {
        Self {
            edges: edges.into_iter().collect(),
            drawer,
        }
    }
}

/// Changes a draw into one of the problem, one to one.
pub(super) type Bijection = Box<dyn Fn(&mut Orientation) + Send + Sync>;

/// An edge that is in no part, and not fixed, is free.
#[derive(Default)]
pub(crate) struct Tally {
    factors: Vec<BigUint>,
    /// The number of free edges.
    pub(super) doublings: u64,
    parts: Vec<Part>,
    pub(super) fixed: Vec<Option<bool>>,
    /// Present if something else was counted, which is as many.
    pub(super) bijection: Option<Bijection>,
}

impl Tally {
    pub(super) fn zero() -> Self {
        Self {
            factors: vec![BigUint::ZERO],
            ..Self::default()
        }
    }

    /// `part` is needed only for draws.
    pub(super) fn include(&mut self, count: BigUint, part: Option<Part>) {
        self.factors.push(count);
        if let Some(part) = part {
            self.parts.push(part);
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.factors.contains(&BigUint::ZERO)
    }

    pub(super) fn into_count(self) -> BigUint {
        number::product(self.factors) << self.doublings
    }

    /// A uniform draw. The budget must have kept the parts, and the count must not be zero.
    pub(crate) fn draw(&mut self, graph: &Graph, random: &mut Random) -> Orientation {
        let mut orientation = Orientation::random(graph, random);
        for (edge, &fixed) in self.fixed.iter().enumerate() {
            if let Some(reversed) = fixed {
                orientation.bits.set(edge, reversed);
            }
        }
        for part in &mut self.parts {
            let mut reversed = vec![false; part.edges.len()];
            part.drawer.draw(random, &mut reversed);
            for (&edge, reversed) in part.edges.iter().zip(reversed) {
                orientation.bits.set(edge as usize, reversed);
            }
        }
        if let Some(bijection) = &self.bijection {
            bijection(&mut orientation);
        }
        orientation
    }
}

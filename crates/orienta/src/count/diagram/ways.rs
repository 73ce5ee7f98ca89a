//! The size of every outcome of a diagram, and what follows from that: draws and marginals.

use num_bigint::BigUint;

use super::tree::{Diagram, Factor, Node};
use crate::count::budget::{Budget, Stop};
use crate::count::number::{Numbers, add_product};
use crate::count::room::NoRoom;
use crate::util::integers::from_limbs;
use crate::util::random::Random;

pub(crate) struct Weighed {
    diagram: Diagram,
    /// For each node. Empty unless the diagram was kept.
    ways: Vec<Numbers>,
    pub(crate) count: BigUint,
}

impl Weighed {
    /// One pass up the diagram, if that was not done while it was built.
    pub(crate) fn new(
        mut diagram: Diagram,
        root: Factor,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let too_large = diagram.too_large;
        let nodes = diagram.nodes.len();
        let mut all: Vec<Numbers> = Vec::with_capacity(nodes);
        for node in &mut diagram.nodes {
            let ways = match node {
                Node::Leaf { ways, .. } => std::mem::take(ways),
                Node::Join {
                    factors: [left, right],
                    terms,
                } => terms
                    .add_up(&all[*left], &all[*right], budget.memory)
                    .map_err(|NoRoom| too_large)?,
            };
            budget.keep(ways.bytes(), too_large)?;
            budget.check()?;
            all.push(ways);
        }
        let at_root = match &root {
            Factor::Counted(ways) => ways,
            Factor::Kept { node, .. } => &all[*node],
        };
        let count = (0..at_root.len())
            .map(|outcome| from_limbs(at_root.get(outcome)))
            .sum();
        Ok(Self {
            diagram,
            ways: all,
            count,
        })
    }

    /// Draws a member by its weight, and reports the tag and the outcome of each leaf. There must
    /// be one.
    pub(crate) fn draw(&self, random: &mut Random, mut taken: impl FnMut(usize, usize)) {
        let mut outcomes = vec![0; self.ways.len()];
        let mut sum = Vec::new();
        for (number, node) in self.diagram.nodes.iter().enumerate().rev() {
            let outcome = outcomes[number];
            let (&[left, right], terms) = match node {
                Node::Join { factors, terms } => (factors, terms),
                Node::Leaf { tag: None, .. } => continue,
                Node::Leaf { tag: Some(tag), .. } => {
                    taken(*tag, outcome);
                    continue;
                }
            };
            let places = terms.of(outcome);
            let mut chosen = places.end - 1;
            if places.len() > 1 {
                let target = random.limbs_below(self.ways[number].get(outcome));
                sum.clear();
                sum.resize(target.len(), 0);
                for place in places.start..places.end - 1 {
                    let [of_left, of_right] = terms.get(place);
                    add_product(
                        &mut sum,
                        self.ways[left].get(of_left),
                        self.ways[right].get(of_right),
                    );
                    if sum.iter().rev().gt(target.iter().rev()) {
                        chosen = place;
                        break;
                    }
                }
            }
            [outcomes[left], outcomes[right]] = terms.get(chosen);
        }
    }

    /// Reports for each outcome of each leaf its tag, its number, and the members that have it.
    ///
    /// One pass down finds for each outcome the ways to complete it.
    pub(crate) fn spread(
        mut self,
        budget: &Budget,
        mut members: impl FnMut(usize, usize, &BigUint),
    ) -> Result<(), Stop> {
        if self.count == BigUint::ZERO {
            return Ok(());
        }
        let too_large = self.diagram.too_large;
        let mut room = budget.memory;
        let mut completions = vec![Numbers::default(); self.ways.len()];
        completions[self.ways.len() - 1] = Numbers::ones(1);
        while let (Some(node), Some(ways), Some(around)) =
            (self.diagram.nodes.pop(), self.ways.pop(), completions.pop())
        {
            budget.check()?;
            room += ways.bytes();
            match node {
                Node::Leaf { tag: None, .. } => {}
                Node::Leaf { tag: Some(tag), .. } => {
                    for outcome in 0..ways.len() {
                        let product =
                            from_limbs(around.get(outcome)) * from_limbs(ways.get(outcome));
                        members(tag, outcome, &product);
                    }
                }
                Node::Join { factors, terms } => {
                    for side in 0..2 {
                        let other = &self.ways[factors[1 - side]];
                        let outcomes = self.ways[factors[side]].len();
                        let mut sums = Numbers::zeros(outcomes, self.count.bits(), room)
                            .map_err(|NoRoom| too_large)?;
                        room -= sums.bytes();
                        for outcome in 0..terms.outcomes() {
                            let completing = around.get(outcome);
                            for place in terms.of(outcome) {
                                let term = terms.get(place);
                                sums.add_product(term[side], completing, other.get(term[1 - side]));
                            }
                        }
                        completions[factors[side]] = sums;
                    }
                    room += terms.bytes();
                }
            }
            room += around.bytes();
        }
        Ok(())
    }
}

//! The table that knows directions, and so serves every class with every constraint.
//!
//! A *piece* is a set of edges, and its *terminals* are the vertices that it shares with the rest.
//! All that the rest needs to know of an orientation of the piece is which terminals reach which,
//! and their out-degrees so far. [`reduce`] joins pieces while they have two terminals at most, and
//! [`along`] takes what is left along a frontier. Both go by the conditions in [`step`].

mod along;
mod layout;
mod piece;
mod reduce;
mod rows;
mod step;

use super::budget::{Budget, Stop};
use super::diagram::{self, Diagram, Factor, Leaves};
use super::goal::{Answer, Goal};
use super::parts::Part;
use crate::graph::DirectedEdge;
use crate::problem::Cycles;
use piece::Joiner;
pub(super) use piece::{Terminal, WeightedLink};
pub(super) use rows::Rows;
pub(super) use step::Effect;

/// A leaf is an edge, and has the directions that it may take.
struct Edges {
    count: usize,
    fixed: Vec<Option<bool>>,
}

impl Leaves for Edges {
    fn edge_count(&self) -> usize {
        self.count
    }

    fn arcs(&self, edge: usize, outcome: usize) -> impl Iterator<Item = DirectedEdge> {
        let fixed = self.fixed.get(edge).copied().flatten();
        std::iter::once(DirectedEdge::new(edge, fixed.unwrap_or(outcome == 1)))
    }
}

/// About the least work that a part takes: no order has fewer vertices open than about the mean
/// degree. The order that is found tells more, and a table that has no chance is not begun.
pub(super) fn work(part: &Part) -> u64 {
    let edges = part.edges.len() as f64;
    let vertices = part.graph.vertex_count() as f64;
    let open = (2.0 * edges / vertices).min(vertices - 1.0).min(8.0);
    let states = libm::pow(if part.cycles == Cycles::Any { 2.0 } else { 4.0 }, open);
    (edges * (40.0 + states / 4.0)) as u64
}

pub(super) fn solve(part: &Part, goal: Goal, budget: &mut Budget) -> Result<Answer, Stop> {
    let (diagram, root) = build(part, &[], budget)?;
    let leaves = Edges {
        count: part.edges.len(),
        fixed: part.fixed.clone(),
    };
    diagram::evaluate(diagram, root, leaves, goal, budget)
}

/// The diagram of a part and some further links, which its bounds count in. The tag of a leaf is
/// its edge, or after those its link.
pub(super) fn build(
    part: &Part,
    links: &[WeightedLink],
    budget: &mut Budget,
) -> Result<(Diagram, Factor), Stop> {
    let mut joiner = Joiner::new(part, budget);
    let mut reduced = reduce::reduce(part, links, &mut joiner)?;
    along::join_blocks(&mut reduced, &mut joiner)?;
    joiner.finish(reduced.closed)
}

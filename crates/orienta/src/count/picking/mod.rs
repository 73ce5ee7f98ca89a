//! The moral orientations of a chordal graph, by Clique-Picking (Wienöbst, Bannach and
//! Liśkiewicz).
//!
//! Each has a topological order that starts with a maximal clique. That directs all edges but those
//! of some smaller graphs, the *flowers* of [`tree`], whose counts multiply. The cliques with which
//! one orientation can start branch at separators, and a tree has one leaf more than it has
//! branchings. So the count is a sum over the cliques of a clique tree, less one over its edges.
//!
//! The time is polynomial, unless fixed arcs tangle the [`orders`] of one clique.

mod draws;
mod extensions;
mod marginals;
mod orders;
mod sums;
mod tree;

use super::budget::{Budget, Stop};
use super::goal::{Answer, Goal};
use super::parts::Part;
use crate::graph::skeleton::Skeleton;
use crate::pattern::Pattern;
use draws::Drawer;
use orders::Orders;
use sums::Sums;
use tree::CliqueTree;

/// The cheapest cannot be had from a difference, and degrees are not in it.
pub(super) fn serves(part: &Part, goal: Goal) -> bool {
    let is_moral = part.pattern == Some(Pattern::VStructure);
    is_moral && part.bounds.is_empty() && !matches!(goal, Goal::Best { .. })
}

/// The part must be simple, as those of a backbone are.
pub(super) fn solve(part: &Part, goal: Goal, budget: &mut Budget) -> Result<Answer, Stop> {
    let (skeleton, arcs) = Skeleton::of(&part.graph);
    let tree = CliqueTree::new(&skeleton, budget)?;
    let orders = Orders::new(part, &tree);
    let sums = Sums::new(tree, orders, matches!(goal, Goal::Draws), budget)?;
    let count = sums.count().clone();
    Ok(match goal {
        Goal::Draws => {
            let drawer = Drawer::new(part.graph.clone(), sums);
            Answer::of_drawer(count, Some(Box::new(drawer)))
        }
        Goal::Marginals => {
            let reversals = marginals::reversals(sums, &skeleton, &arcs, budget)?;
            Answer::of_reversals(count, reversals)
        }
        Goal::Count | Goal::Best { .. } => Answer::of_count(count),
    })
}

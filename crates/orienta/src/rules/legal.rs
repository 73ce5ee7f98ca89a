//! Legal orientations: whether the links that are still undecided can close a directed cycle.
//!
//! They can if they hold a cycle, such as the hole. Otherwise they form trees, in which any one path
//! can be directed at will. A directed cycle can then be closed exactly if there is one, or a loop,
//! once each tree is contracted to a vertex. With the rest of the hole as the only tree, this is the
//! reachability test of Algorithm 2 in the paper.

use arrayvec::ArrayVec;

use crate::bits::{low_bits, ones};
use crate::forest::Forest;
use crate::list::plan::{MAX_TERMINALS, Plan};
use crate::steps;

pub(crate) struct Legal {
    /// The first depth at which the undecided links hold no cycle.
    forest_from: usize,
    /// The vertex sets of the trees at each near depth that has a forest, the deepest first.
    trees: Vec<Vec<u64>>,
}

impl Legal {
    pub(crate) fn new(plan: &Plan) -> Self {
        let ends = &plan.kernel.ends;
        let mut forest = Forest::new(plan.kernel.vertices.len());
        let forest_from = ends.iter().rposition(|&ends| !forest.join(ends)).map_or(0, |link| link + 1);
        let mut trees = Vec::new();
        let mut present: Vec<u64> = Vec::new();
        for depth in (forest_from.max(plan.near)..=ends.len()).rev() {
            if let Some(&[u, v]) = ends.get(depth) {
                let link = 1 << u | 1 << v;
                let joined =
                    present.extract_if(.., |tree| *tree & link != 0).fold(link, |all, tree| all | tree);
                present.push(joined);
            }
            if depth <= plan.inner {
                trees.push(present.clone());
            }
        }
        Self { forest_from, trees }
    }

    /// Whether the links from `depth` on hold a cycle, so that anything before them is legal.
    #[inline]
    pub(crate) fn holds_cycle(&self, depth: usize) -> bool {
        depth < self.forest_from
    }

    /// Whether the links from a near `depth` on can close a cycle with acyclic arcs that reach as `rows` says.
    #[inline]
    pub(crate) fn can_close(&self, plan: &Plan, depth: usize, rows: &[u64]) -> bool {
        self.holds_cycle(depth) || has_cycle_of_trees(&self.trees[plan.inner - depth], rows)
    }
}

/// Removes trees that reach no tree that is left, themselves included. A cycle is what stays.
fn has_cycle_of_trees(trees: &[u64], rows: &[u64]) -> bool {
    steps::count(rows.len());
    let reach = |tree: u64| ones(tree).fold(0, |all, terminal| all | rows[terminal]);
    let mut left: ArrayVec<_, MAX_TERMINALS> = trees.iter().map(|&tree| (tree, reach(tree))).collect();
    let mut vertices = low_bits(rows.len());
    while let Some(sink) = left.iter().position(|&(_, reached)| reached & vertices == 0) {
        steps::count(left.len());
        vertices &= !left.swap_remove(sink).0;
    }
    !left.is_empty()
}

#[cfg(test)]
mod tests {
    use super::has_cycle_of_trees;

    #[test]
    fn a_path_between_two_vertices_of_one_tree_can_be_closed() {
        assert!(has_cycle_of_trees(&[0b111], &[0b100, 0, 0]));
        assert!(!has_cycle_of_trees(&[0b111], &[0, 0, 0]));
    }

    #[test]
    fn two_trees_need_a_path_each_way() {
        assert!(!has_cycle_of_trees(&[0b0011, 0b1100], &[0b0100, 0b1000, 0, 0]));
        assert!(has_cycle_of_trees(&[0b0011, 0b1100], &[0b0100, 0, 0, 0b0010]));
    }
}

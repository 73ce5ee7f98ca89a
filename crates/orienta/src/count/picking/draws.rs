//! Uniform draws from the counts of the flowers.

use super::sums::Sums;
use super::tree::Start;
use crate::count::goal::Draw;
use crate::graph::Graph;
use crate::util::random::Random;

/// Draws a clique by its term, and an order of it. An orientation that can start with several
/// cliques belongs to the one nearest to the flower's own, so an order that starts with a separator
/// on the way there is drawn again. With no fixed arc, at least half are kept.
pub(super) struct Drawer {
    graph: Graph,
    sums: Sums,
    /// For each clique of the flower at hand, the pass that leads to it.
    entries: Vec<usize>,
    /// For each vertex of the order at hand its place, and `usize::MAX` for any other.
    places: Vec<usize>,
}

impl Drawer {
    pub(super) fn new(graph: Graph, sums: Sums) -> Self {
        Self {
            entries: vec![0; sums.tree.cliques().len()],
            places: vec![usize::MAX; graph.vertex_count()],
            graph,
            sums,
        }
    }

    /// A clique of a flower, and the order of its vertices that are not placed.
    fn pick(&mut self, flower: usize, random: &mut Random) -> (usize, Vec<u32>) {
        let Sums {
            tree,
            orders,
            focus,
            running,
            ..
        } = &mut self.sums;
        focus.turn_to(tree, flower);
        for pass in tree.inner(flower) {
            self.entries[tree.head(pass)] = pass;
        }
        loop {
            let chosen = random.pick(&running[flower], |sum| sum);
            let clique = tree.petals(flower).nth(chosen).expect("each has a sum");
            let order = orders.draw(tree, focus, Start::Clique(clique), random);
            for (place, &vertex) in (focus.placed..).zip(&order) {
                self.places[vertex as usize] = place;
            }
            let mut is_own = true;
            let mut nearer = clique;
            while is_own && nearer != tree.head(flower) {
                let separator = tree.separator(self.entries[nearer]);
                let is_late = |&vertex: &u32| {
                    !focus.is_placed(vertex) && self.places[vertex as usize] >= separator.len()
                };
                is_own = separator.iter().any(is_late);
                nearer = tree.head(self.entries[nearer] ^ 1);
            }
            for &vertex in &order {
                self.places[vertex as usize] = usize::MAX;
            }
            if is_own {
                return (clique, order);
            }
        }
    }
}

impl Draw for Drawer {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        let mut ranks = vec![0; self.graph.vertex_count()];
        let mut rank = 0;
        let mut pending = vec![0];
        while let Some(flower) = pending.pop() {
            let (clique, order) = self.pick(flower, random);
            for vertex in order {
                ranks[vertex as usize] = rank;
                rank += 1;
            }
            // A flower has the separators of those beyond it, so it is ranked before them.
            let Sums { tree, focus, .. } = &self.sums;
            let first = pending.len();
            pending.extend(Start::Clique(clique).exits(tree, focus));
            let mut followed = first;
            while let Some(&pass) = pending.get(followed) {
                followed += 1;
                pending.extend(tree.boundary(pass).filter(|&pass| focus.has_pass(pass)));
            }
            pending[first..].reverse();
        }
        for (reversed, (u, v)) in reversed.iter_mut().zip(self.graph.edges()) {
            *reversed = ranks[u] > ranks[v];
        }
    }
}

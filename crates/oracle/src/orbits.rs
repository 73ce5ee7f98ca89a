//! Isomorphism, by trying every renaming.

use std::ops::RangeInclusive;

use crate::{Multigraph, Wanted};

impl Multigraph {
    /// What isomorphic orientations share: the least sorted list of arcs, each with whether its
    /// edge is fixed, over all renamings of the vertices that keep their ranges of degrees.
    pub fn canonical_form(&self, bits: u64, wanted: &Wanted) -> Vec<(usize, usize, bool)> {
        let arcs = self.orient(|edge| bits >> edge & 1 == 1).arcs;
        let is_fixed = |edge: usize| wanted.fixed.iter().any(|&(fixed, _)| fixed == edge);
        let mut marks = Vec::new();
        for vertex in 0..self.vertices {
            let sides = [&wanted.in_degrees, &wanted.out_degrees];
            marks.push(sides.map(|ranges| self.allowed_degrees(vertex, ranges)));
        }
        let mut forms = Vec::new();
        for names in permutations(self.vertices) {
            if (0..self.vertices).any(|vertex| marks[vertex] != marks[names[vertex]]) {
                continue;
            }
            let mut form = Vec::new();
            for (edge, &(u, v)) in arcs.iter().enumerate() {
                form.push((names[u], names[v], is_fixed(edge)));
            }
            form.sort_unstable();
            forms.push(form);
        }
        forms.into_iter().min().unwrap_or_default()
    }

    /// The number of renamings that keep the edges.
    pub fn automorphisms(&self) -> usize {
        let renamed = |names: &[usize]| {
            let pair = |&(u, v): &(usize, usize)| (names[u].min(names[v]), names[u].max(names[v]));
            let mut pairs: Vec<_> = self.edges.iter().map(pair).collect();
            pairs.sort_unstable();
            pairs
        };
        let own = renamed(&Vec::from_iter(0..self.vertices));
        let all = permutations(self.vertices);
        all.iter().filter(|names| renamed(names) == own).count()
    }

    /// The numbers up to the degree of a vertex that lie in all its ranges.
    fn allowed_degrees(
        &self,
        vertex: usize,
        ranges: &[(usize, RangeInclusive<usize>)],
    ) -> Vec<usize> {
        let ends = self.edges.iter().flat_map(|&(u, v)| [u, v]);
        let mut allowed: Vec<usize> = (0..=ends.filter(|&end| end == vertex).count()).collect();
        for (bounded, range) in ranges {
            allowed.retain(|degree| *bounded != vertex || range.contains(degree));
        }
        allowed
    }
}

fn permutations(size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    for shorter in permutations(size - 1) {
        for at in 0..size {
            let mut longer = shorter.clone();
            longer.insert(at, size - 1);
            all.push(longer);
        }
    }
    all
}

//! Isomorphism, by trying every renaming.

use crate::Multigraph;

impl Multigraph {
    /// What isomorphic orientations share: the least sorted list of arcs, each with whether its
    /// edge is `fixed`, over all renamings of the vertices.
    pub fn canonical_form(&self, bits: u64, fixed: &[(usize, bool)]) -> Vec<(usize, usize, bool)> {
        let arcs = self.orient(|edge| bits >> edge & 1 == 1).arcs;
        let renamed = |names: &Vec<usize>| {
            let is_fixed = |edge: usize| fixed.iter().any(|&(fixed, _)| fixed == edge);
            let mut arcs: Vec<_> = arcs
                .iter()
                .enumerate()
                .map(|(edge, &(u, v))| (names[u], names[v], is_fixed(edge)))
                .collect();
            arcs.sort_unstable();
            arcs
        };
        permutations(self.vertices)
            .iter()
            .map(renamed)
            .min()
            .unwrap_or_default()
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

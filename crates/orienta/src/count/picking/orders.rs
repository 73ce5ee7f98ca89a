//! The orders of a clique that keep the fixed arcs, once some of its vertices are placed.

use std::collections::HashMap;

use foldhash::fast::RandomState;
use num_bigint::BigUint;

use super::extensions::Extensions;
use super::tree::{CliqueTree, Focus, Start};
use crate::count::budget::{Budget, Stop};
use crate::count::parts::Part;
use crate::util::random::Random;

/// A tail and a head.
type Arc = [u32; 2];

pub(super) struct Orders {
    factorials: Vec<BigUint>,
    /// For each clique its fixed arcs, with those of its separator first. Empty if there are none.
    fixed: Vec<Vec<Arc>>,
    in_separators: Vec<usize>,
    known: HashMap<Vec<Arc>, Extensions, RandomState>,
}

impl Orders {
    pub(super) fn new(part: &Part, tree: &CliqueTree) -> Self {
        let mut factorials = vec![BigUint::from(1u8)];
        for size in 1..=tree.cliques().iter().map(Vec::len).max().unwrap_or(0) {
            factorials.push(&factorials[size - 1] * size);
        }
        let mut orders = Self {
            factorials,
            fixed: Vec::new(),
            in_separators: Vec::new(),
            known: HashMap::default(),
        };
        if !part.fixed.is_empty() {
            orders.find_fixed(part, tree);
        }
        orders
    }

    fn find_fixed(&mut self, part: &Part, tree: &CliqueTree) {
        // By heads, since no vertex has more arcs in than a clique has vertices.
        let mut tails = vec![Vec::new(); tree.vertices];
        for (ends, &fixed) in part.graph.ends().iter().zip(&part.fixed) {
            if let Some(reversed) = fixed {
                tails[ends[usize::from(!reversed)] as usize].push(ends[usize::from(reversed)]);
            }
        }
        let mut places = vec![usize::MAX; tree.vertices];
        for (number, clique) in tree.cliques().iter().enumerate() {
            for (place, &vertex) in clique.iter().enumerate() {
                places[vertex as usize] = place;
            }
            let last_place = |[u, v]: Arc| places[u as usize].max(places[v as usize]);
            let mut arcs = Vec::new();
            for &head in clique {
                arcs.extend(tails[head as usize].iter().map(|&tail| [tail, head]));
            }
            arcs.retain(|&arc| last_place(arc) < clique.len());
            arcs.sort_by_key(|&arc| last_place(arc));
            let size = tree.separator(2 * number).len();
            let in_separator = arcs.partition_point(|&arc| last_place(arc) < size);
            self.in_separators.push(in_separator);
            self.fixed.push(arcs);
            for &vertex in clique {
                places[vertex as usize] = usize::MAX;
            }
        }
    }

    /// The fixed arcs among the vertices that are not placed. None if one leads to a placed one.
    pub(super) fn arcs(&self, focus: &Focus, start: Start) -> Option<Vec<Arc>> {
        let all = match start {
            _ if self.fixed.is_empty() => &[][..],
            Start::Clique(clique) => &self.fixed[clique],
            Start::Separator(pass) => &self.fixed[pass / 2][..self.in_separators[pass / 2]],
        };
        let mut arcs = Vec::new();
        for &[tail, head] in all.iter().filter(|&&[tail, _]| !focus.is_placed(tail)) {
            if focus.is_placed(head) {
                return None;
            }
            arcs.push([tail, head]);
        }
        arcs.sort_unstable();
        Some(arcs)
    }

    pub(super) fn count(
        &mut self,
        tree: &CliqueTree,
        focus: &Focus,
        start: Start,
        budget: &mut Budget,
    ) -> Result<BigUint, Stop> {
        let size = start.vertices(tree).len() - focus.placed;
        match self.arcs(focus, start) {
            Some(arcs) => self.count_keeping(arcs, size, tree.too_large, budget),
            None => Ok(BigUint::ZERO),
        }
    }

    /// The orders of so many vertices that keep some arcs among them.
    pub(super) fn count_keeping(
        &mut self,
        arcs: Vec<Arc>,
        size: usize,
        too_large: Stop,
        budget: &mut Budget,
    ) -> Result<BigUint, Stop> {
        let all = &self.factorials[size];
        if arcs.is_empty() {
            return Ok(all.clone());
        }
        let of_all = |own: &Extensions| all / &self.factorials[own.vertices.len()] * own.count();
        if let Some(known) = self.known.get(&arcs) {
            return Ok(of_all(known));
        }
        let extensions = Extensions::new(&arcs, too_large, budget)?;
        let count = of_all(&extensions);
        self.known.insert(arcs, extensions);
        Ok(count)
    }

    /// One of the orders that were counted, uniformly.
    pub(super) fn draw(
        &self,
        tree: &CliqueTree,
        focus: &Focus,
        start: Start,
        random: &mut Random,
    ) -> Vec<u32> {
        let mut order = start.vertices(tree).to_vec();
        order.retain(|&vertex| !focus.is_placed(vertex));
        for last in 1..order.len() {
            order.swap(last, random.below(last as u64 + 1) as usize);
        }
        let arcs = self.arcs(focus, start).unwrap_or_default();
        if let Some(extensions) = self.known.get(&arcs) {
            extensions.rearrange(&mut order, random);
        }
        order
    }
}

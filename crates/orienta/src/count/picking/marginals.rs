//! Marginals, by one pass from the largest flower to the smallest.
//!
//! Multiplied out, the count is a signed sum of sets of orientations. The *mass* of a flower or a
//! term is the share of that sum which goes through it. Each vertex is placed by one term, after
//! the separator of its flower and in any order with the rest of the term. So only separators and
//! fixed arcs make an edge *lean*, by the orientations with it less those against it.

use num_bigint::{BigInt, BigUint};

use super::sums::Sums;
use super::tree::Start;
use crate::count::budget::{Budget, Stop};
use crate::count::number::Number;
use crate::graph::DirectedEdge;
use crate::graph::skeleton::{Lookup, Skeleton};

struct Leanings<'s> {
    skeleton: &'s Skeleton,
    lookup: Lookup,
    of_edges: Vec<BigInt>,
}

impl Leanings<'_> {
    fn add(&mut self, tail: u32, head: u32, mass: &BigInt) {
        let arc = self.lookup.arc(self.skeleton, tail as usize, head as usize);
        let arc = arc.expect("both are in one clique");
        if arc.is_reversed() {
            self.of_edges[arc.edge()] -= mass;
        } else {
            self.of_edges[arc.edge()] += mass;
        }
    }
}

/// For each of the `arcs`, the orientations that do not have it.
pub(super) fn reversals(
    mut sums: Sums,
    skeleton: &Skeleton,
    arcs: &[DirectedEdge],
    budget: &mut Budget,
) -> Result<Vec<BigUint>, Stop> {
    let count = BigInt::from(sums.count().clone());
    let passes = sums.tree.pass_count();
    let numbers = arcs.len() + 2 * passes + skeleton.vertex_count();
    budget.keep(numbers as u64 * BigInt::bytes(count.bits()), Stop::Answer)?;
    let mut leanings = Leanings {
        skeleton,
        lookup: Lookup::new(skeleton),
        of_edges: vec![BigInt::ZERO; arcs.len()],
    };
    let mut of_flowers = vec![BigInt::ZERO; passes];
    of_flowers[0].clone_from(&count);
    // Within the flower at hand: the mass of what lies ahead of a pass, and that placing a vertex.
    let mut ahead = vec![BigInt::ZERO; passes];
    let mut placing = vec![BigInt::ZERO; skeleton.vertex_count()];
    for flower in sums.tree.smallest_first().into_iter().rev() {
        let mass = std::mem::take(&mut of_flowers[flower]);
        if mass == BigInt::ZERO {
            continue;
        }
        let around = mass / BigInt::from(sums.counts[flower].clone());
        budget.check()?;
        sums.turn_to(flower, budget)?;
        for start in Vec::from_iter(Start::all(&sums.tree, flower)) {
            let mut mass = &around * BigInt::from(sums.term(start, budget)?);
            if let Start::Separator(_) = start {
                mass = -mass;
            }
            for pass in start.exits(&sums.tree, &sums.focus) {
                ahead[pass] += &mass;
            }
            for &vertex in start.vertices(&sums.tree) {
                if sums.focus.placed > 0 && !sums.focus.is_placed(vertex) {
                    placing[vertex as usize] += &mass;
                }
            }
            lean_by_fixed_arcs(&mut sums, start, &mass, &mut leanings, budget)?;
        }
        let Sums { tree, focus, .. } = &sums;
        for pass in tree.farthest_first(flower).rev() {
            let mass = std::mem::take(&mut ahead[pass]);
            for onward in tree.boundary(pass).filter(|&pass| focus.has_pass(pass)) {
                ahead[onward] += &mass;
            }
            of_flowers[pass] += mass;
        }
        for &vertex in tree.petals(flower).flat_map(|petal| &tree.cliques()[petal]) {
            if placing[vertex as usize] != BigInt::ZERO {
                let against = -std::mem::take(&mut placing[vertex as usize]);
                for &earlier in tree.separator(flower) {
                    leanings.add(vertex, earlier, &against);
                }
            }
        }
    }
    let without = |arc: &DirectedEdge| {
        let leaning = std::mem::take(&mut leanings.of_edges[arc.edge()]);
        let twice = if arc.is_reversed() {
            &count + leaning
        } else {
            &count - leaning
        };
        twice.into_parts().1 >> 1
    };
    Ok(arcs.iter().map(without).collect())
}

/// Counts the orders of a term again with each pair fixed. The vertices at no fixed arc are alike.
fn lean_by_fixed_arcs(
    sums: &mut Sums,
    start: Start,
    mass: &BigInt,
    leanings: &mut Leanings,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let Sums {
        tree,
        orders,
        focus,
        ..
    } = sums;
    let arcs = orders.arcs(focus, start).unwrap_or_default();
    if arcs.is_empty() || *mass == BigInt::ZERO {
        return Ok(());
    }
    let vertices = start.vertices(tree).iter().copied();
    let (bound, free): (Vec<u32>, Vec<u32>) = vertices
        .filter(|&vertex| !focus.is_placed(vertex))
        .partition(|vertex| arcs.as_flattened().contains(vertex));
    let all = BigInt::from(orders.count(tree, focus, start, budget)?);
    let of_each = mass / &all;
    let mut leaning = |tail: u32, head: u32| -> Result<BigInt, Stop> {
        // The fixed arcs hold all that they force, so another makes no cycle.
        if arcs.binary_search(&[tail, head]).is_ok() {
            return Ok(mass.clone());
        }
        if arcs.binary_search(&[head, tail]).is_ok() {
            return Ok(-mass);
        }
        let more = [&arcs[..], &[[tail, head]]].concat();
        let with = orders.count_keeping(more, bound.len() + free.len(), tree.too_large, budget)?;
        Ok((BigInt::from(with << 1) - &all) * &of_each)
    };
    for (place, &tail) in bound.iter().enumerate() {
        for &head in &bound[..place] {
            leanings.add(tail, head, &leaning(tail, head)?);
        }
        if let Some(&any) = free.first() {
            let leaning = leaning(tail, any)?;
            for &head in &free {
                leanings.add(tail, head, &leaning);
            }
        }
    }
    Ok(())
}

//! The reductions under bounds on the degrees.
//!
//! A chain stays one link if all its inner vertices allow the same. The bounds there then say in
//! which ways it may be [broken](Breaks), and what is left of it is what it adds to the degrees of
//! its two ends. Edges that no bound looks at are reduced as usual.

use super::links::{Breaks, Kernel};
use crate::graph::Graph;
use crate::util::bits::Bits;

/// What its bounds make of a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Demand {
    /// Any degrees will do.
    Nothing,
    /// It has two edges, and a chain through it may be broken only in this way.
    InChain(Breaks),
    Other,
}

impl Kernel {
    /// Reduces a graph so that the degrees of each vertex with a demand follow from the states of
    /// the links. The `kept` vertices stay, and so do those within a chain that has a demand and
    /// fewer edges than `shortest` asks of its kind. O(n + m) time.
    pub(crate) fn bounded(
        graph: &Graph,
        demands: &[Demand],
        mut kept: Bits,
        shortest: impl Fn(Breaks) -> usize,
    ) -> Self {
        for (u, v) in graph.edges() {
            for (own, other) in [(u, v), (v, u)] {
                let ends_chain = match (demands[own], demands[other]) {
                    (Demand::Other, _) => true,
                    // The edge counts at the other end, so it can be no dead end, and no part of a
                    // chain that is broken anyhow.
                    (Demand::Nothing, demand) => demand != Demand::Nothing,
                    (Demand::InChain(own), Demand::InChain(other)) => own != other,
                    (Demand::InChain(_), _) => false,
                };
                if ends_chain {
                    kept.insert(own);
                }
            }
        }
        loop {
            let mut kernel = Self::keeping(graph, &kept);
            let mut has_short_chain = false;
            let mut all_breaks = Vec::with_capacity(kernel.link_count());
            for link in 0..kernel.link_count() {
                let inner = kernel.path(link)[1..].iter().map(|&edge| graph.tail(edge));
                let breaks = match inner.clone().next().map(|vertex| demands[vertex]) {
                    None => Breaks::Never,
                    Some(Demand::InChain(breaks)) => breaks,
                    Some(_) => Breaks::Anyhow,
                };
                if kernel.is_chain(link) && kernel.path(link).len() < shortest(breaks) {
                    has_short_chain = true;
                    for vertex in inner {
                        kept.insert(vertex);
                    }
                }
                all_breaks.push(breaks);
            }
            // Cutting chains makes no new one, so the second round is the last.
            if !has_short_chain {
                kernel.breaks = all_breaks;
                return kernel;
            }
        }
    }
}

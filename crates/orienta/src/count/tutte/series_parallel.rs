//! Series and parallel reductions. They leave one edge of a series-parallel graph.
//!
//! A *gadget* is a subgraph with two terminals. A script for its edges leaves the terminals apart
//! or joined, like that of one edge; the gadget only has more ways to do each.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::script::{Operation, Point, Script};
use crate::count::budget::{Budget, Stop};
use crate::graph::Graph;
use crate::util::random::Random;

/// What a gadget is in the minor that reaches it, and what becomes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Deleted,
    Contracted,
    Loop,
    Bridge,
}

use Fate::*;

pub(super) const FATES: [Fate; 4] = [Deleted, Contracted, Loop, Bridge];

#[derive(Clone, Copy)]
enum Joint {
    Series,
    Parallel,
}

/// A gadget that is made of two others.
#[derive(Clone, Copy)]
struct Union {
    joint: Joint,
    halves: [usize; 2],
}

/// A gadget with its terminals, the lower first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Placed {
    pub(super) gadget: usize,
    pub(super) ends: [u32; 2],
}

/// The neighbours of a vertex: how many it has, and all that it ever had.
#[derive(Clone, Default)]
struct Around {
    degree: u32,
    ever: Vec<u32>,
    /// The last round in which it lost a neighbour.
    round: u32,
}

/// The fates of two gadgets, the first first, that give their union a fate.
fn splits(joint: Joint, fate: Fate) -> &'static [[Fate; 2]] {
    match (joint, fate) {
        (Joint::Series, Deleted) => &[[Deleted, Bridge], [Contracted, Deleted]],
        (Joint::Series, Contracted) => &[[Contracted, Contracted]],
        (Joint::Series, Bridge) => &[[Bridge, Bridge]],
        (Joint::Parallel, Contracted) => &[[Contracted, Loop], [Deleted, Contracted]],
        (Joint::Parallel, Deleted) => &[[Deleted, Deleted]],
        (Joint::Parallel, Loop) => &[[Loop, Loop]],
        (Joint::Series, Loop) | (Joint::Parallel, Bridge) => {
            &[[Contracted, Loop], [Deleted, Bridge]]
        }
    }
}

pub(super) struct Gadgets {
    point: Point,
    /// The first gadgets are the edges of the graph, and no unions.
    unions: Vec<Option<Union>>,
    /// The scripts of each gadget for each fate. Those of a plain edge are not stored.
    weights: Vec<Option<Box<[BigUint; 4]>>>,
    plain: [BigUint; 4],
    /// The gadgets that are left.
    pub(super) rest: Vec<Placed>,
}

impl Gadgets {
    /// Reduces a biconnected graph in O(m) operations on numbers.
    pub(super) fn new(graph: &Graph, point: Point, budget: &mut Budget) -> Result<Self, Stop> {
        let edges = graph.edge_count();
        let mut gadgets = Self {
            point,
            unions: vec![None; edges],
            weights: vec![None; edges],
            plain: [1, 1, point.y(), point.x()].map(BigUint::from),
            rest: Vec::new(),
        };
        let mut between: HashMap<[u32; 2], usize, foldhash::fast::RandomState> = HashMap::default();
        let mut around = vec![Around::default(); graph.vertex_count()];
        let pair = |u: u32, v: u32| [u.min(v), u.max(v)];
        let mut new = Vec::with_capacity(edges);
        for (gadget, &[u, v]) in graph.ends().iter().enumerate() {
            new.push(Placed {
                gadget,
                ends: pair(u, v),
            });
        }
        // A round takes out vertices of degree 2 no two of which are neighbours. So a long path is
        // halved, and long numbers meet only at the end.
        let mut round = 0;
        while !new.is_empty() {
            for &Placed {
                mut gadget,
                ends: [u, v],
            } in &new
            {
                if let Some(&earlier) = between.get(&[u, v]) {
                    gadget = gadgets.join(Joint::Parallel, [earlier, gadget], graph, budget)?;
                } else {
                    for (end, other) in [(u, v), (v, u)] {
                        around[end as usize].degree += 1;
                        around[end as usize].ever.push(other);
                    }
                }
                between.insert([u, v], gadget);
            }
            round += 1;
            for vertex in std::mem::take(&mut new)
                .into_iter()
                .flat_map(|placed| placed.ends)
            {
                if around[vertex as usize].degree != 2 || around[vertex as usize].round == round {
                    continue;
                }
                let mut sides = Vec::new();
                for other in std::mem::take(&mut around[vertex as usize]).ever {
                    if let Some(gadget) = between.remove(&pair(vertex, other)) {
                        around[other as usize].degree -= 1;
                        around[other as usize].round = round;
                        sides.push((other, gadget));
                    }
                }
                let [(u, first), (v, second)] = sides[..] else {
                    unreachable!("the vertex has two neighbours")
                };
                let gadget = gadgets.join(Joint::Series, [first, second], graph, budget)?;
                new.push(Placed {
                    gadget,
                    ends: pair(u, v),
                });
            }
        }
        gadgets.rest = between
            .into_iter()
            .map(|(ends, gadget)| Placed { gadget, ends })
            .collect();
        gadgets.rest.sort_unstable();
        Ok(gadgets)
    }

    pub(super) fn weights(&self, gadget: usize) -> &[BigUint; 4] {
        self.weights[gadget].as_deref().unwrap_or(&self.plain)
    }

    fn ways(&self, halves: [usize; 2], [first, second]: [Fate; 2]) -> BigUint {
        &self.weights(halves[0])[first as usize] * &self.weights(halves[1])[second as usize]
    }

    fn join(
        &mut self,
        joint: Joint,
        halves: [usize; 2],
        graph: &Graph,
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        let weight = |fate| {
            splits(joint, fate)
                .iter()
                .map(|&split| self.ways(halves, split))
                .sum()
        };
        let weights: [BigUint; 4] = FATES.map(weight);
        let bytes = weights.iter().map(|weight| weight.bits() / 8).sum();
        let share = self.unions.len() as f64 / graph.edge_count() as f64 - 1.0;
        budget.spend(4 + bytes / 256, share, bytes)?;
        if budget.keeps {
            let too_large = Stop::Memory {
                vertices: graph.vertex_count(),
                edges: graph.edge_count(),
                width: 2,
            };
            budget.keep(bytes, too_large)?;
        } else {
            for half in halves {
                self.weights[half] = None;
            }
        }
        self.unions.push(Some(Union { joint, halves }));
        self.weights.push(Some(Box::new(weights)));
        Ok(self.unions.len() - 1)
    }

    /// Appends a uniform script of a gadget with this fate.
    pub(super) fn draw(&self, gadget: usize, fate: Fate, random: &mut Random, script: &mut Script) {
        let mut pending = vec![(gadget, fate)];
        while let Some((gadget, fate)) = pending.pop() {
            let Some(Union { joint, halves }) = self.unions[gadget] else {
                let has_two_ways = fate == Loop || fate == Bridge && self.point.x() == 2;
                let is_contracted = if has_two_ways {
                    random.bit()
                } else {
                    fate != Deleted
                };
                script.push(Operation {
                    edge: gadget,
                    is_contracted,
                });
                continue;
            };
            let splits = splits(joint, fate);
            let is_first = splits.len() == 1
                || random.chance(
                    &self.ways(halves, splits[0]),
                    &self.weights(gadget)[fate as usize],
                );
            let fates = splits[usize::from(!is_first)];
            pending.extend([(halves[1], fates[1]), (halves[0], fates[0])]);
        }
    }
}

//! Series and parallel reductions. They leave one edge of a series-parallel graph.
//!
//! A *gadget* is a subgraph with two terminals. A script for its edges leaves the terminals apart
//! or joined, like that of one edge; the gadget only has more ways to do each.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::{Point, Script};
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
enum Shape {
    Edge,
    Series(usize, usize),
    Parallel(usize, usize),
}

/// The fates of two gadgets, the first first, that give their union a fate.
fn splits(is_series: bool, fate: Fate) -> &'static [[Fate; 2]] {
    match (is_series, fate) {
        (true, Deleted) => &[[Deleted, Bridge], [Contracted, Deleted]],
        (true, Contracted) => &[[Contracted, Contracted]],
        (true, Bridge) => &[[Bridge, Bridge]],
        (false, Contracted) => &[[Contracted, Loop], [Deleted, Contracted]],
        (false, Deleted) => &[[Deleted, Deleted]],
        (false, Loop) => &[[Loop, Loop]],
        (true, Loop) | (false, Bridge) => &[[Contracted, Loop], [Deleted, Bridge]],
    }
}

pub(super) struct Gadgets {
    point: Point,
    /// The first gadgets are the edges of the graph.
    shapes: Vec<Shape>,
    /// The scripts of each gadget for each fate. Those of a plain edge are not stored.
    weights: Vec<Option<Box<[BigUint; 4]>>>,
    plain: [BigUint; 4],
    /// The gadgets that are left, with their terminals.
    pub(super) rest: Vec<(usize, [u32; 2])>,
}

impl Gadgets {
    /// Reduces a biconnected graph in O(m) operations on numbers.
    pub(super) fn new(graph: &Graph, point: Point, budget: &mut Budget) -> Result<Self, Stop> {
        let (edges, plain) = (
            graph.edge_count(),
            [1, 1, point.y(), point.x()].map(BigUint::from),
        );
        let mut gadgets = Self {
            point,
            shapes: vec![Shape::Edge; edges],
            weights: vec![None; edges],
            plain,
            rest: Vec::new(),
        };
        let mut between: HashMap<[u32; 2], usize, foldhash::fast::RandomState> = HashMap::default();
        // The neighbours of each vertex: how many, and all that it ever had.
        let mut around: Vec<(u32, Vec<u32>)> = vec![Default::default(); graph.vertex_count()];
        let pair = |u: u32, v: u32| [u.min(v), u.max(v)];
        let mut new: Vec<(usize, [u32; 2])> = graph
            .ends()
            .iter()
            .map(|&[u, v]| pair(u, v))
            .enumerate()
            .collect();
        // A round takes out vertices of degree 2 no two of which are neighbours, so a long path is
        // halved.
        while !new.is_empty() {
            for &(gadget, [u, v]) in &new {
                let merged = match between.get(&[u, v]) {
                    Some(&earlier) => {
                        gadgets.join(Shape::Parallel(earlier, gadget), graph, budget)?
                    }
                    None => {
                        for (end, other) in [(u, v), (v, u)] {
                            around[end as usize].0 += 1;
                            around[end as usize].1.push(other);
                        }
                        gadget
                    }
                };
                between.insert([u, v], merged);
            }
            let mut busy = std::collections::HashSet::new();
            for vertex in std::mem::take(&mut new)
                .into_iter()
                .flat_map(|(_, ends)| ends)
            {
                if around[vertex as usize].0 != 2 || busy.contains(&vertex) {
                    continue;
                }
                let neighbours = std::mem::take(&mut around[vertex as usize]).1.into_iter();
                let sides: Vec<_> = neighbours
                    .filter_map(|other| Some((other, between.remove(&pair(vertex, other))?)))
                    .collect();
                let [(u, first), (v, second)] = sides[..] else {
                    unreachable!("the vertex has two neighbours")
                };
                [u, v]
                    .into_iter()
                    .for_each(|end| around[end as usize].0 -= 1);
                busy.extend([u, v]);
                new.push((
                    gadgets.join(Shape::Series(first, second), graph, budget)?,
                    pair(u, v),
                ));
            }
        }
        gadgets.rest = between
            .into_iter()
            .map(|(ends, gadget)| (gadget, ends))
            .collect();
        gadgets.rest.sort_unstable();
        Ok(gadgets)
    }

    pub(super) fn is_plain(&self, gadget: usize) -> bool {
        matches!(self.shapes[gadget], Shape::Edge)
    }

    pub(super) fn weights(&self, gadget: usize) -> &[BigUint; 4] {
        self.weights[gadget].as_deref().unwrap_or(&self.plain)
    }

    fn ways(&self, parts: [usize; 2], [first, second]: [Fate; 2]) -> BigUint {
        &self.weights(parts[0])[first as usize] * &self.weights(parts[1])[second as usize]
    }

    fn parts(shape: Shape) -> Option<(bool, [usize; 2])> {
        match shape {
            Shape::Edge => None,
            Shape::Series(first, second) => Some((true, [first, second])),
            Shape::Parallel(first, second) => Some((false, [first, second])),
        }
    }

    fn join(&mut self, shape: Shape, graph: &Graph, budget: &mut Budget) -> Result<usize, Stop> {
        let (is_series, parts) = Self::parts(shape).unwrap_or_default();
        let weights = FATES.map(|fate| {
            splits(is_series, fate)
                .iter()
                .map(|&split| self.ways(parts, split))
                .sum::<BigUint>()
        });
        let bytes = weights.iter().map(|weight| weight.bits() / 8).sum();
        budget.spend(
            4 + bytes / 256,
            self.shapes.len() as f64 / graph.edge_count() as f64 - 1.0,
            bytes,
        )?;
        if budget.keeps {
            let too_large = Stop::Memory {
                vertices: graph.vertex_count(),
                edges: graph.edge_count(),
                width: 2,
            };
            budget.memory = budget.memory.checked_sub(bytes).ok_or(too_large)?;
        } else {
            parts.into_iter().for_each(|part| self.weights[part] = None);
        }
        self.shapes.push(shape);
        self.weights.push(Some(Box::new(weights)));
        Ok(self.shapes.len() - 1)
    }

    /// Appends a uniform script of a gadget with this fate.
    pub(super) fn draw(&self, gadget: usize, fate: Fate, random: &mut Random, script: &mut Script) {
        let mut pending = vec![(gadget, fate)];
        while let Some((gadget, fate)) = pending.pop() {
            let Some((is_series, parts)) = Self::parts(self.shapes[gadget]) else {
                let has_two_ways = fate == Loop || fate == Bridge && self.point.x() == 2;
                script.push((
                    gadget,
                    if has_two_ways {
                        random.bit()
                    } else {
                        fate != Deleted
                    },
                ));
                continue;
            };
            let splits = splits(is_series, fate);
            let is_first = splits.len() == 1
                || random.chance(
                    &self.ways(parts, splits[0]),
                    &self.weights(gadget)[fate as usize],
                );
            let fates = splits[usize::from(!is_first)];
            pending.extend([(parts[1], fates[1]), (parts[0], fates[0])]);
        }
    }
}

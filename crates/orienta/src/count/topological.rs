//! Acyclic orientations of a dense graph, each as its first topological order.
//!
//! That order takes the lowest source again and again. A vertex that was passed over is no source,
//! and so is *barred* until one of its neighbours goes. A state is the vertices that are left and
//! those of them that are barred: 3^n at most, and 2^n on a complete graph. When a vertex goes, all
//! its arcs are known, so any condition on them is one test.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::budget::{Budget, Stop};
use super::diagram::{self, Diagram, Leaves, Term, Terms};
use super::goal::{Answer, Goal};
use super::number::Numbers;
use super::parts::Part;
use super::room::{NoRoom, bytes_of};
use crate::graph::DirectedEdge;
use crate::graph::adjacency::Adjacency;
use crate::problem::Cycles;
use crate::util::bits::{low_bits, ones};

/// A set of vertices is a word.
const MAX_VERTICES: usize = 64;

/// The bytes of a term and of a state while their level is made. Their vectors grow by doubling.
const TERM_BYTES: u64 = 80;
const STATE_BYTES: u64 = 96;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    left: u64,
    barred: u64,
}

/// A vertex goes, and its edges to those that are left point away from it.
#[derive(Clone, Copy)]
struct Taken {
    vertex: usize,
    left: u64,
}

/// A leaf has an outcome for each term of its level.
struct Takings {
    adjacency: Adjacency,
    edges: usize,
    levels: Vec<Vec<Taken>>,
}

impl Leaves for Takings {
    fn edge_count(&self) -> usize {
        self.edges
    }

    fn arcs(&self, level: usize, outcome: usize) -> impl Iterator<Item = DirectedEdge> {
        let Taken { vertex, left } = self.levels[level][outcome];
        let exits = self
            .adjacency
            .at(vertex)
            .iter()
            .filter(move |exit| left >> exit.other() & 1 == 1);
        exits.map(|exit| DirectedEdge::leaving_by(exit.half()))
    }
}

/// About the work that a part takes, if it is served and may fit.
pub(super) fn work(part: &Part, budget: &Budget) -> Option<u64> {
    let vertices = part.graph.vertex_count();
    if part.cycles != Cycles::Never || vertices > MAX_VERTICES {
        return None;
    }
    // Barred vertices are no neighbours of the last one that went.
    let mut strangers = 0;
    for around in surroundings(part) {
        strangers += vertices - 1 - around.neighbours.count_ones() as usize;
    }
    let barred_sets = libm::pow(1.3, strangers as f64 / vertices as f64);
    let work = (libm::exp2(vertices as f64) * vertices as f64 * barred_sets / 2.0) as u64;
    // The middle level takes several bytes for each unit, unless constraints leave out most states.
    (work <= budget.memory).then_some(work)
}

#[derive(Clone, Copy, Default)]
struct Around {
    neighbours: u64,
    /// The vertices that a fixed arc comes from.
    tails: u64,
}

fn surroundings(part: &Part) -> Vec<Around> {
    let mut around = vec![Around::default(); part.graph.vertex_count()];
    for (edge, (u, v)) in part.graph.edges().enumerate() {
        around[u].neighbours |= 1 << v;
        around[v].neighbours |= 1 << u;
        match part.fixed(edge) {
            Some(false) => around[v].tails |= 1 << u,
            Some(true) => around[u].tails |= 1 << v,
            None => {}
        }
    }
    around
}

pub(super) fn solve(part: &Part, goal: Goal, budget: &mut Budget) -> Result<Answer, Stop> {
    let vertices = part.graph.vertex_count();
    let too_large = Stop::Memory {
        vertices,
        edges: part.edges.len(),
        width: vertices,
    };
    let mut takings = Takings {
        adjacency: Adjacency::new(vertices, part.graph.ends()),
        edges: part.edges.len(),
        levels: Vec::new(),
    };
    let around = surroundings(part);
    let mut diagram = Diagram::new(budget, too_large);
    let mut factor = diagram.unit();
    let mut states = vec![State {
        left: low_bits(vertices),
        barred: 0,
    }];
    for number in 0..vertices {
        let mut level = Level::default();
        for (from, &state) in (0..).zip(&states) {
            for vertex in ones(state.left & !state.barred) {
                if let Some(next) = take(state, vertex, &around, part, &takings.adjacency) {
                    let taken = Taken {
                        vertex,
                        left: next.left,
                    };
                    level.add(from, taken, next).map_err(|NoRoom| too_large)?;
                }
            }
            let states = (states.len() + level.states.len()) as u64;
            let bytes = states * STATE_BYTES + level.terms.len() as u64 * TERM_BYTES;
            if bytes > budget.memory {
                return Err(too_large);
            }
            budget.spend(
                state.left.count_ones().into(),
                number as f64 / vertices as f64,
                bytes,
            )?;
        }
        let terms = Terms::new(
            level.states.len(),
            level.terms.len(),
            level.terms.iter().copied(),
        );
        let terms = terms.map_err(|NoRoom| too_large)?;
        let leaf = diagram.leaf(Some(number), Numbers::ones(level.terms.len()));
        factor = diagram.join(factor, leaf, terms, budget)?;
        states = level.states;
        if budget.keeps {
            level.takings.shrink_to_fit();
            budget.keep(bytes_of(&level.takings) * 3 / 2, too_large)?;
            takings.levels.push(level.takings);
        }
    }
    diagram::evaluate(diagram, factor, takings, goal, budget)
}

/// The state after a vertex goes, if it may.
fn take(
    state: State,
    vertex: usize,
    around: &[Around],
    part: &Part,
    adjacency: &Adjacency,
) -> Option<State> {
    let left = state.left & !(1 << vertex);
    if around[vertex].tails & left != 0 {
        return None;
    }
    if let Some(pattern) = part.pattern {
        let neighbours = |vertex: usize| around[vertex].neighbours;
        let own = neighbours(vertex);
        if !pattern.spares(own & !left, own & left, neighbours) {
            return None;
        }
    }
    if let Some(bounds) = part.bounds.get(vertex) {
        let exits = adjacency.at(vertex).iter();
        let out = exits.filter(|exit| left >> exit.other() & 1 == 1).count() as u32;
        if out < bounds.least || out > bounds.most {
            return None;
        }
    }
    let barred = (state.barred | low_bits(vertex)) & left & !around[vertex].neighbours;
    let can_be_freed = |barred: usize| around[barred].neighbours & left != 0;
    ones(barred)
        .all(can_be_freed)
        .then_some(State { left, barred })
}

#[derive(Default)]
struct Level {
    states: Vec<State>,
    numbers: HashMap<State, u32, RandomState>,
    terms: Vec<(Term, u32)>,
    takings: Vec<Taken>,
}

impl Level {
    fn add(&mut self, from: u32, taken: Taken, next: State) -> Result<(), NoRoom> {
        self.numbers.try_reserve(1)?;
        self.states.try_reserve(1)?;
        self.terms.try_reserve(1)?;
        self.takings.try_reserve(1)?;
        let right = u32::try_from(self.terms.len()).map_err(|_| NoRoom)?;
        let new = self.states.len() as u32;
        let number = *self.numbers.entry(next).or_insert(new);
        if number == new {
            self.states.push(next);
        }
        self.terms.push((Term { left: from, right }, number));
        self.takings.push(taken);
        Ok(())
    }
}

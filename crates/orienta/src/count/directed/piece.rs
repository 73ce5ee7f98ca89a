//! Pieces with at most two terminals, and how two of them are joined.

use std::collections::HashMap;

use arrayvec::ArrayVec;
use foldhash::fast::RandomState;

use super::rows::Rows;
use super::step::{Counter, Effect, Field, Place, Step};
use crate::count::budget::{Budget, Stop};
use crate::count::diagram::{Diagram, Factor, Term, Terms};
use crate::count::number::Numbers;
use crate::count::parts::Part;
use crate::count::room::{NoRoom, allocate};
use crate::problem::{Bounds, Cycles};

/// The vertices that two pieces have together.
const SLOTS: usize = 3;

/// The state of a join: a word of rows, and two of counters.
type State = [u64; 3];
const COUNTER_BITS: usize = 32;

/// Two pieces are joined before others are, if neither has more outcomes than this.
const FEW: usize = 8;

/// The work of a join beside that of its terms, and the bytes that a term takes meanwhile.
const JOIN_WORK: u64 = 16;
const TERM_BYTES: u64 = 64;

#[derive(Clone, Copy)]
pub(crate) struct Terminal {
    pub(crate) vertex: u32,
    /// How many of its edges the piece has.
    pub(crate) edges: u32,
}

/// A piece with one terminal or two that was counted elsewhere.
pub(crate) struct WeightedLink {
    pub(crate) terminals: ArrayVec<Terminal, 2>,
    pub(crate) effects: Vec<Effect>,
    pub(crate) ways: Numbers,
}

pub(super) struct Piece {
    pub(super) terminals: ArrayVec<Terminal, 2>,
    /// One for each outcome of the factor.
    pub(super) effects: Vec<Effect>,
    pub(super) factor: Factor,
}

/// Makes the pieces of a part, and the diagram of their joins.
pub(super) struct Joiner<'j> {
    part: &'j Part,
    pub(super) cycles: Cycles,
    /// For each vertex.
    pub(super) bounds: Vec<Bounds>,
    pub(super) diagram: Diagram,
    pub(super) budget: &'j mut Budget,
    rows: Rows,
    start: State,
    /// The edges that have been made pieces.
    begun: usize,
}

impl<'j> Joiner<'j> {
    pub(super) fn new(part: &'j Part, budget: &'j mut Budget) -> Self {
        let mut bounds = part.bounds.clone();
        if bounds.is_empty() {
            bounds.resize(part.graph.vertex_count(), Bounds::default());
            for &end in part.graph.ends().as_flattened() {
                bounds[end as usize] = Bounds::loose(bounds[end as usize].degree + 1);
            }
        }
        let rows = Rows::new(if part.cycles == Cycles::Any { 0 } else { SLOTS });
        let mut start = State::default();
        rows.start(&mut start);
        let too_large = Stop::Memory {
            vertices: bounds.len(),
            edges: part.edges.len(),
            width: SLOTS,
        };
        Self {
            part,
            cycles: part.cycles,
            bounds,
            diagram: Diagram::new(budget, too_large),
            budget,
            rows,
            start,
            begun: 0,
        }
    }

    pub(super) fn edge(&mut self, edge: usize) -> Piece {
        let ends = self.part.graph.ends()[edge];
        let mut effects = Vec::with_capacity(2);
        for reversed in [false, true] {
            if self.part.fixed(edge) != Some(!reversed) {
                let leads = [!reversed, reversed];
                effects.push(Effect {
                    out: leads.map(u32::from),
                    leads,
                    has_cycle: false,
                });
            }
        }
        self.begun += 1;
        Piece {
            terminals: ends.map(|vertex| Terminal { vertex, edges: 1 }).into(),
            factor: self.diagram.leaf(Some(edge), Numbers::ones(effects.len())),
            effects,
        }
    }

    pub(super) fn weighted(&mut self, number: usize, link: &WeightedLink) -> Piece {
        Piece {
            terminals: link.terminals.clone(),
            effects: link.effects.clone(),
            factor: self
                .diagram
                .leaf(Some(self.part.edges.len() + number), link.ways.clone()),
        }
    }

    /// The piece of no edges.
    pub(super) fn nothing(&mut self) -> Piece {
        Piece {
            terminals: ArrayVec::new(),
            effects: vec![Effect::default()],
            factor: self.diagram.unit(),
        }
    }

    /// The counter of a vertex in a field, when so many of its edges are done.
    pub(super) fn counter(
        &self,
        vertex: u32,
        done: u32,
        field: impl FnOnce() -> Field,
    ) -> Option<Counter> {
        let bounds = self.bounds[vertex as usize];
        let degree = bounds.degree - done;
        (!bounds.is_loose()).then(|| Counter {
            field: field(),
            bounds: Bounds { degree, ..bounds },
        })
    }

    /// The union of two pieces that have three vertices at most, of which two at most stay.
    pub(super) fn join(&mut self, left: Piece, right: Piece) -> Result<Piece, Stop> {
        let mut slots = ArrayVec::<Terminal, SLOTS>::new();
        let steps = [&left, &right].map(|piece| self.step(piece, &mut slots));
        let stays =
            |slot: &usize| slots[*slot].edges < self.bounds[slots[*slot].vertex as usize].degree;
        let staying: ArrayVec<usize, 2> = (0..slots.len()).filter(stays).collect();

        let too_large = self.diagram.too_large;
        let pairs = (left.effects.len() * right.effects.len()) as u64;
        if pairs > self.budget.memory / TERM_BYTES {
            return Err(too_large);
        }
        let share = self.begun as f64 / self.part.edges.len().max(1) as f64;
        self.budget
            .spend(JOIN_WORK + pairs, share, pairs * TERM_BYTES)?;
        let mut effects = Effects::default();
        let mut terms = allocate(pairs as usize).map_err(|NoRoom| too_large)?;
        for (of_left, effect) in (0..).zip(&left.effects) {
            let mut after_left = self.start;
            if !steps[0].apply(&mut after_left, effect) {
                continue;
            }
            for (of_right, effect) in (0..).zip(&right.effects) {
                let mut state = after_left;
                if steps[1].apply(&mut state, effect) {
                    let outcome = effects.number(read(&state, &self.rows, &staying));
                    terms.push((
                        Term {
                            left: of_left,
                            right: of_right,
                        },
                        outcome,
                    ));
                }
            }
        }
        let terms = Terms::new(
            effects.all.len(),
            right.effects.len(),
            terms.iter().copied(),
        );
        let terms = terms.map_err(|NoRoom| too_large)?;
        Ok(Piece {
            terminals: staying.iter().map(|&slot| slots[slot]).collect(),
            effects: effects.all,
            factor: self
                .diagram
                .join(left.factor, right.factor, terms, self.budget)?,
        })
    }

    /// Gives the terminals of a piece their slots, and adds its edges to them.
    fn step(&self, piece: &Piece, slots: &mut ArrayVec<Terminal, SLOTS>) -> Step {
        let mut places = ArrayVec::new();
        for &Terminal { vertex, edges } in &piece.terminals {
            let known = slots.iter().position(|known| known.vertex == vertex);
            let slot = known.unwrap_or(slots.len());
            if known.is_none() {
                slots.push(Terminal { vertex, edges: 0 });
            }
            slots[slot].edges += edges;
            places.push(Place {
                slot: self.rows.slot(slot),
                leaves: slots[slot].edges == self.bounds[vertex as usize].degree,
                counter: self.counter(vertex, slots[slot].edges, || {
                    Field::new(&self.rows, COUNTER_BITS, slot)
                }),
            });
        }
        let is_done = |known: &Terminal| known.edges == self.bounds[known.vertex as usize].degree;
        Step {
            cycles: self.cycles,
            rows: self.rows,
            places,
            is_last: slots.iter().all(is_done),
        }
    }

    /// The union of pieces that have two vertices at most, or nothing.
    ///
    /// Pairs first, so that long numbers meet only at the end. But the terms of a join grow with
    /// the outcomes of both pieces, so those with many are added one by one.
    pub(super) fn join_all(&mut self, mut pieces: Vec<Piece>) -> Result<Piece, Stop> {
        let mut large = Vec::new();
        while pieces.len() > 1 {
            let mut waiting = None;
            for piece in std::mem::take(&mut pieces) {
                if piece.effects.len() > FEW {
                    large.push(piece);
                } else if let Some(earlier) = waiting.take() {
                    pieces.push(self.join(earlier, piece)?);
                } else {
                    waiting = Some(piece);
                }
            }
            pieces.extend(waiting);
        }
        let mut all = large.into_iter().chain(pieces);
        let mut union = all.next().unwrap_or_else(|| self.nothing());
        for piece in all {
            union = self.join(union, piece)?;
        }
        Ok(union)
    }

    /// The diagram and its root, from pieces that have all edges and no terminal.
    pub(super) fn finish(mut self, closed: Vec<Piece>) -> Result<(Diagram, Factor), Stop> {
        let whole = self.join_all(closed)?;
        let wants_cycle = self.cycles == Cycles::Somewhere;
        let wanted = whole
            .effects
            .iter()
            .position(|effect| effect.has_cycle == wants_cycle);
        let term = wanted.map(|left| {
            (
                Term {
                    left: left as u32,
                    right: 0,
                },
                0,
            )
        });
        let terms = Terms::new(term.iter().len(), 1, term.into_iter());
        let terms = terms.map_err(|NoRoom| self.diagram.too_large)?;
        let unit = self.diagram.unit();
        let root = self.diagram.join(whole.factor, unit, terms, self.budget)?;
        Ok((self.diagram, root))
    }
}

/// The effect that a state has on the slots that stay.
fn read(state: &State, rows: &Rows, staying: &[usize]) -> Effect {
    let mut effect = Effect {
        has_cycle: rows.has_cycle(state),
        ..Effect::default()
    };
    for (end, &slot) in staying.iter().enumerate() {
        effect.out[end] = Field::new(rows, COUNTER_BITS, slot).get(state);
    }
    if let [u, v] = *staying
        && rows.words > 0
    {
        let [u, v] = [u, v].map(|slot| rows.slot(slot));
        effect.leads = [rows.reaches(state, u, v), rows.reaches(state, v, u)];
    }
    effect
}

/// Distinct effects, in the order in which they came.
#[derive(Default)]
struct Effects {
    all: Vec<Effect>,
    /// Of all but the first few, which are searched.
    numbers: HashMap<Effect, u32, RandomState>,
}

impl Effects {
    fn number(&mut self, effect: Effect) -> u32 {
        if let Some(number) = self.all.iter().take(FEW).position(|&known| known == effect) {
            return number as u32;
        }
        let new = self.all.len() as u32;
        let mut number = new;
        if self.all.len() >= FEW {
            number = *self.numbers.entry(effect).or_insert(new);
        }
        if number == new {
            self.all.push(effect);
        }
        number
    }
}

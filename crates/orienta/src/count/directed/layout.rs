//! The steps of a block, as the specification of a table.

use arrayvec::ArrayVec;

use super::piece::{Joiner, Terminal};
use super::rows::Rows;
use super::step::{Effect, Field, Place, Step};
use crate::count::order::Frontier;
use crate::count::table::Specification;

/// The step of each level, and where it finds its vertices in a state.
pub(super) struct Layout<'f> {
    frontier: &'f Frontier,
    rows: Rows,
    counter_bits: usize,
    /// The counters that a state has room for, and those of them that are free.
    fields: usize,
    free_fields: Vec<Field>,
    steps: Vec<(Step, Vec<Effect>)>,
    /// For each vertex, its counter and its edges so far.
    counters: Vec<Option<Field>>,
    pub(super) done: Vec<u32>,
}

impl<'f> Layout<'f> {
    /// With no step yet. `names` has the vertices of the block, as the joiner knows them.
    pub(super) fn new(frontier: &'f Frontier, rows: usize, names: &[u32], joiner: &Joiner) -> Self {
        let mut most = 1;
        for bounds in names.iter().map(|&vertex| joiner.bounds[vertex as usize]) {
            if !bounds.is_loose() {
                most = most.max(bounds.most);
            }
        }
        Self {
            frontier,
            rows: Rows::new(rows),
            counter_bits: most.ilog2() as usize + 1,
            fields: 0,
            free_fields: Vec::new(),
            steps: Vec::with_capacity(frontier.levels.len()),
            counters: vec![None; names.len()],
            done: vec![0; names.len()],
        }
    }

    /// Adds the step of a level, whose link has these `ends` in the block.
    pub(super) fn add(
        &mut self,
        number: usize,
        ends: [u32; 2],
        terminals: &[Terminal],
        effects: Vec<Effect>,
        joiner: &Joiner,
    ) {
        let level = self.frontier.levels[number];
        let mut places = ArrayVec::<Place, 2>::new();
        for (end, terminal) in terminals.iter().enumerate() {
            let vertex = ends[end] as usize;
            self.done[vertex] += terminal.edges;
            places.push(Place {
                slot: self.rows.slot(level.slots[end]),
                leaves: level.leaves[end],
                counter: joiner.counter(terminal.vertex, self.done[vertex], || self.field(vertex)),
            });
        }
        for counter in places.iter().filter_map(|place| place.counter) {
            if counter.bounds.degree == 0 {
                self.free_fields.push(counter.field);
            }
        }
        let is_last = number + 1 == self.frontier.levels.len();
        self.steps.push((
            Step {
                cycles: joiner.cycles,
                rows: self.rows,
                places,
                is_last,
            },
            effects,
        ));
    }

    fn field(&mut self, vertex: usize) -> Field {
        let field = self.counters[vertex]
            .or_else(|| self.free_fields.pop())
            .unwrap_or_else(|| {
                self.fields += 1;
                Field::new(&self.rows, self.counter_bits, self.fields - 1)
            });
        *self.counters[vertex].insert(field)
    }

    /// The effect of a last state on the vertex that stays, if one does.
    pub(super) fn effect(&self, state: &[u64], top: Option<usize>) -> Effect {
        let counter = top.and_then(|top| self.counters[top]);
        Effect {
            out: [counter.map_or(0, |field| field.get(state)), 0],
            leads: [false; 2],
            has_cycle: self.rows.has_cycle(state),
        }
    }
}

impl Specification for Layout<'_> {
    fn start(&self) -> Vec<u64> {
        let mut state = vec![0; self.rows.words + self.fields.div_ceil(64 / self.counter_bits)];
        self.rows.start(&mut state);
        state
    }

    fn frontier(&self) -> &Frontier {
        self.frontier
    }

    fn choices(&self, level: usize) -> usize {
        self.steps[level].1.len()
    }

    #[inline(always)]
    fn transition(&self, level: usize, state: &mut [u64], choice: usize) -> Option<usize> {
        let (step, effects) = &self.steps[level];
        step.apply(state, &effects[choice]).then_some(choice)
    }
}

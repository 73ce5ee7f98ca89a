//! Multisets of a given size, by what they mean to a few terminals.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::count::budget::{Budget, Stop};
use crate::count::directed::Rows;
use crate::problem::{Bounds, Cycles};
use crate::util::integers::{factorial, product};
use crate::util::random::Random;

/// The most terminals that matter.
pub(super) const MOST_TERMINALS: usize = 6;

/// The bytes and the work of a state, and of a step between two.
const STATE_BYTES: u64 = 200;
const STEP_WORK: u64 = 4;

/// A vertex of the quotient.
#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub(super) vertex: u32,
    pub(super) bounds: Option<Bounds>,
    /// Its edges in each unit of size, and in what is there anyway.
    pub(super) edges_a_unit: u32,
    pub(super) base_edges: u32,
}

/// What something adds at the terminals, which are known by their places.
#[derive(Clone, Default)]
pub(super) struct Addition {
    pub(super) out: [u32; MOST_TERMINALS],
    /// One from a terminal to itself is a cycle.
    pub(super) arcs: Vec<[usize; 2]>,
    pub(super) has_cycle: bool,
}

/// Some things that are alike to the terminals. A multiset may hold each any number of times.
pub(super) struct Kind {
    pub(super) things: BigUint,
    pub(super) size: u32,
    pub(super) adds: Addition,
}

/// A question: the multisets of these kinds whose sizes add up to `size`, on top of a `base`.
#[derive(Default)]
pub(super) struct Stock {
    pub(super) terminals: Vec<Terminal>,
    pub(super) base: Addition,
    pub(super) kinds: Vec<Kind>,
    pub(super) size: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    size: u32,
    out: [u32; MOST_TERMINALS],
    rows: [u64; 1],
}

/// The multisets that lead to a state, and if draws are wanted, the ways in which they do.
#[derive(Default)]
struct Reached {
    ways: BigUint,
    steps: Vec<Step>,
}

struct Step {
    /// The ways of this step and the earlier ones to its state.
    sum: BigUint,
    from: usize,
    kind: usize,
    times: u32,
}

pub(super) struct Outcome {
    pub(super) adds: Addition,
    pub(super) ways: BigUint,
    node: usize,
}

pub(super) struct Multisets {
    pub(super) terminals: Vec<Terminal>,
    pub(super) size: u32,
    pub(super) outcomes: Vec<Outcome>,
    /// The steps to each state that was passed, if draws are wanted.
    nodes: Vec<Vec<Step>>,
}

impl Multisets {
    /// Takes the kinds one after the other.
    pub(super) fn new(
        stock: Stock,
        cycles: Cycles,
        keeps: bool,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let terminals = stock.terminals.len();
        let too_large = Stop::Memory {
            vertices: terminals + stock.size as usize,
            edges: terminals * stock.size as usize,
            width: terminals,
        };
        let adder = Adder {
            stock: &stock,
            cycles,
            rows: Rows::new(MOST_TERMINALS),
        };
        let mut start = State {
            size: 0,
            out: [0; MOST_TERMINALS],
            rows: [0],
        };
        adder.rows.start(&mut start.rows);
        let mut nodes = Vec::new();
        let mut waiting = BTreeMap::new();
        if let Some(start) = adder.add(start, &stock.base, 0, 1) {
            waiting.insert(
                start,
                Reached {
                    ways: 1u8.into(),
                    steps: Vec::new(),
                },
            );
        }
        for (number, kind) in stock.kinds.iter().enumerate() {
            let is_last = number + 1 == stock.kinds.len();
            // One thing is added again and again, which spares a step for each number of times.
            let is_one_by_one = !is_last && kind.things == 1u8.into();
            let mut choices = Choices::new(&kind.things);
            let mut next = BTreeMap::new();
            while let Some((state, reached)) = waiting.pop_first() {
                let from = nodes.len();
                let most = (stock.size - state.size) / kind.size;
                let (least, most) = match (is_last, is_one_by_one) {
                    (true, _) => (most, most),
                    (_, true) => (0, most.min(1)),
                    _ => (0, most),
                };
                for times in least..=most {
                    let Some(after) = adder.add(state, &kind.adds, kind.size, times) else {
                        continue;
                    };
                    let states = if is_one_by_one && times > 0 {
                        &mut waiting
                    } else {
                        &mut next
                    };
                    let target: &mut Reached = states.entry(after).or_default();
                    target.ways += &reached.ways * choices.of(times, is_last && number == 0);
                    if keeps {
                        budget.keep(STATE_BYTES / 2 + target.ways.bits() / 8, too_large)?;
                        target.steps.push(Step {
                            sum: target.ways.clone(),
                            from,
                            kind: number,
                            times,
                        });
                    }
                }
                let bytes =
                    (waiting.len() + next.len()) as u64 * (STATE_BYTES + reached.ways.bits() / 8);
                if bytes > budget.memory {
                    return Err(too_large);
                }
                budget.spend(
                    STEP_WORK * u64::from(1 + most - least),
                    number as f64 / stock.kinds.len() as f64,
                    bytes,
                )?;
                if keeps {
                    nodes.push(reached.steps);
                }
            }
            waiting = next;
        }
        let mut outcomes = Vec::new();
        for (state, Reached { ways, steps }) in waiting {
            if state.size == stock.size {
                outcomes.push(Outcome {
                    adds: adder.read(&state),
                    ways,
                    node: nodes.len(),
                });
                nodes.push(steps);
            }
        }
        Ok(Self {
            terminals: stock.terminals,
            size: stock.size,
            outcomes,
            nodes,
        })
    }

    /// How many things of which kind a uniform multiset of an outcome has. A kind of one thing may
    /// come several times.
    pub(super) fn draw(&self, outcome: usize, random: &mut Random) -> Vec<(usize, u32)> {
        let mut held = Vec::new();
        let mut steps = &self.nodes[self.outcomes[outcome].node];
        while !steps.is_empty() {
            let step = &steps[random.pick(steps, |step| &step.sum)];
            if step.times > 0 {
                held.push((step.kind, step.times));
            }
            steps = &self.nodes[step.from];
        }
        held
    }
}

/// The numbers of multisets of some things, by their size.
struct Choices<'c> {
    things: &'c BigUint,
    known: Vec<BigUint>,
    lone: BigUint,
}

impl<'c> Choices<'c> {
    fn new(things: &'c BigUint) -> Self {
        Self {
            things,
            known: vec![1u8.into()],
            lone: BigUint::ZERO,
        }
    }

    /// If it `is_lone`, no other size is asked for, and the smaller ones are not worked out.
    fn of(&mut self, size: u32, is_lone: bool) -> &BigUint {
        if *self.things == 1u8.into() {
            return &self.known[0];
        }
        if is_lone {
            self.lone = product((0..size).map(|held| self.things + held).collect())
                / factorial(size as usize);
            return &self.lone;
        }
        while self.known.len() <= size as usize {
            let held = self.known.len() - 1;
            self.known
                .push(&self.known[held] * (self.things + held) / (held + 1));
        }
        &self.known[size as usize]
    }
}

struct Adder<'a> {
    stock: &'a Stock,
    cycles: Cycles,
    rows: Rows,
}

impl Adder<'_> {
    /// The state after something of a size is added so many times, unless that breaks a condition.
    fn add(&self, mut state: State, adds: &Addition, size: u32, times: u32) -> Option<State> {
        state.size += size * times;
        for (place, terminal) in self.stock.terminals.iter().enumerate() {
            let Some(Bounds {
                degree,
                least,
                most,
            }) = terminal.bounds
            else {
                continue;
            };
            let out = state.out[place] + adds.out[place] * times;
            let to_come = degree - terminal.base_edges - terminal.edges_a_unit * state.size;
            if out > most || out + to_come < least {
                return None;
            }
            // Degrees that can no longer leave the range are all alike.
            state.out[place] = if out + to_come <= most {
                out.min(least)
            } else {
                out
            };
        }
        if times == 0 || self.cycles == Cycles::Any || self.rows.has_cycle(&state.rows) {
            return Some(state);
        }
        let mut has_cycle = adds.has_cycle;
        for arc in &adds.arcs {
            let [tail, head] = arc.map(|place| self.rows.slot(place));
            has_cycle |= self.rows.reaches(&state.rows, head, tail);
            self.rows.add_arc(&mut state.rows, tail, head);
        }
        match self.cycles {
            Cycles::Never if has_cycle => return None,
            Cycles::Somewhere if has_cycle => self.rows.close_cycle(&mut state.rows),
            _ => {}
        }
        Some(state)
    }

    fn read(&self, state: &State) -> Addition {
        let mut arcs = Vec::new();
        let terminals = self.stock.terminals.len();
        for tail in 0..terminals {
            for head in (0..terminals).filter(|&head| head != tail) {
                if self
                    .rows
                    .reaches(&state.rows, self.rows.slot(tail), self.rows.slot(head))
                {
                    arcs.push([tail, head]);
                }
            }
        }
        Addition {
            out: state.out,
            arcs,
            has_cycle: self.rows.has_cycle(&state.rows),
        }
    }
}

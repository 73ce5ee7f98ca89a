//! The orientations that one automorphism keeps, as those of its quotient.

use num_bigint::BigUint;

use super::links::{Choice, Link};
use super::multisets::{Addition, Multisets};
use crate::count::budget::{Budget, Stop};
use crate::count::diagram::Weighed;
use crate::count::directed::{self, Effect, Terminal, WeightedLink};
use crate::count::goal::Goal;
use crate::count::number::Numbers;
use crate::count::parts::Part;
use crate::count::tally::Tally;
use crate::count::whole;
use crate::graph::Graph;
use crate::problem::{Bounds, Cycles};
use crate::settings::Settings;
use crate::util::integers::product;
use crate::util::random::Random;

/// Where a draw finds the outcome of a link.
#[derive(Clone, Copy)]
enum Place {
    Settled(usize),
    /// An edge, and its outcomes as it is given and reversed.
    Edge(usize, [usize; 2]),
    Weighted(usize),
}

enum Drawer {
    Plain(Tally),
    Weighted(Weighed),
}

/// A quotient that was counted.
pub(super) struct Solved {
    pub(super) count: BigUint,
    graph: Graph,
    fixed: Vec<Option<bool>>,
    places: Vec<Place>,
    drawer: Drawer,
}

/// Links are made plain edges wherever they can be, since those have more methods.
struct Quotient<'q> {
    cycles: Cycles,
    bounds: &'q [Option<Bounds>],
    /// For each vertex, the arcs out that are settled, less the fixed edges that stand for paths.
    settled: Vec<i64>,
    ends: Vec<[u32; 2]>,
    fixed: Vec<Option<bool>>,
    weighted: Vec<WeightedLink>,
    factors: Vec<BigUint>,
}

/// Whether the outcomes of a link are taken one by one, as terms of their own.
pub(super) fn is_wide(link: &Link) -> Option<&Multisets> {
    match &link.choice {
        Choice::Among(multisets) if multisets.terminals.len() > 2 => Some(multisets),
        _ => None,
    }
}

/// Counts a quotient, whose wide links have the `chosen` outcomes. None if it has no orientation.
pub(super) fn solve(
    links: &[Link],
    chosen: &[usize],
    bounds: &[Option<Bounds>],
    cycles: Cycles,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Option<Solved>, Stop> {
    let mut quotient = Quotient {
        cycles,
        bounds,
        settled: vec![0; bounds.len()],
        ends: Vec::new(),
        fixed: Vec::new(),
        weighted: Vec::new(),
        factors: Vec::new(),
    };
    let mut chosen = chosen.iter().copied();
    let mut places = Vec::with_capacity(links.len());
    for link in links {
        places.push(match &link.choice {
            Choice::Edge(ends, fixed) => Place::Edge(quotient.add_edge(*ends, *fixed), [0, 1]),
            Choice::Among(multisets) => {
                quotient.add(multisets, is_wide(link).and_then(|_| chosen.next()))
            }
        });
    }
    let Some(part) = quotient.part() else {
        return Ok(None);
    };
    let (count, drawer) = if quotient.weighted.is_empty() {
        let Ok(problem) = part.problem() else {
            return Ok(None);
        };
        let tally = whole::solve(&problem, part.cycles, goal, settings, budget)?;
        (tally.count(), Drawer::Plain(tally))
    } else {
        let weighed = budget.trial(u64::MAX, goal, |budget| {
            let (diagram, root) = directed::build(&part, &quotient.weighted, budget)?;
            Weighed::new(diagram, root, budget)
        })?;
        (weighed.count.clone(), Drawer::Weighted(weighed))
    };
    if count == BigUint::ZERO {
        return Ok(None);
    }
    let count = count * product(quotient.factors);
    Ok(Some(Solved {
        count,
        graph: part.graph,
        fixed: quotient.fixed,
        places,
        drawer,
    }))
}

impl Quotient<'_> {
    fn add_edge(&mut self, ends: [u32; 2], fixed: Option<bool>) -> usize {
        self.ends.push(ends);
        self.fixed.push(fixed);
        self.ends.len() - 1
    }

    fn add(&mut self, multisets: &Multisets, chosen: Option<usize>) -> Place {
        let Multisets {
            terminals,
            size,
            outcomes,
            ..
        } = multisets;
        if let Some(outcome) = chosen.or((outcomes.len() == 1).then_some(0)) {
            self.settle(multisets, outcome);
            return Place::Settled(outcome);
        }
        if let ([u, v], [first, second]) = (&terminals[..], &outcomes[..])
            && u.bounds.or(v.bounds).is_none()
            && first.ways == second.ways
            && let ([one_way], [other_way]) = (&first.adds.arcs[..], &second.adds.arcs[..])
        {
            self.factors.push(first.ways.clone());
            let edge = self.add_edge([u.vertex, v.vertex], None);
            return Place::Edge(edge, [one_way[0], other_way[0]]);
        }
        let mut link = WeightedLink {
            terminals: Default::default(),
            effects: outcomes
                .iter()
                .map(|outcome| effect(&outcome.adds))
                .collect(),
            ways: Numbers::from_big(&Vec::from_iter(
                outcomes.iter().map(|outcome| outcome.ways.clone()),
            )),
        };
        for terminal in terminals {
            let edges = terminal.base_edges + terminal.edges_a_unit * size;
            link.terminals.push(Terminal {
                vertex: terminal.vertex,
                edges,
            });
        }
        self.weighted.push(link);
        Place::Weighted(self.weighted.len() - 1)
    }

    fn settle(&mut self, multisets: &Multisets, outcome: usize) {
        let outcome = &multisets.outcomes[outcome];
        self.factors.push(outcome.ways.clone());
        if outcome.adds.has_cycle {
            self.cycles = Cycles::Any;
        }
        for (terminal, out) in multisets.terminals.iter().zip(outcome.adds.out) {
            self.settled[terminal.vertex as usize] += i64::from(out);
        }
        for arc in &outcome.adds.arcs {
            let ends = arc.map(|place| multisets.terminals[place].vertex);
            self.add_edge(ends, Some(false));
            self.settled[ends[0] as usize] -= 1;
        }
    }

    /// The edges, with bounds that count the weighted links in. None if those cannot be met.
    fn part(&self) -> Option<Part> {
        let mut degrees = vec![0; self.bounds.len()];
        for &end in self.ends.as_flattened() {
            degrees[end as usize] += 1;
        }
        for terminal in self.weighted.iter().flat_map(|link| &link.terminals) {
            degrees[terminal.vertex as usize] += terminal.edges;
        }
        let mut bounds = Vec::with_capacity(degrees.len());
        for ((degree, given), settled) in degrees.into_iter().zip(self.bounds).zip(&self.settled) {
            let mut own = Bounds::loose(degree);
            if let Some(given) = given {
                own.least = (i64::from(given.least) - settled).max(0) as u32;
                own.most = u32::try_from(i64::from(given.most) - settled)
                    .ok()?
                    .min(degree);
            }
            if own.least > own.most {
                return None;
            }
            bounds.push(own);
        }
        if self.weighted.is_empty() && bounds.iter().all(Bounds::is_loose) {
            bounds.clear();
        }
        Some(Part {
            followers: Vec::new(),
            pattern: None,
            graph: Graph::from_ends(self.bounds.len(), self.ends.clone()),
            edges: (0..self.ends.len() as u32).collect(),
            cycles: self.cycles,
            fixed: self.fixed.clone(),
            bounds,
        })
    }
}

fn effect(adds: &Addition) -> Effect {
    Effect {
        out: [adds.out[0], adds.out[1]],
        leads: [[0, 1], [1, 0]].map(|arc| adds.arcs.contains(&arc)),
        has_cycle: adds.has_cycle,
    }
}

impl Solved {
    /// The outcome of each link in a uniform orientation. That of an edge is 1 if it is reversed.
    pub(super) fn draw(&mut self, random: &mut Random) -> Vec<usize> {
        let edges = self.graph.edge_count();
        let mut taken = vec![0; edges + self.places.len()];
        match &mut self.drawer {
            Drawer::Plain(tally) => {
                for (outcome, reversed) in
                    taken.iter_mut().zip(tally.draw(&self.graph, random).bits())
                {
                    *outcome = reversed.into();
                }
            }
            Drawer::Weighted(weighed) => weighed.draw(random, |tag, outcome| taken[tag] = outcome),
        }
        let outcome = |place: &Place| match *place {
            Place::Settled(outcome) => outcome,
            Place::Edge(edge, outcomes) => {
                outcomes[self.fixed[edge].map_or(taken[edge], usize::from)]
            }
            Place::Weighted(link) => taken[edges + link],
        };
        self.places.iter().map(outcome).collect()
    }
}

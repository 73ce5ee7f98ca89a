//! Drawing a member of a uniform class (Dixon and Wilf).
//!
//! A block picks an automorphism in proportion to the orientations that it keeps, and then one of
//! those. Blocks that have to be alike share one *plan*, which is drawn when the first needs it.

use std::sync::Arc;

use num_bigint::BigUint;

use super::census::{Census, ways};
use super::links::{Choice, Link, Sort, Source};
use super::permutations::Permutation;
use crate::count::goal::Draw;
use crate::symmetry::{Marked, Shape};
use crate::util::random::Random;

/// How a block of some form is directed, by the vertices of that form.
#[derive(Default)]
struct Plan {
    /// Two vertices, and how many of the edges that are not fixed lead from the first.
    bundles: Vec<([u32; 2], u32)>,
    /// A vertex and a form, and the plans of the blocks of that form there.
    hanging: Vec<(u32, usize, Arc<[usize]>)>,
}

/// The sort of a plan, and the plan once it is drawn.
type Plans = Vec<(usize, Option<Arc<Plan>>)>;

struct Drawer {
    census: Census,
    shape: Shape,
    marked: Marked,
}

pub(super) fn drawer(census: Census, shape: Shape, marked: &Marked) -> Box<dyn Draw> {
    Box::new(Drawer {
        census,
        shape,
        marked: marked.clone(),
    })
}

impl Draw for Drawer {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        for (bit, constraint) in reversed.iter_mut().zip(&self.marked.constraints) {
            *bit = constraint.fixed.unwrap_or(false);
        }
        let mut plans = Plans::new();
        let mut open = self.draw_centres(&mut plans, random);
        while let Some((block, number)) = open.pop() {
            let form = self.shape.blocks[block].form;
            let plan = match &plans[number] {
                (_, Some(plan)) => plan.clone(),
                &(sort, None) => Arc::new(self.draw_plan(form, sort, &mut plans, random)),
            };
            plans[number].1 = Some(plan.clone());
            let vertices = &self.shape.blocks[block].vertices;
            for &([u, v], forward) in &plan.bundles {
                let edges = self
                    .marked
                    .edges_between(vertices[u as usize], vertices[v as usize]);
                let unfixed =
                    edges.filter(|along| self.marked.constraints[along.edge()].fixed.is_none());
                for (place, along) in (0..).zip(unfixed) {
                    reversed[along.edge()] = along.is_reversed() != (place >= forward);
                }
            }
            for (vertex, form, numbers) in &plan.hanging {
                let blocks = &self.shape.hanging[vertices[*vertex as usize] as usize];
                let first = blocks.partition_point(|&block| self.shape.blocks[block].form < *form);
                open.extend(blocks[first..].iter().copied().zip(numbers.iter().copied()));
            }
        }
    }
}

impl Drawer {
    /// Each centre with the number of its plan.
    fn draw_centres(&self, plans: &mut Plans, random: &mut Random) -> Vec<(usize, usize)> {
        let centres = &self.census.centres;
        // For the runs from each on: all their classes, and those without the wanted cycle.
        let mut onward = vec![[BigUint::from(1u8), BigUint::from(1u8)]];
        for multisets in centres.iter().rev().filter(|_| self.census.wants_cycle) {
            let [all, without] = &onward[onward.len() - 1];
            onward.push([
                all * ways(multisets, true),
                without * ways(multisets, false),
            ]);
        }
        let mut needs_cycle = self.census.wants_cycle;
        let mut drawn = Vec::new();
        for (place, (run, multisets)) in self
            .shape
            .runs(&self.shape.centres)
            .zip(centres)
            .enumerate()
        {
            let mut sums = Vec::new();
            let mut sum = BigUint::ZERO;
            for outcome in &multisets.outcomes {
                sum += match onward.get(centres.len() - 1 - place) {
                    Some([all, without]) if needs_cycle && !outcome.adds.has_cycle => {
                        (all - without) * &outcome.ways
                    }
                    Some([all, _]) => all * &outcome.ways,
                    None => outcome.ways.clone(),
                };
                sums.push(sum.clone());
            }
            let outcome = random.pick(&sums, |sum| sum);
            needs_cycle &= !multisets.outcomes[outcome].adds.has_cycle;
            let sorts = &self.census.forms[self.shape.blocks[run[0]].form].sorts;
            let numbers = draw_multiset(&multisets.draw(outcome, random), sorts, plans, random);
            drawn.extend(run.iter().copied().zip(numbers));
        }
        drawn
    }

    fn draw_plan(
        &mut self,
        form: usize,
        sort: usize,
        plans: &mut Plans,
        random: &mut Random,
    ) -> Plan {
        let terms = &mut self.census.forms[form].terms[sort];
        let term = random.pick(terms, |term| &term.sum);
        let outcomes = terms[term].quotient.draw(random);
        let (permutation, links) = &*self.census.forms[form].terms[sort][term].orbits;
        let mut plan = Plan::default();
        for (Link { source, choice }, outcome) in links.iter().zip(outcomes) {
            let held = match choice {
                Choice::Edge(..) => vec![(outcome, 1)],
                Choice::Among(multisets) => multisets.draw(outcome, random),
            };
            match source {
                &Source::Bundle { ends, length } => {
                    let forward = held
                        .iter()
                        .filter(|held| held.0 == 0)
                        .map(|held| held.1)
                        .sum();
                    plan.add_orbit(permutation, ends, length, forward);
                }
                Source::Twins {
                    set,
                    length,
                    ends,
                    kinds,
                } => {
                    let things = held
                        .iter()
                        .flat_map(|&(kind, times)| (0..times).map(move |_| kind));
                    for (twin, pattern) in (set.first..).zip(things.flat_map(|kind| &kinds[kind])) {
                        for (place, &end) in ends.iter().enumerate() {
                            plan.add_orbit(
                                permutation,
                                [end, twin],
                                *length,
                                (pattern >> place & 1) as u32,
                            );
                        }
                    }
                }
                &Source::Hanging {
                    vertex,
                    length,
                    form,
                } => {
                    let numbers: Arc<[usize]> =
                        draw_multiset(&held, &self.census.forms[form].sorts, plans, random).into();
                    for steps in 0..length {
                        plan.hanging.push((
                            permutation.image(vertex, steps),
                            form,
                            numbers.clone(),
                        ));
                    }
                }
                Source::Loops => {}
            }
        }
        plan
    }
}

impl Plan {
    fn add_orbit(
        &mut self,
        permutation: &Permutation,
        ends: [u32; 2],
        length: usize,
        forward: u32,
    ) {
        for steps in 0..length {
            self.bundles
                .push((ends.map(|end| permutation.image(end, steps)), forward));
        }
    }
}

/// The numbers of the plans of a uniform multiset that holds so many blocks of each sort. In Pólya's
/// urn, each block that was drawn is as likely to come again as any one class is to come anew.
fn draw_multiset(
    held: &[(usize, u32)],
    sorts: &[Sort],
    plans: &mut Plans,
    random: &mut Random,
) -> Vec<usize> {
    let mut numbers = Vec::new();
    for &(sort, times) in held {
        let classes = &sorts[sort].classes;
        let first = numbers.len();
        for drawn in 0..times {
            if random.chance(classes, &(classes + drawn)) {
                numbers.push(plans.len());
                plans.push((sort, None));
            } else {
                numbers.push(numbers[first + random.below(drawn.into()) as usize]);
            }
        }
    }
    numbers
}

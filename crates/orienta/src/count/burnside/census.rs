//! The classes of each form of block, from the leaves up, and those of the whole graph.

use std::sync::Arc;

use num_bigint::BigUint;

use super::links::{Hanging, Link, Linker, Site, Sort, kinds_of};
use super::multisets::{MOST_TERMINALS, Multisets, Stock};
use super::permutations::{Lengths, Permutation, Permutations, Set, count_on};
use super::quotient::{self, Solved};
use crate::count::budget::{Budget, Stop};
use crate::count::goal::Goal;
use crate::problem::{Bounds, Cycles, Problem};
use crate::settings::Settings;
use crate::symmetry::{Form, Label, Marked, Shape, conjugacy};
use crate::util::integers::product;

/// Twins with more than two neighbours are a multiset from this number on, which tests lower to
/// what brute force can check. Where they mean nothing to their neighbours, those may be this many.
const MANY_TWINS: u32 = if cfg!(test) { 3 } else { 12 };
const MOST_IDLE_NEIGHBOURS: u32 = 10;

/// The bytes that a term keeps for each link, beside its tables.
const LINK_BYTES: u64 = 400;

/// One summand of the lemma.
pub(super) struct Term {
    /// The sum up to this one.
    pub(super) sum: BigUint,
    pub(super) orbits: Arc<(Permutation, Vec<Link>)>,
    pub(super) quotient: Solved,
}

/// What is known of a form: its sorts, and if draws are wanted, the terms of each.
#[derive(Default)]
pub(super) struct Counted {
    pub(super) sorts: Vec<Sort>,
    pub(super) terms: Vec<Vec<Term>>,
    /// The edges at its root.
    root_edges: u32,
}

pub(super) struct Census {
    pub(super) forms: Vec<Counted>,
    /// For each run of centres, their multisets.
    pub(super) centres: Vec<Multisets>,
    pub(super) wants_cycle: bool,
    pub(super) count: BigUint,
}

/// For each vertex, its bounds unless they say nothing beyond the condition on cycles.
pub(super) fn telling_bounds(
    problem: &Problem,
    marked: &Marked,
    cycles: Cycles,
) -> Vec<Option<Bounds>> {
    let mut telling = vec![None; marked.loops.len()];
    for (vertex, &bounds) in problem.bounds.iter().flatten().enumerate() {
        let loops = marked.loops[vertex];
        let given = loops + u32::from(cycles == Cycles::Everywhere && bounds.degree > 2 * loops);
        if bounds.least > given || bounds.most + given < bounds.degree {
            telling[vertex] = Some(bounds);
        }
    }
    telling
}

impl Census {
    pub(super) fn new(
        shape: &Shape,
        marked: &Marked,
        bounds: &[Option<Bounds>],
        cycles: Cycles,
        goal: Goal,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut counter = Counter {
            shape,
            marked,
            bounds,
            cycles,
            goal,
            settings,
            forms: Vec::new(),
        };
        for form in &shape.forms {
            let counted = counter.count(form, budget)?;
            counter.forms.push(counted);
        }
        let mut centres = Vec::new();
        for run in shape.runs(&shape.centres) {
            let kinds = kinds_of(&counter.forms[shape.blocks[run[0]].form].sorts);
            let stock = Stock {
                kinds,
                size: run.len() as u32,
                ..Stock::default()
            };
            centres.push(Multisets::new(stock, cycles, counter.keeps(), budget)?);
        }
        let wants_cycle = cycles == Cycles::Somewhere;
        let mut count = product(
            centres
                .iter()
                .map(|multisets| ways(multisets, true))
                .collect(),
        );
        if wants_cycle {
            count -= product(
                centres
                    .iter()
                    .map(|multisets| ways(multisets, false))
                    .collect(),
            );
        }
        Ok(Self {
            forms: counter.forms,
            centres,
            wants_cycle,
            count,
        })
    }
}

/// The multisets without the wanted cycle, and those with it too if asked.
pub(super) fn ways(multisets: &Multisets, with_cycle: bool) -> BigUint {
    let outcomes = multisets
        .outcomes
        .iter()
        .filter(|outcome| with_cycle || !outcome.adds.has_cycle);
    outcomes.map(|outcome| &outcome.ways).sum()
}

struct Counter<'c> {
    shape: &'c Shape,
    marked: &'c Marked,
    bounds: &'c [Option<Bounds>],
    cycles: Cycles,
    goal: Goal<'c>,
    settings: &'c Settings,
    forms: Vec<Counted>,
}

impl Counter<'_> {
    fn keeps(&self) -> bool {
        matches!(self.goal, Goal::Draws)
    }

    /// Sums once for each out-degree of the root that matters, and for each answer about cycles.
    fn count(&self, form: &Form, budget: &mut Budget) -> Result<Counted, Stop> {
        let mut sites = self.sites(form);
        let vertices = &self.shape.blocks[form.model].vertices;
        let too_large = Stop::Memory {
            vertices: vertices.len(),
            edges: self.marked.constraints.len(),
            width: vertices.len(),
        };
        let classes = conjugacy::classes(
            &form.top,
            &form.generators,
            form.rough_order,
            |work, bytes| {
                if bytes > budget.memory {
                    return Err(too_large);
                }
                budget.spend(work, 0.0, bytes)
            },
        )?;
        let permutations = Permutations::new(sites.iter().map(|site| site.set).collect(), classes)?;
        let root = form.sets.iter().position(|set| set.is_root());
        let mut counted = Counted::default();
        let mut outs = vec![None];
        if let Some(root) = root {
            let edges =
                |&(other, label): &(u32, Label)| label.edges * form.sets[other as usize].size;
            counted.root_edges = sites[root].neighbours.iter().map(edges).sum();
            if sites[root].bounds.is_some() {
                outs = (0..=counted.root_edges).map(Some).collect();
            }
        }
        let conditions = match self.cycles {
            Cycles::Somewhere => vec![Cycles::Never, Cycles::Somewhere],
            cycles => vec![cycles],
        };
        for cycles in conditions {
            for &out in &outs {
                if let (Some(root), Some(out)) = (root, out) {
                    sites[root].bounds = Some(Bounds {
                        degree: counted.root_edges,
                        least: out,
                        most: out,
                    });
                }
                let mut terms = Vec::new();
                let mut sum = BigUint::ZERO;
                permutations.for_each(|permutation, weight| {
                    let linker = Linker {
                        sites: &sites,
                        permutation: &permutation,
                        cycles,
                        keeps: self.keeps(),
                    };
                    let bounds = linker.bounds();
                    let Some(links) = linker.links(budget)? else {
                        return Ok(());
                    };
                    let orbits = Arc::new((permutation, links));
                    let links = &orbits.1;
                    let wide: Vec<_> = links.iter().filter_map(quotient::is_wide).collect();
                    let mut chosen = vec![0; wide.len()];
                    loop {
                        budget.spend(100 + 4 * links.len() as u64, 0.0, 0)?;
                        if let Some(quotient) = quotient::solve(
                            links,
                            &chosen,
                            &bounds,
                            cycles,
                            self.goal,
                            self.settings,
                            budget,
                        )? {
                            sum += &quotient.count * &weight;
                            if self.keeps() {
                                budget.keep(
                                    LINK_BYTES * links.len() as u64 + sum.bits() / 4,
                                    too_large,
                                )?;
                                terms.push(Term {
                                    sum: sum.clone(),
                                    orbits: orbits.clone(),
                                    quotient,
                                });
                            }
                        }
                        if !count_on(&mut chosen, |link| wide[link].outcomes.len()) {
                            return Ok(());
                        }
                    }
                })?;
                debug_assert!(
                    &sum % &permutations.order == BigUint::ZERO,
                    "a mean that counts is whole"
                );
                if sum != BigUint::ZERO {
                    let classes = sum / &permutations.order;
                    budget.keep(classes.bits() / 8, too_large)?;
                    counted.sorts.push(Sort {
                        out: out.unwrap_or(0),
                        has_cycle: cycles == Cycles::Somewhere,
                        classes,
                    });
                    counted.terms.push(terms);
                }
            }
        }
        Ok(counted)
    }

    fn sites(&self, form: &Form) -> Vec<Site> {
        let vertices = &self.shape.blocks[form.model].vertices;
        let mut sites = Vec::with_capacity(form.sets.len());
        let mut first = 0;
        for (twins, neighbours) in form.sets.iter().zip(form.top.neighbours()) {
            let vertex = vertices[first as usize] as usize;
            let lengths = match twins.inner {
                Label { edges: 0, .. } => Lengths::Any,
                _ if self.cycles == Cycles::Never => Lengths::One,
                inner if inner.unfixed() % 2 == 1 => Lengths::Odd,
                _ => Lengths::Any,
            };
            let mut site = Site {
                set: Set {
                    first,
                    size: twins.size,
                    lengths,
                },
                inner: twins.inner,
                neighbours,
                bounds: self.bounds[vertex],
                loops: 0,
                hanging: Vec::new(),
            };
            if !twins.is_root() {
                site.loops = self.marked.loops[vertex];
                for run in self.shape.runs(&self.shape.hanging[vertex]) {
                    let form = self.shape.blocks[run[0]].form;
                    let Counted {
                        sorts, root_edges, ..
                    } = &self.forms[form];
                    site.hanging.push(Hanging {
                        form,
                        copies: run.len() as u32,
                        edges: *root_edges,
                        sorts: sorts.clone(),
                    });
                }
            }
            sites.push(site);
            first += twins.size;
        }
        for number in 0..sites.len() {
            if self.is_multiset(&sites[number], &sites) {
                sites[number].set.lengths = Lengths::None;
            }
        }
        sites
    }

    /// Whether some twins are better not permuted. That depends on no name, and no two such sets
    /// are neighbours.
    fn is_multiset(&self, site: &Site, sites: &[Site]) -> bool {
        let size = site.set.size;
        let mut is_simple =
            size > 1 && site.inner.edges == 0 && site.loops == 0 && site.hanging.is_empty();
        let mut is_idle = self.cycles == Cycles::Any;
        let mut neighbours = 0;
        for &(other, label) in &site.neighbours {
            let other = &sites[other as usize];
            is_simple &= label.edges == 1 && other.set.size < size;
            is_idle &= other.bounds.is_none();
            neighbours += other.set.size;
        }
        let most_neighbours = match (size >= MANY_TWINS, is_idle) {
            (true, true) => MOST_IDLE_NEIGHBOURS,
            (true, false) | (false, true) => MOST_TERMINALS as u32,
            (false, false) => 2,
        };
        is_simple && neighbours <= most_neighbours
    }
}

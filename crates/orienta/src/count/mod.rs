//! Exact counts. A selection splits into independent parts, and each part is counted in the way
//! that suits it. What a count has worked out also draws uniformly, if the budget keeps it.

pub(crate) mod budget;
mod degrees;
mod diagram;
mod layer;
mod listed;
mod number;
mod order;
mod tutte;

use num_bigint::BigUint;

use crate::biconnected::Biconnected;
use crate::problem::Problem;
use crate::random::Random;
use crate::{Class, Graph, Orientation, Orientations, Selection};
use budget::{Budget, Stop};
use listed::Listed;
use tutte::Point;
#[cfg(test)]
pub(crate) use tutte::{METHOD, Method};

/// Draws uniformly from what was counted, which is not nothing.
trait Draw: Send + Sync {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]);
}

/// Some edges of the graph, and how to direct them.
struct Part {
    edges: Vec<u32>,
    drawer: Box<dyn Draw>,
}

impl Part {
    fn new(edges: impl IntoIterator<Item = u32>, drawer: Box<dyn Draw>) -> Self {
        Self {
            edges: edges.into_iter().collect(),
            drawer,
        }
    }
}

/// A count as a product. An edge that is in no part, and not fixed, is free.
#[derive(Default)]
pub(crate) struct Tally {
    factors: Vec<BigUint>,
    doublings: u64,
    parts: Vec<Part>,
    fixed: Vec<Option<bool>>,
    /// For given sources or sinks: the graph with those merged, their vertex, and whether they are
    /// sinks.
    rooted: Option<(Graph, usize, bool)>,
}

impl Tally {
    fn zero() -> Self {
        Self {
            factors: vec![BigUint::ZERO],
            ..Self::default()
        }
    }

    fn include(&mut self, count: BigUint, part: Option<Part>) {
        self.factors.push(count);
        self.parts.extend(part);
    }

    fn include_listed(
        &mut self,
        selected: Orientations,
        edges: impl IntoIterator<Item = u32>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let listed = Listed::new(selected, budget)?;
        self.include(
            listed.count.into(),
            budget.keeps.then(|| Part::new(edges, Box::new(listed))),
        );
        Ok(())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.factors.contains(&BigUint::ZERO)
    }

    fn into_count(self) -> BigUint {
        number::product(self.factors) << self.doublings
    }

    /// A uniform draw. The budget must have kept the parts, and the count must not be zero.
    pub(crate) fn draw(&mut self, graph: &Graph, random: &mut Random) -> Orientation {
        let mut orientation = Orientation::random(graph, random);
        let fixed = self
            .fixed
            .iter()
            .enumerate()
            .filter_map(|(edge, fixed)| Some((edge, (*fixed)?)));
        fixed.for_each(|(edge, reversed)| orientation.bits.set(edge, reversed));
        for part in &mut self.parts {
            let mut reversed = vec![false; part.edges.len()];
            part.drawer.draw(random, &mut reversed);
            part.edges
                .iter()
                .zip(reversed)
                .for_each(|(&edge, reversed)| orientation.bits.set(edge as usize, reversed));
        }
        if let Some((merged, root, is_sink)) = &self.rooted {
            let rooted = tutte::with_source(merged, *root, orientation.bits());
            rooted
                .into_iter()
                .enumerate()
                .for_each(|(edge, reversed)| orientation.bits.set(edge, reversed != *is_sink));
        }
        orientation
    }
}

/// The number of selected orientations.
pub(crate) fn count(selected: &Orientations, budget: &mut Budget) -> Result<BigUint, Stop> {
    budget.check()?;
    let selection = &*selected.selection;
    if selection.class == Class::Cyclic
        && !selected.needs_listing()
        && (!selection.bounds_degrees() || roots(selection).is_some())
    {
        let acyclic = tally(&selected.of_class(Class::Acyclic), budget)?.into_count();
        return Ok(tally(&selected.of_class(Class::All), budget)?.into_count() - acyclic);
    }
    tally(selected, budget).map(Tally::into_count)
}

/// The sources or else the sinks, and whether they are sinks, if they are the only constraint.
fn roots(selection: &Selection) -> Option<(&[usize], bool)> {
    let is_alone = selection.fixed_edges.is_empty()
        && selection
            .max_in_degree
            .or(selection.max_out_degree)
            .is_none();
    match (&selection.sources, &selection.sinks) {
        (Some(roots), None) | (None, Some(roots)) if is_alone && !roots.is_empty() => {
            Some((roots, selection.sinks.is_some()))
        }
        _ => None,
    }
}

pub(crate) fn tally(selected: &Orientations, budget: &mut Budget) -> Result<Tally, Stop> {
    let Ok(problem) = Problem::new(&selected.graph, &selected.selection) else {
        return Ok(Tally::zero());
    };
    let (graph, edges) = (&problem.graph, problem.graph.edge_count());
    let mut tally = Tally::default();
    match (problem.class, &problem.bounds, roots(&selected.selection)) {
        _ if selected.needs_listing() => {
            tally.include_listed(selected.clone(), 0..edges as u32, budget)?
        }
        (Class::All, None, _) => {
            tally.doublings = (edges - problem.fixed.iter().flatten().count()) as u64
        }
        (Class::All | Class::Eulerian, Some(bounds), _) => {
            tally = degrees::tally(&problem, bounds, budget)?
        }
        (Class::Acyclic, None, _) => tally = by_blocks(selected, &problem, Point::Acyclic, budget)?,
        (Class::Strong | Class::TotallyCyclic, None, _) => {
            tally = by_blocks(selected, &problem, Point::TotallyCyclic, budget)?
        }
        (Class::Acyclic, _, Some((roots, is_sink))) => {
            // Merged into one vertex, the sources are the one source of a connected graph.
            let mut is_root = vec![false; graph.vertex_count()];
            roots.iter().for_each(|&root| is_root[root] = true);
            let merge = |vertex: usize| if is_root[vertex] { roots[0] } else { vertex };
            let merged = Graph::from_ends(
                is_root.len(),
                graph
                    .ends()
                    .iter()
                    .map(|ends| ends.map(|end| merge(end as usize) as u32))
                    .collect(),
            );
            if merged.component_count() > is_root.iter().filter(|&&is_root| is_root).count() {
                return Ok(Tally::zero());
            }
            let plain = Problem {
                graph: merged.clone(),
                class: Class::Acyclic,
                fixed: Vec::new(),
                bounds: None,
            };
            return Ok(Tally {
                rooted: Some((merged, roots[0], is_sink)),
                ..by_blocks(selected, &plain, Point::OneSource, budget)?
            });
        }
        _ => tally.include_listed(selected.clone(), 0..edges as u32, budget)?,
    }
    Ok(Tally {
        fixed: problem.fixed,
        ..tally
    })
}

/// Counts each biconnected component on its own: by the Tutte polynomial, or by listing if it has
/// fixed arcs.
fn by_blocks(
    selected: &Orientations,
    problem: &Problem,
    point: Point,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let (graph, mut tally) = (&problem.graph, Tally::default());
    let mut numbers = vec![u32::MAX; graph.vertex_count()];
    for block in Biconnected::new(graph.vertex_count(), graph.ends()).iter() {
        let fixed = block
            .iter()
            .enumerate()
            .filter_map(|(place, &edge)| Some((place, problem.fixed(edge as usize)?)));
        let fixed: Vec<(usize, bool)> = fixed.collect();
        // The problem has refused the bridges or the loops that its class forbids.
        if block.len() == 1 {
            tally.doublings += u64::from(fixed.is_empty() && point != Point::OneSource);
            continue;
        }
        let part = graph.subgraph(block.iter().map(|&edge| edge as usize), &mut numbers);
        if fixed.is_empty() {
            let (count, drawer) = tutte::count(&part, point, budget)?;
            tally.include(
                count,
                drawer.map(|drawer| Part::new(block.iter().copied(), drawer)),
            );
        } else {
            let mut selection = Selection::new(problem.class);
            selection.fixed_edges = fixed;
            let part = Orientations {
                graph: part,
                selection: selection.into(),
                ..selected.clone()
            };
            tally.include_listed(part, block.iter().copied(), budget)?;
        }
    }
    Ok(tally)
}

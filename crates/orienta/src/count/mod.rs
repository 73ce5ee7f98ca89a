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

use crate::graph::biconnected::Biconnected;
use crate::graph::{Graph, Orientation};
use crate::problem::{Class, Counted, Problem, Roots, Selection};
use crate::settings::Settings;
use crate::util::random::Random;
use budget::{Budget, Stop};
use listed::Listed;
use std::sync::Arc;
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
        problem: &Problem,
        settings: &Settings,
        edges: impl IntoIterator<Item = u32>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let listed = Listed::new(problem, settings, budget)?;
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

/// The number of orientations.
pub(crate) fn count(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<BigUint, Stop> {
    if let Counted::AsComplementOf(other) = problem.class.definition().counted
        && !problem.needs_listing()
        && (problem.bounds.is_none() || problem.roots.is_some())
    {
        let mut count_of = |class| match problem.of_class(class) {
            Ok(problem) => tally(&problem, settings, budget).map(Tally::into_count),
            Err(_) => Ok(BigUint::ZERO),
        };
        let others = count_of(other)?;
        return Ok(count_of(Class::All)? - others);
    }
    tally(problem, settings, budget).map(Tally::into_count)
}

/// Chooses the method.
pub(crate) fn tally(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let Problem {
        graph,
        class,
        fixed,
        bounds,
        roots,
        symmetry,
        shard,
        selection: _,
    } = problem;
    let edges = graph.edge_count();
    let has_table = symmetry.is_none() && shard.is_none();
    let mut tally = Tally::default();
    match (class.definition().counted, bounds, roots) {
        (Counted::ByDegrees, None, _) if has_table => {
            tally.doublings = (edges - fixed.iter().flatten().count()) as u64;
        }
        (Counted::ByDegrees, Some(bounds), _) if has_table => {
            tally = degrees::tally(problem, bounds, budget)?
        }
        (Counted::AsAcyclic, None, _) if has_table => {
            tally = by_blocks(problem, Point::Acyclic, settings, budget)?
        }
        (Counted::AsTotallyCyclic, None, _) if has_table => {
            tally = by_blocks(problem, Point::TotallyCyclic, settings, budget)?
        }
        (Counted::AsAcyclic, _, Some(roots)) if has_table => {
            return rooted(graph, roots, settings, budget);
        }
        _ => tally.include_listed(problem, settings, 0..edges as u32, budget)?,
    }
    tally.fixed.clone_from(fixed);
    Ok(tally)
}

/// Merged into one vertex, the sources are the one source of a connected graph.
fn rooted(
    graph: &Graph,
    roots: &Roots,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let root = roots.vertices[0];
    let mut is_root = vec![false; graph.vertex_count()];
    for &vertex in &roots.vertices {
        is_root[vertex] = true;
    }
    let merge = |end: u32| {
        if is_root[end as usize] {
            root as u32
        } else {
            end
        }
    };
    let merged = Graph::from_ends(
        is_root.len(),
        graph.ends().iter().map(|ends| ends.map(merge)).collect(),
    );
    // The other roots stay behind as isolated vertices.
    if merged.component_count() > is_root.iter().filter(|&&is_root| is_root).count() {
        return Ok(Tally::zero());
    }
    let Ok(plain) = Problem::new(&merged, Arc::new(Class::Acyclic.into())) else {
        return Ok(Tally::zero());
    };
    let mut tally = by_blocks(&plain, Point::OneSource, settings, budget)?;
    tally.rooted = Some((merged, root, roots.are_sinks));
    Ok(tally)
}

/// Counts each biconnected component on its own: by the Tutte polynomial, or by listing if it has
/// fixed arcs.
fn by_blocks(
    problem: &Problem,
    point: Point,
    settings: &Settings,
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
            for (edge, reversed) in fixed {
                selection = selection.fix_edge(edge, reversed);
            }
            let Ok(part) = Problem::new(&part, Arc::new(selection)) else {
                return Ok(Tally::zero());
            };
            tally.include_listed(&part, settings, block.iter().copied(), budget)?;
        }
    }
    Ok(tally)
}

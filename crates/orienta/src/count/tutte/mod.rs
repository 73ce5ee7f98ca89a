//! Three values of the Tutte polynomial T of a biconnected graph.
//!
//! T(G) = T(G − e) + T(G / e), except that a bridge gives the factor x and a loop the factor y. So
//! T counts *scripts*, which take the edges in turn and delete or contract each. The reductions and
//! the frontier count and draw scripts, and [`orient`] turns a script into an orientation, one to
//! one.

mod orient;
mod partitions;
mod series_parallel;
mod simplicial;
mod subsets;
mod twins;

use num_bigint::BigUint;

use super::Draw;
use super::budget::{Budget, Stop};
use crate::graph::Graph;
use crate::util::random::Random;
use orient::Orienter;
pub(super) use orient::with_source;
use partitions::Partitions;
use simplicial::Simplicial;
use subsets::Subsets;

/// Where the polynomial is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Point {
    /// T(2, 0).
    Acyclic,
    /// T(0, 2).
    TotallyCyclic,
    /// T(1, 0): the acyclic orientations whose one source is a given vertex, whichever that is.
    OneSource,
}

impl Point {
    fn x(self) -> u8 {
        match self {
            Self::Acyclic => 2,
            Self::OneSource => 1,
            Self::TotallyCyclic => 0,
        }
    }

    fn y(self) -> u8 {
        if self == Self::TotallyCyclic { 2 } else { 0 }
    }
}

/// Edges in the order of the recurrence, each with whether it is contracted.
type Script = Vec<(usize, bool)>;

/// How to count what the simplicial reduction leaves. Tests choose; otherwise the cheaper one does
/// it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg(test)]
pub(crate) enum Method {
    Subsets,
    Frontier,
}

#[cfg(test)]
thread_local!(pub(crate) static METHOD: std::cell::Cell<Option<Method>> = const { std::cell::Cell::new(None) });

/// Below this many steps, the subsets are done before a frontier is set up.
const FEW_STEPS: u64 = 2_000;

enum Core {
    Subsets(Subsets),
    Partitions(Partitions),
}

struct Drawer {
    simplicial: Simplicial,
    core: Core,
    orienter: Orienter,
}

/// The value, and what draws from the orientations that it counts if the budget keeps that. For
/// [`Point::OneSource`], a draw still has to be given its source by [`with_source`].
pub(super) fn count(
    block: &Graph,
    point: Point,
    budget: &mut Budget,
) -> Result<(BigUint, Option<Box<dyn Draw>>), Stop> {
    let simplicial = Simplicial::new(block, point);
    let rest = block.subgraph(
        simplicial.rest.iter().copied(),
        &mut vec![u32::MAX; block.vertex_count()],
    );
    let (count, core) = count_core(&rest, point, budget)?;
    let count = count * simplicial.factor();
    let drawer = budget.keeps.then(|| {
        Box::new(Drawer {
            simplicial,
            core,
            orienter: Orienter::new(block, point),
        }) as _
    });
    Ok((count, drawer))
}

/// The cost of the subsets is known beforehand, and that of the frontier is not. So the frontier
/// goes first, and gives way when it has taken half as long as the subsets will.
fn count_core(graph: &Graph, point: Point, budget: &mut Budget) -> Result<(BigUint, Core), Stop> {
    let by_frontier = |budget: &mut Budget| {
        Partitions::count(graph, point, budget)
            .map(|(count, partitions)| (count, Core::Partitions(partitions)))
    };
    let Some((twins, steps)) = subsets::plan(graph, point, budget) else {
        return by_frontier(budget);
    };
    #[cfg(test)]
    let steps = METHOD.get().map_or(steps, |method| {
        if method == Method::Subsets {
            0
        } else {
            u64::MAX
        }
    });
    if steps > FEW_STEPS {
        let allowed = budget.table_steps.min(steps / 2);
        let mut trial = Budget {
            table_steps: allowed,
            ..budget.clone()
        };
        let tried = by_frontier(&mut trial);
        budget.table_steps -= allowed - trial.table_steps;
        match tried {
            Err(Stop::Work | Stop::Memory { .. }) if steps <= budget.table_steps => {}
            ended => {
                budget.memory = trial.memory;
                return ended;
            }
        }
    }
    match Subsets::count(graph, twins, point, budget)? {
        (count, Some(subsets)) => Ok((count, Core::Subsets(subsets))),
        (_, None) => by_frontier(budget),
    }
}

impl Draw for Drawer {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        let (mut script, rest) = (self.simplicial.draw(random), &self.simplicial.rest);
        match &self.core {
            Core::Partitions(partitions) => {
                script.extend(
                    partitions
                        .draw(random)
                        .into_iter()
                        .map(|(edge, contracted)| (rest[edge], contracted)),
                );
            }
            Core::Subsets(subsets) => rest
                .iter()
                .zip(subsets.draw(random).bits())
                .for_each(|(&edge, bit)| reversed[edge] = bit),
        }
        self.orienter.orient(&script, reversed);
    }
}

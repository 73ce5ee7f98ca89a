//! From a problem to its listing: the choice of the algorithm, the plan and the rules.

mod delay;
mod length;
mod planning;
mod shard;

use crate::paper;
use crate::problem::{Cause, Problem};
use crate::search::{Blocks, Nothing, Search, tasks};
use crate::settings::{Algorithm, Settings};

pub use delay::UnboundedDelay;
pub(crate) use delay::unbounded_delay;
pub(crate) use length::estimated_moves;

/// Sets up the listing of a problem.
pub(crate) fn blocks(problem: &Problem, settings: &Settings) -> Box<dyn Blocks> {
    let graph = &problem.graph;
    let boxed = |search: Search| Box::new(search.watched(settings.progress.clone())) as _;
    let blocks = match settings.algorithm {
        Algorithm::Auto => search(problem, settings).map(boxed),
        Algorithm::Paper => paper::theorem_1(graph).map(boxed),
        Algorithm::PaperAbsorbed => paper::theorem_2(graph, settings.progress.clone()),
        Algorithm::Naive => paper::naive(graph).map(boxed),
    };
    blocks.unwrap_or_else(|_| Box::new(Nothing))
}

/// Sets up the default engine, unless that shows the problem to be empty.
pub(crate) fn search(problem: &Problem, settings: &Settings) -> Result<Search, Cause> {
    let tree = match problem.shard {
        Some(shard) => shard::tree(problem, settings, shard)?,
        None => planning::tree(problem, settings.tuning, &[])?,
    };
    Ok(Search::new(tree).watched(settings.progress.clone()))
}

/// Why the problem is empty, if the set-up of its listing finds that out. A shard has no say.
pub(crate) fn obstacle(problem: &Problem, settings: &Settings) -> Option<Cause> {
    // Finding the backbone has shown that there is a member with the fixed arcs.
    if problem.backbone.is_some() && problem.bounds.is_none() {
        return None;
    }
    planning::tree(problem, settings.tuning, &[]).err()
}

/// The threads that the search of a problem can be shared among.
pub(crate) fn useful_threads(problem: &Problem, settings: &Settings) -> usize {
    if settings.algorithm == Algorithm::Auto && problem.graph.edge_count() <= tasks::MAX_EDGES {
        settings.threads
    } else {
        1
    }
}

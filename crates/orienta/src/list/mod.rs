//! The listing engine.
//!
//! A [`Plan`] puts the links of the kernel in order. The [`Search`] walks the extended orientations
//! of the outer links, and asks its rules which of them can be completed and by which orientations
//! of the inner links. The expansion turns each answer into [`Block`]s of the input graph, which a
//! [`Cursor`] or a [`RecordWriter`](crate::records::RecordWriter) consumes.

pub(crate) mod block;
mod cursor;
mod expand;
pub(crate) mod inner;
mod order;
mod place;
pub(crate) mod plan;
#[cfg(any(test, feature = "probe"))]
mod probe;
pub(crate) mod search;
pub(crate) mod shard;
pub(crate) mod tasks;

use crate::kernel::Kernel;
use crate::obstacle::Cause;
use crate::problem::Problem;
use crate::{Orientations, paper, rules};
pub(crate) use block::{Block, Blocks};
pub use cursor::{Cursor, Iter};
pub(crate) use place::Place;
use plan::Plan;
#[cfg(any(test, feature = "probe"))]
pub use probe::Skip;
use search::Search;

crate::keywords! {
    /// A way to list cyclic orientations. All give the same set, each in its own order.
    ///
    /// The three from the paper are there to be read and measured; [`Auto`](Self::Auto) has better bounds.
    ///
    /// ```
    /// assert_eq!("paper-absorbed".parse(), Ok(orienta::Algorithm::PaperAbsorbed));
    /// ```
    #[derive(Default)]
    Algorithm {
        /// The block engine: O(m) set-up, delay and memory, and constant amortised time.
        #[default]
        Auto = "auto",
        /// Theorem 1 of Conte, Grossi, Marino and Rizzi: O(n²) set-up, O(m log n) delay, O(m) memory.
        Paper = "paper",
        /// Their Theorem 2: O(m log n) set-up and delay, and O(mn) bits of memory.
        PaperAbsorbed = "paper-absorbed",
        /// Their baseline, which tests all 2^m orientations.
        Naive = "naive",
    }
}

/// Sets up the listing of a selection.
pub(crate) fn blocks(selected: &Orientations) -> Box<dyn Blocks> {
    let boxed = |search: Search| Box::new(search.watched(selected.progress.clone())) as _;
    let blocks = match selected.algorithm {
        Algorithm::Auto => block_engine(selected).map(boxed),
        Algorithm::Paper => paper::theorem_1(&selected.graph).map(boxed),
        Algorithm::PaperAbsorbed => paper::theorem_2(&selected.graph, selected.progress.clone()),
        Algorithm::Naive => paper::naive(&selected.graph).map(boxed),
    };
    blocks.unwrap_or_else(|_| Box::new(block::Nothing))
}

/// Sets up the default engine, unless that shows the selection to be empty.
pub(crate) fn block_engine(selected: &Orientations) -> Result<Search, Cause> {
    let problem = Problem::new(&selected.graph, &selected.selection)?;
    if let Some(shard) = selected.shard {
        return shard::search(selected, &problem, shard);
    }
    let plan = default_plan(selected, &problem, &[]);
    let rules = rules::of(&problem, selected.symmetry.as_ref(), &plan);
    Ok(Search::new(plan, rules)?.watched(selected.progress.clone()))
}

/// The plan of the default engine, in which as many free edges as `split` has come right after the
/// fixed ones, as simple outer links. Unless symmetry dictates the order, they are those of
/// `split`.
fn default_plan(selected: &Orientations, problem: &Problem, split: &[u32]) -> Plan {
    let (graph, mut tuning) = (&problem.graph, selected.tuning);
    if let Some(symmetry) = &selected.symmetry {
        tuning.varying = tuning.varying.min(symmetry.edges.len() - split.len());
        return Plan::in_order(
            graph,
            &problem.fixed,
            symmetry.edges.iter().map(|&(edge, _)| edge).collect(),
            tuning,
        );
    }
    let mut held = problem.fixed.clone();
    for &edge in split {
        held.resize(graph.edge_count(), None);
        held[edge as usize] = Some(false);
    }
    let kernel = if rules::allow_reductions(problem) {
        Kernel::keeping(graph, &held)
    } else {
        Kernel::unreduced(graph)
    };
    let mut plan = Plan::new(kernel, &problem.fixed, &held, tuning);
    plan.mirrors = problem.is_reversible() && graph.edge_count() <= block::MAX_MIRRORED;
    plan
}

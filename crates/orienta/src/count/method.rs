//! The choice of how a part is solved.

#[cfg(test)]
use std::cell::Cell;

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::goal::{Answer, Goal};
use super::parts::Part;
use super::{bags, directed, listed, picking, topological, tutte};
use crate::problem::Cycles;
use crate::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Method {
    /// The Tutte polynomial, which forgets directions and so has the smallest tables.
    Tutte,
    /// The table of reachability and degrees along a frontier, for sparse graphs.
    Directed,
    /// The sieve over sets of vertices, for dense graphs with fixed arcs.
    Sieve,
    /// The table of topological orders, for dense graphs.
    Topological,
    /// Clique-Picking, for a pattern with no bounds.
    Picking,
    /// The table of bags, for a pattern on a sparse graph.
    Bags,
    Listing,
}

impl Method {
    pub(crate) const EACH: [Self; 7] = [
        Self::Tutte,
        Self::Directed,
        Self::Sieve,
        Self::Topological,
        Self::Picking,
        Self::Bags,
        Self::Listing,
    ];
}

#[cfg(test)]
thread_local! {
    /// The method that is taken wherever it serves.
    pub(crate) static FORCED: Cell<Option<Method>> = const { Cell::new(None) };
}

/// A method, and the work that it is thought to take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    work: u64,
    method: Method,
}

/// The longest listing that is begun, of about a day. Degrees alone have so small tables that one
/// that does not fit tells more, and there a listing gets some ten seconds.
pub(super) const LONGEST_LISTING: u64 = 1 << 41;
const LONGEST_FOR_DEGREES: u64 = 1 << 28;

/// A draw by the Tutte polynomial may take a search for each edge. From so many on, that can be more
/// than the table of directions.
const LONG_SCRIPT: u64 = 1000;

/// Takes the cheapest method. Estimates can be far off, so it gives way when it has taken half of
/// what the next one should, or four times its own. It then waits with a higher estimate. So the
/// work is within a constant factor of that of the best method, unless that one is overestimated.
pub(super) fn solve(
    part: &Part,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Answer, Stop> {
    if matches!(goal, Goal::Marginals) && part.survives_reversal() {
        let count = solve(part, Goal::Count, settings, budget)?.count;
        budget.hold_answer(part.edges.len() as u64 * count.bits() / 8)?;
        let halves = vec![&count >> 1; part.edges.len()];
        return Ok(Answer::of_reversals(count, halves));
    }
    let mut candidates = candidates(part, goal, budget);
    let mut is_listing_sized = false;
    let mut refusal = Stop::Work;
    loop {
        candidates.sort_unstable_by(|a, b| b.cmp(a));
        let Some(Candidate { work, method }) = candidates.pop() else {
            return Err(refusal);
        };
        let longest = match part.cycles {
            Cycles::Any => LONGEST_FOR_DEGREES,
            _ => LONGEST_LISTING,
        };
        if method == Method::Listing && work > longest {
            continue;
        }
        if method == Method::Listing && !is_listing_sized && !listed::is_short(part) {
            is_listing_sized = true;
            let work = match part.problem() {
                Ok(problem) => listed::estimate(&problem, settings, budget)?,
                Err(_) => 0,
            };
            candidates.push(Candidate { work, method });
            continue;
        }
        let allowed = match candidates.last() {
            Some(next) => (next.work / 2).max(work.saturating_mul(4)).max(1),
            None if method == Method::Listing && part.cycles == Cycles::Any => 4 * longest,
            None => u64::MAX,
        };
        let is_last_try = match method {
            Method::Listing => allowed >= budget.listing_work || candidates.is_empty(),
            _ => allowed >= budget.table_work,
        };
        match budget.trial(allowed, goal, |budget| {
            run(method, part, goal, settings, budget)
        }) {
            Err(Stop::Work) if is_last_try => {}
            Err(Stop::Work) => {
                let work = allowed.saturating_mul(4);
                candidates.push(Candidate { work, method });
            }
            // The first refusal names the narrowest table.
            Err(stop @ Stop::Memory { .. }) if refusal == Stop::Work => refusal = stop,
            Err(Stop::Memory { .. }) => {}
            ended => return ended,
        }
    }
}

/// The methods that serve a part.
fn candidates(part: &Part, goal: Goal, budget: &Budget) -> Vec<Candidate> {
    let estimate = |method| match method {
        // These know cycles and degrees, and no more.
        Method::Tutte | Method::Directed | Method::Sieve if part.pattern.is_some() => None,
        Method::Picking => picking::serves(part, goal).then_some(part.edges.len() as u64),
        Method::Bags => bags::work(part),
        Method::Tutte => tutte::serves(part, goal).then_some(0),
        Method::Directed => Some(directed::work(part)),
        Method::Sieve => tutte::sieve_work(part, goal, budget),
        Method::Topological => topological::work(part, budget),
        Method::Listing => Some(listed::first_estimate(part)),
    };
    let only = |method| vec![Candidate { work: 0, method }];
    #[cfg(test)]
    if let Some(method) = FORCED.get()
        && estimate(method).is_some()
    {
        return only(method);
    }
    if estimate(Method::Tutte).is_some() {
        let edges = part.edges.len() as u64;
        if !matches!(goal, Goal::Draws) || edges < LONG_SCRIPT {
            return only(Method::Tutte);
        }
        return vec![
            Candidate {
                work: edges * edges / 8,
                method: Method::Tutte,
            },
            Candidate {
                work: directed::work(part),
                method: Method::Directed,
            },
        ];
    }
    if estimate(Method::Picking).is_some() && part.fixed.is_empty() {
        return only(Method::Picking);
    }
    let mut candidates = Vec::new();
    for method in Method::EACH {
        if let Some(work) = estimate(method) {
            candidates.push(Candidate { work, method });
        }
    }
    candidates
}

fn run(
    method: Method,
    part: &Part,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Answer, Stop> {
    match method {
        Method::Tutte => tutte::solve(part, budget),
        Method::Directed => directed::solve(part, goal, budget),
        Method::Sieve => tutte::solve_by_sieve(part, goal, budget),
        Method::Topological => topological::solve(part, goal, budget),
        Method::Picking => picking::solve(part, goal, budget),
        Method::Bags => bags::solve(part, goal, budget),
        Method::Listing => match part.problem() {
            Ok(problem) => listed::solve(&problem, goal, settings, budget),
            Err(_) => Ok(Answer::of_count(BigUint::ZERO)),
        },
    }
}

//! Counts and draws up to isomorphism.
//!
//! The classes of a block number the mean, over its automorphisms, of the orientations that one
//! keeps (Burnside). Those are the orientations of a *quotient*, which the other methods count.
//! What would make the group huge is not permuted but counted as multisets: parallel edges, many
//! twins, and the blocks of one form at a vertex.

mod census;
mod draws;
mod links;
mod multisets;
mod permutations;
mod quotient;

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::goal::{Answer, Goal};
use super::tally::Tally;
use super::{listed, method, whole};
use crate::problem::{Cycles, Problem, Selected};
use crate::settings::Settings;
use crate::symmetry::{Marked, Shape};
use census::Census;

/// The work after which a listing is considered, and the most edges for that. With more, its group
/// may take long to find, and it is considered only if all else fails.
const FIRST_TRY: u64 = 1 << 21;
const FEW_EDGES: usize = 128;

/// A listing that is tried then gets no more, since its many dead branches spoil its estimate.
const SHORT_LISTING: u64 = 1 << 23;

/// So few edges have no symmetries that are worth taking apart. Tests take apart all.
const FEW_TO_UNTIE: usize = if cfg!(test) { 0 } else { 40 };

/// The number of isomorphism classes.
pub(crate) fn count(
    selected: &Selected,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<BigUint, Stop> {
    Ok(solve(selected, Goal::Count, settings, budget)?.count())
}

/// The same in the form that draws a member of a uniform class.
pub(crate) fn tally(
    selected: &Selected,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    solve(selected, Goal::Draws, settings, budget)
}

/// The classes that meet the constraints, whatever their cycles.
pub(crate) fn proposals(
    selected: &Selected,
    settings: &Settings,
    budget: &mut Budget,
) -> Option<Tally> {
    let problem = selected.labelled().ok().filter(is_served)?;
    by_census(
        &problem,
        selected.marked()?,
        Cycles::Any,
        Goal::Draws,
        settings,
        budget,
    )
    .ok()
}

fn is_served(problem: &Problem) -> bool {
    #[cfg(test)]
    if method::FORCED.get() == Some(method::Method::Listing) {
        return false;
    }
    problem.class.definition().survives_quotients && problem.shard.is_none()
}

/// By the lemma, unless a listing is cheaper or the lemma fails.
fn solve(
    selected: &Selected,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let (Ok(problem), Some(marked)) = (selected.labelled(), selected.marked()) else {
        return Ok(Tally::zero());
    };
    let by_listing = |allowed: u64, budget: &mut Budget| {
        // The group is part of the listing, and may take long too.
        match &settings.progress {
            Some(progress) => progress.while_listing(|| selected.symmetry())?,
            None => selected.symmetry()?,
        };
        let Ok(listing) = selected.problem() else {
            return Ok(Tally::zero());
        };
        let cycles = listing.class.definition().cycles;
        budget.trial(allowed, goal, |budget| {
            whole::solve(&listing, cycles, goal, settings, budget)
        })
    };
    if !is_served(&problem) {
        return by_listing(u64::MAX, budget);
    }
    let by_lemma = |allowed: u64, budget: &mut Budget| {
        let cycles = problem.class.definition().cycles;
        budget.trial(allowed, goal, |budget| {
            by_census(&problem, marked, cycles, goal, settings, budget)
        })
    };
    let listing_work = |budget: &Budget| match selected.symmetry().map(|_| selected.problem()) {
        Ok(Ok(listing)) => listed::estimate(&listing, settings, budget),
        Ok(Err(_)) | Err(_) => Ok(u64::MAX),
    };

    if problem.graph.edge_count() <= FEW_EDGES && !budget.is_limited() {
        let mut tried = by_lemma(FIRST_TRY, budget);
        if matches!(tried, Err(Stop::Work)) && listing_work(budget)? < SHORT_LISTING {
            tried = by_listing(SHORT_LISTING, budget);
        }
        if let Ok(_) | Err(Stop::Cancelled) = tried {
            return tried;
        }
    }
    match by_lemma(u64::MAX, budget) {
        Err(Stop::Memory { .. } | Stop::Symmetry)
            if !budget.is_limited() && listing_work(budget)? < method::LONGEST_LISTING =>
        {
            by_listing(u64::MAX, budget)
        }
        ended => ended,
    }
}

fn by_census(
    problem: &Problem,
    marked: &Marked,
    cycles: Cycles,
    goal: Goal,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    let edges = problem.graph.edge_count();
    if cycles == Cycles::Somewhere && matches!(goal, Goal::Count) {
        let mut count_of = |cycles| by_census(problem, marked, cycles, goal, settings, budget);
        let acyclic = count_of(Cycles::Never)?.count();
        return Ok(Tally::of_whole(
            edges,
            Answer::of_count(count_of(Cycles::Any)?.count() - acyclic),
        ));
    }
    let mut bounds = census::telling_bounds(problem, marked, cycles);
    let untied = (cycles == Cycles::Any && edges > FEW_TO_UNTIE)
        .then(|| marked.untied(&problem.graph, |vertex| bounds[vertex as usize].is_none()));
    let marked = untied.as_ref().unwrap_or(marked);
    bounds.resize(marked.loops.len(), None);
    let shape = Shape::new(marked, |vertex| bounds[vertex as usize].is_some())?;
    if shape.is_rigid(marked) {
        return whole::solve(problem, cycles, goal, settings, budget);
    }
    let census = Census::new(&shape, marked, &bounds, cycles, goal, settings, budget)?;
    let count = census.count.clone();
    let drawer = matches!(goal, Goal::Draws).then(|| draws::drawer(census, shape, marked));
    Ok(Tally::of_whole(edges, Answer::of_drawer(count, drawer)))
}

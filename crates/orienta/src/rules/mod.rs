//! Rules: what a class or a constraint tells the search. Each is a test and a mask, and masks
//! combine by AND.

mod acyclic;
mod canonical;
mod cyclic;
mod degrees;
mod layers;
mod totally_cyclic;

use std::sync::Arc;

use crate::Class;
use crate::kernel::State;
use crate::list::plan::Plan;
use crate::obstacle::Cause;
use crate::problem::Problem;
use crate::symmetry::Symmetry;

/// A condition on orientations, as the search sees it.
///
/// `states` holds the states of the links decided so far, in the order of the plan. A rule may
/// accept a partial orientation that turns out to lead nowhere, which costs time alone; its masks
/// must be exact.
pub(crate) trait Rule: Send + Sync {
    /// Called once, with the fixed links decided. Fails if the rule cannot be met.
    ///
    /// The search tries each link in its state in `first` before any other. A rule that keeps a
    /// completion starts from this one, and mends it for the search if it does not serve.
    fn start(&mut self, plan: &Plan, states: &[State], first: &mut [State]) -> Result<(), Cause>;

    /// The last of `states` was just decided. Whether the rule can still be met; if not, the rule
    /// is left as it was.
    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool;

    /// The last of `states`, which this rule accepted, is about to be taken back.
    fn leave(&mut self, _plan: &Plan, _states: &[State]) {}

    /// All outer links are decided. Clears the lanes that do not meet the rule.
    fn restrict(&mut self, _plan: &Plan, _states: &[State], _mask: &mut [u64]) {}
}

/// Whether the rules of a problem work on a kernel. Degrees are lost in the reductions.
pub(crate) fn allow_reductions(problem: &Problem) -> bool {
    problem.bounds.is_none() && problem.class != Class::All
}

/// The rules of a problem, the costliest first.
pub(crate) fn of(
    problem: &Problem,
    symmetry: Option<&Arc<Symmetry>>,
    plan: &Plan,
) -> Vec<Box<dyn Rule>> {
    let mut rules: Vec<Box<dyn Rule>> = Vec::new();
    rules.extend(symmetry.map(|symmetry| Box::new(canonical::Canonical::new(symmetry)) as _));
    let bounds = problem.bounds.as_ref().map(|bounds| {
        plan.kernel
            .vertices
            .iter()
            .map(|&vertex| bounds[vertex as usize])
            .collect::<Vec<_>>()
    });
    match problem.class {
        Class::Cyclic => rules.push(Box::new(cyclic::Cyclic::new(plan))),
        Class::Acyclic => {
            // These start first, since their completion serves the other rules too, and are asked
            // last, since they cost the most.
            for layers in bounds
                .iter()
                .flat_map(|bounds| layers::Layers::both(plan, bounds))
            {
                rules.push(Box::new(layers));
            }
            rules.push(Box::new(acyclic::Acyclic::new(plan)));
        }
        Class::Strong | Class::TotallyCyclic => {
            rules.push(Box::new(totally_cyclic::TotallyCyclic::new(plan)))
        }
        Class::Eulerian | Class::All => {}
    }
    if let Some(bounds) = bounds {
        rules.push(Box::new(degrees::Degrees::new(plan, bounds)));
    }
    rules
}

/// Directs each link from its end of higher rank to that of lower. A loop is broken.
fn direct_downhill(ends: &[[u32; 2]], ranks: &[u32], states: &mut [State]) {
    for (state, &[u, v]) in states.iter_mut().zip(ends) {
        *state = match ranks[u as usize].cmp(&ranks[v as usize]) {
            std::cmp::Ordering::Greater => State::Forward,
            std::cmp::Ordering::Less => State::Backward,
            std::cmp::Ordering::Equal => State::Broken,
        };
    }
}

/// Whether the last of `states` is broken or leads down in rank.
fn goes_downhill(plan: &Plan, states: &[State], ranks: &[u32]) -> bool {
    let link = states.len() - 1;
    states[link]
        .arc(plan.kernel.ends[link])
        .is_none_or(|(tail, head)| ranks[tail] > ranks[head])
}

//! The contract between the search and a class or constraint.

use crate::graph::State;
use crate::plan::Plan;
use crate::problem::Cause;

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

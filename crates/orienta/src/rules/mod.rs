//! Rules: what a class or a constraint tells the search.

mod closure;
mod cyclic;
mod elimination;
mod legal;
mod mask_cache;
mod sweep;

use crate::kernel::State;
use crate::list::plan::Plan;
pub(crate) use closure::Closure;
pub(crate) use cyclic::Cyclic;
pub(crate) use sweep::Sweep;

/// A condition on orientations, as the search sees it.
///
/// `states` holds the states of the links decided so far, in the order of the plan. A rule may
/// accept a partial orientation that turns out to lead nowhere, which costs time alone; its masks
/// must be exact.
pub(crate) trait Rule: Send + Sync {
    /// Whether any orientation can meet the rule. Called once, first.
    fn start(&mut self, plan: &Plan) -> bool;

    /// The last of `states` was just decided. Whether the rule can still be met; if not, the rule is
    /// left as it was.
    fn enter(&mut self, plan: &Plan, states: &[State]) -> bool;

    /// The last of `states`, which this rule accepted, is about to be taken back.
    fn leave(&mut self, plan: &Plan, states: &[State]);

    /// All outer links are decided. Clears the lanes that do not meet the rule.
    fn restrict(&mut self, plan: &Plan, states: &[State], mask: &mut [u64]);
}

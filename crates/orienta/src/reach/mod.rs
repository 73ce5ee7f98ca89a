//! Reachability, in the form that each tier of a plan needs. The rules are built from these parts.

mod closure;
mod elimination;
mod mask_cache;
pub(crate) mod mixed;
mod sweep;
mod undecided;

pub(crate) use closure::Closure;
pub(crate) use elimination::{Elimination, Verdict};
pub(crate) use sweep::Sweep;
pub(crate) use undecided::Undecided;

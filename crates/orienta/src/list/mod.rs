//! The listing engine.
//!
//! A [`Plan`] puts the links of the kernel in order. The [`Search`] walks the extended orientations
//! of the outer links, and asks its rules which of them can be completed and by which orientations
//! of the inner links. The expansion turns each answer into [`Block`]s of the input graph, which a
//! [`Cursor`] or a [`RecordWriter`](crate::RecordWriter) consumes.

pub(crate) mod block;
mod cursor;
mod expand;
pub(crate) mod inner;
mod order;
pub(crate) mod plan;
pub(crate) mod search;

use crate::kernel::Kernel;
use crate::rules::{Cyclic, Rule};
use crate::{Class, Orientations};
pub(crate) use block::{Block, Blocks};
pub use cursor::{Cursor, Iter};
use plan::Plan;
use search::Search;

/// Sets up the listing of a selection.
pub(crate) fn blocks(selected: &Orientations) -> Box<dyn Blocks> {
    let plan = Plan::new(Kernel::new(&selected.graph), selected.tuning);
    let rule: Box<dyn Rule> = match selected.class {
        Class::Cyclic => Box::new(Cyclic::new(&plan)),
    };
    Box::new(Search::new(plan, vec![rule]))
}

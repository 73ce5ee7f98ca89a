//! Watching a long computation from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::list::{Block, Blocks};

/// A handle on the progress of a computation. Clones share their state.
///
/// ```
/// use orienta::{Class, Graph, Progress};
///
/// let progress = Progress::new();
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// triangle.orientations(Class::Cyclic).with_progress(&progress).iter().for_each(drop);
/// assert_eq!(progress.listed(), 2);
/// # Ok::<(), orienta::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    listed: AtomicU64,
}

impl Progress {
    /// A handle that has seen nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many orientations were found so far. It runs up to a few thousand ahead of those handed out.
    pub fn listed(&self) -> u64 {
        self.0.listed.load(Ordering::Relaxed)
    }
}

/// A listing that reports to a [`Progress`].
pub(crate) struct Watched(pub(crate) Box<dyn Blocks>, pub(crate) Progress);

impl Blocks for Watched {
    fn advance(&mut self, block: &mut Block) -> bool {
        let advanced = self.0.advance(block);
        if advanced {
            self.1.0.listed.fetch_add(block.len(), Ordering::Relaxed);
        }
        advanced
    }
}

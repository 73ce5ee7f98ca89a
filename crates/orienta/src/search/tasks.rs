//! Sharing one search among threads. A task is a subtree, and tasks are numbered in the order of
//! the listing.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::walk::Search;
use crate::graph::State;
use crate::plan::block::Block;
use crate::util::threads::lock;

/// Each thread sizes its tasks to take about this long, which makes claiming them cheap, and to
/// write no more than this, which lets them finish out of turn without leaving the processor's
/// cache.
const TASK_TIME: Duration = Duration::from_micros(300);
const TASK_BYTES: usize = 512 << 10;

/// More threads are worth starting after this long.
const SOLO: Duration = Duration::from_millis(1);

/// Beyond this many edges one thread does all: each would need its own set-up, and the sink is the
/// limit.
pub(crate) const MAX_EDGES: usize = 1 << 20;

/// The part of a search that no thread has claimed.
pub(crate) struct Tasks(Mutex<Unclaimed>);

struct Unclaimed {
    /// The path to the first node, if any is left, and the number of its task.
    path: Option<Vec<State>>,
    task: u64,
}

/// One thread's part in a search.
pub(crate) struct Worker<'t> {
    tasks: &'t Tasks,
    /// The height of its tasks in the tree.
    height: usize,
    started: Instant,
    claimed: Instant,
}

impl Tasks {
    pub(crate) fn new() -> Self {
        Self(Mutex::new(Unclaimed {
            path: Some(Vec::new()),
            task: 0,
        }))
    }

    pub(crate) fn worker(&self) -> Worker<'_> {
        Worker {
            tasks: self,
            height: 0,
            started: Instant::now(),
            claimed: Instant::now(),
        }
    }
}

impl Worker<'_> {
    /// Confines the search to the next task, and returns its number. `bytes` is what the last one
    /// wrote.
    pub(crate) fn claim(
        &mut self,
        search: &mut Search,
        block: &mut Block,
        bytes: usize,
        call_others: &mut dyn FnMut(),
    ) -> Option<u64> {
        let now = Instant::now();
        let time = now - self.claimed;
        self.claimed = now;
        if time > 2 * TASK_TIME || bytes > TASK_BYTES {
            self.height = self.height.saturating_sub(1);
        } else if time < TASK_TIME / 2 && bytes < TASK_BYTES / 4 && search.claim_is_full {
            self.height += 1;
        }
        if now - self.started > SOLO {
            call_others();
        }
        let mut unclaimed = lock(&self.tasks.0);
        if !search.claim(&mut unclaimed.path, self.height, block) {
            return None;
        }
        unclaimed.task += 1;
        Some(unclaimed.task - 1)
    }
}

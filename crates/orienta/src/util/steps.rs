//! A count of elementary steps, with which the tests check bounds on set-up and delay.
//!
//! Every loop whose length depends on the graph reports here. Outside tests this compiles to
//! nothing.

#[cfg(test)]
thread_local!(static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

#[cfg(test)]
thread_local!(static DEAD_BRANCHES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

/// Records that the search entered a branch with no result in it.
#[inline(always)]
pub(crate) fn dead_branch() {
    #[cfg(test)]
    DEAD_BRANCHES.set(DEAD_BRANCHES.get() + 1);
}

/// The dead branches on this thread since the last call.
#[cfg(test)]
pub(crate) fn take_dead_branches() -> usize {
    DEAD_BRANCHES.take()
}

/// Records that `_steps` steps were done.
#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps);
}

/// The steps on this thread since the last call.
#[cfg(test)]
pub(crate) fn take() -> usize {
    STEPS.take()
}

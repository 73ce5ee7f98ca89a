//! The cheapest solutions of a sequence of choices, in order (Lawler's method).
//!
//! A solution takes the cheapest choice at every position but a few, its *detours*. Dropping the
//! last of them gives a solution that costs no more. So each is offered once, by that one.

use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Detour {
    pub(super) position: usize,
    pub(super) choice: usize,
}

/// A solution. They sort by cost, and then by when they were offered.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<C> {
    cost: C,
    /// The rank of the solution that offered it, and the detour that it adds.
    step: Option<(usize, Detour)>,
}

pub(super) struct Ranking<C> {
    wanted: usize,
    /// No more than are still wanted.
    candidates: BTreeSet<Candidate<C>>,
    steps: Vec<Option<(usize, Detour)>>,
}

impl<C: Ord> Ranking<C> {
    pub(super) fn new(least: C, wanted: usize) -> Self {
        let cheapest = Candidate {
            cost: least,
            step: None,
        };
        Self {
            wanted,
            candidates: (wanted > 0).then_some(cheapest).into_iter().collect(),
            steps: Vec::new(),
        }
    }

    /// The cost of the next solution, and its detours from the last to the first. The caller then
    /// offers every other choice at the positions after them.
    pub(super) fn next_solution(&mut self) -> Option<(C, Vec<Detour>)> {
        let Candidate { cost, mut step } = self.candidates.pop_first()?;
        self.steps.push(step);
        let mut detours = Vec::new();
        while let Some((rank, detour)) = step {
            detours.push(detour);
            step = self.steps[rank];
        }
        Some((cost, detours))
    }

    /// Offers the last solution with one more detour. False if that costs too much to be wanted.
    #[inline]
    pub(super) fn offer(&mut self, cost: C, detour: Detour) -> bool {
        if self.steps.len() + self.candidates.len() == self.wanted {
            if self
                .candidates
                .last()
                .is_none_or(|dearest| dearest.cost <= cost)
            {
                return false;
            }
            self.candidates.pop_last();
        }
        let step = Some((self.steps.len() - 1, detour));
        self.candidates.insert(Candidate { cost, step })
    }

    /// The solutions that were given, or wait.
    pub(super) fn held(&self) -> usize {
        self.steps.len() + self.candidates.len()
    }
}

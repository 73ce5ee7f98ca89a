//! What a count may spend.

use super::goal::Goal;
use crate::error::Error;
use crate::settings::Settings;
use crate::symmetry::TooSymmetric;
use crate::util::progress::Progress;
use crate::util::threads::Pool;

/// Why a count stopped short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// A table for a part with this many vertices and edges, and a cut of this many vertices, is
    /// too large.
    Memory {
        vertices: usize,
        edges: usize,
        width: usize,
    },
    /// The marginals, or the best orientations, are too large themselves.
    Answer,
    /// The automorphism group is beyond the limits.
    Symmetry,
    Work,
    Cancelled,
}

#[derive(Clone)]
pub(crate) struct Budget {
    /// The bytes that tables may take, less those that are kept.
    pub(crate) memory: u64,
    /// The work that tables, and that listings, may still do. A unit is some 50 ns.
    pub(crate) table_work: u64,
    pub(crate) listing_work: u64,
    pub(crate) progress: Option<Progress>,
    pub(crate) pool: Pool,
    /// Whether the method at work keeps its tables, since more than a count is asked.
    pub(super) keeps: bool,
}

impl Budget {
    /// All that the settings allow.
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            memory: settings.max_memory,
            table_work: u64::MAX,
            listing_work: u64::MAX,
            progress: settings.progress.clone(),
            pool: Pool::new(settings.threads),
            keeps: false,
        }
    }

    /// A fraction of a second.
    pub(crate) fn quick(settings: &Settings) -> Self {
        Self {
            memory: settings.max_memory.min(64 << 20),
            table_work: 1 << 21,
            listing_work: 1 << 23,
            ..Self::new(settings)
        }
    }

    pub(crate) fn check(&self) -> Result<(), Stop> {
        if self.progress.as_ref().is_some_and(Progress::is_cancelled) {
            Err(Stop::Cancelled)
        } else {
            Ok(())
        }
    }

    /// Runs a method with no more than `allowed` work. Only draws hold on to memory after that.
    pub(super) fn trial<T>(
        &mut self,
        allowed: u64,
        goal: Goal,
        method: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let memory = self.memory;
        let table_work = self.table_work;
        let listing_work = self.listing_work;
        self.table_work = table_work.min(allowed);
        self.listing_work = listing_work.min(allowed);
        self.keeps = !matches!(goal, Goal::Count);
        let result = method(self);
        let with_held_back = |before: u64, left: u64| match before {
            u64::MAX => u64::MAX,
            _ => left + before.saturating_sub(allowed),
        };
        self.table_work = with_held_back(table_work, self.table_work);
        self.listing_work = with_held_back(listing_work, self.listing_work);
        if result.is_err() || !matches!(goal, Goal::Draws) {
            self.memory = memory;
        }
        result
    }

    /// Whether the method at work has to give way at some point.
    pub(super) fn is_limited(&self) -> bool {
        self.table_work < u64::MAX / 2
    }

    /// Checks that an answer of so many bytes fits.
    pub(super) fn hold_answer(&self, bytes: u64) -> Result<(), Stop> {
        if bytes > self.memory {
            return Err(Stop::Answer);
        }
        self.check()
    }

    /// Sets memory aside for what is kept, or fails with `too_large`.
    pub(crate) fn keep(&mut self, bytes: u64, too_large: Stop) -> Result<(), Stop> {
        self.memory = self.memory.checked_sub(bytes).ok_or(too_large)?;
        Ok(())
    }

    /// Spends on a table that has done this share of its levels and has this size.
    pub(crate) fn spend(&mut self, work: u64, share: f64, bytes: u64) -> Result<(), Stop> {
        self.table_work = self.table_work.checked_sub(work).ok_or(Stop::Work)?;
        if let Some(progress) = &self.progress {
            progress.set_table(share, bytes);
        }
        self.check()
    }
}

impl From<TooSymmetric> for Stop {
    fn from(_: TooSymmetric) -> Self {
        Self::Symmetry
    }
}

impl Stop {
    pub(crate) fn into_error(self, max_memory: u64) -> Error {
        match self {
            Self::Memory {
                vertices,
                edges,
                width,
            } => Error::OutOfMemory {
                max_memory,
                vertices,
                edges,
                width,
            },
            Self::Answer => Error::AnswerTooLarge { max_memory },
            Self::Symmetry => Error::TooSymmetric,
            Self::Work => Error::OutOfReach,
            Self::Cancelled => Error::Cancelled,
        }
    }
}

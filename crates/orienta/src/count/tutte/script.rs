//! Points of the Tutte polynomial, and the scripts that it counts there.

use crate::problem::Cycles;

/// Where the polynomial is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Point {
    /// T(2, 0).
    Acyclic,
    /// T(0, 2).
    TotallyCyclic,
    /// T(1, 0): the acyclic orientations whose one source is a given vertex, whichever that is.
    OneSource,
}

impl Point {
    pub(super) fn of(cycles: Cycles) -> Option<Self> {
        match cycles {
            Cycles::Never => Some(Self::Acyclic),
            Cycles::Everywhere => Some(Self::TotallyCyclic),
            Cycles::Any | Cycles::Somewhere => None,
        }
    }

    pub(super) fn x(self) -> u8 {
        match self {
            Self::Acyclic => 2,
            Self::OneSource => 1,
            Self::TotallyCyclic => 0,
        }
    }

    pub(super) fn y(self) -> u8 {
        if self == Self::TotallyCyclic { 2 } else { 0 }
    }
}

/// What a script does with one edge.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub(super) edge: usize,
    /// Otherwise it is deleted.
    pub(super) is_contracted: bool,
}

/// In the order of the recurrence.
pub(super) type Script = Vec<Operation>;

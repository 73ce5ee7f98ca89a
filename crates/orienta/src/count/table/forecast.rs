//! Seeing early that a table will not fit.
//!
//! While the frontier widens, each further vertex multiplies the states by about the same factor.
//! This is a rule of thumb, so it errs on the side of going on.

use crate::count::order::Frontier;

/// A table is judged only once it takes this part of the memory. Up to there it is quick, and a
/// larger limit puts the judgement off.
const FIRST_JUDGED: u64 = 64;

/// The factor is taken from so many vertices back, and is believed up to this size.
const LOOK_BACK: usize = 3;
const LARGEST_FACTOR: f64 = 3.0;

/// How many times the limit the forecast must be.
const MARGIN: f64 = 2.0;

pub(super) struct Forecast {
    /// The vertices that are open before each level.
    open: Vec<usize>,
    /// For each number of open vertices, the most states that were seen with it.
    most_states: Vec<usize>,
}

impl Forecast {
    pub(super) fn new(frontier: &Frontier) -> Self {
        Self {
            open: frontier.open_vertices(),
            most_states: vec![0; frontier.width + 1],
        }
    }

    /// Notes the size of a level, and tells whether a later one will be far beyond the `memory`.
    pub(super) fn is_hopeless(
        &mut self,
        level: usize,
        states: usize,
        bytes: u64,
        memory: u64,
    ) -> bool {
        let open = self.open[level];
        let is_record = states > self.most_states[open];
        self.most_states[open] = self.most_states[open].max(states);
        if !is_record || bytes < memory / FIRST_JUDGED || open < LOOK_BACK {
            return false;
        }
        let growth = states as f64 / self.most_states[open - LOOK_BACK].max(1) as f64;
        let factor = libm::pow(growth, 1.0 / LOOK_BACK as f64).min(LARGEST_FACTOR);
        // Beyond a narrow place lies another part of the graph, which may grow otherwise.
        let ahead = self.open[level..]
            .iter()
            .take_while(|&&later| later + 2 > open);
        let further = ahead.max().map_or(0, |widest| widest - open);
        bytes as f64 * libm::pow(factor, further as f64) > MARGIN * memory as f64
    }
}

//! Seeing early that a table will not fit.
//!
//! The order has a guess of the states of each level, as a power of three. While the frontier
//! widens, each further power multiplies the true states by about the same factor. This is a rule
//! of thumb, so it errs on the side of going on.

use crate::count::order::Frontier;

/// A table is judged only once it takes this part of the memory. Up to there it is quick, and a
/// larger limit puts the judgement off.
const FIRST_JUDGED: u64 = 64;

/// The factor is taken from so many powers back, and is believed up to this size.
const LOOK_BACK: usize = 3;
const LARGEST_FACTOR: f64 = 3.0;

/// How many times the limit the forecast must be: early on, and once the table takes an eighth of
/// the memory.
const EARLY_MARGIN: f64 = 16.0;
const MARGIN: f64 = 4.0;

pub(super) struct Forecast {
    /// That of each level.
    powers: Vec<usize>,
    /// For each power, the most states that were seen with it or a lower one.
    most_states: Vec<usize>,
}

impl Forecast {
    pub(super) fn new(frontier: &Frontier) -> Self {
        Self {
            powers: frontier.triplings.clone(),
            most_states: vec![0; frontier.triplings.iter().max().map_or(0, |most| most + 1)],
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
        let power = self.powers[level];
        let is_record = states > self.most_states[power];
        for most in self.most_states[power..]
            .iter_mut()
            .take_while(|most| **most < states)
        {
            *most = states;
        }
        if !is_record || bytes < memory / FIRST_JUDGED || power < LOOK_BACK {
            return false;
        }
        let growth = states as f64 / self.most_states[power - LOOK_BACK].max(1) as f64;
        let factor = libm::pow(growth, 1.0 / LOOK_BACK as f64).min(LARGEST_FACTOR);
        // Beyond a narrow place lies another part of the graph, which may grow otherwise.
        let ahead = self.powers[level..]
            .iter()
            .take_while(|&&later| later + 2 > power);
        let further = ahead.max().map_or(0, |widest| widest - power);
        let margin = if bytes < memory / 8 {
            EARLY_MARGIN
        } else {
            MARGIN
        };
        bytes as f64 * libm::pow(factor, further as f64) > margin * memory as f64
    }
}

//! What the entries of a matrix mean, in whatever format it comes.

use crate::hint::{Hint, Message};
use crate::note::Remark;
use crate::options::ReadOptions;
use crate::read::error::{ReadError, ReadErrorKind, Result, bail, show};
use crate::read::numbers;
use crate::read::records::{Records, Repeats};

/// What R, pandas and spreadsheets write for an entry that has no value.
const MISSING: [&str; 7] = ["NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "None"];

/// What programs print in place of the part that they leave out.
const ELLIPSES: [&str; 5] = ["...", "..", "\u{2026}", "\u{22ee}", "\u{22ef}"];

pub(crate) fn is_missing(word: &str) -> bool {
    MISSING.contains(&word)
}

pub(crate) fn is_entry(word: &str) -> bool {
    is_missing(word) || numbers::entry(word).is_ok()
}

pub(crate) fn check_not_cut(word: &str) -> Result<()> {
    if ELLIPSES.contains(&word) {
        bail!("the output was cut short with {word}; print all of it, or save it to a file");
    }
    Ok(())
}

/// The entries of one matrix so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entries {
    are_counts: bool,
    /// Whether some entry is a whole number above 1.
    has_count: bool,
    /// Whether some entry is negative or a fraction.
    has_weight: bool,
    /// Whether some entry is -1.
    has_minus_one: bool,
    /// How many off the diagonal have no value.
    missing: usize,
}

impl Entries {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            are_counts: options.multiplicities,
            ..Self::default()
        }
    }

    pub(crate) fn repeats(&self) -> Repeats {
        Repeats::of_lists(self.are_counts)
    }

    pub(crate) fn are_binary(&self) -> bool {
        !self.has_count && !self.has_weight
    }

    /// The number of edges that an entry stands for.
    pub(crate) fn edges(&mut self, word: &str, is_diagonal: bool) -> Result<u64> {
        match word {
            "0" => return Ok(0),
            "1" => return Ok(1),
            _ => check_not_cut(word)?,
        }
        if is_missing(word) {
            self.missing += usize::from(!is_diagonal);
            return Ok(0);
        }
        if !numbers::entry(word)? {
            return Ok(0);
        }
        let Some(count) = count(word) else {
            if self.are_counts {
                let cause = format!("the entry {} is no number of edges, as ", show(word));
                let cause = Message::new(cause).hint(Hint::Multiplicities, " takes it to be");
                return Err(ReadError::of_kind(ReadErrorKind::Malformed, cause));
            }
            self.has_weight = true;
            self.has_minus_one |= word.parse() == Ok(-1.0);
            return Ok(1);
        };
        self.has_count |= count > 1;
        Ok(if self.are_counts { count } else { 1 })
    }

    /// Adds the edges of an entry.
    pub(crate) fn push(
        &mut self,
        records: &mut Records,
        [row, column]: [u32; 2],
        word: &str,
        directed: bool,
    ) -> Result<()> {
        let edges = self.edges(word, row == column)?;
        records.push_entries(row, column, edges, directed)
    }

    pub(crate) fn notes(&self) -> Vec<Remark> {
        let mut notes = Vec::new();
        if self.missing > 0 {
            let note = format!("entries with no value are no edges ({})", self.missing);
            notes.push(Remark::plain(note));
        }
        if self.has_count && !self.has_weight && !self.are_counts {
            let note = "entries above 1 were read as one edge each";
            notes.push(Remark::hinting(Message::see(note, Hint::Multiplicities)));
        }
        if self.has_minus_one && !self.has_count {
            // causal-learn writes an arc as -1 opposite 1, and so do tables of wins and losses.
            let note =
                "entries of -1 were read like those of 1; if they mark directions, make them 0";
            notes.push(Remark::plain(note));
        }
        notes
    }
}

/// The value of an entry that is not zero, if it is a positive whole number such as `2` or `2.0`.
fn count(word: &str) -> Option<u64> {
    if word.eq_ignore_ascii_case("true") {
        return Some(1);
    }
    let value: f64 = word.replace(',', ".").parse().ok()?;
    (value >= 1.0 && value.fract() == 0.0).then_some(value as u64)
}

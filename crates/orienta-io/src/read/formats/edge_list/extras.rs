//! The fields after the two ends, in every row of a table without a header.

use std::cell::OnceCell;

use super::shape::{Shape, is_word, more_words};
use crate::hint::{Hint, Message};
use crate::note::Remark;
use crate::read::error::{Result, show};
use crate::read::numbers::is_digits;
use crate::read::table::fields::{Delimiter, Fields};
use crate::read::table::vetting::no_edge_list;

/// What the first rows have after their ends, to which all rows are held.
pub(super) struct Extras {
    delimiter: Delimiter,
    count: usize,
    has_words: bool,
    /// The first row that has more, but may be an edge all the same.
    odd_row: OnceCell<String>,
}

impl Extras {
    pub(super) fn new(shape: &Shape, delimiter: Delimiter) -> Self {
        Self {
            delimiter,
            count: shape.usual_width() - 2,
            has_words: shape.has_words(),
            odd_row: OnceCell::new(),
        }
    }

    /// Checks the `rest` of a line, after its ends.
    #[inline]
    pub(super) fn check(&self, line: &str, rest: &str) -> Result<()> {
        if self.is_usual(rest) {
            return Ok(());
        }
        self.check_fields(line, rest)
    }

    /// A test of the bytes alone, which nearly all rows pass.
    #[inline]
    fn is_usual(&self, rest: &str) -> bool {
        let (separator, mut fields) = match self.delimiter {
            Delimiter::Char(mark) => (mark as u8, 1),
            _ => (b' ', 0),
        };
        // NetworkX's attributes.
        if rest.starts_with(" {") {
            return true;
        }
        let mut highest = 0;
        for byte in rest.bytes() {
            fields += usize::from(byte == separator || byte == b'\t');
            highest = highest.max(byte);
        }
        fields <= self.count && (self.has_words || highest < b'A')
    }

    #[inline(never)]
    fn check_fields(&self, line: &str, rest: &str) -> Result<()> {
        let mut count = 0;
        let mut whole_numbers = 0;
        let mut starts_with_word = false;
        for field in Fields::new(rest, self.delimiter).map_while(Result::ok) {
            if field.text.is_empty() {
                continue;
            }
            starts_with_word |= count == 0 && !field.quoted && is_word(&field.text);
            whole_numbers += usize::from(is_digits(&field.text));
            count += 1;
        }
        let has_new_word = starts_with_word && !self.has_words;
        let is_wider = count > self.count;
        if has_new_word && is_wider && self.delimiter == Delimiter::Spaces {
            return Err(more_words(line));
        }
        if self.count == 0 && count > 1 && whole_numbers == count {
            let seen = format_args!("{} has {count} more numbers than most lines", show(line));
            return Err(no_edge_list(seen));
        }
        // A fraction can only be a weight.
        if has_new_word || is_wider && (starts_with_word || whole_numbers > 0) {
            self.odd_row.get_or_init(|| show(line));
        }
        Ok(())
    }

    pub(super) fn note(&self) -> Option<Remark> {
        let row = self.odd_row.get()?;
        let guess = format!("{row} is unlike most rows, and only its first two fields were read");
        Some(Remark::hinting(Message::see(guess, Hint::Columns)))
    }
}

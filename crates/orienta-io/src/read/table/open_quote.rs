//! Rows in which a quoted field goes on over several lines.

use super::fields::{Delimiter, Fault, Fields};
use crate::read::error::Result;
use crate::read::limits::check_piece;
use crate::read::text::Text;

/// Whether a line ends within a field. Between spaces, that is only ever a fault.
#[inline]
pub(crate) fn has_open_quote(line: &str, delimiter: Delimiter) -> bool {
    delimiter != Delimiter::Spaces
        && line.contains('"')
        && Fields::new(line, delimiter).any(|field| matches!(field, Err(Fault::Unclosed(_))))
}

/// Adds lines to a row until one closes its quote.
pub(crate) fn complete_row(mut row: String, text: &mut Text) -> Result<String> {
    let first = text.line();
    while let Some(line) = text.next_line()? {
        row.extend(["\n", line]);
        check_piece(row.len()).map_err(|error| error.at(first))?;
        if line.matches('"').count() % 2 == 1 {
            break;
        }
    }
    Ok(row)
}

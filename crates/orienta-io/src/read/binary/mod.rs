//! Binary files, which are turned into text for the readers.

pub(crate) mod planar_code;
mod workbook;

use std::io::Cursor;

use super::decompress::Source;
use super::error::Result;
use crate::note::Remark;

/// A binary format.
#[derive(Clone, Copy)]
pub(crate) enum Binary {
    Workbook,
    PlanarCode,
}

impl Binary {
    /// Judges by the first four bytes.
    pub(crate) fn of(start: &[u8]) -> Option<Self> {
        match start {
            [b'P', b'K', 3, 4, ..] => Some(Self::Workbook),
            [b'>', b'>', b'p', b'l', ..] => Some(Self::PlanarCode),
            _ => None,
        }
    }

    /// The text of a source in UTF-8, and a note on what was left out.
    pub(crate) fn text<'a>(self, source: Source<'a>) -> Result<(Source<'a>, Option<Remark>)> {
        match self {
            Self::Workbook => {
                let (table, note) = workbook::first_sheet(source)?;
                Ok((Box::new(Cursor::new(table)), note))
            }
            Self::PlanarCode => Ok((Box::new(planar_code::Lines::new(source)?), None)),
        }
    }
}

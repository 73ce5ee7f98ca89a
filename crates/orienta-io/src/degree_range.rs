//! A range of degrees, as users write it.

use std::ops::{Bound, RangeBounds};
use std::str::FromStr;

use crate::decimal::{Decimal, doubtful_mark};
use crate::printable::show;

/// A range for [`Selection::in_degree`](orienta::Selection::in_degree) or `out_degree`, parsed from
/// `2`, `1:3`, `1:` or `:3`. Both ends belong to it.
///
/// ```
/// use std::ops::RangeBounds;
/// use orienta_io::{DegreeRange, RangeError};
///
/// let range: DegreeRange = "1:3".parse()?;
/// assert!(range.contains(&3) && !range.contains(&0));
/// assert!("3:1".parse::<DegreeRange>().is_err());
/// # Ok::<(), RangeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DegreeRange {
    least: usize,
    most: Option<usize>,
}

/// Why a text is no [`DegreeRange`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is no range of degrees: {cause}", show(text))]
pub struct RangeError {
    text: String,
    cause: &'static str,
}

const EXPECTED: &str = "expected one such as 2, 1:3, 1: or :3";

impl FromStr for DegreeRange {
    type Err = RangeError;

    fn from_str(text: &str) -> Result<Self, RangeError> {
        parse(text).map_err(|cause| RangeError {
            text: text.to_owned(),
            cause,
        })
    }
}

fn parse(text: &str) -> Result<DegreeRange, &'static str> {
    let ends: Vec<&str> = text.split(':').map(str::trim).collect();
    let is_padded = |end: &&str| matches!(end.as_bytes(), [b'0', b'0'..=b'9', ..]);
    if ends.len() > 1 && ends.iter().any(is_padded) {
        return Err("it looks like a time, as a spreadsheet makes of 1:3 unless the cell is text");
    }
    let (least, most) = match ends[..] {
        [only] => (degree(only)?, Some(degree(only)?)),
        [least, ""] => (degree(least)?, None),
        ["", most] => (0, Some(degree(most)?)),
        [least, most] => (degree(least)?, Some(degree(most)?)),
        _ => return Err(EXPECTED),
    };
    if most.is_some_and(|most| most < least) {
        return Err("its start is above its end");
    }
    Ok(DegreeRange { least, most })
}

/// A whole number. pandas writes `2.0` in a column that has empty cells.
fn degree(text: &str) -> Result<usize, &'static str> {
    let number = Decimal::parse(text).map_err(|_| EXPECTED)?;
    if number.places() > 0 || doubtful_mark(text).is_some() {
        return Err("a degree is a whole number, with no mark for thousands");
    }
    let number = number.scaled(0);
    if number < orienta::BigInt::ZERO {
        return Err("a degree cannot be negative");
    }
    usize::try_from(number).map_err(|_| "the number is too large")
}

impl RangeBounds<usize> for DegreeRange {
    fn start_bound(&self) -> Bound<&usize> {
        Bound::Included(&self.least)
    }

    fn end_bound(&self) -> Bound<&usize> {
        self.most.as_ref().map_or(Bound::Unbounded, Bound::Included)
    }
}

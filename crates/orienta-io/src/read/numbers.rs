//! Numbers in the formats that count their vertices.

use super::error::{Result, bail, show};
use super::limits::check_size;

/// A whole number that stands for `what`.
#[inline]
pub(crate) fn whole(word: Option<&str>, what: &str) -> Result<u64> {
    let Some(word) = word else {
        bail!("the line ends where {what} should be")
    };
    match word.parse() {
        Ok(number) => Ok(number),
        Err(_) if is_digits(word) => {
            bail!(
                TooLarge,
                "{what} is {}, far more than the limit of 100 million",
                show(word)
            )
        }
        Err(_) => bail!("expected {what}, found {}", show(word)),
    }
}

/// A declared number of vertices.
pub(crate) fn vertex_count(word: Option<&str>) -> Result<usize> {
    check_size(whole(word, "the number of vertices")?, "vertices")
}

/// A declared number of edges.
pub(crate) fn edge_count(word: Option<&str>) -> Result<usize> {
    check_size(whole(word, "the number of edges")?, "edges")
}

/// The vertex, from 0, that a file numbers from 1.
#[inline]
pub(crate) fn vertex(word: Option<&str>, vertices: usize) -> Result<u32> {
    vertex_from(1, word, vertices)
}

/// The vertex, from 0, that a file numbers from `first`.
#[inline]
pub(crate) fn vertex_from(first: usize, word: Option<&str>, vertices: usize) -> Result<u32> {
    let number = whole(word, "the number of a vertex")?;
    match number.checked_sub(first as u64) {
        Some(vertex) if vertex < vertices as u64 => Ok(vertex as u32),
        _ => {
            let last = (first + vertices) as i64 - 1;
            bail!("there is no vertex {number}: they are numbered from {first} to {last}")
        }
    }
}

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a word is a number that is not zero, or None if it is no number. A comma may stand for
/// the point. The digits decide, so that no tiny value rounds to zero.
pub(crate) fn is_nonzero(word: &str) -> Option<bool> {
    if let [digit @ b'0'..=b'9'] = word.as_bytes() {
        return Some(*digit != b'0');
    }
    // Typeset text has its own minus sign, and Fortran writes its exponents with D.
    let plain = word
        .replace(',', ".")
        .replace('\u{2212}', "-")
        .replace(['d', 'D'], "e");
    let mantissa = plain.split(['e', 'E']).next()?;
    let is_number = mantissa.contains(|c: char| c.is_ascii_digit()) && plain.parse::<f64>().is_ok();
    is_number.then(|| mantissa.contains(|c| ('1'..='9').contains(&c)))
}

pub(crate) fn is_number(word: &str) -> bool {
    is_nonzero(word).is_some()
}

/// Whether the entry of a matrix is an edge.
pub(crate) fn entry(word: &str) -> Result<bool> {
    match is_nonzero(word) {
        Some(is_edge) => Ok(is_edge),
        None if word.is_empty() || word.eq_ignore_ascii_case("false") => Ok(false),
        None if word.eq_ignore_ascii_case("true") => Ok(true),
        None => bail!("expected a number in the matrix, found {}", show(word)),
    }
}

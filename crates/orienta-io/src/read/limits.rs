//! The limits on input, which keep a small or broken file from taking all memory.

use orienta::Graph;

use super::error::{Result, bail, show};

/// The bytes of a vertex name.
pub(crate) const MAX_NAME: usize = 64 << 10;

pub(crate) fn check_name(name: &str) -> Result<()> {
    if name.len() > MAX_NAME {
        bail!(
            TooLarge,
            "the name {} is longer than the limit of 64 KiB",
            show(name)
        );
    }
    Ok(())
}

/// Checks a number of `what`: vertices or edges.
#[inline]
pub(crate) fn check_size(count: u64, what: &str) -> Result<usize> {
    if count > Graph::MAX_SIZE as u64 {
        bail!(
            TooLarge,
            "{count} {what} are more than the limit of 100 million"
        );
    }
    Ok(count as usize)
}

/// Checks how often names were mentioned. The largest graph, with each edge written twice, takes
/// fewer.
pub(crate) fn check_mentions(count: u32) -> Result<()> {
    if count as usize > 10 * Graph::MAX_SIZE {
        bail!(
            TooLarge,
            "vertices are named more often than the limit of 1,000 million times"
        );
    }
    Ok(())
}

/// Checks how deep lists, elements or subgraphs are nested.
#[inline]
pub(crate) fn check_depth(depth: usize) -> Result<usize> {
    if depth > 200 {
        bail!(TooLarge, "the nesting is deeper than the limit of 200");
    }
    Ok(depth)
}

/// Checks the bytes of something that is read whole. A line of 25 million neighbours fits.
#[inline]
pub(crate) fn check_piece(bytes: usize) -> Result<()> {
    if bytes > 256 << 20 {
        bail!(
            TooLarge,
            "a line, string or tag is longer than the limit of 256 MiB"
        );
    }
    Ok(())
}

//! Tools that know nothing of graphs.

pub(crate) mod bits;
pub(crate) mod integers;
pub(crate) mod keyword;
pub(crate) mod lanes;
pub(crate) mod ordered;
pub(crate) mod progress;
pub(crate) mod random;
pub(crate) mod simd;
pub(crate) mod steps;
pub(crate) mod threads;
pub(crate) mod union_find;

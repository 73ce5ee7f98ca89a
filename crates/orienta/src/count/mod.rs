//! Exact counts. A problem splits into independent *parts*, and each part is counted in the way
//! that suits it. What a count has worked out also draws uniformly, if the budget keeps it.

pub(crate) mod budget;
mod degrees;
mod diagram;
mod greedy;
mod listed;
mod method;
mod number;
mod order;
mod table;
mod tally;
mod tutte;

pub(crate) use method::{count, tally};
pub(crate) use tally::Tally;
#[cfg(test)]
pub(crate) use tutte::{METHOD, Method};

//! Tests of the `orienta` command, run as a user would.

mod counting;
mod harness;
mod inspect;
mod known_counts;
mod limits;
mod list;
mod manners;
mod mishaps;
mod patterns;
mod peers;
mod released;
mod selections;
mod splitting;
mod thresholds;
mod weighing;
mod wording;

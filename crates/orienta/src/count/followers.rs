//! Edges that are left out of a part because they turn with one of its own.

use num_bigint::BigInt;

use super::budget::{Budget, Stop};
use super::goal::{Answer, Draw};
use crate::util::bits::Bits;
use crate::util::random::Random;

#[derive(Clone, Copy)]
pub(super) struct Follower {
    /// Its number in the whole graph.
    pub(super) edge: u32,
    /// The edge of the part.
    pub(super) leader: usize,
    /// Whether it is reversed when that one is not.
    pub(super) is_opposed: bool,
}

/// Adds to the `own` surcharges of a part those of its followers, which `all` has.
pub(super) fn add_surcharges(followers: &[Follower], all: &[BigInt], own: &mut [BigInt]) {
    for follower in followers {
        let surcharge = &all[follower.edge as usize];
        if follower.is_opposed {
            own[follower.leader] -= surcharge;
        } else {
            own[follower.leader] += surcharge;
        }
    }
}

/// Puts the followers after the `edges` of a part, and into its answer. The costs stay right but
/// for a constant.
pub(super) fn append(
    followers: Vec<Follower>,
    edges: &mut Vec<u32>,
    answer: &mut Answer,
    budget: &Budget,
) -> Result<(), Stop> {
    if followers.is_empty() {
        return Ok(());
    }
    let leaders = edges.len();
    edges.extend(followers.iter().map(|follower| follower.edge));
    if !answer.reversals.is_empty() {
        budget.hold_answer(edges.len() as u64 * answer.count.bits() / 8)?;
        for follower in &followers {
            let mut reversals = answer.reversals[follower.leader].clone();
            if follower.is_opposed {
                reversals = &answer.count - reversals;
            }
            answer.reversals.push(reversals);
        }
    }
    budget.hold_answer(answer.cheapest.len() as u64 * edges.len() as u64 / 8)?;
    for priced in &mut answer.cheapest {
        let mut reversed = Bits::zeros(edges.len());
        for edge in priced.reversed.iter() {
            reversed.insert(edge);
        }
        for (place, follower) in (leaders..).zip(&followers) {
            reversed.set(place, reversed.get(follower.leader) != follower.is_opposed);
        }
        priced.reversed = reversed;
    }
    if let Some(leaders) = answer.drawer.take() {
        answer.drawer = Some(Box::new(Followed { leaders, followers }));
    }
    Ok(())
}

struct Followed {
    leaders: Box<dyn Draw>,
    followers: Vec<Follower>,
}

impl Draw for Followed {
    fn draw(&mut self, random: &mut Random, reversed: &mut [bool]) {
        let (leading, following) = reversed.split_at_mut(reversed.len() - self.followers.len());
        self.leaders.draw(random, leading);
        for (reversed, follower) in following.iter_mut().zip(&self.followers) {
            *reversed = leading[follower.leader] != follower.is_opposed;
        }
    }
}

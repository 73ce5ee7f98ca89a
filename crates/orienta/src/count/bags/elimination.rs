//! The order in which the vertices go: always one with the fewest neighbours.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use arrayvec::ArrayVec;

use crate::graph::skeleton::Skeleton;

/// The most vertices of a bag. A clique of so many has millions of orders.
pub(super) const MOST_SLOTS: usize = 10;

/// Vertices, in the order in which they go. The place of one is its *slot*.
pub(super) type Slots = ArrayVec<u32, MOST_SLOTS>;

/// The bag of each vertex in turn, or else the size of one that is too large.
pub(super) fn bags(skeleton: &Skeleton) -> Result<Vec<Slots>, usize> {
    let vertices = skeleton.vertex_count();
    let mut neighbours: Vec<BTreeSet<u32>> = Vec::with_capacity(vertices);
    let mut queue = BinaryHeap::new();
    for vertex in 0..vertices {
        let exits = skeleton.at(vertex);
        neighbours.push(exits.iter().map(|exit| exit.other() as u32).collect());
        queue.push(Reverse((exits.len(), vertex as u32)));
    }
    let mut ranks = vec![usize::MAX; vertices];
    let mut bags = Vec::with_capacity(vertices);
    while let Some(Reverse((degree, vertex))) = queue.pop() {
        if ranks[vertex as usize] != usize::MAX || neighbours[vertex as usize].len() != degree {
            continue;
        }
        if degree >= MOST_SLOTS {
            return Err(degree + 1);
        }
        ranks[vertex as usize] = bags.len();
        let mut bag = Slots::from_iter(std::mem::take(&mut neighbours[vertex as usize]));
        for &other in &bag {
            let own = &mut neighbours[other as usize];
            own.remove(&vertex);
            own.extend(bag.iter().filter(|&&third| third != other));
            queue.push(Reverse((own.len(), other)));
        }
        bag.push(vertex);
        bags.push(bag);
    }
    for bag in &mut bags {
        bag.sort_unstable_by_key(|&vertex| ranks[vertex as usize]);
    }
    Ok(bags)
}

//! Counting and drawing the short closed walks from a root, exactly.
//!
//! The walks never turn back, and meet only later vertices before they return. Every cycle with
//! that root is one of them. They are counted by last link and length, so the cost is that of a
//! search out to half the limit, times the number of lengths that occur.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;

use super::roots::Rooted;
use crate::util::random::Random;

const FAR: u64 = u64::MAX / 2;

/// The walks of one length that end with one directed link.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    length: u64,
    head: u32,
    directed: u32,
    walks: u128,
}

/// The closed walks of one length.
pub(super) struct Closed {
    pub(super) length: u64,
    pub(super) walks: u128,
}

/// The table of one root at a time.
pub(super) struct ShortWalks {
    /// The root and the limit, once the table is complete.
    filled_for: Option<(usize, u64)>,
    /// From the root, for the vertices of the ball, and else `FAR`.
    distances: Vec<u64>,
    ball: Vec<usize>,
    /// Ascending.
    arrivals: Vec<Arrival>,
    closed: Vec<Closed>,
    /// For each directed link, the walks that came by it to the vertex and length at hand.
    came_by: Vec<u128>,
    /// The links that all searches have looked at.
    pub(super) work: usize,
}

impl ShortWalks {
    pub(super) fn new(rooted: &Rooted) -> Self {
        Self {
            filled_for: None,
            distances: vec![FAR; rooted.vertex_count()],
            ball: Vec::new(),
            arrivals: Vec::new(),
            closed: Vec::new(),
            came_by: vec![0; rooted.tails.len()],
            work: 0,
        }
    }

    /// The closed walks of up to `limit` edges, the shortest first. None if a count overflows.
    pub(super) fn count(&mut self, rooted: &Rooted, root: usize, limit: u64) -> Option<&[Closed]> {
        if self.filled_for != Some((root, limit)) {
            self.filled_for = None;
            self.measure_ball(rooted, root, limit / 2);
            self.fill(rooted, root, limit)?;
            self.filled_for = Some((root, limit));
        }
        Some(&self.closed)
    }

    /// Dijkstra's search.
    fn measure_ball(&mut self, rooted: &Rooted, root: usize, radius: u64) {
        for vertex in self.ball.drain(..) {
            self.distances[vertex] = FAR;
        }
        self.distances[root] = 0;
        let mut heap = BinaryHeap::from([Reverse((0, root))]);
        while let Some(Reverse((distance, vertex))) = heap.pop() {
            if distance > self.distances[vertex] {
                continue;
            }
            self.ball.push(vertex);
            for exit in rooted.exits(vertex, radius - distance) {
                self.work += 1;
                let onward = distance + exit.length;
                if exit.head > root && onward < self.distances[exit.head] {
                    self.distances[exit.head] = onward;
                    heap.push(Reverse((onward, exit.head)));
                }
            }
        }
    }

    fn fill(&mut self, rooted: &Rooted, root: usize, limit: u64) -> Option<()> {
        self.arrivals.clear();
        self.closed.clear();
        let mut heap = BinaryHeap::new();
        self.extend(rooted, root, 0, 1, limit, &mut heap);
        while let Some(&Reverse(Arrival { length, head, .. })) = heap.peek() {
            let first = self.arrivals.len();
            let mut walks = 0u128;
            while let Some(&Reverse(arrival)) = heap.peek()
                && (arrival.length, arrival.head) == (length, head)
            {
                heap.pop();
                walks = walks.checked_add(arrival.walks)?;
                self.arrivals.push(arrival);
            }
            if head as usize == root {
                self.closed.push(Closed { length, walks });
                continue;
            }
            for arrival in &self.arrivals[first..] {
                self.came_by[arrival.directed as usize] = arrival.walks;
            }
            self.extend(rooted, head as usize, length, walks, limit, &mut heap);
            for arrival in &self.arrivals[first..] {
                self.came_by[arrival.directed as usize] = 0;
            }
        }
        Some(())
    }

    /// Adds a link to the walks of one length at a vertex, if they can still return in time.
    fn extend(
        &mut self,
        rooted: &Rooted,
        vertex: usize,
        length: u64,
        walks: u128,
        limit: u64,
        heap: &mut BinaryHeap<Reverse<Arrival>>,
    ) {
        for exit in rooted.exits(vertex, limit - length) {
            self.work += 1;
            if length + exit.length + self.distances[exit.head] > limit {
                continue;
            }
            let onward = walks - self.came_by[exit.directed ^ 1];
            if onward > 0 {
                heap.push(Reverse(Arrival {
                    length: length + exit.length,
                    head: exit.head as u32,
                    directed: exit.directed as u32,
                    walks: onward,
                }));
            }
        }
    }

    /// The directed links of a uniform closed walk of a length just counted, from last to first.
    pub(super) fn draw(
        &self,
        rooted: &Rooted,
        root: usize,
        mut length: u64,
        random: &mut Random,
    ) -> Vec<usize> {
        let mut walk: Vec<usize> = Vec::new();
        let mut vertex = root as u32;
        while length > 0 {
            let key = |arrival: &Arrival| (arrival.length, arrival.head);
            let first = self
                .arrivals
                .partition_point(|arrival| key(arrival) < (length, vertex));
            let back = walk.last().map(|&next| next as u32 ^ 1);
            let choices = self.arrivals[first..]
                .iter()
                .take_while(|arrival| key(arrival) == (length, vertex))
                .filter(|arrival| Some(arrival.directed) != back);
            let mut left: u128 = choices.clone().map(|arrival| arrival.walks).sum();
            for arrival in choices {
                if random.chance(&BigUint::from(arrival.walks), &BigUint::from(left)) {
                    walk.push(arrival.directed as usize);
                    break;
                }
                left -= arrival.walks;
            }
            let directed = walk[walk.len() - 1];
            length -= rooted.exit(directed).length;
            vertex = rooted.tails[directed];
        }
        walk
    }
}

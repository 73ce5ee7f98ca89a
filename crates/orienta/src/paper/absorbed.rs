//! Theorem 2: the set-up of Theorem 1, absorbed between the first results.
//!
//! Algorithm A₁ directs one cycle and varies the other edges, which gives n results Z₁ at once.
//! Between them, A₂ (Theorem 1) does its set-up and finds its own first n results Z₂. Those that
//! are not in Z₁ wait in a queue, and each later result of A₂ that is in Z₁ is replaced by one of
//! them.

use std::collections::{BTreeSet, VecDeque};

use super::first_cycle;
use super::itai_rodeh::ShortestHole;
use super::theorem_1::algorithm_1;
use crate::graph::Graph;
use crate::kernel::Kernel;
use crate::kernel::hole::Hole;
use crate::plan::block::Block;
use crate::problem::Cause;
use crate::search::{Blocks, Cursor};
use crate::util::bits::{Bits, ones};
use crate::util::progress::Progress;
use crate::util::steps;

/// Õ(m) set-up and delay, O(mn) space.
pub(crate) fn theorem_2(
    graph: &Graph,
    progress: Option<Progress>,
) -> Result<Box<dyn Blocks>, Cause> {
    Ok(match Absorbed::new(graph) {
        Ok(absorbed) => Box::new(Absorbed {
            progress,
            ..absorbed
        }),
        Err(short) => Box::new(algorithm_1(short.kernel, short.hole.as_ref())?.watched(progress)),
    })
}

/// A₁: the results that direct one cycle.
struct OneCycle {
    directed: Bits,
    /// Edges off the cycle, which spell the number of a result.
    digits: Vec<usize>,
    /// The size of Z₁: n, or as many as there are.
    count: usize,
}

impl OneCycle {
    fn new(kernel: &Kernel, cycle: &Hole) -> Self {
        let edges = kernel.edge_count();
        let mut directed = Bits::zeros(edges);
        let mut on_cycle = Bits::zeros(edges);
        for along in cycle.edges(kernel) {
            on_cycle.flip(along.edge());
            if along.is_reversed() {
                directed.flip(along.edge());
            }
        }
        let digits: Vec<usize> = (0..edges)
            .filter(|&edge| !on_cycle.get(edge))
            .take(31)
            .collect();
        Self {
            directed,
            count: kernel.vertices.len().min(1 << digits.len()),
            digits,
        }
    }

    fn result(&self, number: usize) -> Bits {
        let mut bits = self.directed.clone();
        for digit in ones(number as u64) {
            bits.flip(self.digits[digit]);
        }
        bits
    }
}

/// A₂, as far as it has come.
enum Theorem1 {
    SettingUp(Box<Kernel>, Box<ShortestHole>),
    Listing(Box<Cursor>),
    /// Only while one state is turned into the next.
    Between,
}

/// A kernel whose first cycle is short enough to serve as the hole, or that has none.
struct ShortCycle {
    kernel: Kernel,
    hole: Option<Hole>,
}

struct Absorbed {
    graph: Graph,
    first: OneCycle,
    second: Theorem1,
    /// The pieces of background work after each result of Z₁. Each takes Õ(m) time.
    pace: usize,
    /// How many results of Z₁ are out, and how many of Z₂ were taken from A₂.
    given: usize,
    taken: usize,
    /// D₁: all of Z₁, once the first pieces have filled it.
    dictionary: BTreeSet<Bits>,
    /// Q: as many results as A₂ has duplicates still to come.
    queue: VecDeque<Bits>,
    progress: Option<Progress>,
    was_stopped: bool,
}

impl Absorbed {
    fn new(graph: &Graph) -> Result<Self, Box<ShortCycle>> {
        let kernel = Kernel::new(graph);
        let adjacency = kernel.adjacency();
        let vertices = kernel.vertices.len();
        let cycle = match first_cycle::find(&kernel, &adjacency) {
            Some(cycle) if cycle.links.len() >= vertices.next_power_of_two().ilog2() as usize => {
                cycle
            }
            hole => return Err(Box::new(ShortCycle { kernel, hole })),
        };
        let first = OneCycle::new(&kernel, &cycle);
        Ok(Self {
            graph: graph.clone(),
            // Fill the dictionary, search from each vertex, make the plan, find Z₂.
            pace: (first.count + vertices + 1 + first.count).div_ceil(first.count),
            first,
            second: Theorem1::SettingUp(
                Box::new(kernel),
                Box::new(ShortestHole::new(adjacency, cycle)),
            ),
            given: 0,
            taken: 0,
            dictionary: BTreeSet::new(),
            queue: VecDeque::new(),
            progress: None,
            was_stopped: false,
        })
    }

    /// One piece of the background work, if any is left.
    fn work(&mut self) {
        steps::count(self.graph.edge_count());
        if self.dictionary.len() < self.first.count {
            self.dictionary
                .insert(self.first.result(self.dictionary.len()));
        } else if let Theorem1::SettingUp(_, search) = &mut self.second {
            if !search.advance() {
                self.start_second();
            }
        } else if self.taken < self.first.count {
            self.taken += 1;
            if let Some(bits) = self.next_of_second()
                && !self.dictionary.contains(&bits)
            {
                self.queue.push_back(bits);
            }
        }
    }

    fn start_second(&mut self) {
        let set_up = std::mem::replace(&mut self.second, Theorem1::Between);
        if let Theorem1::SettingUp(kernel, search) = set_up {
            let listing = algorithm_1(*kernel, Some(&search.finish())).expect("there is a hole");
            let cursor = Cursor::new(&self.graph, Box::new(listing));
            self.second = Theorem1::Listing(Box::new(cursor));
        }
    }

    fn next_of_second(&mut self) -> Option<Bits> {
        let Theorem1::Listing(cursor) = &mut self.second else {
            unreachable!("the pace ends the set-up in time")
        };
        cursor.advance().map(|orientation| orientation.bits.clone())
    }

    fn next(&mut self) -> Option<Bits> {
        if self.given > 0 && self.taken < self.first.count {
            for _ in 0..self.pace {
                self.work();
            }
        }
        if self.given < self.first.count {
            self.given += 1;
            return Some(self.first.result(self.given - 1));
        }
        let bits = self.next_of_second()?;
        if self.dictionary.contains(&bits) {
            self.queue.pop_front()
        } else {
            Some(bits)
        }
    }
}

impl Blocks for Absorbed {
    fn advance(&mut self, block: &mut Block) -> bool {
        if self.progress.as_ref().is_some_and(Progress::is_cancelled) {
            self.was_stopped = true;
            return false;
        }
        let Some(bits) = self.next() else {
            return false;
        };
        if let Some(progress) = &self.progress {
            progress.add_listed(1);
        }
        for edge in 0..self.graph.edge_count() {
            block.set(edge, bits.get(edge));
        }
        block.mask[0] = 1;
        true
    }

    fn was_stopped(&self) -> bool {
        self.was_stopped
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::graph;
    use oracle::{Digraph, graphs};

    #[test]
    fn long_first_cycles_run_the_dictionary_and_the_queue() {
        let mut found_early = 0;
        let mut replaced = 0;
        for seed in 0..200 {
            let input = graphs::random_cubic(4 + 2 * (seed as usize % 4), seed).shuffled(seed);
            let Ok(mut absorbed) = Absorbed::new(&graph(&input)) else {
                continue;
            };
            let mut listed = vec![absorbed.next().unwrap().words()[0]];
            assert!(
                absorbed.dictionary.is_empty(),
                "no set-up comes before the first result"
            );
            listed.extend((1..input.vertices).map(|_| absorbed.next().unwrap().words()[0]));
            while absorbed.taken < input.vertices {
                absorbed.work();
            }
            let queued = absorbed.queue.len();
            listed.extend(std::iter::from_fn(|| absorbed.next()).map(|bits| bits.words()[0]));
            assert_eq!(
                (absorbed.dictionary.len(), absorbed.queue.len()),
                (input.vertices, 0)
            );
            listed.sort_unstable();
            assert!(
                listed == input.brute_force(Digraph::is_cyclic),
                "seed {seed}"
            );
            replaced += queued;
            found_early += usize::from(queued < input.vertices);
        }
        assert!(
            replaced > 100 && found_early > 0,
            "{replaced} replaced, {found_early} overlaps"
        );
    }
}

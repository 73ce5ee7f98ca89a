//! The product of the answers of the parts.

use num_bigint::{BigInt, BigUint};

use super::budget::{Budget, Stop};
use super::goal::{Answer, Priced};
use super::ranking::{Detour, Ranking};
use crate::graph::{Graph, Orientation};
use crate::util::bits::Bits;
use crate::util::integers::product;
use crate::util::random::Random;

/// Some edges of the graph, and the answer for them.
struct Solved {
    edges: Vec<u32>,
    answer: Answer,
}

/// Changes a draw into one of the problem, and makes each as often.
pub(super) type Mapping = Box<dyn Fn(&mut Orientation) + Send + Sync>;

/// An edge that is in no part, and not fixed, is free.
pub(crate) struct Tally {
    parts: Vec<Solved>,
    fixed: Vec<Option<bool>>,
    /// The number of free edges.
    doublings: usize,
    /// Present if something else was counted, which is as many.
    mapping: Option<Mapping>,
}

/// Something that the best orientations choose, at each of its choices but the cheapest.
enum Position<'t> {
    Edge(usize),
    Part(&'t Solved),
}

impl Tally {
    /// With no part yet. `fixed` may be empty.
    pub(super) fn new(edges: usize, fixed: &[Option<bool>]) -> Self {
        Self {
            parts: Vec::new(),
            fixed: fixed.to_vec(),
            doublings: edges - fixed.iter().flatten().count(),
            mapping: None,
        }
    }

    pub(super) fn zero() -> Self {
        Self::of_whole(0, Answer::default())
    }

    /// With one part, which has all edges.
    pub(super) fn of_whole(edges: usize, answer: Answer) -> Self {
        let mut tally = Self::new(edges, &[]);
        tally.include((0..edges as u32).collect(), answer);
        tally
    }

    fn fixed(&self, edge: usize) -> Option<bool> {
        self.fixed.get(edge).copied().flatten()
    }

    pub(super) fn include(&mut self, edges: Vec<u32>, answer: Answer) {
        self.doublings -= edges
            .iter()
            .filter(|&&edge| self.fixed(edge as usize).is_none())
            .count();
        self.parts.push(Solved { edges, answer });
    }

    /// Makes each draw go through a mapping that leaves the free edges no choice.
    pub(super) fn settle_free_edges(&mut self, mapping: Mapping) {
        self.doublings = 0;
        self.mapping = Some(mapping);
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.parts
            .iter()
            .any(|part| part.answer.count == BigUint::ZERO)
    }

    pub(super) fn count(&self) -> BigUint {
        let counts = self.parts.iter().map(|part| part.answer.count.clone());
        product(counts.collect()) << self.doublings
    }

    /// A uniform draw. The goal must have been draws, and the count must not be zero.
    pub(crate) fn draw(&mut self, graph: &Graph, random: &mut Random) -> Orientation {
        let mut orientation = Orientation::random(graph, random);
        orientation.fix(&self.fixed);
        for part in &mut self.parts {
            let mut reversed = vec![false; part.edges.len()];
            let drawer = part.answer.drawer.as_mut().expect("the goal was draws");
            drawer.draw(random, &mut reversed);
            for (&edge, reversed) in part.edges.iter().zip(reversed) {
                orientation.bits.set(edge as usize, reversed);
            }
        }
        if let Some(mapping) = &self.mapping {
            mapping(&mut orientation);
        }
        orientation
    }

    /// For each edge, the orientations that keep it as it is given, and those that reverse it.
    pub(super) fn marginals(
        self,
        edges: usize,
        budget: &Budget,
    ) -> Result<Vec<(BigUint, BigUint)>, Stop> {
        let count = self.count();
        budget.hold_answer(edges as u64 * count.bits() / 4)?;
        let mut marginals = vec![(BigUint::ZERO, BigUint::ZERO); edges];
        if count == BigUint::ZERO {
            return Ok(marginals);
        }
        for (edge, (_, reversals)) in marginals.iter_mut().enumerate() {
            *reversals = match self.fixed(edge) {
                Some(reversed) => &count * u8::from(reversed),
                None => &count >> 1,
            };
        }
        for Solved { edges, answer } in self.parts {
            let others = &count / answer.count;
            for (edge, reversals) in edges.into_iter().zip(answer.reversals) {
                marginals[edge as usize].1 = reversals * &others;
                budget.check()?;
            }
        }
        for (kept, reversals) in &mut marginals {
            *kept = &count - &*reversals;
        }
        Ok(marginals)
    }

    /// The `n` cheapest, from those of each part.
    pub(super) fn best(
        &self,
        surcharges: &[BigInt],
        n: usize,
        budget: &Budget,
    ) -> Result<Vec<Priced>, Stop> {
        if self.is_zero() {
            return Ok(Vec::new());
        }
        let (cheapest, positions) = self.cheapest_and_positions(surcharges);
        // What a choice costs beyond the cheapest one, if there is such a choice.
        let extra = |position: &Position, choice: usize| match position {
            Position::Edge(edge) => {
                (choice == 1).then(|| surcharges[*edge].magnitude().clone().into())
            }
            Position::Part(part) => {
                let priced = &part.answer.cheapest;
                Some(&priced.get(choice)?.cost - &priced[0].cost)
            }
        };
        let mut sorted: Vec<(BigInt, Position)> = Vec::new();
        for position in positions {
            if let Some(least) = extra(&position, 1) {
                sorted.push((least, position));
            }
        }
        sorted.sort_by(|a, b| a.0.cmp(&b.0));

        let mut ranking = Ranking::new(cheapest.cost, n);
        let mut found = Vec::new();
        while let Some((cost, detours)) = ranking.next_solution() {
            let first_open = detours.first().map_or(0, |last| last.position + 1);
            for (position, (_, at)) in sorted.iter().enumerate().skip(first_open) {
                let mut choice = 1;
                while extra(at, choice)
                    .is_some_and(|extra| ranking.offer(extra + &cost, Detour { position, choice }))
                {
                    choice += 1;
                }
                if choice == 1 {
                    break;
                }
            }
            let mut reversed = cheapest.reversed.clone();
            for Detour { position, choice } in detours {
                match sorted[position].1 {
                    Position::Edge(edge) => reversed.flip(edge),
                    Position::Part(part) => part.write(choice, &mut reversed),
                }
            }
            found.push(Priced { cost, reversed });
            budget.hold_answer(ranking.held() as u64 * Priced::bytes(surcharges.len()))?;
        }
        Ok(found)
    }

    fn cheapest_and_positions(&self, surcharges: &[BigInt]) -> (Priced, Vec<Position<'_>>) {
        let mut reversed = Bits::zeros(surcharges.len());
        let mut is_in_part = Bits::zeros(surcharges.len());
        let mut positions = Vec::new();
        for part in &self.parts {
            part.write(0, &mut reversed);
            for &edge in &part.edges {
                is_in_part.insert(edge as usize);
            }
            positions.push(Position::Part(part));
        }
        for (edge, surcharge) in surcharges.iter().enumerate() {
            if let Some(fixed) = self.fixed(edge) {
                reversed.set(edge, fixed);
            } else if !is_in_part.get(edge) {
                reversed.set(edge, *surcharge < BigInt::ZERO);
                positions.push(Position::Edge(edge));
            }
        }
        let cost = reversed.iter().map(|edge| &surcharges[edge]).sum();
        (Priced { cost, reversed }, positions)
    }
}

impl Solved {
    /// Directs its edges as its orientation of this rank does.
    fn write(&self, rank: usize, reversed: &mut Bits) {
        for (place, &edge) in self.edges.iter().enumerate() {
            reversed.set(
                edge as usize,
                self.answer.cheapest[rank].reversed.get(place),
            );
        }
    }
}

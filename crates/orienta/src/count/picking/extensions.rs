//! The linear orders that keep some arcs. Counting them is #P-hard, and easy for a few arcs.

use std::collections::HashMap;

use foldhash::fast::RandomState;
use num_bigint::BigUint;

use crate::count::budget::{Budget, Stop};
use crate::util::random::Random;

/// A set of vertices, by their places.
type Set = u128;

/// The bytes and the work of a set that is counted.
const SET_BYTES: u64 = 192;
const SET_WORK: u64 = 16;

/// A set falls into its components, or else loses its first or its last vertex. The recursion is no
/// deeper than twice the vertices.
pub(super) struct Extensions {
    /// The ends of the arcs, ascending.
    pub(super) vertices: Vec<u32>,
    /// For each of them, the tails of its arcs in, and the heads of those out.
    sides: [Vec<Set>; 2],
    counts: HashMap<Set, BigUint, RandomState>,
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

impl Extensions {
    pub(super) fn new(
        arcs: &[[u32; 2]],
        too_large: Stop,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut vertices = arcs.as_flattened().to_vec();
        vertices.sort_unstable();
        vertices.dedup();
        if vertices.len() > Set::BITS as usize {
            return Err(too_large);
        }
        budget.keep(
            SET_BYTES * (vertices.len() + arcs.len() / 8) as u64,
            too_large,
        )?;
        let mut sides = [(); 2].map(|()| vec![0; vertices.len()]);
        for arc in arcs {
            let [tail, head] = arc.map(|end| vertices.partition_point(|&other| other < end));
            sides[0][head] |= 1 << tail;
            sides[1][tail] |= 1 << head;
        }
        let mut extensions = Self {
            vertices,
            sides,
            counts: HashMap::default(),
        };
        extensions.fill(extensions.all(), too_large, budget)?;
        Ok(extensions)
    }

    fn all(&self) -> Set {
        Set::MAX >> (Set::BITS as usize - self.vertices.len())
    }

    pub(super) fn count(&self) -> &BigUint {
        &self.counts[&self.all()]
    }

    /// That of its first member.
    fn component(&self, set: Set) -> Set {
        let mut reached = set & set.wrapping_neg();
        let mut pending = reached;
        while let Some(next) = members(pending).next() {
            let new = (self.sides[0][next] | self.sides[1][next]) & set & !reached;
            reached |= new;
            pending = (pending | new) & !(1 << next);
        }
        reached
    }

    /// The members that can come first, or else last if those are fewer, and whether it is last.
    fn extremes(&self, set: Set) -> (Set, bool) {
        let [first, last] = self.sides.each_ref().map(|side| {
            let free = members(set).filter(|&member| side[member] & set == 0);
            free.fold(0, |all: Set, member| all | 1 << member)
        });
        let is_last = last.count_ones() < first.count_ones();
        (if is_last { last } else { first }, is_last)
    }

    fn fill(&mut self, set: Set, too_large: Stop, budget: &mut Budget) -> Result<&BigUint, Stop> {
        if !self.counts.contains_key(&set) {
            budget.keep(SET_BYTES, too_large)?;
            budget.spend(SET_WORK, 0.0, self.counts.len() as u64 * SET_BYTES)?;
            let component = self.component(set);
            let mut count = BigUint::from(u8::from(set == 0));
            if component == set {
                for member in members(self.extremes(set).0) {
                    count += self.fill(set & !(1 << member), too_large, budget)?;
                }
            } else {
                let rest = set & !component;
                count += self.fill(component, too_large, budget)?;
                count *= self.fill(rest, too_large, budget)?;
                // The ways to shuffle the two.
                for placed in 1..=component.count_ones() {
                    count = count * (rest.count_ones() + placed) / placed;
                }
            }
            self.counts.insert(set, count);
        }
        Ok(&self.counts[&set])
    }

    /// Makes a uniform order of these vertices and others a uniform one among those that keep the
    /// arcs. The others stay in their places.
    pub(super) fn rearrange(&self, order: &mut [u32], random: &mut Random) {
        let mut own = self.draw(self.all(), random).into_iter();
        for vertex in order {
            if self.vertices.binary_search(vertex).is_ok() {
                *vertex = self.vertices[own.next().expect("the order has each once")];
            }
        }
    }

    fn draw(&self, set: Set, random: &mut Random) -> Vec<usize> {
        if set == 0 {
            return Vec::new();
        }
        let component = self.component(set);
        if component != set {
            let mut sides = [component, set & !component].map(|side| self.draw(side, random));
            let mut order = Vec::new();
            for left in (1..=set.count_ones()).rev() {
                let side = random.below(left.into()) >= sides[0].len() as u64;
                order.extend(sides[usize::from(side)].pop());
            }
            order.reverse();
            return order;
        }
        let (extremes, is_last) = self.extremes(set);
        let mut left = self.counts[&set].clone();
        for member in members(extremes) {
            let rest = set & !(1 << member);
            if random.chance(&self.counts[&rest], &left) {
                let mut order = self.draw(rest, random);
                order.insert(if is_last { order.len() } else { 0 }, member);
                return order;
            }
            left -= &self.counts[&rest];
        }
        unreachable!("the counts of the extremes add up to that of the set")
    }
}

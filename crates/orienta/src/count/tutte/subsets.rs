//! Recurrences over sets of vertices, for dense graphs. Both sieve by what has no arc in.
//!
//! Acyclic orientations of a set S: Σ (−1)^|I| a(S − I) = 0 over the independent sets I in S.
//! Totally cyclic ones: Σ 2^e(B) g(S − B) = 0 over all B in S, where g is their number, signed by
//! the number of components.

use std::ops::Range;

use num_bigint::{BigInt, BigUint};

use super::Point;
use super::twins::Twins;
use crate::count::budget::{Budget, Stop};
use crate::count::number::{Number, WORD_BITS};
use crate::graph::{Graph, Orientation};
use crate::problem::Class;
use crate::util::bits::{low_bits, ones};
use crate::util::random::Random;

/// The terms of a sum that take as long as one step of the budget, with machine words.
const TERMS_A_STEP: f64 = 12.0;

/// Totally cyclic orientations are drawn by rejection, if at least 1 in 2^this is one.
const MAX_REJECTION_BITS: u64 = 12;

/// Threads share the table in about this many runs of sets, unless those would be very short.
const RUNS: usize = 1 << 11;
const SHORTEST_RUN: usize = 1 << 10;

/// A bound on the bits of the entries.
fn bits(graph: &Graph, point: Point) -> usize {
    let orders = (1..=graph.vertex_count())
        .map(|factor| libm::log2(factor as f64))
        .sum::<f64>() as usize
        + 1;
    if point.y() == 0 {
        orders.min(graph.edge_count())
    } else {
        graph.edge_count()
    }
}

/// The twins and about how many steps the table takes, if it fits the memory.
pub(super) fn plan(graph: &Graph, point: Point, budget: &Budget) -> Option<(Twins, u64)> {
    let twins = Twins::new(graph)?;
    let bits = bits(graph, point);
    let (bytes, slowness) = if bits < WORD_BITS {
        (i128::bytes(0), 1.0)
    } else {
        (BigInt::bytes(bits as u64), 20.0 + bits as f64 / 100.0)
    };
    let binomials = twins.sizes.iter().max().map_or(0, |size| size * size / 2);
    if (twins.sets() as u64)
        .saturating_add(binomials as u64)
        .saturating_mul(bytes)
        > budget.memory
    {
        return None;
    }
    let terms = match point.y() {
        0 => independent_terms(&twins, low_bits(twins.sizes.len()), &mut 100_000),
        _ => {
            3.0 * twins
                .sizes
                .iter()
                .map(|&size| (size + 2) as f64 / 2.0)
                .product::<f64>()
        }
    };
    let steps = terms * twins.sets() as f64 * slowness / TERMS_A_STEP;
    Some((twins, steps as u64))
}

/// The mean number of independent sets in a random set, within the `open` classes. Counting them
/// ends, with a generous guess, when `patience` does.
fn independent_terms(twins: &Twins, open: u64, patience: &mut u32) -> f64 {
    if *patience == 0 {
        return libm::pow(1.5, f64::from(open.count_ones()));
    }
    *patience -= 1;
    let with = |class: usize| {
        let size = twins.sizes[class];
        let choices = if twins.independent(class, size) == size {
            size as f64 / 2.0
        } else {
            1.0
        };
        choices
            * independent_terms(
                twins,
                open & !twins.neighbours[class] & low_bits(class),
                patience,
            )
    };
    1.0 + ones(open).map(with).sum::<f64>()
}

struct Table<N: Number> {
    twins: Twins,
    binomials: Vec<Vec<N>>,
    values: Vec<N::Slot>,
}

impl<N: Number> Table<N> {
    fn new(twins: Twins, point: Point, bytes: u64, budget: &mut Budget) -> Result<Self, Stop> {
        let mut binomials = vec![vec![N::one()]];
        for size in 0..twins.sizes.iter().copied().max().unwrap_or(0) {
            let mut row = binomials[size].clone();
            row.push(N::default());
            row[1..]
                .iter_mut()
                .zip(&binomials[size])
                .for_each(|(sum, left)| sum.add(left));
            binomials.push(row);
        }
        let sets = twins.sets();
        let table = Self {
            twins,
            binomials,
            values: std::iter::repeat_with(Default::default)
                .take(sets)
                .collect(),
        };
        // A run of sets has the same vertices of the later classes. It needs no other run that has
        // as many of those.
        let strides = table.twins.strides.iter().copied();
        let run = strides
            .take_while(|&stride| stride <= (sets / RUNS).max(SHORTEST_RUN))
            .last()
            .unwrap_or(1);
        let mut runs: Vec<(usize, usize)> = (0..sets)
            .step_by(run)
            .map(|start| (table.twins.counts(start).iter().sum(), start))
            .collect();
        runs.sort_unstable();
        let mut done = 0;
        for wave in runs.chunk_by(|a, b| a.0 == b.0) {
            budget.spend(0, done as f64 / runs.len() as f64, sets as u64 * bytes)?;
            let workers = &mut vec![(); budget.pool.threads.min(wave.len())];
            budget.pool.share(workers, wave.iter(), |(), &(_, start)| {
                table.fill(start..start + run, point, budget)
            })?;
            done += wave.len();
        }
        Ok(table)
    }

    fn fill(&self, sets: Range<usize>, point: Point, budget: &Budget) -> Result<(), Stop> {
        let (mut counts, sizes) = (self.twins.counts(sets.start), &self.twins.sizes);
        let mut present = counts
            .iter()
            .rev()
            .fold(0, |present, &count| present << 1 | u64::from(count > 0));
        let mut scratch = vec![0; (sizes.len() + 1) * sizes.len()];
        for set in sets {
            let mut value = if set == 0 { N::one() } else { N::default() };
            value.subtract(&match point.y() {
                0 => self.sieve(set, &counts, present),
                _ => self.cuts(set, &counts, present, &mut scratch),
            });
            value.store(&self.values[set]);
            // The next set, as an odometer: the full classes at the start become empty.
            if let Some(class) = (0..sizes.len()).find(|&class| counts[class] < sizes[class]) {
                counts[..class].fill(0);
                counts[class] += 1;
                present = present & !low_bits(class) | 1 << class;
            }
            if set % 256 == 0 {
                budget.check()?;
            }
        }
        Ok(())
    }

    #[inline]
    fn times_binomial(&self, term: N, of: usize, chosen: usize) -> N {
        if of == chosen {
            term
        } else {
            term.times(&self.binomials[of][chosen])
        }
    }

    /// Σ (−1)^|I| a(set − I), over the independent sets I among `counts` vertices of each `open`
    /// class: the acyclic orientations of the set in which none of those is a source.
    fn sieve(&self, set: usize, counts: &[usize], open: u64) -> N {
        let mut sum = N::load(&self.values[set]);
        for class in ones(open) {
            let next = open & !self.twins.neighbours[class] & low_bits(class);
            for chosen in 1..=self.twins.independent(class, counts[class]) {
                let rest = set - chosen * self.twins.strides[class];
                let term = if next == 0 {
                    N::load(&self.values[rest])
                } else {
                    self.sieve(rest, counts, next)
                };
                let term = self.times_binomial(term, counts[class], chosen);
                if chosen % 2 == 1 {
                    sum.subtract(&term)
                } else {
                    sum.add(&term)
                }
            }
        }
        sum
    }

    /// Σ 2^e(B) g(set − B), over the sets B in the `open` classes. `scratch` starts with the edges
    /// from a vertex of each class to the part of B that is chosen already.
    fn cuts(&self, set: usize, counts: &[usize], open: u64, scratch: &mut [u64]) -> N {
        let mut sum = N::load(&self.values[set]);
        let (to_chosen, scratch) = scratch.split_at_mut(counts.len());
        for class in ones(open) {
            let from_class = self.twins.edges_from(class);
            for chosen in 1..=counts[class] as u64 {
                (0..class).for_each(|other| {
                    scratch[other] = to_chosen[other] + chosen * from_class[other]
                });
                let term = self.cuts(
                    set - chosen as usize * self.twins.strides[class],
                    counts,
                    open & low_bits(class),
                    scratch,
                );
                let edges =
                    chosen * to_chosen[class] + chosen * (chosen - 1) / 2 * from_class[class];
                sum.add(
                    &self
                        .times_binomial(term, counts[class], chosen as usize)
                        .shifted(edges),
                );
            }
        }
        sum
    }
}

/// A filled table, whatever its numbers.
trait Filled: Send + Sync {
    fn twins(&self) -> &Twins;

    /// The orientations of the vertices that are `left` in which none that is `barred` is a source.
    fn count(&self, left: &[bool], barred: &[bool]) -> BigUint;
}

impl<N: Number> Filled for Table<N> {
    fn twins(&self) -> &Twins {
        &self.twins
    }

    fn count(&self, left: &[bool], barred: &[bool]) -> BigUint {
        let (mut set, mut counts, mut open) = (0, vec![0; self.twins.sizes.len()], 0);
        for (vertex, &class) in self
            .twins
            .class_of
            .iter()
            .enumerate()
            .filter(|&(vertex, _)| left[vertex])
        {
            set += self.twins.strides[class];
            counts[class] += usize::from(barred[vertex]);
            open |= u64::from(barred[vertex]) << class;
        }
        self.sieve(set, &counts, open).magnitude()
    }
}

pub(super) struct Subsets {
    graph: Graph,
    point: Point,
    table: Box<dyn Filled>,
}

impl Subsets {
    /// The count, and the table unless the budget wants draws and they would be too slow.
    pub(super) fn count(
        graph: &Graph,
        twins: Twins,
        point: Point,
        budget: &mut Budget,
    ) -> Result<(BigUint, Option<Self>), Stop> {
        let (bits, sets) = (bits(graph, point), twins.sets() as u64);
        let bytes = if bits < WORD_BITS {
            i128::bytes(0)
        } else {
            BigInt::bytes(bits as u64)
        };
        let table: Box<dyn Filled> = match bits < WORD_BITS {
            true => Box::new(Table::<i128>::new(twins, point, bytes, budget)?),
            false => Box::new(Table::<BigInt>::new(twins, point, bytes, budget)?),
        };
        let subsets = Self {
            graph: graph.clone(),
            point,
            table,
        };
        let count = subsets
            .table
            .count(&vec![true; graph.vertex_count()], &subsets.barred());
        let is_rare =
            point.y() > 0 && count.bits() + MAX_REJECTION_BITS <= graph.edge_count() as u64;
        if budget.keeps && is_rare {
            return Ok((count, None));
        }
        budget.memory -= if budget.keeps { sets * bytes } else { 0 };
        Ok((count, Some(subsets)))
    }

    /// The vertices that may not be sources.
    fn barred(&self) -> Vec<bool> {
        (0..self.graph.vertex_count())
            .map(|vertex| self.point == Point::OneSource && vertex > 0)
            .collect()
    }

    /// Draws an acyclic orientation as its first topological order: each vertex that may be a
    /// source is asked in turn whether it is one. If so it goes and frees its neighbours, and
    /// if not it is barred.
    pub(super) fn draw(&self, random: &mut Random) -> Orientation {
        if self.point == Point::TotallyCyclic {
            let tries = std::iter::repeat_with(|| Orientation::random(&self.graph, random));
            return tries
                .into_iter()
                .find(|tried| tried.belongs_to(Class::Strong))
                .expect("there is no last try");
        }
        let twins = self.table.twins();
        let (mut left, mut barred) = (vec![true; twins.class_of.len()], self.barred());
        let (mut ways, mut places, mut next) =
            (self.table.count(&left, &barred), vec![0; left.len()], 0);
        while let Some(vertex) = (0..left.len()).find(|&vertex| left[vertex] && !barred[vertex]) {
            let edges = twins.edges_from(twins.class_of[vertex]);
            let freed: Vec<bool> = barred
                .iter()
                .zip(&twins.class_of)
                .map(|(&barred, &class)| barred && edges[class] == 0)
                .collect();
            left[vertex] = false;
            let as_source = self.table.count(&left, &freed);
            if random.chance(&as_source, &ways) {
                (ways, barred, places[vertex], next) = (as_source, freed, next, next + 1);
            } else {
                (ways, left[vertex], barred[vertex]) = (ways - as_source, true, true);
            }
        }
        let mut orientation = Orientation::as_given(&self.graph);
        self.graph
            .edges()
            .enumerate()
            .for_each(|(edge, (u, v))| orientation.bits.set(edge, places[u] > places[v]));
        orientation
    }
}

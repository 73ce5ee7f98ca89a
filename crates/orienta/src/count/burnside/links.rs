//! The orbits of an automorphism of a block, as the links of its quotient.
//!
//! The quotient has a vertex for each cycle. An orbit adds to its out-degree what it adds to that of
//! any one vertex of the cycle.

use num_bigint::BigUint;
use num_integer::Integer;

use super::multisets::{Addition, Kind, Multisets, Stock, Terminal};
use super::permutations::{Lengths, Permutation, Set, cycles};
use crate::count::budget::{Budget, Stop};
use crate::problem::{Bounds, Cycles};
use crate::symmetry::Label;
use crate::util::bits::ones;

/// The classes of the blocks of a form that add the same to their root.
#[derive(Clone)]
pub(super) struct Sort {
    pub(super) out: u32,
    pub(super) has_cycle: bool,
    pub(super) classes: BigUint,
}

/// A set of twins of a block, with all that the links need of it.
pub(super) struct Site {
    pub(super) set: Set,
    pub(super) inner: Label,
    /// The other sets that it has edges to.
    pub(super) neighbours: Vec<(u32, Label)>,
    pub(super) bounds: Option<Bounds>,
    pub(super) loops: u32,
    pub(super) hanging: Vec<Hanging>,
}

/// The blocks of one form at a vertex.
pub(super) struct Hanging {
    pub(super) form: usize,
    pub(super) copies: u32,
    /// The edges of each at the vertex.
    pub(super) edges: u32,
    pub(super) sorts: Vec<Sort>,
}

/// What a link is the orbit of.
pub(super) enum Source {
    /// The edges between two vertices, which come back after `length` steps. The first kind is an
    /// arc from the first end, with one back if those steps swap the ends.
    Bundle {
        ends: [u32; 2],
        length: usize,
    },
    /// Twins that are a multiset, and their neighbours. A kind is an orbit of patterns, which have a
    /// bit for each neighbour that leads to the twin.
    Twins {
        set: Set,
        length: usize,
        ends: Vec<u32>,
        kinds: Vec<Vec<usize>>,
    },
    /// A kind is a sort.
    Hanging {
        vertex: u32,
        length: usize,
        form: usize,
    },
    Loops,
}

pub(super) enum Choice {
    /// One edge of the quotient, with whether it must be reversed.
    Edge([u32; 2], Option<bool>),
    Among(Multisets),
}

pub(super) struct Link {
    pub(super) source: Source,
    pub(super) choice: Choice,
}

/// Finds the links for one automorphism.
pub(super) struct Linker<'l> {
    pub(super) sites: &'l [Site],
    pub(super) permutation: &'l Permutation,
    pub(super) cycles: Cycles,
    pub(super) keeps: bool,
}

impl Linker<'_> {
    fn site(&self, vertex: u32) -> &Site {
        &self.sites[self.sites.partition_point(|site| site.set.first <= vertex) - 1]
    }

    fn cycle(&self, vertex: u32) -> u32 {
        self.permutation.places[vertex as usize][0]
    }

    fn length(&self, vertex: u32) -> usize {
        self.permutation.cycles[self.cycle(vertex) as usize].len()
    }

    /// The bounds of each vertex of the quotient. Twins that are a multiset see to their own.
    pub(super) fn bounds(&self) -> Vec<Option<Bounds>> {
        let sites = self
            .permutation
            .cycles
            .iter()
            .map(|cycle| self.site(cycle[0]));
        sites
            .map(|site| site.bounds.filter(|_| site.set.lengths != Lengths::None))
            .collect()
    }

    /// The neighbours of a vertex, with the labels of the ways to them.
    fn neighbours(&self, vertex: u32, with_multisets: bool) -> impl Iterator<Item = (u32, Label)> {
        let site = self.site(vertex);
        let others = site
            .neighbours
            .iter()
            .map(|&(other, label)| (self.sites[other as usize].set, label));
        let sets = others.chain((site.inner.edges > 0).then_some((site.set, site.inner)));
        let sets = sets.filter(move |(set, _)| with_multisets || set.lengths != Lengths::None);
        let members = sets.flat_map(|(set, label)| {
            (set.first..set.first + set.size).map(move |other| (other, label))
        });
        members.filter(move |&(other, _)| other != vertex)
    }

    /// None if the automorphism plainly keeps no orientation.
    pub(super) fn links(&self, budget: &mut Budget) -> Result<Option<Vec<Link>>, Stop> {
        let mut edges = Vec::new();
        let mut stocks = Vec::new();
        for (number, cycle) in (0..).zip(&self.permutation.cycles) {
            let vertex = cycle[0];
            let length = cycle.len();
            let site = self.site(vertex);
            if site.set.lengths == Lengths::None {
                if vertex == site.set.first {
                    stocks.push(self.twins(vertex));
                }
                continue;
            }
            for (other, label) in self.neighbours(vertex, false) {
                let [its_cycle, place] = self.permutation.places[other as usize];
                let place = place as usize;
                let its_length = self.length(other);
                // The orbits of the pairs between two cycles, or within one, each have one of these.
                let is_first = match its_cycle.cmp(&number) {
                    std::cmp::Ordering::Less => false,
                    std::cmp::Ordering::Equal => 2 * place <= length,
                    std::cmp::Ordering::Greater => place < length.gcd(&its_length),
                };
                if !is_first {
                    continue;
                }
                let swap = its_cycle == number && 2 * place == length;
                if swap && label.unfixed() % 2 == 1 {
                    return Ok(None);
                }
                let ends = [vertex, other];
                let length = if swap {
                    length / 2
                } else {
                    length.lcm(&its_length)
                };
                let source = Source::Bundle { ends, length };
                let counts_once =
                    |end: u32| self.length(end) == length || self.site(end).bounds.is_none();
                if label.edges == 1 && its_cycle != number && ends.into_iter().all(counts_once) {
                    let fixed = (label.unfixed() == 0).then_some(label.fixed[1] == 1);
                    edges.push(Link {
                        source,
                        choice: Choice::Edge([number, its_cycle], fixed),
                    });
                } else {
                    stocks.push((source, self.bundle(ends, label, length, swap)));
                }
            }
            if site.loops > 0 {
                let mut stock = self.at_vertex(vertex, 0, 2 * site.loops);
                stock.base.out[0] = site.loops;
                stock.base.has_cycle = true;
                stocks.push((Source::Loops, stock));
            }
            for hanging in &site.hanging {
                let mut stock = self.at_vertex(vertex, hanging.edges, 0);
                stock.size = hanging.copies;
                stock.kinds = kinds_of(&hanging.sorts);
                stocks.push((
                    Source::Hanging {
                        vertex,
                        length,
                        form: hanging.form,
                    },
                    stock,
                ));
            }
        }
        budget.spend((self.permutation.places.len() + edges.len()) as u64, 0.0, 0)?;
        let mut links = edges;
        for (source, stock) in stocks {
            let multisets = Multisets::new(stock, self.cycles, self.keeps, budget)?;
            if multisets.outcomes.is_empty() {
                return Ok(None);
            }
            links.push(Link {
                source,
                choice: Choice::Among(multisets),
            });
        }
        Ok(Some(links))
    }

    fn at_vertex(&self, vertex: u32, edges_a_unit: u32, base_edges: u32) -> Stock {
        let bounds = self.site(vertex).bounds;
        let terminal = Terminal {
            vertex: self.cycle(vertex),
            bounds,
            edges_a_unit,
            base_edges,
        };
        Stock {
            terminals: vec![terminal],
            ..Stock::default()
        }
    }

    /// The terminals of something whose orbit has this length, and which has one edge at each end.
    /// Also the place of each end among them, if it matters.
    fn terminals(&self, ends: &[u32], length: usize) -> (Vec<Terminal>, Vec<Option<usize>>) {
        let mut terminals: Vec<Terminal> = Vec::new();
        let mut places = Vec::new();
        for &end in ends {
            let bounds = self.site(end).bounds;
            if bounds.is_none() && self.cycles == Cycles::Any {
                places.push(None);
                continue;
            }
            let vertex = self.cycle(end);
            let known = terminals
                .iter()
                .position(|terminal| terminal.vertex == vertex);
            places.push(known.or(Some(terminals.len())));
            if known.is_none() {
                let in_cycle = ends
                    .iter()
                    .filter(|&&other| self.cycle(other) == vertex)
                    .count();
                let edges_a_unit = (in_cycle * length / self.length(end)) as u32;
                terminals.push(Terminal {
                    vertex,
                    bounds,
                    edges_a_unit,
                    base_edges: 0,
                });
            }
        }
        (terminals, places)
    }

    /// What `copies` things add, in each of which some ends lead to all the others.
    fn addition(
        &self,
        ends: &[u32],
        places: &[Option<usize>],
        tails: usize,
        copies: usize,
    ) -> Addition {
        let mut adds = Addition::default();
        for tail in ones(tails as u64) {
            let Some(from) = places[tail] else { continue };
            let alike = ones(tails as u64)
                .filter(|&other| places[other] == Some(from))
                .count();
            adds.out[from] = (alike * copies / self.length(ends[tail])) as u32;
            let heads = (0..ends.len()).filter(|head| tails >> head & 1 == 0);
            adds.arcs
                .extend(heads.filter_map(|head| Some([from, places[head]?])));
        }
        adds
    }

    fn bundle(&self, ends: [u32; 2], label: Label, length: usize, swap: bool) -> Stock {
        let (mut terminals, places) = self.terminals(&ends, length);
        for terminal in &mut terminals {
            terminal.base_edges = terminal.edges_a_unit * (label.edges - label.unfixed());
        }
        // Where the ends swap, an arc each way is one thing of the size two.
        let sides = if swap { 1 } else { 2 };
        let size = 3 - sides as u32;
        let mut base = Addition::default();
        let mut kinds = Vec::new();
        for side in 0..sides {
            let adds = self.addition(&ends, &places, 1 << side, length * size as usize);
            if label.fixed[side] > 0 {
                for (sum, out) in base.out.iter_mut().zip(adds.out) {
                    *sum += out * label.fixed[side];
                }
                base.arcs.extend(&adds.arcs);
            }
            kinds.push(Kind {
                things: 1u8.into(),
                size,
                adds,
            });
        }
        Stock {
            terminals,
            base,
            kinds,
            size: label.unfixed(),
        }
    }

    fn twins(&self, first: u32) -> (Source, Stock) {
        let site = self.site(first);
        let length = self.length(first);
        let (ends, labels): (Vec<u32>, Vec<Label>) = self.neighbours(first, true).unzip();
        let (terminals, places) = self.terminals(&ends, length);
        // What one way round does to the patterns.
        let mut images = vec![0];
        for &end in &ends {
            let image = self.permutation.image(end, length);
            let bit = 1
                << ends
                    .iter()
                    .position(|&other| other == image)
                    .expect("the twins come back");
            for pattern in 0..images.len() {
                images.push(images[pattern] | bit);
            }
        }
        let is_allowed = |pattern: usize| {
            let out = ends.len() as u32 - pattern.count_ones();
            let is_pole = pattern == 0 || out == 0;
            labels
                .iter()
                .enumerate()
                .all(|(end, label)| label.fixed[1 - (pattern >> end & 1)] == 0)
                && site
                    .bounds
                    .is_none_or(|bounds| (bounds.least..=bounds.most).contains(&out))
                && !(is_pole && self.cycles == Cycles::Everywhere)
        };
        let mut orbits = cycles(&images);
        orbits.retain(|orbit| is_allowed(orbit[0]));
        let mut kinds = Vec::new();
        for orbit in &orbits {
            let adds = self.addition(&ends, &places, orbit[0], length * orbit.len());
            kinds.push(Kind {
                things: 1u8.into(),
                size: orbit.len() as u32,
                adds,
            });
        }
        let stock = Stock {
            terminals,
            base: Addition::default(),
            kinds,
            size: site.set.size,
        };
        (
            Source::Twins {
                set: site.set,
                length,
                ends,
                kinds: orbits,
            },
            stock,
        )
    }
}

/// Blocks of these sorts, at a first terminal or none.
pub(super) fn kinds_of(sorts: &[Sort]) -> Vec<Kind> {
    let mut kinds = Vec::new();
    for sort in sorts {
        let mut adds = Addition {
            has_cycle: sort.has_cycle,
            ..Addition::default()
        };
        adds.out[0] = sort.out;
        kinds.push(Kind {
            things: sort.classes.clone(),
            size: 1,
            adds,
        });
    }
    kinds
}

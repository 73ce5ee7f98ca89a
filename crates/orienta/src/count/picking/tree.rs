//! A clique tree, and its flowers.
//!
//! An edge of the tree has a *separator*, which its two cliques share. It is crossed by two
//! *passes*: `2k` leads down to clique `k`, and `2k + 1` up from it. The *flower* of a pass is the
//! cliques that it leads to over edges with larger separators than its own, which hold that one.
//! If the order starts behind the pass, the separator comes before the rest of the flower, and no
//! more than that is forced there. Pass 0 leads to the root from outside: its flower is the tree.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::count::budget::{Budget, Stop};
use crate::graph::adjacency::Adjacency;
use crate::graph::skeleton::Skeleton;
use crate::pattern::Visit;

/// So many steps over numbers of vertices or passes are a unit of work.
const STEPS_A_UNIT: u64 = 32;

/// Spending may look at the clock, which takes as long as a small flower.
pub(super) const SPENT_AT_ONCE: u64 = 256;

pub(super) struct CliqueTree {
    pub(super) vertices: usize,
    /// Each starts with its separator from its parent.
    cliques: Vec<Vec<u32>>,
    separator_sizes: Vec<u32>,
    /// For each clique, its parent and itself. So a half is the pass that leaves by it.
    ends: Vec<[u32; 2]>,
    adjacency: Adjacency,
    /// For each pass in turn, the inner passes of its flower and then those that leave it.
    passes: Vec<u32>,
    starts: Vec<usize>,
    pub(super) too_large: Stop,
}

impl CliqueTree {
    /// Of a connected chordal graph.
    pub(super) fn new(skeleton: &Skeleton, budget: &mut Budget) -> Result<Self, Stop> {
        let visit = Visit::new(skeleton);
        let vertices = skeleton.vertex_count();
        let mut cliques: Vec<Vec<u32>> = vec![Vec::new()];
        let mut separator_sizes = vec![0];
        let mut ends = vec![[0, 0]];
        let mut homes = vec![0; vertices];
        // Cliques with one separator make a path, so that a hub gives the tree none.
        let mut last_with: HashMap<Vec<u32>, u32, RandomState> = HashMap::default();
        for &vertex in &visit.order {
            if (visit.counts[vertex as usize] as usize) < cliques[cliques.len() - 1].len() {
                let number = cliques.len() as u32;
                let earlier = visit.earlier(skeleton, vertex as usize);
                let separator = Vec::from_iter(earlier.map(|other| other as u32));
                let latest = homes[visit.lasts[vertex as usize] as usize];
                let parent = last_with.insert(separator.clone(), number);
                ends.push([parent.unwrap_or(latest), number]);
                separator_sizes.push(separator.len() as u32);
                cliques.push(separator);
            }
            let home = cliques.len() - 1;
            homes[vertex as usize] = home as u32;
            cliques[home].push(vertex);
        }
        let mut tree = Self {
            vertices,
            adjacency: Adjacency::of_some(cliques.len(), &ends, |clique| clique > 0),
            too_large: Stop::Memory {
                vertices,
                edges: skeleton.ends().len(),
                width: cliques.iter().map(Vec::len).max().unwrap_or(0),
            },
            cliques,
            separator_sizes,
            ends,
            passes: Vec::new(),
            starts: vec![0],
        };
        tree.find_flowers(budget)?;
        Ok(tree)
    }

    fn find_flowers(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let mut passes = Vec::new();
        let mut leaving = Vec::new();
        let mut steps = 0;
        let mut holders = vec![usize::MAX; self.vertices];
        for flower in 0..self.pass_count() {
            let separator = self.separator(flower);
            for &vertex in separator {
                holders[vertex as usize] = flower;
            }
            let start = passes.len();
            let mut followed = start;
            let mut next = Some(flower).filter(|&flower| flower != 1);
            while let Some(entry) = next {
                for pass in self.exits(self.head(entry)) {
                    if pass == entry ^ 1 {
                        continue;
                    }
                    let own = self.separator(pass);
                    let mut foreign = own.iter().filter(|&&v| holders[v as usize] != flower);
                    steps += 1 + own.len() as u64;
                    if own.len() > separator.len()
                        && foreign.nth(own.len() - separator.len()).is_none()
                    {
                        passes.push(pass as u32);
                    } else {
                        leaving.push(pass as u32);
                    }
                }
                next = passes.get(followed).map(|&pass| pass as usize);
                followed += 1;
            }
            self.starts.push(passes.len());
            passes.append(&mut leaving);
            self.starts.push(passes.len());
            // The vector grows by doubling.
            budget.keep(8 * (passes.len() - start) as u64 + 32, self.too_large)?;
            if steps >= STEPS_A_UNIT * SPENT_AT_ONCE {
                let work = std::mem::take(&mut steps) / STEPS_A_UNIT;
                budget.spend(work, 0.0, 4 * passes.len() as u64)?;
            }
        }
        self.passes = passes;
        Ok(())
    }

    pub(super) fn cliques(&self) -> &[Vec<u32>] {
        &self.cliques
    }

    pub(super) fn pass_count(&self) -> usize {
        2 * self.cliques.len()
    }

    pub(super) fn separator(&self, pass: usize) -> &[u32] {
        &self.cliques[pass / 2][..self.separator_sizes[pass / 2] as usize]
    }

    /// The clique that a pass leads to.
    pub(super) fn head(&self, pass: usize) -> usize {
        self.ends.as_flattened()[pass ^ 1] as usize
    }

    /// The passes that leave a clique.
    pub(super) fn exits(&self, clique: usize) -> impl Iterator<Item = usize> + use<'_> {
        self.adjacency.at(clique).iter().map(|exit| exit.half())
    }

    fn list(&self, number: usize) -> impl DoubleEndedIterator<Item = usize> + Clone + use<'_> {
        let passes = &self.passes[self.starts[number]..self.starts[number + 1]];
        passes.iter().map(|&pass| pass as usize)
    }

    /// The passes within a flower that lead away from its own, each after the one that leads to it.
    pub(super) fn inner(
        &self,
        flower: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + Clone + use<'_> {
        self.list(2 * flower)
    }

    /// The passes that leave a flower, but for the way back.
    pub(super) fn boundary(&self, flower: usize) -> impl Iterator<Item = usize> + use<'_> {
        self.list(2 * flower + 1)
    }

    /// The cliques of a flower.
    pub(super) fn petals(&self, flower: usize) -> impl Iterator<Item = usize> + use<'_> {
        let entries = std::iter::once(flower).chain(self.inner(flower));
        entries.map(|pass| self.head(pass))
    }

    /// All passes within a flower, each after those that lie ahead of it.
    pub(super) fn farthest_first(
        &self,
        flower: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + use<'_> {
        let inner = self.inner(flower);
        inner.clone().rev().chain(inner.map(|pass| pass ^ 1))
    }

    /// All flowers, each after those within it.
    pub(super) fn smallest_first(&self) -> Vec<usize> {
        let mut flowers = Vec::from_iter((0..self.pass_count()).filter(|&pass| pass != 1));
        flowers.sort_by_key(|&flower| std::cmp::Reverse(self.separator(flower).len()));
        flowers
    }
}

/// The flower at hand.
pub(super) struct Focus {
    flower: usize,
    /// The last flower that had each edge of the tree within it, and each vertex in its separator.
    of_edges: Vec<usize>,
    of_vertices: Vec<usize>,
    /// The size of its separator.
    pub(super) placed: usize,
}

impl Focus {
    pub(super) fn new(tree: &CliqueTree) -> Self {
        Self {
            flower: 0,
            of_edges: vec![usize::MAX; tree.cliques.len()],
            of_vertices: vec![usize::MAX; tree.vertices],
            placed: 0,
        }
    }

    pub(super) fn turn_to(&mut self, tree: &CliqueTree, flower: usize) {
        self.flower = flower;
        self.placed = tree.separator(flower).len();
        for pass in tree.inner(flower) {
            self.of_edges[pass / 2] = flower;
        }
        for &vertex in tree.separator(flower) {
            self.of_vertices[vertex as usize] = flower;
        }
    }

    pub(super) fn has_pass(&self, pass: usize) -> bool {
        self.of_edges[pass / 2] == self.flower
    }

    /// Whether a vertex is in the separator, and so comes before the rest.
    pub(super) fn is_placed(&self, vertex: u32) -> bool {
        self.of_vertices[vertex as usize] == self.flower
    }
}

/// What the orders of a flower may start with.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// These are added.
    Clique(usize),
    /// That of a pass. These are taken off.
    Separator(usize),
}

impl Start {
    /// Those of a flower, the cliques first.
    pub(super) fn all(tree: &CliqueTree, flower: usize) -> impl Iterator<Item = Self> {
        let cliques = tree.petals(flower).map(Self::Clique);
        cliques.chain(tree.inner(flower).map(Self::Separator))
    }

    pub(super) fn vertices(self, tree: &CliqueTree) -> &[u32] {
        match self {
            Self::Clique(clique) => &tree.cliques[clique],
            Self::Separator(pass) => tree.separator(pass),
        }
    }

    /// The passes that lead away from it within the flower at hand.
    pub(super) fn exits(self, tree: &CliqueTree, focus: &Focus) -> impl Iterator<Item = usize> {
        let (clique, both_ways) = match self {
            Self::Clique(clique) => (Some(clique), None),
            Self::Separator(pass) => (None, Some([pass, pass ^ 1])),
        };
        let exits = clique.into_iter().flat_map(|clique| tree.exits(clique));
        let exits = exits.filter(|&pass| focus.has_pass(pass));
        exits.chain(both_ways.into_iter().flatten())
    }
}

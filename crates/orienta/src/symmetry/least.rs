//! Whether an orientation is the least word of its orbit, for hundreds of orientations at once.
//!
//! A backtracking search goes through the chain of stabilisers and carries the lanes whose image
//! equals them so far. A lane whose image is less is out. Two things keep it from meeting every
//! automorphism of a symmetric orientation. Once a lane has an image that equals it to the end, the
//! rest of that branch is like the identity's and is skipped. And of two vertices that a small
//! automorphism of the lane swaps, only the first is tried.

use super::Symmetry;
use super::group::Permutation;
use crate::util::lanes::Lanes;

/// Groups of a smaller order are searched without the swaps, which would cost more than they save.
const ORDER_FOR_SWAPS: f64 = 1e6;

/// How many swaps are tried for each vertex.
const SWAPS: usize = 2;

/// A node of the search.
struct Frame<const WORDS: usize> {
    /// The next move of this level to try. The one before it is applied.
    next: usize,
    equal: Lanes<WORDS>,
}

/// The space for the search, with `WORDS` words of lanes.
pub(crate) struct Least<const WORDS: usize> {
    /// For each position that is decided, the lanes in which it has a 1.
    pub(crate) word: Vec<Lanes<WORDS>>,
    /// The automorphism at hand, and its inverse.
    images: Vec<u32>,
    origins: Vec<u32>,
    scratch: Vec<u32>,
    stack: Vec<Frame<WORDS>>,
    /// For each vertex, moves that take an earlier vertex to it, each with the lanes that it
    /// leaves as they are.
    swaps: Vec<Vec<(Permutation, Lanes<WORDS>)>>,
}

impl<const WORDS: usize> Least<WORDS> {
    pub(crate) fn new(symmetry: &Symmetry) -> Self {
        let (vertices, levels) = (symmetry.pairs.len(), &symmetry.group.levels);
        let mut swaps = Vec::new();
        if levels
            .iter()
            .map(|level| level.moves.len() as f64)
            .product::<f64>()
            >= ORDER_FOR_SWAPS
        {
            let mut best: Vec<Vec<&Permutation>> = vec![Vec::new(); vertices];
            for (image, permutation) in levels.iter().rev().flat_map(|level| &level.moves[1..]) {
                let best = &mut best[*image as usize];
                best.insert(
                    best.partition_point(|other| other.len() <= permutation.len()),
                    permutation,
                );
                best.truncate(SWAPS);
            }
            swaps.extend(best.into_iter().map(|best| {
                best.into_iter()
                    .map(|swap| (swap.clone(), Lanes::NONE))
                    .collect()
            }));
        }
        let images: Vec<u32> = (0..vertices as u32).collect();
        Self {
            word: Vec::new(),
            origins: images.clone(),
            images,
            scratch: Vec::new(),
            stack: Vec::new(),
            swaps,
        }
    }

    /// Puts a permutation before the automorphism at hand, or takes it away again.
    #[inline(always)]
    fn apply(&mut self, permutation: &[[u32; 2]], forward: bool) {
        let (to, from) = (usize::from(!forward), usize::from(forward));
        self.scratch.clear();
        self.scratch.extend(
            permutation
                .iter()
                .map(|moved| self.images[moved[from] as usize]),
        );
        for (moved, &image) in permutation.iter().zip(&self.scratch) {
            (
                self.images[moved[to] as usize],
                self.origins[image as usize],
            ) = (image, moved[to]);
        }
    }

    /// Compares the image with the word at the positions of some vertices, in the lanes that are
    /// `equal`. Returns those that still are and those whose image is less, and whether the
    /// word has ended.
    #[inline(always)]
    fn compare(
        &self,
        symmetry: &Symmetry,
        vertices: std::ops::Range<usize>,
        mut equal: Lanes<WORDS>,
    ) -> ([Lanes<WORDS>; 2], bool) {
        let mut less = Lanes::NONE;
        for later in vertices {
            for pair in &symmetry.pairs[later] {
                let (u, v) = (self.images[pair.earlier as usize], self.images[later]);
                let source = symmetry.pair(u, v);
                for copy in 0..pair.count {
                    let Some(&own) = self.word.get((pair.first + copy) as usize) else {
                        return ([equal, less], true);
                    };
                    // Parallel edges have their ones last, so seen from the other end they swap and
                    // invert.
                    let image = match self.word.get(
                        (source.first + if u < v { copy } else { pair.count - 1 - copy }) as usize,
                    ) {
                        Some(&image) if u < v => image,
                        Some(&image) => !image,
                        None => return ([Lanes::NONE, less], false),
                    };
                    less = less | equal & own & !image;
                    equal = equal & !(own ^ image);
                }
                if equal.is_empty() {
                    return ([equal, less], false);
                }
            }
        }
        ([equal, less], false)
    }

    /// Of the lanes that are `alive`, those with no lesser image. If the word is only a start, or
    /// the search has more than `patience` nodes, a lane may stay that has one.
    #[inline(always)]
    pub(crate) fn keep(
        &mut self,
        symmetry: &Symmetry,
        mut alive: Lanes<WORDS>,
        mut patience: usize,
    ) -> Lanes<WORDS> {
        let (levels, vertices) = (&symmetry.group.levels, self.images.len());
        let mut swaps = std::mem::take(&mut self.swaps);
        for (swap, unchanged) in swaps.iter_mut().flatten() {
            self.apply(swap, true);
            let first = swap
                .iter()
                .map(|moved| moved[0] as usize)
                .min()
                .unwrap_or(0);
            *unchanged = self.compare(symmetry, first..vertices, alive).0[0];
            self.apply(swap, false);
        }
        // The deepest levels go first: their branches are short, and skipping relies on them.
        for top in (0..levels.len()).rev() {
            let mut skipping = Lanes::NONE;
            self.stack.push(Frame {
                next: 1,
                equal: alive,
            });
            while let Some(depth) = self.stack.len().checked_sub(1) {
                let (level, Frame { next, equal }) = (&levels[top + depth], &self.stack[depth]);
                let (next, equal) = (*next, *equal);
                if depth == 0 {
                    skipping = Lanes::NONE;
                }
                let mut equal = equal & alive & !skipping;
                let Some((image, permutation)) = level
                    .moves
                    .get(next)
                    .filter(|_| !equal.is_empty() && patience > 0)
                else {
                    self.stack.pop();
                    if let Some(parent) = self.stack.last() {
                        self.apply(&levels[top + depth - 1].moves[parent.next - 1].1, false);
                    }
                    continue;
                };
                (self.stack[depth].next, patience) = (next + 1, patience - 1);
                for (swap, unchanged) in swaps
                    .get(self.images[*image as usize] as usize)
                    .into_iter()
                    .flatten()
                {
                    if swap
                        .iter()
                        .all(|moved| self.origins[moved[0] as usize] as usize >= level.base)
                    {
                        equal = equal & !*unchanged;
                    }
                }
                self.apply(permutation, true);
                let end = levels
                    .get(top + depth + 1)
                    .map_or(vertices, |next| next.base);
                let ([equal, less], has_ended) = self.compare(symmetry, level.base..end, equal);
                alive = alive & !less;
                if has_ended || end == vertices {
                    skipping = skipping | equal;
                } else if !equal.is_empty() {
                    self.stack.push(Frame { next: 0, equal });
                    continue;
                }
                self.apply(permutation, false);
            }
        }
        self.swaps = swaps;
        alive
    }

    /// The lanes in which the ones of parallel edges come last.
    #[inline(always)]
    pub(crate) fn sorted(&self, symmetry: &Symmetry) -> Lanes<WORDS> {
        let mut sorted = Lanes::ALL;
        for pair in symmetry
            .pairs
            .iter()
            .flatten()
            .filter(|pair| pair.count > 1)
        {
            let word = self.word.get(pair.first as usize..).unwrap_or_default();
            for two in word[..word.len().min(pair.count as usize)].windows(2) {
                sorted = sorted & (!two[0] | two[1]);
            }
        }
        sorted
    }
}

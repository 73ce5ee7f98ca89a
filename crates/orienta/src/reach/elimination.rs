//! Decides all orientations of the inner links at once, by eliminating their terminals.
//!
//! Entry `(i, j)` of a matrix holds the lanes in which terminal `i` has a path to terminal `j`.
//! Eliminating `k` joins the paths through it, `A[i][j] |= A[i][k] & A[k][j]`. A lane is cyclic if
//! some `A[k][k]` holds it by then. It is strongly connected if each `k` but the last still has a
//! path out to the rest and a path in. Terminals that only inner links touch are eliminated once
//! and for all; the others, the *boundary*, for each reachability that the outer links give them.

use super::mask_cache::{Key, MaskCache};
use crate::plan::Plan;
use crate::plan::block::mask_words;
use crate::plan::limits::MAX_INNER_TERMINALS;
use crate::util::bits::{low_bits, ones};
use crate::util::lanes::{Lanes, WIDE};
use crate::util::simd::Simd;
use crate::util::steps;
use crate::util::union_find::UnionFind;

/// The lanes that a mask keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Cyclic,
    Acyclic,
    /// Each component is strongly connected.
    TotallyCyclic,
}

/// What elimination looks for: lanes with a cycle, or else lanes that cut a terminal off from the
/// rest.
#[derive(Clone, Copy)]
enum Finding {
    Cycle,
    /// With the terminals that are the last of their component, and so need no rest.
    Cut(u64),
}

/// Eliminates the terminals from `keep` on in a square matrix, and returns the lanes that were
/// found.
#[inline(always)]
fn eliminate(matrix: &mut [Lanes], size: usize, keep: usize, finding: Finding) -> Lanes {
    let mut found = Lanes::NONE;
    for k in (keep..size).rev() {
        let (rows, from_k) = matrix.split_at_mut(k * size);
        let mut inward = Lanes::NONE;
        for row in rows.chunks_exact_mut(size) {
            let to_k = row[k];
            if to_k.is_empty() {
                continue;
            }
            inward = inward | to_k;
            for (entry, &onward) in row[..k].iter_mut().zip(&*from_k) {
                *entry = *entry | to_k & onward;
            }
        }
        found = match finding {
            Finding::Cycle => found | from_k[k],
            Finding::Cut(last) if last >> k & 1 == 1 => found,
            Finding::Cut(_) => {
                found | !(inward & from_k[..k].iter().fold(Lanes::NONE, |any, &to| any | to))
            }
        };
    }
    found
}

/// The places that come first in their component of the kernel, and are eliminated last.
fn last_of_components(plan: &Plan, places: &[u8]) -> u64 {
    let mut components = UnionFind::new(plan.kernel.vertices.len());
    for &ends in &plan.kernel.ends {
        components.join(ends);
    }
    let mut firsts = 0;
    for (terminal, &place) in places.iter().enumerate() {
        let root = components.root(terminal);
        let mut is_first = true;
        for (other, &other_place) in places.iter().enumerate() {
            is_first &= other_place >= place || components.root(other) != root;
        }
        firsts |= u64::from(is_first) << place;
    }
    firsts
}

/// The inner links, with the terminals off the boundary eliminated.
struct Reduced {
    /// The place of each terminal in the matrices. The boundary comes first.
    places: [u8; MAX_INNER_TERMINALS],
    boundary: usize,
    /// For each group of lanes, the paths among the boundary and the lanes that were found
    /// already.
    paths: Vec<Lanes>,
    found: Vec<Lanes>,
    finding: Finding,
    /// Whether a mask keeps the lanes that are found, or the others.
    keeps_found: bool,
    scratch: Vec<Lanes>,
}

impl Reduced {
    #[inline(always)]
    fn new(plan: &Plan, verdict: Verdict) -> Self {
        let size = plan.terminals(plan.inner);
        let outer_ends = plan.kernel.ends[..plan.inner].as_flattened().iter();
        let on_boundary = outer_ends
            .filter(|&&end| end < size as u32)
            .fold(0u64, |set, end| set | 1 << end);
        let boundary = on_boundary.count_ones() as usize;
        let mut places = [0; MAX_INNER_TERMINALS];
        for (place, terminal) in ones(on_boundary)
            .chain(ones(!on_boundary & low_bits(size)))
            .enumerate()
        {
            places[terminal] = place as u8;
        }
        let groups = mask_words(plan.varying.len()).div_ceil(WIDE);
        let mut paths = Vec::with_capacity(groups * boundary * boundary);
        let mut found = Vec::with_capacity(groups);
        let finding = match verdict {
            Verdict::TotallyCyclic => Finding::Cut(last_of_components(plan, &places[..size])),
            _ => Finding::Cycle,
        };
        let mut matrix = vec![Lanes::NONE; size * size];
        for group in 0..groups {
            matrix.fill(Lanes::NONE);
            let mut broken = Lanes::NONE;
            for (link, [forward, backward]) in plan.inner_lanes(group * WIDE) {
                let [u, v] = plan.kernel.ends[link].map(|end| places[end as usize] as usize);
                matrix[u * size + v] = matrix[u * size + v] | forward;
                matrix[v * size + u] = matrix[v * size + u] | backward;
                broken = broken | !(forward | backward);
            }
            // A broken chain cuts its own vertices off.
            let lanes = eliminate(&mut matrix, size, boundary, finding);
            found.push(if verdict == Verdict::TotallyCyclic {
                lanes | broken
            } else {
                lanes
            });
            for row in 0..boundary {
                paths.extend_from_slice(&matrix[row * size..][..boundary]);
            }
        }
        matrix.truncate(boundary * boundary);
        Self {
            places,
            boundary,
            paths,
            found,
            finding,
            keeps_found: verdict == Verdict::Cyclic,
            scratch: matrix,
        }
    }

    /// Fills in the mask, given the paths among the terminals that the outer links add.
    #[inline(always)]
    fn decide(&mut self, rows: &[u64], mask: &mut [u64]) {
        let size = self.boundary;
        steps::count(size * size);
        let mut outer_paths =
            arrayvec::ArrayVec::<u8, { MAX_INNER_TERMINALS * MAX_INNER_TERMINALS }>::new();
        for (tail, &row) in rows.iter().enumerate() {
            outer_paths
                .extend(ones(row).map(|head| self.places[tail] * size as u8 + self.places[head]));
        }
        for (group, words) in mask.chunks_mut(WIDE).enumerate() {
            self.scratch
                .copy_from_slice(&self.paths[group * size * size..][..size * size]);
            for &entry in &outer_paths {
                self.scratch[entry as usize] = Lanes::ALL;
            }
            let found = self.found[group] | eliminate(&mut self.scratch, size, 0, self.finding);
            let kept = if self.keeps_found { found } else { !found };
            for (word, lanes) in words.iter_mut().zip(kept.0) {
                *word = lanes;
            }
        }
    }
}

/// The masks of a plan's inner links.
pub(crate) struct Elimination {
    reduced: Reduced,
    cache: MaskCache,
    simd: Simd,
}

impl Elimination {
    pub(crate) fn new(plan: &Plan, verdict: Verdict) -> Self {
        let simd = plan.simd;
        let reduced = simd.run(
            #[inline(always)]
            || Reduced::new(plan, verdict),
        );
        Self {
            reduced,
            cache: MaskCache::new(mask_words(plan.varying.len())),
            simd,
        }
    }

    /// Keeps the lanes of the verdict when the outer links join the terminals as `rows` says.
    pub(crate) fn restrict(&mut self, rows: &[u64], mask: &mut [u64]) {
        self.simd.run(
            #[inline(always)]
            || {
                let mut key = Key::default();
                for (short, &row) in key.iter_mut().zip(rows) {
                    *short = row as u16;
                }
                let kept = self.cache.get(
                    &key,
                    #[inline(always)]
                    |kept| self.reduced.decide(rows, kept),
                );
                for (word, kept) in mask.iter_mut().zip(kept) {
                    *word &= kept;
                }
            },
        );
    }
}

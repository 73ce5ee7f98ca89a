//! The first cycle of Section 5: a shortest one through an arbitrary vertex.

use crate::graph::adjacency::Adjacency;
use crate::kernel::hole::{Branch, Hole};
use crate::kernel::{Kernel, hole};
use crate::util::steps;

/// A chordless cycle, in O(m) time: from a shortest one through vertex 0 or, if that vertex lies on
/// none, from the first that a search closes. None if the kernel is empty.
pub(super) fn find(kernel: &Kernel, adjacency: &Adjacency) -> Option<Hole> {
    let any = hole::find(adjacency)?;
    Some(without_chords(
        adjacency,
        through_root(kernel, adjacency).unwrap_or(any),
    ))
}

/// How a breadth-first search from vertex 0 reached a vertex.
#[derive(Clone, Copy)]
struct Reached {
    parent: u32,
    link: u32,
    /// The link by which the path from the root starts.
    branch: u32,
    depth: u32,
}

/// A link that joins two branches of the search, and the length of the cycle that it closes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Closing {
    length: u32,
    link: u32,
}

fn through_root(kernel: &Kernel, adjacency: &Adjacency) -> Option<Hole> {
    let mut tree = vec![None; kernel.vertices.len()];
    tree[0] = Some(Reached {
        parent: 0,
        link: u32::MAX,
        branch: u32::MAX,
        depth: 0,
    });
    let mut queue = vec![0];
    let mut next = 0;
    let mut best: Option<Closing> = None;
    while let Some(&vertex) = queue.get(next) {
        next += 1;
        let here = tree[vertex as usize]?;
        if best.is_some_and(|best| best.length <= 2 * here.depth + 1) {
            break;
        }
        for incidence in adjacency.at(vertex as usize) {
            steps::count(1);
            let link = incidence.edge() as u32;
            match &mut tree[incidence.other()] {
                Some(there)
                    if link != here.link && (there.branch != here.branch || vertex == 0) =>
                {
                    let found = Closing {
                        length: here.depth + there.depth + 1,
                        link,
                    };
                    best = Some(best.map_or(found, |best| best.min(found)));
                }
                Some(_) => {}
                new => {
                    let branch = if vertex == 0 { link } else { here.branch };
                    *new = Some(Reached {
                        parent: vertex,
                        link,
                        branch,
                        depth: here.depth + 1,
                    });
                    queue.push(incidence.other() as u32);
                }
            }
        }
    }
    let closing = best?.link;
    let [up, mut down] = kernel.ends[closing as usize].map(|mut vertex| {
        let mut path = Vec::new();
        while vertex != 0
            && let Some(Reached { parent, link, .. }) = tree[vertex as usize]
        {
            path.push(Branch { vertex, link });
            vertex = parent;
        }
        path
    });
    down.reverse();
    Some(Hole::from_tree_paths(&up, 0, &down, closing))
}

/// A link from one place of a cycle to that `span` links on.
#[derive(Clone, Copy)]
struct Chord {
    link: u32,
    from: usize,
    span: usize,
}

/// Cuts a cycle short along its chords until it has none. A loop at one of its vertices counts as a
/// chord, and so does a parallel link, unless the cycle has only two links.
pub(super) fn without_chords(adjacency: &Adjacency, mut hole: Hole) -> Hole {
    loop {
        let mut places: Vec<(u32, usize)> = hole.vertices.iter().copied().zip(0..).collect();
        places.sort_unstable();
        let length = hole.links.len();
        let mut best: Option<Chord> = None;
        for (from, &vertex) in hole.vertices.iter().enumerate() {
            for incidence in adjacency.at(vertex as usize) {
                steps::count(1);
                let other = incidence.other() as u32;
                let Ok(found) = places.binary_search_by_key(&other, |&(vertex, _)| vertex) else {
                    continue;
                };
                let link = incidence.edge() as u32;
                let span = (places[found].1 + length - from) % length;
                if link != hole.links[from] && span < best.map_or(length - 1, |best| best.span) {
                    best = Some(Chord { link, from, span });
                }
            }
        }
        let Some(Chord { link, from, span }) = best else {
            return hole;
        };
        for list in [&mut hole.vertices, &mut hole.links] {
            list.rotate_left(from);
            list.truncate(span + 1);
        }
        hole.links[span] = link;
    }
}

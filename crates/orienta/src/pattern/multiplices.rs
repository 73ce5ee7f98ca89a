//! The transitive orientations of a graph, as one linear order for each *multiplex* (Golumbic).
//!
//! On a path `a - b - c` whose ends are not adjacent, both arcs enter `b` or both leave it. Edges
//! that turn together for this reason have one *colour*. Colours that meet in triangles of three
//! are the pairs of the k children of a series node of the modular decomposition, which may come
//! in any order. Any other colour is a prime node or two children, and there k is 2.

use super::conflict::Conflict;
use crate::graph::DirectedEdge;
use crate::graph::skeleton::{Lookup, Skeleton};
use crate::util::union_find::UnionFind;

/// A clique of k vertices for each multiplex, and the arc there that each edge follows. The time is
/// that of the edges and triangles.
pub(super) fn cliques(skeleton: &Skeleton) -> Result<(Skeleton, Vec<DirectedEdge>), Conflict> {
    let mut lookup = Lookup::new(skeleton);
    let leaders = colours(skeleton, &mut lookup)?;
    let leader = |arc: DirectedEdge| leaders[arc.edge()].reversed_if(arc.is_reversed());
    // For the edge that leads each colour, its arc in the cliques.
    let mut images: Vec<Option<DirectedEdge>> = vec![None; leaders.len()];
    let mut is_seen = vec![false; leaders.len()];
    let mut ends = Vec::new();
    let mut vertices = 0;
    for edge in 0..leaders.len() {
        let colour = leaders[edge].edge();
        if images[colour].is_some() {
            continue;
        }
        // One vertex of each child.
        let mut pair = skeleton.tail_and_head(DirectedEdge::new(edge, false));
        pair.sort_by_key(|&end| skeleton.at(end).len());
        let mut simplex = pair.to_vec();
        for exit in skeleton.at(pair[0]) {
            let Some(closing) = lookup.arc(skeleton, pair[1], exit.other()) else {
                continue;
            };
            let [second, third] = [exit.edge(), closing.edge()].map(|edge| leaders[edge].edge());
            if second != colour && third != colour && second != third && !is_seen[second] {
                is_seen[second] = true;
                simplex.push(exit.other());
            }
        }
        for (first, &tail) in simplex.iter().enumerate() {
            for (second, &head) in simplex.iter().enumerate().skip(first + 1) {
                let arc = lookup.arc(skeleton, tail, head);
                let arc = leader(arc.expect("the children of a series node are adjacent"));
                images[arc.edge()] = Some(DirectedEdge::new(ends.len(), arc.is_reversed()));
                ends.push([first, second].map(|child| (vertices + child) as u32));
            }
        }
        vertices += simplex.len();
    }
    let image = |leader: &DirectedEdge| {
        let image = images[leader.edge()].expect("each colour is in a multiplex");
        image.reversed_if(leader.is_reversed())
    };
    let followed = leaders.iter().map(image).collect();
    Ok((Skeleton::new(vertices, ends), followed))
}

/// For each edge, the arc that it turns with. The edges of one colour name the same edge.
fn colours(skeleton: &Skeleton, lookup: &mut Lookup) -> Result<Vec<DirectedEdge>, Conflict> {
    let edges = skeleton.ends().len();
    let mut together = UnionFind::new(2 * edges);
    let mut unreached = Vec::new();
    let mut reached = Vec::new();
    for vertex in 0..skeleton.vertex_count() {
        // A search of the complement of its neighbourhood. Each test reaches an edge or finds a
        // triangle, so the paths through a hub are never gone through.
        unreached.extend_from_slice(skeleton.at(vertex));
        while let Some(exit) = reached.pop().or_else(|| unreached.pop()) {
            unreached.retain(|other| {
                let is_adjacent = lookup.arc(skeleton, exit.other(), other.other()).is_some();
                if !is_adjacent {
                    let halves = [exit.half() as u32, other.half() as u32];
                    together.join(halves);
                    together.join(halves.map(|half| half ^ 1));
                    reached.push(*other);
                }
                is_adjacent
            });
        }
    }
    // An arc and its opposite are joined alike, so their roots are opposite too.
    let mut leaders = Vec::with_capacity(edges);
    for arc in (0..edges).map(|edge| DirectedEdge::new(edge, false)) {
        let root = together.root(arc.half());
        if root == together.root(arc.opposite().half()) {
            return Err(Conflict::BothWays(skeleton.tail_and_head(arc)));
        }
        leaders.push(DirectedEdge::leaving_by(root));
    }
    Ok(leaders)
}

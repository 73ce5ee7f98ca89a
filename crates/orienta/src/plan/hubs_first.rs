//! The order of the edges for a class with a backbone.

use std::cmp::Reverse;

use crate::pattern::Backbone;

/// The edges that shards are told apart by on a large graph.
const LEADING: usize = 32;

/// Sorts free edges. Those at the hubs of the backbone come first, since they force the most. What
/// is left for the lanes are small cliques with few edges of the graph, which turn on their own.
pub(crate) fn hubs_first(backbone: &Backbone, free: impl Iterator<Item = u32>) -> Vec<u32> {
    let ends = backbone.skeleton.ends();
    let image = |edge: u32| Some((backbone.image(edge as usize)?.edge(), edge));
    let mut edges: Vec<(usize, u32)> = free.filter_map(image).collect();
    let mut degrees = vec![0u32; backbone.skeleton.vertex_count()];
    for &(image, _) in &edges {
        for end in ends[image] {
            degrees[end as usize] += 1;
        }
    }
    edges.sort_by_cached_key(|&(image, _)| {
        let [u, v] = ends[image].map(|end| (Reverse(degrees[end as usize]), end));
        (u.min(v), u.max(v))
    });

    // The edges with one image make one choice, so each of the first images sends one ahead.
    let together = || edges.chunk_by(|a, b| a.0 == b.0);
    let leading = LEADING.min(together().count() / 2);
    let mut order: Vec<u32> = together().take(leading).map(|same| same[0].1).collect();
    for (number, same) in together().enumerate() {
        let rest = &same[usize::from(number < leading)..];
        order.extend(rest.iter().map(|&(_, edge)| edge));
    }
    order
}

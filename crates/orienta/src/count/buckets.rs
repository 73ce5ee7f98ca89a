//! The parts of a problem that has a backbone.
//!
//! Its fixed arcs hold all that they force, and each condition of its class is about three
//! vertices. So the parts are the *buckets*: the components of the free edges, with the fixed arcs
//! inside them. Degrees are those of the graph, so a bucket with bounds is taken from there. All
//! others are taken from the backbone.

use super::followers::Follower;
use super::parts::{Part, bounds_in_play};
use crate::graph::Graph;
use crate::pattern::{Backbone, Pattern};
use crate::problem::{Cycles, Problem};
use crate::util::union_find::UnionFind;

/// An edge of the whole graph, with its ends in the graph or in the backbone.
#[derive(Clone, Copy)]
struct Placed {
    edge: u32,
    ends: [u32; 2],
}

/// The smallest first. An edge that is in none is fixed or free. None if there is plainly no
/// orientation.
pub(super) fn split(problem: &Problem, backbone: &Backbone) -> Option<Vec<Part>> {
    let graph = &problem.graph;
    let mut parts = Vec::new();
    let mut is_taken = vec![false; graph.edge_count()];
    if let Some(bounds) = &problem.bounds {
        let all = (0..).zip(graph.ends());
        let all: Vec<Placed> = all.map(|(edge, &ends)| Placed { edge, ends }).collect();
        let buckets = buckets(problem, graph.vertex_count(), &all);
        let mut in_play: Vec<u32> = buckets.iter().flatten().map(|own| own.edge).collect();
        in_play.sort_unstable();
        let ends: Vec<_> = in_play
            .iter()
            .map(|&edge| all[edge as usize].ends)
            .collect();
        let bounds = bounds_in_play(problem, bounds, &ends, &in_play, Cycles::Never)?;
        let mut numbers = vec![u32::MAX; graph.vertex_count()];
        for bucket in buckets {
            let (mut part, vertices) = part(problem, backbone.pattern, &bucket, &mut numbers);
            part.bounds = vertices.iter().map(|&end| bounds[end as usize]).collect();
            if part.bounds.iter().all(|bounds| bounds.is_loose()) {
                continue;
            }
            if !part.tighten() {
                return None;
            }
            for &edge in &part.edges {
                is_taken[edge as usize] = true;
            }
            parts.push(part);
        }
    }
    let rest = (0..graph.edge_count()).filter(|&edge| !is_taken[edge]);
    parts.extend(parts_of_backbone(problem, backbone, rest));
    parts.sort_by_key(|part| part.edges.len());
    Some(parts)
}

/// The first of the `edges` with each image stands for it, and the others follow that one.
fn parts_of_backbone(
    problem: &Problem,
    backbone: &Backbone,
    edges: impl Iterator<Item = usize>,
) -> Vec<Part> {
    let skeleton = &backbone.skeleton;
    let mut first = vec![u32::MAX; skeleton.ends().len()];
    let mut leaders = Vec::with_capacity(first.len());
    let mut following = Vec::new();
    for edge in edges {
        let Some(image) = backbone.image(edge) else {
            continue;
        };
        match first[image.edge()] {
            u32::MAX => {
                first[image.edge()] = edge as u32;
                leaders.push(Placed {
                    edge: edge as u32,
                    ends: skeleton.tail_and_head(image).map(|end| end as u32),
                });
            }
            leader => {
                let is_opposed = backbone.image(leader as usize) != Some(image);
                following.push((leader, edge as u32, is_opposed));
            }
        }
    }
    following.sort_unstable();

    let mut numbers = vec![u32::MAX; skeleton.vertex_count()];
    let mut parts = Vec::new();
    for bucket in buckets(problem, skeleton.vertex_count(), &leaders) {
        let mut followers = Vec::new();
        for (leader, placed) in bucket.iter().enumerate() {
            let start = following.partition_point(|own| own.0 < placed.edge);
            let own = following[start..].iter();
            for &(_, edge, is_opposed) in own.take_while(|own| own.0 == placed.edge) {
                followers.push(Follower {
                    edge,
                    leader,
                    is_opposed,
                });
            }
        }
        if bucket.len() + followers.len() > 1 {
            let (part, _) = part(problem, Pattern::VStructure, &bucket, &mut numbers);
            parts.push(Part { followers, ..part });
        }
    }
    parts
}

fn buckets(problem: &Problem, vertices: usize, edges: &[Placed]) -> Vec<Vec<Placed>> {
    let mut components = UnionFind::new(vertices);
    for placed in edges {
        if problem.fixed(placed.edge as usize).is_none() {
            components.join(placed.ends);
        }
    }
    let roots = Vec::from_iter((0..vertices).map(|vertex| components.root(vertex)));
    let mut numbers = vec![None; vertices];
    let mut buckets: Vec<Vec<Placed>> = Vec::new();
    for &placed in edges {
        let [u, v] = placed.ends.map(|end| roots[end as usize]);
        if u == v {
            let number = *numbers[u].get_or_insert_with(|| {
                buckets.push(Vec::new());
                buckets.len() - 1
            });
            buckets[number].push(placed);
        }
    }
    buckets
}

/// A part with no bounds, and its vertices. No two buckets share one, so all share the `numbers`.
fn part(
    problem: &Problem,
    pattern: Pattern,
    bucket: &[Placed],
    numbers: &mut [u32],
) -> (Part, Vec<u32>) {
    let mut vertices = Vec::new();
    for end in bucket.iter().flat_map(|placed| placed.ends) {
        if std::mem::replace(&mut numbers[end as usize], 0) == u32::MAX {
            vertices.push(end);
        }
    }
    // Edges that were in order stay so, which spares the skeleton its sort.
    vertices.sort_unstable();
    for (number, &vertex) in (0..).zip(&vertices) {
        numbers[vertex as usize] = number;
    }
    let ends = |placed: &Placed| placed.ends.map(|end| numbers[end as usize]);
    let edges: Vec<u32> = bucket.iter().map(|placed| placed.edge).collect();
    let own = edges.iter().map(|&edge| problem.fixed(edge as usize));
    let mut fixed = Vec::new();
    if !problem.fixed.is_empty() && own.clone().any(|fixed| fixed.is_some()) {
        fixed.extend(own);
    }
    let part = Part {
        graph: Graph::from_ends(vertices.len(), bucket.iter().map(ends).collect()),
        edges,
        followers: Vec::new(),
        cycles: Cycles::Never,
        pattern: Some(pattern),
        fixed,
        bounds: Vec::new(),
    };
    (part, vertices)
}

//! Edges that must turn together. In a bipolar orientation parallel edges point the same way, and
//! so do the two edges of a vertex that has no others.

use foldhash::HashMap;

use crate::graph::DirectedEdge;
use crate::graph::adjacency::Adjacency;
use crate::problem::Cause;
use crate::util::steps;

/// Groups of edges. Each has a leader, and acts as one edge between the `ends` of that.
pub(super) struct Groups {
    /// For each edge another of its group, reversed if their bits differ. A leader has itself.
    follows: Vec<DirectedEdge>,
    pub(super) ends: Vec<[u32; 2]>,
    /// For each vertex, the groups that end there.
    degrees: Vec<u32>,
    between: HashMap<[u32; 2], u32>,
}

impl Groups {
    /// Merges until no two groups are parallel, and all vertices that have any but the `poles` have
    /// three. O(m log m) time at worst.
    pub(super) fn new(
        vertices: usize,
        ends: Vec<[u32; 2]>,
        poles: [u32; 2],
    ) -> Result<Self, Cause> {
        let adjacency = Adjacency::new(vertices, &ends);
        let mut groups = Self {
            follows: (0..ends.len())
                .map(|edge| DirectedEdge::new(edge, false))
                .collect(),
            degrees: (0..vertices)
                .map(|vertex| adjacency.at(vertex).len() as u32)
                .collect(),
            between: HashMap::with_capacity_and_hasher(ends.len(), Default::default()),
            ends,
        };
        for edge in 0..groups.ends.len() {
            groups.enter(edge);
        }
        let mut pending = Vec::new();
        for first in 0..vertices as u32 {
            pending.push(first);
            while let Some(vertex) = pending.pop() {
                steps::count(1);
                if poles.contains(&vertex) {
                    continue;
                }
                match groups.degrees[vertex as usize] {
                    1 => return Err(Cause::Starved(vertex as usize)),
                    2 => pending.extend(groups.bypass(vertex, &adjacency)),
                    _ => {}
                }
            }
        }
        groups.between = HashMap::default();
        Ok(groups)
    }

    /// The leader of an edge, reversed if their bits differ.
    pub(super) fn leader(&mut self, mut edge: usize) -> DirectedEdge {
        let mut differs = false;
        while self.follows[edge].edge() != edge {
            steps::count(1);
            let parent = self.follows[edge];
            let grandparent = self.follows[parent.edge()];
            let skipping = parent.is_reversed() != grandparent.is_reversed();
            self.follows[edge] = DirectedEdge::new(grandparent.edge(), skipping);
            differs ^= skipping;
            edge = grandparent.edge();
        }
        DirectedEdge::new(edge, differs)
    }

    /// Notes where a leader ends, and merges it with a group that ends there too.
    fn enter(&mut self, leader: usize) {
        let ends = self.ends[leader];
        let known = *self.between.entry(sorted(ends)).or_insert(leader as u32) as usize;
        if known != leader {
            self.follows[leader] = DirectedEdge::new(known, self.ends[known] != ends);
            for end in ends {
                self.degrees[end as usize] -= 1;
            }
        }
    }

    /// Merges the two groups of a vertex, and returns their other ends.
    fn bypass(&mut self, vertex: u32, adjacency: &Adjacency) -> [u32; 2] {
        let edges = adjacency.at(vertex as usize);
        let first = self.leader(edges[0].edge()).edge();
        let mut leaders = edges.iter().map(|edge| self.leader(edge.edge()).edge());
        let second = leaders
            .find(|&leader| leader != first)
            .expect("the vertex has two groups");
        let sides = [first, second].map(|leader| usize::from(self.ends[leader][1] == vertex));
        for leader in [first, second] {
            self.between.remove(&sorted(self.ends[leader]));
        }
        self.degrees[vertex as usize] = 0;
        // One leads in as the other leads out.
        self.follows[second] = DirectedEdge::new(first, sides[0] == sides[1]);
        self.ends[first][sides[0]] = self.ends[second][1 - sides[1]];
        self.enter(first);
        self.ends[first]
    }
}

fn sorted([u, v]: [u32; 2]) -> [u32; 2] {
    [u.min(v), u.max(v)]
}

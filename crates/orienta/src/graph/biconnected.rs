//! Biconnected components, by Hopcroft and Tarjan's depth-first search.

use super::adjacency::Adjacency;

/// The edges of a multigraph, grouped so that each cycle lies within one group. A bridge is a group
/// of its own, and so is a loop.
pub(crate) struct Biconnected {
    edges: Vec<u32>,
    ends: Vec<u32>,
}

/// A vertex on the path of the search.
struct Frame {
    vertex: usize,
    /// The edge from the parent, and how many edges were open before it.
    edge: usize,
    open_before: usize,
    next: usize,
    /// The earliest vertex, by its time, that an edge from the subtree leads to.
    low: u32,
}

impl Biconnected {
    /// O(n + m) time, and no recursion.
    pub(crate) fn new(vertices: usize, ends: &[[u32; 2]]) -> Self {
        let adjacency = Adjacency::new(vertices, ends);
        let mut found = Self {
            edges: Vec::with_capacity(ends.len()),
            ends: Vec::new(),
        };
        let mut times = vec![0; vertices];
        let mut clock = 0;
        let mut path: Vec<Frame> = Vec::new();
        // The edges that are in no component yet.
        let mut open: Vec<u32> = Vec::new();
        for root in 0..vertices {
            if times[root] == 0 {
                clock += 1;
                times[root] = clock;
                path.push(Frame {
                    vertex: root,
                    edge: usize::MAX,
                    open_before: 0,
                    next: 0,
                    low: clock,
                });
            }
            while let Some(frame) = path.last_mut() {
                let Some(incidence) = adjacency.at(frame.vertex).get(frame.next) else {
                    if let (Some(child), Some(parent)) = (path.pop(), path.last_mut()) {
                        parent.low = parent.low.min(child.low);
                        if child.low >= times[parent.vertex] {
                            found.push(open.drain(child.open_before..));
                        }
                    }
                    continue;
                };
                frame.next += 1;
                let edge = incidence.edge();
                let other = incidence.other();
                if times[other] == 0 {
                    clock += 1;
                    times[other] = clock;
                    path.push(Frame {
                        vertex: other,
                        edge,
                        open_before: open.len(),
                        next: 0,
                        low: clock,
                    });
                    open.push(edge as u32);
                } else if other == frame.vertex && incidence.is_second_end() {
                    found.push([edge as u32]);
                } else if edge != frame.edge && times[other] < times[frame.vertex] {
                    frame.low = frame.low.min(times[other]);
                    open.push(edge as u32);
                }
            }
        }
        found
    }

    /// Each of so many edges as a group of its own.
    pub(crate) fn apart(edges: usize) -> Self {
        Self {
            edges: (0..edges as u32).collect(),
            ends: (1..=edges as u32).collect(),
        }
    }

    fn push(&mut self, edges: impl IntoIterator<Item = u32>) {
        self.edges.extend(edges);
        self.ends.push(self.edges.len() as u32);
    }

    /// The vertices of each group, ascending.
    pub(crate) fn vertices(&self, ends: &[[u32; 2]]) -> Vec<Vec<u32>> {
        let mut all = Vec::with_capacity(self.ends.len());
        for edges in self.iter() {
            let mut own: Vec<u32> = edges.iter().flat_map(|&edge| ends[edge as usize]).collect();
            own.sort_unstable();
            own.dedup();
            all.push(own);
        }
        all
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts
            .zip(&self.ends)
            .map(|(start, &end)| &self.edges[start as usize..end as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_bridges_and_loops_are_apart() {
        let ends = [
            [0, 1],
            [1, 2],
            [2, 0],
            [2, 3],
            [3, 4],
            [4, 3],
            [4, 4],
            [1, 5],
            [5, 6],
            [6, 1],
            [8, 9],
        ];
        let mut groups: Vec<Vec<u32>> = Biconnected::new(10, &ends)
            .iter()
            .map(<[_]>::to_vec)
            .collect();
        for group in &mut groups {
            group.sort();
        }
        groups.sort();
        assert_eq!(
            groups,
            [&[0, 1, 2][..], &[3], &[4, 5], &[6], &[7, 8, 9], &[10]]
        );
    }
}

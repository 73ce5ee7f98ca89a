//! Strongly connected components, by Tarjan's depth-first search.

use crate::util::steps;

/// The strongly connected components of a digraph. An arc between two leads to the lower number.
pub(crate) struct StrongComponents {
    /// The component of each vertex.
    pub(crate) of: Vec<u32>,
    /// The vertices, by ascending component.
    pub(crate) vertices: Vec<u32>,
}

/// A vertex on the path of the search.
struct Frame<Heads> {
    vertex: u32,
    time: u32,
    /// The earliest open vertex, by its time, that an arc from the subtree leads to.
    low: u32,
    heads: Heads,
}

impl StrongComponents {
    /// `heads` gives the heads of the arcs out of a vertex. O(n + m) time, and no recursion.
    pub(crate) fn new<Heads: Iterator<Item = usize>>(
        vertices: usize,
        heads: impl Fn(usize) -> Heads,
    ) -> Self {
        // A vertex has 0, then its time while it is open, and then its component with this bit,
        // which is later than any time. So an arc costs one look into memory.
        const CLOSED: u32 = 1 << 31;
        let mut marks = vec![0; vertices];
        let mut closed = Vec::with_capacity(vertices);
        let mut open = Vec::new();
        let mut path: Vec<Frame<Heads>> = Vec::new();
        let mut time = 0;
        let mut component = 0;
        for root in 0..vertices {
            let mut next = Some(root).filter(|&root| marks[root] == 0);
            loop {
                steps::count(1);
                if let Some(vertex) = next.take() {
                    time += 1;
                    marks[vertex] = time;
                    open.push(vertex as u32);
                    path.push(Frame {
                        vertex: vertex as u32,
                        time,
                        low: time,
                        heads: heads(vertex),
                    });
                }
                let Some(frame) = path.last_mut() else { break };
                if let Some(head) = frame.heads.next() {
                    match marks[head] {
                        0 => next = Some(head),
                        mark => frame.low = frame.low.min(mark),
                    }
                    continue;
                }
                let low = frame.low;
                if low == frame.time {
                    while let Some(vertex) = open.pop() {
                        marks[vertex as usize] = CLOSED | component;
                        closed.push(vertex);
                        if vertex == frame.vertex {
                            break;
                        }
                    }
                    component += 1;
                }
                path.pop();
                if let Some(parent) = path.last_mut() {
                    parent.low = parent.low.min(low);
                }
            }
        }
        for mark in &mut marks {
            *mark &= !CLOSED;
        }
        Self {
            of: marks,
            vertices: closed,
        }
    }

    /// Whether both ends lie in one component.
    #[inline]
    pub(crate) fn joins(&self, [u, v]: [u32; 2]) -> bool {
        self.of[u as usize] == self.of[v as usize]
    }
}

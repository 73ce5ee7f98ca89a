//! The classes in linear time, for digraphs that are too large for the definitions.

use crate::digraph::Digraph;

impl Digraph {
    /// The same as [`is`](Self::is).
    pub fn is_in_linear_time(&self, class: &str) -> bool {
        let forward = self.arcs.iter().copied();
        let backward = self.arcs.iter().map(|&(tail, head)| (head, tail));
        let components = || self.first_to_reach(forward.clone().chain(backward.clone()));
        let is_totally_cyclic = || {
            let components = components();
            self.first_to_reach(forward.clone()) == components
                && self.first_to_reach(backward.clone()) == components
        };
        match class {
            "cyclic" => !self.can_be_sorted(),
            "acyclic" => self.can_be_sorted(),
            "totally-cyclic" => is_totally_cyclic(),
            "strong" => is_totally_cyclic() && components().iter().all(|&first| first == Some(0)),
            _ => self.is(class),
        }
    }

    fn heads(&self, arcs: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
        let mut heads = vec![Vec::new(); self.vertices];
        for (tail, head) in arcs {
            heads[tail].push(head);
        }
        heads
    }

    /// For each vertex, the least one that reaches it by these arcs.
    fn first_to_reach(&self, arcs: impl Iterator<Item = (usize, usize)>) -> Vec<Option<usize>> {
        let heads = self.heads(arcs);
        let mut firsts = vec![None; self.vertices];
        for first in 0..self.vertices {
            let mut pending = vec![first];
            while let Some(vertex) = pending.pop() {
                if firsts[vertex].is_none() {
                    firsts[vertex] = Some(first);
                    pending.extend(&heads[vertex]);
                }
            }
        }
        firsts
    }

    fn can_be_sorted(&self) -> bool {
        let heads = self.heads(self.arcs.iter().copied());
        let mut arcs_in = self.in_degrees();
        let mut sources: Vec<usize> = (0..self.vertices)
            .filter(|&vertex| arcs_in[vertex] == 0)
            .collect();
        while let Some(source) = sources.pop() {
            for &head in &heads[source] {
                arcs_in[head] -= 1;
                if arcs_in[head] == 0 {
                    sources.push(head);
                }
            }
        }
        arcs_in.iter().all(|&arcs| arcs == 0)
    }
}

//! The properties of a directed multigraph, from their definitions.

/// A directed multigraph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digraph {
    /// The number of vertices.
    pub vertices: usize,
    /// The tail and head of each arc.
    pub arcs: Vec<(usize, usize)>,
}

impl Digraph {
    /// Whether there is a directed cycle: arcs out of vertices with no arc in go, and some stay.
    pub fn is_cyclic(&self) -> bool {
        let mut arcs = self.arcs.clone();
        let mut entered = vec![false; self.vertices];
        loop {
            entered.fill(false);
            for &(_, head) in arcs.iter() {
                entered[head] = true;
            }
            let before = arcs.len();
            arcs.retain(|&(tail, _)| entered[tail]);
            if arcs.len() == before {
                return before > 0;
            }
        }
    }

    /// The length of a shortest path from `from` to each vertex.
    pub fn distances(&self, from: usize) -> Vec<Option<usize>> {
        let mut distances = vec![None; self.vertices];
        distances[from] = Some(0);
        for length in 0.. {
            let mut grew = false;
            for &(tail, head) in &self.arcs {
                if distances[tail] == Some(length) && distances[head].is_none() {
                    distances[head] = Some(length + 1);
                    grew = true;
                }
            }
            if !grew {
                break;
            }
        }
        distances
    }

    fn reversed(&self) -> Self {
        Self {
            vertices: self.vertices,
            arcs: self.arcs.iter().map(|&(tail, head)| (head, tail)).collect(),
        }
    }

    /// The number of arcs out of each vertex.
    pub fn out_degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.vertices];
        for &(tail, _) in self.arcs.iter() {
            degrees[tail] += 1;
        }
        degrees
    }

    /// The number of arcs into each vertex.
    pub fn in_degrees(&self) -> Vec<usize> {
        self.reversed().out_degrees()
    }

    /// The paths `a -> b <- c` with `a < c` that no arc joins, ascending and each once.
    pub fn v_structures(&self) -> Vec<[usize; 3]> {
        self.v_structures_within(self)
    }

    /// The same, where `a` and `c` are not adjacent in the `whole`.
    pub(crate) fn v_structures_within(&self, whole: &Self) -> Vec<[usize; 3]> {
        let mut found = Vec::new();
        for &(a, b) in &self.arcs {
            for &(c, _) in self.arcs.iter().filter(|&&(c, head)| head == b && a < c) {
                if !whole.arcs.contains(&(a, c)) && !whole.arcs.contains(&(c, a)) {
                    found.push([a, b, c]);
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether this belongs to the class with this name, if no arc is given.
    pub fn is(&self, class: &str) -> bool {
        let reaches_all = |digraph: &Self| digraph.distances(0).iter().all(Option::is_some);
        match class {
            "cyclic" => self.is_cyclic(),
            "acyclic" => !self.is_cyclic(),
            "totally-cyclic" => self
                .arcs
                .iter()
                .all(|&(tail, head)| self.distances(head)[tail].is_some()),
            "strong" => self.vertices == 0 || reaches_all(self) && reaches_all(&self.reversed()),
            "eulerian" => self.in_degrees() == self.out_degrees(),
            "all" => true,
            "markov-equivalent" => !self.is_cyclic() && self.v_structures().is_empty(),
            "transitive" => {
                let is_closed = |&(a, b): &(usize, usize)| {
                    let mut onward = self.arcs.iter().filter(|&&(tail, _)| tail == b);
                    onward.all(|&(_, c)| self.arcs.contains(&(a, c)))
                };
                self.arcs.iter().all(is_closed) && !self.is_cyclic()
            }
            _ => panic!("there is no class {class}"),
        }
    }
}

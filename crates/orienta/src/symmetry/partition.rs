//! Colour refinement: a partition of the vertices in which those of one cell have equally many
//! neighbours in each cell. No automorphism that keeps the first colours leaves a cell.

use crate::graph::adjacency::Adjacency;

/// A cell is a run of `order`, and is known by its start.
pub(super) struct Partition<'a> {
    adjacency: &'a Adjacency,
    order: Vec<u32>,
    /// For each vertex, its place in `order` and its cell.
    places: Vec<u32>,
    cells: Vec<u32>,
    /// For each cell, its end.
    ends: Vec<u32>,
    /// The cells that may still split others.
    splitters: Vec<u32>,
    is_splitter: Vec<bool>,
    /// For each vertex, its neighbours in the splitter at hand.
    ties: Vec<u32>,
    /// The cells before this place have one vertex each.
    settled: usize,
}

impl<'a> Partition<'a> {
    /// The coarsest one within the colours.
    pub(super) fn new(adjacency: &'a Adjacency, colours: &[u32]) -> Self {
        let vertices = colours.len();
        let mut partition = Self {
            adjacency,
            order: (0..vertices as u32).collect(),
            places: (0..vertices as u32).collect(),
            cells: vec![0; vertices],
            ends: vec![vertices as u32; vertices],
            splitters: Vec::new(),
            is_splitter: vec![false; vertices],
            ties: colours.to_vec(),
            settled: 0,
        };
        partition.enlist(0);
        partition.split_by_ties(partition.order.clone());
        partition.refine();
        partition
    }

    /// Gives one vertex a cell of its own and refines. Returns the size of the cell that it was in,
    /// or None if all are alone. All calls together take O(m log² n) time.
    pub(super) fn single_out(&mut self) -> Option<usize> {
        while *self.ends.get(self.settled)? as usize == self.settled + 1 {
            self.settled += 1;
        }
        let size = self.ends[self.settled] as usize - self.settled;
        let vertex = self.order[self.settled];
        self.ties[vertex as usize] = 1;
        self.split_by_ties(vec![vertex]);
        self.refine();
        Some(size)
    }

    /// Whether a vertex has a cell of its own, so that no automorphism moves it.
    pub(super) fn is_alone(&self, vertex: u32) -> bool {
        let cell = self.cells[vertex as usize];
        self.ends[cell as usize] == cell + 1
    }

    fn enlist(&mut self, cell: u32) {
        if !std::mem::replace(&mut self.is_splitter[cell as usize], true) {
            self.splitters.push(cell);
        }
    }

    fn refine(&mut self) {
        while let Some(cell) = self.splitters.pop() {
            self.is_splitter[cell as usize] = false;
            let mut touched = Vec::new();
            for &vertex in &self.order[cell as usize..self.ends[cell as usize] as usize] {
                for edge in self.adjacency.at(vertex as usize) {
                    if self.ties[edge.other()] == 0 {
                        touched.push(edge.other() as u32);
                    }
                    self.ties[edge.other()] += 1;
                }
            }
            self.split_by_ties(touched);
        }
    }

    /// Splits the cells of these vertices by their ties, and clears those.
    fn split_by_ties(&mut self, touched: Vec<u32>) {
        let mut keyed = Vec::with_capacity(touched.len());
        for vertex in touched {
            let ties = std::mem::take(&mut self.ties[vertex as usize]);
            keyed.push(Touched {
                cell: self.cells[vertex as usize],
                ties,
                vertex,
            });
        }
        keyed.sort_unstable();
        for of_cell in keyed.chunk_by(|a, b| a.cell == b.cell) {
            self.split(of_cell);
        }
    }

    /// Moves each run of equal ties to the end of its cell, as a new one.
    fn split(&mut self, touched: &[Touched]) {
        let cell = touched[0].cell;
        let mut pieces = vec![cell];
        for run in touched.chunk_by(|a, b| a.ties == b.ties) {
            let end = self.ends[cell as usize];
            let start = end - run.len() as u32;
            if start == cell {
                break;
            }
            for (place, &Touched { vertex, .. }) in (start..).zip(run) {
                let other = self.order[place as usize];
                self.order
                    .swap(place as usize, self.places[vertex as usize] as usize);
                self.places.swap(other as usize, vertex as usize);
                self.cells[vertex as usize] = start;
            }
            self.ends[cell as usize] = start;
            self.ends[start as usize] = end;
            pieces.push(start);
        }
        // The ties to the largest piece follow from those to the cell and to the other pieces.
        pieces.sort_by_key(|&piece| self.ends[piece as usize] - piece);
        if !self.is_splitter[cell as usize] {
            pieces.pop();
        }
        for piece in pieces {
            self.enlist(piece);
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Touched {
    cell: u32,
    ties: u32,
    vertex: u32,
}

#[cfg(test)]
mod tests {
    use oracle::graphs;

    use super::*;
    use crate::tests::graph;

    #[test]
    fn the_cells_along_a_path_multiply_to_the_order_of_these_groups() {
        for (input, order) in [
            (graphs::hypercube(4), 384),
            (graphs::ring(70), 140),
            (graphs::grid(6, 9), 4),
            (graphs::biclique(3, 5), 720),
        ] {
            let graph = graph(&input.shuffled(1));
            let adjacency = Adjacency::new(input.vertices, graph.ends());
            let mut partition = Partition::new(&adjacency, &vec![0; input.vertices]);
            let sizes = std::iter::from_fn(|| partition.single_out());
            assert_eq!(sizes.product::<usize>(), order);
        }
    }
}

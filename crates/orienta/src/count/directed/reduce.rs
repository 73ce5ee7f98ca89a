//! Dead ends, chains and parallel edges: all joins that leave a piece two terminals at most.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::piece::{Joiner, Piece, WeightedLink};
use crate::count::budget::Stop;
use crate::count::parts::Part;

/// The edges of a part as pieces, by their number of terminals.
pub(super) struct Reduced {
    pub(super) links: Vec<Piece>,
    /// For each vertex, the pieces that have it as their one terminal.
    pub(super) hanging: Vec<Vec<Piece>>,
    pub(super) closed: Vec<Piece>,
}

impl Reduced {
    /// Files a piece with one terminal or none.
    pub(super) fn hang(&mut self, mut piece: Piece, joiner: &mut Joiner) {
        let Some(terminal) = piece.terminals.first().copied() else {
            return self.closed.push(piece);
        };
        // With one outcome it is a factor of the count, and need not swell the other numbers.
        if piece.effects.len() == 1 {
            let mut apart = joiner.nothing();
            std::mem::swap(&mut apart.factor, &mut piece.factor);
            self.closed.push(apart);
        }
        self.hanging[terminal.vertex as usize].push(piece);
    }

    pub(super) fn take_hanging(&mut self, vertex: u32) -> Vec<Piece> {
        std::mem::take(&mut self.hanging[vertex as usize])
    }
}

/// All that lies between two vertices.
#[derive(Default)]
struct Bundle {
    /// They become pieces only when they are joined, which spares memory.
    edges: Vec<u32>,
    pieces: Vec<Piece>,
}

impl Bundle {
    fn join(self, joiner: &mut Joiner) -> Result<Piece, Stop> {
        let mut pieces = self.pieces;
        for edge in self.edges {
            pieces.push(joiner.edge(edge as usize));
        }
        joiner.join_all(pieces)
    }
}

/// The neighbours of a vertex: how many it has, and all that it ever had.
#[derive(Clone, Default)]
struct Around {
    degree: u32,
    ever: Vec<u32>,
    /// The last round in which it lost a neighbour.
    round: u32,
}

/// A simple graph whose edges are bundles.
struct Bundles {
    between: HashMap<[u32; 2], Bundle, RandomState>,
    around: Vec<Around>,
}

impl Bundles {
    fn at(&mut self, [u, v]: [u32; 2]) -> &mut Bundle {
        self.between.entry([u.min(v), u.max(v)]).or_insert_with(|| {
            for (end, other) in [(u, v), (v, u)] {
                self.around[end as usize].degree += 1;
                self.around[end as usize].ever.push(other);
            }
            Bundle::default()
        })
    }

    fn file(&mut self, piece: Piece, reduced: &mut Reduced, joiner: &mut Joiner) {
        match piece.terminals[..] {
            [u, v] => self.at([u.vertex, v.vertex]).pieces.push(piece),
            _ => reduced.hang(piece, joiner),
        }
    }

    /// Takes the bundles at a vertex out, each with its other end.
    fn take(&mut self, vertex: u32) -> Vec<(u32, Bundle)> {
        let mut taken = Vec::new();
        for other in std::mem::take(&mut self.around[vertex as usize]).ever {
            if let Some(bundle) = self.between.remove(&[vertex.min(other), vertex.max(other)]) {
                self.around[other as usize].degree -= 1;
                taken.push((other, bundle));
            }
        }
        taken
    }
}

/// Leaves links that form a simple graph with no degree below 3. O(m) joins.
pub(super) fn reduce(
    part: &Part,
    links: &[WeightedLink],
    joiner: &mut Joiner,
) -> Result<Reduced, Stop> {
    let vertices = part.graph.vertex_count();
    let mut bundles = Bundles {
        between: HashMap::default(),
        around: vec![Around::default(); vertices],
    };
    for (edge, &ends) in (0..).zip(part.graph.ends()) {
        bundles.at(ends).edges.push(edge);
    }
    let mut reduced = Reduced {
        links: Vec::new(),
        hanging: (0..vertices).map(|_| Vec::new()).collect(),
        closed: Vec::new(),
    };
    for (number, link) in links.iter().enumerate() {
        bundles.file(joiner.weighted(number, link), &mut reduced, joiner);
    }
    // A round takes out no two neighbours. So a long path is halved, and long numbers meet only at
    // the end.
    let mut pending = Vec::from_iter(0..vertices as u32);
    let mut round = 0;
    while !pending.is_empty() {
        round += 1;
        for vertex in std::mem::take(&mut pending) {
            let around = &bundles.around[vertex as usize];
            let is_gone = around.degree == 0 && reduced.hanging[vertex as usize].is_empty();
            if is_gone || around.degree > 2 || around.round == round {
                continue;
            }
            let mut pieces = reduced.take_hanging(vertex);
            let sides = bundles.take(vertex);
            // A join is what lets the vertex leave, so a lone piece gets one too.
            if pieces.len() + sides.len() == 1 {
                pieces.push(joiner.nothing());
            }
            let mut union = None;
            if !pieces.is_empty() {
                union = Some(joiner.join_all(pieces)?);
            }
            for (other, bundle) in sides {
                if std::mem::replace(&mut bundles.around[other as usize].round, round) != round {
                    pending.push(other);
                }
                let side = bundle.join(joiner)?;
                union = Some(match union {
                    Some(earlier) => joiner.join(earlier, side)?,
                    None => side,
                });
            }
            bundles.file(union.expect("the vertex has a piece"), &mut reduced, joiner);
        }
    }
    for vertex in 0..vertices as u32 {
        for (_, bundle) in bundles.take(vertex) {
            reduced.links.push(bundle.join(joiner)?);
        }
    }
    Ok(reduced)
}

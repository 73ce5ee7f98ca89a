//! The dependent arcs of an acyclic orientation, in one biconnected component at a time.
//!
//! Sweeps are quick where a vertex has few ancestors near it in a topological order. Elimination is
//! quick on narrow graphs, however they are oriented.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::fast::FixedState;
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::biconnected::Biconnected;
use super::orientation::Orientation;
use crate::util::steps;

/// A set of the heads that one sweep serves.
type Heads = u128;

/// The steps for each arc that sweeps may take before elimination is tried.
const PATIENCE: usize = 32;

/// Elimination gives up when every vertex has more neighbours than this.
const MAX_WIDTH: usize = 32;

/// A vertex is its place in a topological order of its component here.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arc {
    head: u32,
    tail: u32,
    edge: u32,
}

impl Orientation {
    /// For an acyclic orientation, the edges whose reversal makes a directed cycle, ascending.
    /// Those are the arcs that another path runs beside, such as a parallel arc.
    ///
    /// A biconnected component takes O(m log m) time if it is narrow: if taking out a vertex of
    /// least degree and joining its neighbours, again and again, meets no degree above 32. Any
    /// other takes O(m log m + nm / 128) at worst. O(n + m) memory.
    ///
    /// ```
    /// use orienta::{Graph, Orientation};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (0, 2)])?;
    /// assert_eq!(Orientation::new(&triangle, [false; 3])?.dependent_edges(), Some(vec![2]));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn dependent_edges(&self) -> Option<Vec<usize>> {
        self.dependent_edges_with(PATIENCE)
    }

    pub(crate) fn dependent_edges_with(&self, patience: usize) -> Option<Vec<usize>> {
        let order = self.topological_order()?;
        let mut places = vec![0; order.len()];
        for (place, &vertex) in order.iter().enumerate() {
            places[vertex] = place as u32;
        }
        let mut local = vec![0; order.len()];
        let mut dependent = Vec::new();
        let components = Biconnected::new(order.len(), self.graph.ends());
        for edges in components.iter().filter(|edges| edges.len() > 1) {
            let arc_of = |&edge: &u32| {
                let (tail, head) = self.arc(edge as usize);
                Arc {
                    head: places[head],
                    tail: places[tail],
                    edge,
                }
            };
            let mut arcs: Vec<Arc> = edges.iter().map(arc_of).collect();
            let mut vertices: Vec<u32> = arcs.iter().flat_map(|arc| [arc.tail, arc.head]).collect();
            vertices.sort_unstable();
            vertices.dedup();
            for (place, &vertex) in vertices.iter().enumerate() {
                local[vertex as usize] = place as u32;
            }
            for arc in &mut arcs {
                arc.head = local[arc.head as usize];
                arc.tail = local[arc.tail as usize];
            }
            arcs.sort_unstable();
            let found = sweep(vertices.len(), &arcs, patience * arcs.len())
                .or_else(|| eliminate(vertices.len(), &arcs))
                .or_else(|| sweep(vertices.len(), &arcs, usize::MAX))?;
            dependent.extend(found);
        }
        dependent.sort_unstable();
        Some(dependent)
    }
}

/// What a sweep knows of a vertex.
#[derive(Clone, Copy, Default)]
struct Sets {
    /// Its bit, if it is one of the heads.
    own: Heads,
    by_arc: Heads,
    /// The heads that it reaches by a longer path or by a second arc.
    otherwise: Heads,
}

/// The dependent edges among sorted arcs, unless that takes more than `budget` steps. Each sweep
/// visits the ancestors of some heads, from the last to the first tail of an arc into them.
fn sweep(vertices: usize, arcs: &[Arc], mut budget: usize) -> Option<Vec<usize>> {
    let mut arcs_into: Vec<&[Arc]> = vec![&[]; vertices];
    for run in arcs.chunk_by(|a, b| a.head == b.head) {
        arcs_into[run[0].head as usize] = run;
    }
    // Another path needs a second arc into the head.
    let heads: Vec<usize> = (0..vertices)
        .filter(|&head| arcs_into[head].len() > 1)
        .collect();
    let mut dependent = Vec::new();
    let mut sets = vec![Sets::default(); vertices];
    let mut waiting = vec![0u64; vertices.div_ceil(64)];
    let mut visited = Vec::new();
    for heads in heads.chunks(Heads::BITS as usize) {
        let mut first = u32::MAX;
        for (bit, &head) in heads.iter().enumerate() {
            sets[head].own = 1 << bit;
            waiting[head / 64] |= 1 << (head % 64);
            first = first.min(arcs_into[head][0].tail);
        }
        let words = first as usize / 64..heads[heads.len() - 1] / 64 + 1;
        // Empty words are passed many at a time.
        let mut work = words.len() / 16;
        for word in words.rev() {
            while let Some(bit) = waiting[word].checked_ilog2() {
                waiting[word] ^= 1 << bit;
                let vertex = 64 * word + bit as usize;
                visited.push(vertex);
                let known = sets[vertex];
                for arc in arcs_into[vertex]
                    .iter()
                    .rev()
                    .take_while(|arc| arc.tail >= first)
                {
                    work += 1;
                    let tail = arc.tail as usize;
                    let sets = &mut sets[tail];
                    sets.otherwise |= known.by_arc | known.otherwise | sets.by_arc & known.own;
                    sets.by_arc |= known.own;
                    waiting[tail / 64] |= 1 << (tail % 64);
                }
            }
        }
        steps::count(work);
        budget = budget.checked_sub(work)?;
        for arc in heads.iter().flat_map(|&head| arcs_into[head]) {
            if sets[arc.tail as usize].otherwise & sets[arc.head as usize].own != 0 {
                dependent.push(arc.edge as usize);
            }
        }
        for vertex in visited.drain(..) {
            sets[vertex] = Sets::default();
        }
    }
    Some(dependent)
}

/// What is known to lead from the earlier of two joined vertices to the later.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Nothing,
    OneArc,
    /// A longer path, or a second arc.
    Otherwise,
}

/// The graph as elimination fills it in.
struct Filled {
    ways: HashMap<[u32; 2], Way, FixedState>,
    /// Those that are taken out stay in the lists, but not in the degrees.
    neighbours: Vec<Vec<u32>>,
    degrees: Vec<usize>,
}

impl Filled {
    /// Joins a vertex to a later one by one more way.
    fn join(&mut self, [u, v]: [u32; 2], way: Way) {
        steps::count(1);
        match self.ways.entry([u, v]) {
            Entry::Occupied(_) if way == Way::Nothing => {}
            Entry::Occupied(mut known) => *known.get_mut() = Way::Otherwise,
            Entry::Vacant(unknown) => {
                unknown.insert(way);
                for (vertex, other) in [(u, v), (v, u)] {
                    self.neighbours[vertex as usize].push(other);
                    self.degrees[vertex as usize] += 1;
                }
            }
        }
    }

    /// Whether two vertices that are joined to `middle` have a known path through it.
    fn passes(&self, [u, v]: [u32; 2], middle: u32) -> bool {
        let leads = |pair: [u32; 2]| self.ways[&pair] != Way::Nothing;
        u < middle && middle < v && leads([u, middle]) && leads([middle, v])
    }
}

/// The dependent edges, if the graph is narrow.
///
/// Taking out a vertex joins its neighbours, and notes the paths through it. Putting the vertices
/// back in reverse finds the other paths: one that starts or ends at a vertex passes a neighbour
/// that it had, and all is known among those.
fn eliminate(vertices: usize, arcs: &[Arc]) -> Option<Vec<usize>> {
    let mut filled = Filled {
        ways: HashMap::with_capacity_and_hasher(arcs.len(), FixedState::default()),
        neighbours: vec![Vec::new(); vertices],
        degrees: vec![0; vertices],
    };
    for arc in arcs {
        filled.join([arc.tail, arc.head], Way::OneArc);
    }
    let mut queue: BinaryHeap<_> = (0..vertices)
        .filter(|&vertex| filled.degrees[vertex] <= MAX_WIDTH)
        .map(|vertex| Reverse((filled.degrees[vertex], vertex)))
        .collect();
    let mut is_out = vec![false; vertices];
    let mut order = Vec::with_capacity(vertices);
    while let Some(Reverse((degree, vertex))) = queue.pop() {
        if is_out[vertex] || degree != filled.degrees[vertex] {
            continue;
        }
        is_out[vertex] = true;
        let mut around = std::mem::take(&mut filled.neighbours[vertex]);
        around.retain(|&other| !is_out[other as usize]);
        around.sort_unstable();
        for (place, &u) in around.iter().enumerate() {
            for &v in &around[place + 1..] {
                let has_path = filled.passes([u, v], vertex as u32);
                filled.join(
                    [u, v],
                    if has_path {
                        Way::Otherwise
                    } else {
                        Way::Nothing
                    },
                );
            }
        }
        for &other in &around {
            let degree = &mut filled.degrees[other as usize];
            *degree -= 1;
            if *degree <= MAX_WIDTH {
                queue.push(Reverse((*degree, other as usize)));
            }
        }
        order.push((vertex as u32, around));
    }
    if order.len() < vertices {
        return None;
    }
    for (vertex, around) in order.into_iter().rev() {
        for &other in &around {
            let pair = [vertex.min(other), vertex.max(other)];
            if around.iter().any(|&middle| filled.passes(pair, middle)) {
                filled.join(pair, Way::Otherwise);
            }
        }
    }
    let is_dependent = |arc: &&Arc| filled.ways[&[arc.tail, arc.head]] == Way::Otherwise;
    Some(
        arcs.iter()
            .filter(is_dependent)
            .map(|arc| arc.edge as usize)
            .collect(),
    )
}

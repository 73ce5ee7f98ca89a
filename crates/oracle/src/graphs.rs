//! Families of graphs. The random ones depend on their seed alone.

use fastrand::Rng;

use crate::Multigraph;

impl Multigraph {
    /// The graph with each edge cut into a path of `parts` edges.
    pub fn subdivided(&self, parts: usize) -> Self {
        let mut graph = Self {
            vertices: self.vertices,
            edges: Vec::with_capacity(parts * self.edges.len()),
        };
        for &(u, v) in self.edges.iter() {
            graph.add_path(u, v, parts);
        }
        graph
    }

    /// The same graph with its vertices renamed, and its edges reordered and turned, at random.
    pub fn shuffled(&self, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut names: Vec<usize> = (0..self.vertices).collect();
        rng.shuffle(&mut names);
        let turn = |&(u, v): &(usize, usize)| {
            if rng.bool() {
                (names[u], names[v])
            } else {
                (names[v], names[u])
            }
        };
        let mut edges: Vec<_> = self.edges.iter().map(turn).collect();
        rng.shuffle(&mut edges);
        Self {
            vertices: self.vertices,
            edges,
        }
    }

    /// Joins `u` to `v` by a path of `length` edges through new vertices.
    pub fn add_path(&mut self, mut u: usize, v: usize, length: usize) {
        for _ in 1..length {
            self.add_leaf(u);
            u = self.vertices - 1;
        }
        self.edges.push((u, v));
    }

    /// Joins a new vertex to `at`.
    pub fn add_leaf(&mut self, at: usize) {
        self.edges.push((at, self.vertices));
        self.vertices += 1;
    }
}

/// A cycle.
pub fn ring(edges: usize) -> Multigraph {
    Multigraph::new((0..edges).map(|i| (i, (i + 1) % edges)))
}

/// Two vertices joined by paths of these lengths.
pub fn theta(lengths: &[usize]) -> Multigraph {
    let mut graph = Multigraph {
        vertices: 2,
        edges: Vec::new(),
    };
    for &length in lengths.iter() {
        graph.add_path(0, 1, length);
    }
    graph
}

/// A cycle with a leaf at each vertex.
pub fn necklace(beads: usize) -> Multigraph {
    let mut graph = ring(beads);
    for bead in 0..beads {
        graph.add_leaf(bead);
    }
    graph
}

/// A complete graph.
pub fn clique(vertices: usize) -> Multigraph {
    Multigraph {
        vertices,
        edges: (0..vertices)
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .collect(),
    }
}

/// A grid of `rows` by `columns` vertices.
pub fn grid(rows: usize, columns: usize) -> Multigraph {
    let vertices = rows * columns;
    let mut edges = Vec::new();
    for v in 0..vertices {
        if v % columns + 1 < columns {
            edges.push((v, v + 1));
        }
        if v + columns < vertices {
            edges.push((v, v + columns));
        }
    }
    Multigraph { vertices, edges }
}

/// The Cartesian product: each vertex of one graph gets a copy of the other, and each edge joins
/// two copies.
pub fn product(first: &Multigraph, second: &Multigraph) -> Multigraph {
    let at = |u: usize, v: usize| u * second.vertices + v;
    let across = first
        .edges
        .iter()
        .flat_map(|&(u, w)| (0..second.vertices).map(move |v| (at(u, v), at(w, v))));
    let within = (0..first.vertices)
        .flat_map(|u| second.edges.iter().map(move |&(v, w)| (at(u, v), at(u, w))));
    Multigraph {
        vertices: first.vertices * second.vertices,
        edges: across.chain(within).collect(),
    }
}

/// A hypercube.
pub fn hypercube(dimension: usize) -> Multigraph {
    (0..dimension).fold(clique(1), |cube, _| product(&cube, &clique(2)))
}

/// A complete bipartite graph.
pub fn biclique(left: usize, right: usize) -> Multigraph {
    let edges = (0..left).flat_map(|u| (left..left + right).map(move |v| (u, v)));
    Multigraph {
        vertices: left + right,
        edges: edges.collect(),
    }
}

/// A cycle, and a hub joined to each of its vertices.
pub fn wheel(rim: usize) -> Multigraph {
    Multigraph::new(
        ring(rim)
            .edges
            .into_iter()
            .chain((0..rim).map(|v| (v, rim))),
    )
}

/// A cycle through an even number of vertices, and a random perfect matching: cubic and bridgeless.
pub fn random_cubic(vertices: usize, seed: u64) -> Multigraph {
    let mut rng = Rng::with_seed(seed);
    let mut partners: Vec<usize> = (0..vertices).collect();
    let doubles = |pair: &[usize]| [1, vertices - 1].contains(&pair[0].abs_diff(pair[1]));
    while partners.chunks(2).any(doubles) {
        rng.shuffle(&mut partners);
    }
    let mut graph = ring(vertices);
    graph
        .edges
        .extend(partners.chunks(2).map(|pair| (pair[0], pair[1])));
    graph
}

/// A random tree, and one more edge.
pub fn tree_and_edge(edges: usize, seed: u64) -> Multigraph {
    let mut rng = Rng::with_seed(seed);
    let mut graph = Multigraph {
        vertices: 1,
        edges: Vec::with_capacity(edges),
    };
    for vertices in 1..edges {
        graph.add_leaf(rng.usize(..vertices));
    }
    graph.edges.push((0, edges - 1));
    graph
}

/// Every labelled simple graph on this many vertices.
pub fn all_labelled(vertices: usize) -> impl Iterator<Item = Multigraph> {
    let pairs = clique(vertices).edges;
    (0..1u64 << pairs.len()).map(move |chosen| {
        let edges = pairs
            .iter()
            .enumerate()
            .filter(|(i, _)| chosen >> i & 1 == 1)
            .map(|(_, &pair)| pair);
        Multigraph {
            vertices,
            edges: edges.collect(),
        }
    })
}

/// A multigraph of at most `most` edges. Seeds differ in how many chains, dead ends, loops,
/// parallel edges and components they have.
pub fn random_multigraph(seed: u64, most: usize) -> Multigraph {
    let mut rng = Rng::with_seed(seed);
    let edges = rng.usize(..=most).max(rng.usize(..=most));
    let hubs = rng.usize(1..=most / 2 + 1);
    let mut share = || [0.0, 0.0, 0.15, 0.6][rng.usize(..4)];
    let chains = share();
    let leaves = share() / 2.0;
    let loops = share() / 2.0;
    let parallels = share();
    let mut graph = Multigraph {
        vertices: hubs,
        edges: Vec::new(),
    };
    for _ in 0..20 * most {
        let room = edges - graph.edges.len();
        let u = rng.usize(..hubs);
        let v = rng.usize(..hubs);
        let repeated = graph.edges.contains(&(u, v)) || graph.edges.contains(&(v, u));
        if room == 0 {
            break;
        } else if rng.f64() < leaves {
            graph.add_leaf(rng.usize(..graph.vertices));
        } else if rng.f64() < chains {
            graph.add_path(u, v, rng.usize(2..=6).min(room));
        } else if (u != v || rng.f64() < loops) && (!repeated || rng.f64() < parallels) {
            graph.edges.push((u, v));
        }
    }
    graph.shuffled(seed)
}

/// A multigraph without bridges of at most `most` edges, grown from walks that start and end in it,
/// and now and then a new component. If the walks are `closed`, all degrees are even.
pub fn random_ears(seed: u64, most: usize, closed: bool) -> Multigraph {
    let mut rng = Rng::with_seed(seed);
    let edges = rng.usize(..=most).max(rng.usize(..=most));
    let mut graph = Multigraph {
        vertices: 1,
        edges: Vec::new(),
    };
    let mut first = 0;
    while graph.edges.len() < edges {
        if rng.u8(..16) == 0 {
            first = graph.vertices;
            graph.vertices += 1;
        }
        let mut at = rng.usize(first..graph.vertices);
        let end = if closed {
            at
        } else {
            rng.usize(first..graph.vertices)
        };
        for _ in 1..rng.usize(1..=5).min(edges - graph.edges.len()) {
            let next = if rng.bool() {
                rng.usize(first..=graph.vertices)
            } else {
                graph.vertices
            };
            graph.vertices = graph.vertices.max(next + 1);
            graph.edges.push((at, next));
            at = next;
        }
        graph.edges.push((at, end));
    }
    graph.shuffled(seed)
}

/// A chordal multigraph of at most `most` edges: each vertex joins part of an earlier clique.
pub fn random_chordal(seed: u64, most: usize) -> Multigraph {
    let mut rng = Rng::with_seed(seed);
    let share = [0.5, 0.7, 0.9][rng.usize(..3)];
    let mut cliques = vec![vec![0]];
    let mut graph = clique(1);
    while graph.vertices <= most / 2 + 1 {
        let earlier = rng.usize(..cliques.len()).max(rng.usize(..cliques.len()));
        let mut joined = cliques[earlier].clone();
        joined.retain(|_| rng.f64() < share);
        if graph.edges.len() + joined.len() > most {
            break;
        }
        graph
            .edges
            .extend(joined.iter().map(|&u| (u, graph.vertices)));
        joined.push(graph.vertices);
        cliques.push(joined);
        graph.vertices += 1;
    }
    with_a_repeat(graph, most, &mut rng).shuffled(seed)
}

/// A multigraph of at most `most` edges that has a transitive orientation: the pairs that a
/// permutation keeps in order. Reversed runs give it modules.
pub fn random_comparability(seed: u64, most: usize) -> Multigraph {
    let mut rng = Rng::with_seed(seed);
    let mut places = Vec::from_iter(0..(3 * most).isqrt() + 2);
    for _ in 0..rng.usize(1..7) {
        let [one, other] = [(); 2].map(|()| rng.usize(..=places.len()));
        places[one.min(other)..one.max(other)].reverse();
    }
    loop {
        let mut graph = clique(places.len());
        graph.edges.retain(|&(u, v)| places[u] < places[v]);
        if graph.edges.len() <= most {
            return with_a_repeat(graph, most, &mut rng).shuffled(seed);
        }
        places.remove(rng.usize(..places.len()));
    }
}

/// Now and then with a parallel edge.
fn with_a_repeat(mut graph: Multigraph, most: usize, rng: &mut Rng) -> Multigraph {
    if (1..most).contains(&graph.edges.len()) && rng.u8(..4) == 0 {
        graph
            .edges
            .push(graph.edges[rng.usize(..graph.edges.len())]);
    }
    graph
}

//! The table along a frontier, for each *block*: a biconnected component of the links.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::layout::Layout;
use super::piece::{Joiner, Piece, Terminal};
use super::reduce::Reduced;
use super::step;
use crate::count::budget::Stop;
use crate::count::order::{Frontier, Growth, InnerEdges};
use crate::count::table;
use crate::graph::Graph;
use crate::graph::biconnected::Biconnected;
use crate::problem::Cycles;

/// About the factor by which one more row multiplies the states.
const STATES_A_ROW: f64 = 5.0;

/// Rows tell much about counters. Beside them, a counter multiplies the states only by this power
/// of the number of its values.
const NEWS_OF_A_COUNTER: f64 = 0.4;

/// A table whose order promises this many times the work that it may do is not begun.
const NO_CHANCE: f64 = 1e3;

/// Turns each block into a piece that hangs on its one cut vertex that is left. That vertex keeps
/// its counter to the end, so the largest block goes last.
pub(super) fn join_blocks(reduced: &mut Reduced, joiner: &mut Joiner) -> Result<(), Stop> {
    if reduced.links.is_empty() {
        return Ok(());
    }
    let vertices = reduced.hanging.len();
    let ends_of = |link: &Piece| [0, 1].map(|end| link.terminals[end].vertex);
    let graph = Graph::from_ends(vertices, reduced.links.iter().map(ends_of).collect());
    let mut links: Vec<_> = reduced.links.drain(..).map(Some).collect();
    let components = Biconnected::new(vertices, graph.ends());
    let blocks: Vec<&[u32]> = components.iter().collect();

    // For each vertex, how many blocks are left at it and the XOR of their numbers.
    let mut at_vertex = vec![(0, 0); vertices];
    let of_block = components.vertices(graph.ends());
    for (block, own) in of_block.iter().enumerate() {
        for &vertex in own {
            at_vertex[vertex as usize].0 += 1;
            at_vertex[vertex as usize].1 ^= block;
        }
    }
    let mut cut_vertices = Vec::new();
    let mut ready = BinaryHeap::new();
    for (block, own) in of_block.iter().enumerate() {
        cut_vertices.push(
            own.iter()
                .filter(|&&vertex| at_vertex[vertex as usize].0 > 1)
                .count(),
        );
        if cut_vertices[block] <= 1 {
            ready.push(Reverse((blocks[block].len(), block)));
        }
    }
    let mut numbers = vec![u32::MAX; vertices];
    while let Some(Reverse((_, block))) = ready.pop() {
        let top = of_block[block]
            .iter()
            .copied()
            .find(|&vertex| at_vertex[vertex as usize].0 > 1);
        let edges = blocks[block].iter().map(|&edge| edge as usize);
        let own = graph.subgraph(edges.clone(), &mut numbers);
        let own_links = edges.filter_map(|edge| links[edge].take()).collect();
        let piece = join_block(&own, own_links, top, reduced, joiner)?;
        reduced.hang(piece, joiner);
        let Some(top) = top else { continue };
        let (left, last) = &mut at_vertex[top as usize];
        *left -= 1;
        *last ^= block;
        if *left == 1 {
            cut_vertices[*last] -= 1;
            if cut_vertices[*last] == 1 {
                ready.push(Reverse((blocks[*last].len(), *last)));
            }
        }
    }
    Ok(())
}

/// The links of a block, which are the edges of `graph`, and all that hangs on it but at `top`.
fn join_block(
    graph: &Graph,
    mut links: Vec<Piece>,
    top: Option<u32>,
    reduced: &mut Reduced,
    joiner: &mut Joiner,
) -> Result<Piece, Stop> {
    let mut with_hanging = |mut link: Piece, vertex: u32, joiner: &mut Joiner| {
        if Some(vertex) != top && !reduced.hanging[vertex as usize].is_empty() {
            let hanging = joiner.join_all(reduced.take_hanging(vertex))?;
            link = joiner.join(link, hanging)?;
        }
        Ok::<_, Stop>(link)
    };
    let mut names = vec![0; graph.vertex_count()];
    for (link, ends) in links.iter().zip(graph.ends()) {
        for (terminal, &end) in link.terminals.iter().zip(ends) {
            names[end as usize] = terminal.vertex;
        }
    }
    if links.len() == 1 {
        let mut link = links.remove(0);
        for vertex in names {
            link = with_hanging(link, vertex, joiner)?;
        }
        return Ok(link);
    }

    let frontier = Frontier::new(graph, &growth(graph, &names, joiner), joiner.budget);
    let too_large = Stop::Memory {
        vertices: graph.vertex_count(),
        edges: graph.edge_count(),
        width: frontier.width,
    };
    let rows = if joiner.cycles == Cycles::Any {
        0
    } else {
        frontier.width
    };
    if rows > u64::BITS as usize {
        return Err(too_large);
    }
    if joiner.budget.is_limited() && frontier.states > NO_CHANCE * joiner.budget.table_work as f64 {
        return Err(Stop::Work);
    }

    let mut layout = Layout::new(&frontier, rows, &names, joiner);
    let mut links: Vec<_> = links.into_iter().map(Some).collect();
    let mut factors = Vec::with_capacity(links.len());
    for (number, level) in frontier.levels.iter().enumerate() {
        let mut link = links[level.edge]
            .take()
            .expect("an order has each link once");
        let ends = graph.ends()[level.edge];
        for end in (0..2).filter(|&end| level.leaves[end]) {
            link = with_hanging(link, names[ends[end] as usize], joiner)?;
        }
        layout.add(number, ends, &link.terminals, link.effects, joiner);
        factors.push(link.factor);
    }

    joiner.diagram.too_large = too_large;
    let (factor, states) = table::fill(&layout, factors, &mut joiner.diagram, joiner.budget)?;
    let top = top.and_then(|top| names.iter().position(|&vertex| vertex == top));
    let terminal = top.map(|top| Terminal {
        vertex: names[top],
        edges: layout.done[top],
    });
    Ok(Piece {
        terminals: terminal.into_iter().collect(),
        effects: states
            .iter()
            .map(|state| layout.effect(state, top))
            .collect(),
        factor,
    })
}

fn growth(graph: &Graph, names: &[u32], joiner: &Joiner) -> Growth {
    let inner = if joiner.cycles == Cycles::Any {
        InnerEdges::Idle
    } else {
        InnerEdges::Done
    };
    Growth::new(graph, inner, |vertex, links, to_come| {
        let bounds = joiner.bounds[names[vertex] as usize];
        let edges_to_come = (bounds.degree as usize * to_come / links) as u32;
        let values = f64::from(step::counter_values(bounds, edges_to_come));
        match joiner.cycles {
            Cycles::Any => values,
            _ => STATES_A_ROW * libm::pow(values, NEWS_OF_A_COUNTER),
        }
    })
}

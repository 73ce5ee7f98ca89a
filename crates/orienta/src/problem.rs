//! A selection, boiled down for one graph: a class, fixed edges, and a range of out-degrees at each
//! vertex.

use crate::biconnected::Biconnected;
use crate::obstacle::Cause;
use crate::{Class, Graph, Selection};

/// The degree of a vertex, and the out-degrees that it may have. A loop adds two to the degree, and
/// one to the out-degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    pub(crate) degree: u32,
    pub(crate) least: u32,
    pub(crate) most: u32,
}

pub(crate) struct Problem {
    pub(crate) graph: Graph,
    pub(crate) class: Class,
    /// For each edge, whether it must be reversed, if it is fixed or its end is a source or sink.
    /// Empty if none is.
    pub(crate) fixed: Vec<Option<bool>>,
    /// Present if the selection says anything about degrees.
    pub(crate) bounds: Option<Vec<Bounds>>,
}

impl Problem {
    /// Fails if the selection, which is resolved, is plainly empty. O(n + m) time.
    pub(crate) fn new(graph: &Graph, selection: &Selection) -> Result<Self, Cause> {
        let class = selection.class;
        check_shape(graph, class)?;
        let has_bounds = class == Class::Eulerian || selection.bounds_degrees();
        let bounds = has_bounds.then(|| bounds(graph, selection)).transpose()?;
        let mut problem = Self {
            graph: graph.clone(),
            class,
            fixed: Vec::new(),
            bounds: None,
        };
        selection
            .fixed_edges
            .iter()
            .try_for_each(|&(edge, reversed)| problem.fix(edge, reversed))?;
        if let Some(bounds) = &bounds {
            for (edge, (u, v)) in graph.edges().enumerate().filter(|(_, (u, v))| u != v) {
                for (tail, head, reversed) in
                    [(bounds[u], bounds[v], false), (bounds[v], bounds[u], true)]
                {
                    if tail.least == tail.degree || head.most == 0 {
                        problem.fix(edge, reversed)?;
                    }
                }
            }
        }
        Ok(Self { bounds, ..problem })
    }

    fn fix(&mut self, edge: usize, reversed: bool) -> Result<(), Cause> {
        self.fixed.resize(self.graph.edge_count(), None);
        if self.fixed[edge].replace(reversed) == Some(!reversed) {
            return Err(Cause::at_edge(Cause::BothWays, &self.graph, edge));
        }
        Ok(())
    }

    /// Whether reversing every edge of a solution gives a solution. That holds for each class
    /// alone.
    pub(crate) fn is_reversible(&self) -> bool {
        self.fixed.is_empty()
            && self
                .bounds
                .iter()
                .flatten()
                .all(|bounds| bounds.least + bounds.most == bounds.degree)
    }

    /// Whether an edge must be reversed, if it is fixed.
    pub(crate) fn fixed(&self, edge: usize) -> Option<bool> {
        self.fixed.get(edge).copied().flatten()
    }
}

/// What rules a class out whatever the constraints. A forest is found by its empty kernel.
fn check_shape(graph: &Graph, class: Class) -> Result<(), Cause> {
    match class {
        Class::Acyclic => graph
            .edges()
            .find(|(u, v)| u == v)
            .map_or(Ok(()), |(vertex, _)| Err(Cause::Loop(vertex))),
        Class::Strong if graph.component_count() > 1 => Err(Cause::Disconnected),
        Class::Strong | Class::TotallyCyclic => {
            let blocks = Biconnected::new(graph.vertex_count(), graph.ends());
            let is_bridge = |block: &&[u32]| matches!(block, [edge] if graph.edge(*edge as usize).0 != graph.edge(*edge as usize).1);
            blocks.iter().find(is_bridge).map_or(Ok(()), |block| {
                Err(Cause::at_edge(Cause::Bridge, graph, block[0] as usize))
            })
        }
        _ => Ok(()),
    }
}

fn bounds(graph: &Graph, selection: &Selection) -> Result<Vec<Bounds>, Cause> {
    let mut degrees = vec![0; graph.vertex_count()];
    graph
        .ends()
        .as_flattened()
        .iter()
        .for_each(|&vertex| degrees[vertex as usize] += 1);
    let mut loops = vec![0; degrees.len()];
    graph
        .edges()
        .filter(|(u, v)| u == v)
        .for_each(|(vertex, _)| loops[vertex] += 1);
    let [sources, sinks] = [&selection.sources, &selection.sinks].map(|named| {
        let mut is_named = vec![false; named.as_ref().map_or(0, |_| degrees.len())];
        named
            .iter()
            .flatten()
            .for_each(|&vertex| is_named[vertex] = true);
        is_named
    });
    let of_vertex = |vertex: usize| {
        let (degree, loops): (usize, usize) = (degrees[vertex], loops[vertex]);
        // The in-degree and the out-degree each get a range, and the first is turned into the
        // second.
        let range = |most: Option<usize>, named: &[bool]| {
            let (least, most) = (loops, most.unwrap_or(degree).min(degree - loops));
            match named.get(vertex) {
                Some(true) => Ok((least, 0)),
                Some(false) if degree == 0 => Err(Cause::Isolated(vertex)),
                Some(false) => Ok((least.max(1), most)),
                None => Ok((least, most)),
            }
        };
        let (inward, outward) = (
            range(selection.max_in_degree, &sources)?,
            range(selection.max_out_degree, &sinks)?,
        );
        let of_class = match selection.class {
            Class::Eulerian if degree % 2 == 1 => return Err(Cause::OddDegree(vertex)),
            Class::Eulerian => (degree / 2, degree / 2),
            Class::Strong | Class::TotallyCyclic if degree > 2 * loops => {
                (loops + 1, degree - loops - 1)
            }
            _ => (0, degree),
        };
        let least = outward.0.max(degree - inward.1).max(of_class.0);
        let most = outward.1.min(degree - inward.0).min(of_class.1);
        if least > most {
            return Err(Cause::Bounds(vertex));
        }
        Ok(Bounds {
            degree: degree as u32,
            least: least as u32,
            most: most as u32,
        })
    };
    (0..degrees.len()).map(of_vertex).collect()
}

//! A selection that was checked against a graph: what is kept between computations.

use std::sync::Arc;

use super::class::Class;
use super::obstacle::Cause;
use super::resolved::{Problem, Shard};
use super::selection::{Arcs, FixedEdge, Selection};
use crate::error::Error;
use crate::graph::Graph;
use crate::symmetry::{Constraint, Symmetry};

/// Cheap to clone. Each computation makes its [`Problem`] from this.
#[derive(Clone, Debug)]
pub(crate) struct Selected {
    pub(crate) graph: Graph,
    selection: Arc<Selection>,
    /// Present if the selection is up to isomorphism, and the graph has symmetry or parallel edges.
    symmetry: Option<Arc<Symmetry>>,
    pub(crate) shard: Option<Shard>,
}

impl Selected {
    pub(crate) fn of_class(graph: &Graph, class: Class) -> Self {
        Self {
            graph: graph.clone(),
            selection: Arc::new(class.into()),
            symmetry: None,
            shard: None,
        }
    }

    pub(crate) fn new(graph: &Graph, selection: &Selection) -> Result<Self, Error> {
        let mut selection = selection.resolve(graph)?;
        let mut symmetry = None;
        if selection.up_to_isomorphism
            && let Ok(problem) = Problem::new(graph, Arc::new(selection.clone()))
        {
            symmetry = find_symmetry(&problem, &selection)?.map(Arc::new);
            // Both directions of a loop are the same arc.
            for (edge, (u, v)) in graph.edges().enumerate() {
                if u == v && problem.fixed(edge).is_none() {
                    selection.fixed_edges.push(FixedEdge {
                        edge,
                        reversed: false,
                    });
                }
            }
        }
        Ok(Self {
            graph: graph.clone(),
            selection: Arc::new(selection),
            symmetry,
            shard: None,
        })
    }

    /// Fails if the selection is plainly empty. O(n + m) time.
    pub(crate) fn problem(&self) -> Result<Problem, Cause> {
        let mut problem = Problem::new(&self.graph, self.selection.clone())?;
        problem.symmetry.clone_from(&self.symmetry);
        problem.shard = self.shard;
        Ok(problem)
    }

    /// Whether these are all cyclic orientations.
    pub(crate) fn is_plain_cyclic(&self) -> bool {
        *self.selection == Class::Cyclic.into() && self.shard.is_none()
    }

    pub(crate) fn is_up_to_isomorphism(&self) -> bool {
        self.selection.up_to_isomorphism
    }
}

/// The renamings that keep the constraints.
fn find_symmetry(problem: &Problem, selection: &Selection) -> Result<Option<Symmetry>, Error> {
    let Selection {
        class: _,
        fixed_edges,
        fixed_arcs: _,
        sources: _,
        sinks: _,
        in_degrees: _,
        out_degrees: _,
        up_to_isomorphism: _,
    } = selection;
    let constraint = |edge: usize| match fixed_edges.binary_search_by_key(&edge, |fixed| fixed.edge)
    {
        Ok(place) => Constraint::Fixed {
            reversed: fixed_edges[place].reversed,
        },
        Err(_) if problem.fixed(edge).is_some() => Constraint::Forced,
        Err(_) => Constraint::Free,
    };
    Symmetry::new(&problem.graph, &colours(problem, selection), constraint)
}

/// Numbers the vertices by what the selection says of them. What is the same at every vertex needs
/// no colour.
fn colours(problem: &Problem, selection: &Selection) -> Vec<u32> {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Side {
        is_named: bool,
        arcs: Arcs,
    }

    let vertices = problem.graph.vertex_count();
    let Some(bounds) = &problem.bounds else {
        return vec![0; vertices];
    };
    let open = Side {
        is_named: false,
        arcs: Arcs::ANY,
    };
    let mut said = vec![[open; 2]; vertices];
    let inward = (&selection.sources, &selection.in_degrees);
    let outward = (&selection.sinks, &selection.out_degrees);
    for (side, (named, degrees)) in [inward, outward].into_iter().enumerate() {
        for &vertex in named.iter().flatten() {
            said[vertex][side].is_named = true;
        }
        for (vertex, arcs) in degrees.of_vertices(vertices).into_iter().enumerate() {
            said[vertex][side].arcs = arcs;
            // A range that reaches the degree is as good as one with no end.
            if arcs.most >= bounds[vertex].degree as usize {
                said[vertex][side].arcs.most = usize::MAX;
            }
        }
    }
    let mut palette = said.clone();
    palette.sort_unstable();
    let number = |sides: &[Side; 2]| palette.partition_point(|other| other < sides) as u32;
    said.iter().map(number).collect()
}

//! A selection that was checked against a graph: what is kept between computations.

use std::sync::Arc;

use super::class::Class;
use super::obstacle::Cause;
use super::resolved::{Problem, Shard};
use super::selection::{FixedEdge, Selection};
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
    // What is the same at every vertex needs no colour.
    let Selection {
        class: _,
        fixed_edges,
        fixed_arcs: _,
        sources,
        sinks,
        max_in_degree: _,
        max_out_degree: _,
        up_to_isomorphism: _,
    } = selection;
    let mut colours = vec![0; problem.graph.vertex_count()];
    for (colour, named) in [(1, sources), (2, sinks)] {
        for &vertex in named.iter().flatten() {
            colours[vertex] |= colour;
        }
    }
    let constraint = |edge: usize| match fixed_edges.binary_search_by_key(&edge, |fixed| fixed.edge)
    {
        Ok(place) => Constraint::Fixed {
            reversed: fixed_edges[place].reversed,
        },
        Err(_) if problem.fixed(edge).is_some() => Constraint::Forced,
        Err(_) => Constraint::Free,
    };
    Symmetry::new(&problem.graph, &colours, constraint)
}

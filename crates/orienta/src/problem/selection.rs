//! Which orientations are wanted.

use std::collections::{HashMap, VecDeque};

use super::class::Class;
use crate::error::Error;
use crate::graph::Graph;

/// A class and any constraints, for [`Graph::select`]. They all combine.
///
/// ```
/// use orienta::{Class, Graph, Selection};
///
/// let square = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)])?;
/// let selection = Selection::new(Class::Acyclic).sources([0]).fix(1, 2);
/// assert_eq!(square.select(&selection)?.iter().count(), 2);
/// # Ok::<(), orienta::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Selection {
    // Whatever reads the constraints takes this apart without `..`, and lives in this folder. So a
    // new one does not compile until each of those places has dealt with it.
    pub(super) class: Class,
    /// Once resolved, ascending and with the arcs among them.
    pub(super) fixed_edges: Vec<FixedEdge>,
    pub(super) fixed_arcs: Vec<(usize, usize)>,
    pub(super) sources: Option<Vec<usize>>,
    pub(super) sinks: Option<Vec<usize>>,
    pub(super) max_in_degree: Option<usize>,
    pub(super) max_out_degree: Option<usize>,
    pub(super) up_to_isomorphism: bool,
}

/// An edge as the user fixed it. It may not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FixedEdge {
    pub(super) edge: usize,
    pub(super) reversed: bool,
}

impl Selection {
    /// All orientations of a class.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::Acyclic);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 6);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn new(class: Class) -> Self {
        Self {
            class,
            ..Self::default()
        }
    }

    /// Points the first edge between two vertices that is not yet fixed from `tail` to `head`.
    /// Edges that [`fix_edge`](Self::fix_edge) names count as fixed before any.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::Cyclic).fix(1, 0);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 1);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn fix(mut self, tail: usize, head: usize) -> Self {
        self.fixed_arcs.push((tail, head));
        self
    }

    /// Fixes whether an edge is reversed.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::All).fix_edge(2, true);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 4);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn fix_edge(mut self, edge: usize, reversed: bool) -> Self {
        self.fixed_edges.push(FixedEdge { edge, reversed });
        self
    }

    /// Makes these exactly the vertices of in-degree 0. An isolated vertex is one.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::Acyclic).sources([0]);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 2);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn sources(self, vertices: impl IntoIterator<Item = usize>) -> Self {
        Self {
            sources: Some(vertices.into_iter().collect()),
            ..self
        }
    }

    /// Makes these exactly the vertices of out-degree 0. An isolated vertex is one.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::All).sinks([]);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 2);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn sinks(self, vertices: impl IntoIterator<Item = usize>) -> Self {
        Self {
            sinks: Some(vertices.into_iter().collect()),
            ..self
        }
    }

    /// Bounds the in-degree of every vertex. A loop adds one.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::All).max_in_degree(1);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 2);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn max_in_degree(self, degree: usize) -> Self {
        Self {
            max_in_degree: Some(degree),
            ..self
        }
    }

    /// Bounds the out-degree of every vertex. A loop adds one.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::Acyclic).max_out_degree(1);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 0);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn max_out_degree(self, degree: usize) -> Self {
        Self {
            max_out_degree: Some(degree),
            ..self
        }
    }

    /// Keeps one orientation for each directed multigraph up to renaming vertices. A renaming must
    /// map fixed arcs to fixed arcs.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::All).up_to_isomorphism();
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 2);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn up_to_isomorphism(self) -> Self {
        Self {
            up_to_isomorphism: true,
            ..self
        }
    }

    /// Checks the selection against a graph, and finds the edge of each fixed arc.
    pub(crate) fn resolve(&self, graph: &Graph) -> Result<Self, Error> {
        let Self {
            class: _,
            fixed_edges,
            fixed_arcs,
            sources,
            sinks,
            max_in_degree: _,
            max_out_degree: _,
            up_to_isomorphism: _,
        } = self;
        let vertices = graph.vertex_count();
        let named = sources.iter().chain(sinks).flatten().copied();
        let ends = fixed_arcs.iter().flat_map(|&(tail, head)| [tail, head]);
        if let Some(vertex) = named.chain(ends).find(|&vertex| vertex >= vertices) {
            return Err(Error::NoSuchVertex { vertex, vertices });
        }
        let mut fixed = fixed_edges.clone();
        fixed.sort_unstable();
        fixed.dedup();
        let edges = graph.edge_count();
        if let Some(&FixedEdge { edge, .. }) = fixed.last()
            && edge >= edges
        {
            return Err(Error::NoSuchEdge { edge, edges });
        }
        if !fixed_arcs.is_empty() {
            fixed.extend(edges_of_arcs(graph, fixed_arcs, &fixed)?);
            fixed.sort_unstable();
        }
        Ok(Self {
            fixed_edges: fixed,
            fixed_arcs: Vec::new(),
            ..self.clone()
        })
    }
}

/// Gives each arc the first edge between its ends that is not `fixed`, and no earlier arc took.
fn edges_of_arcs(
    graph: &Graph,
    arcs: &[(usize, usize)],
    fixed: &[FixedEdge],
) -> Result<Vec<FixedEdge>, Error> {
    #[derive(Default)]
    struct Between {
        has_edge: bool,
        free: VecDeque<usize>,
    }

    let pair = |(u, v): (usize, usize)| (u.min(v), u.max(v));
    let mut pairs: HashMap<_, Between> = HashMap::new();
    for &arc in arcs {
        pairs.entry(pair(arc)).or_default();
    }
    for (edge, ends) in graph.edges().enumerate() {
        if let Some(between) = pairs.get_mut(&pair(ends)) {
            between.has_edge = true;
            if fixed
                .binary_search_by_key(&edge, |fixed| fixed.edge)
                .is_err()
            {
                between.free.push_back(edge);
            }
        }
    }
    let mut found = Vec::with_capacity(arcs.len());
    for &(tail, head) in arcs {
        let between = pairs.entry(pair((tail, head))).or_default();
        let Some(edge) = between.free.pop_front() else {
            return Err(Error::NoFreeEdge {
                tail,
                head,
                all_fixed: between.has_edge,
            });
        };
        found.push(FixedEdge {
            edge,
            reversed: graph.edge(edge).0 != tail,
        });
    }
    Ok(found)
}

impl From<Class> for Selection {
    fn from(class: Class) -> Self {
        Self::new(class)
    }
}

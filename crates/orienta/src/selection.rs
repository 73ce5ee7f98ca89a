//! Which orientations are wanted.

use std::collections::{HashMap, VecDeque};

use crate::{Error, Graph};

crate::keywords! {
    /// A kind of orientation. T is the Tutte polynomial.
    ///
    /// ```
    /// assert_eq!("totally-cyclic".parse(), Ok(orienta::Class::TotallyCyclic));
    /// assert_eq!(orienta::Class::EACH[1].to_string(), orienta::Class::NAMES[1]);
    /// ```
    #[derive(Default)]
    Class {
        /// There is a directed cycle. A loop is one, and so are two opposed parallel arcs. 2^m − T(2, 0).
        #[default]
        Cyclic = "cyclic",
        /// There is no directed cycle. T(2, 0).
        Acyclic = "acyclic",
        /// Every arc lies on a directed cycle. T(0, 2).
        TotallyCyclic = "totally-cyclic",
        /// Every vertex reaches every other. T(0, 2) if the graph is connected.
        Strong = "strong",
        /// In-degree equals out-degree at every vertex. The graph need not be connected.
        Eulerian = "eulerian",
        /// Any of the 2^m orientations.
        All = "all",
    }
}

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
    pub(crate) class: Class,
    /// Edges, each with whether it is reversed. Once resolved, ascending and with the arcs among
    /// them.
    pub(crate) fixed_edges: Vec<(usize, bool)>,
    fixed_arcs: Vec<(usize, usize)>,
    pub(crate) sources: Option<Vec<usize>>,
    pub(crate) sinks: Option<Vec<usize>>,
    pub(crate) max_in_degree: Option<usize>,
    pub(crate) max_out_degree: Option<usize>,
    pub(crate) up_to_isomorphism: bool,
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
        self.fixed_edges.push((edge, reversed));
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

    /// Whether some constraint is on degrees.
    pub(crate) fn bounds_degrees(&self) -> bool {
        self.sources.is_some()
            || self.sinks.is_some()
            || self.max_in_degree.or(self.max_out_degree).is_some()
    }

    /// Checks the selection against a graph, and finds the edge of each fixed arc.
    pub(crate) fn resolve(&self, graph: &Graph) -> Result<Self, Error> {
        let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
        let named = self.sources.iter().chain(&self.sinks).flatten().copied();
        let ends = self
            .fixed_arcs
            .iter()
            .flat_map(|&(tail, head)| [tail, head]);
        if let Some(vertex) = named.chain(ends).find(|&vertex| vertex >= vertices) {
            return Err(Error::NoSuchVertex { vertex, vertices });
        }
        let mut fixed = self.fixed_edges.clone();
        fixed.sort_unstable();
        fixed.dedup();
        if let Some(&(edge, _)) = fixed.last().filter(|&&(edge, _)| edge >= edges) {
            return Err(Error::NoSuchEdge { edge, edges });
        }
        if !self.fixed_arcs.is_empty() {
            fixed.extend(self.edges_of_arcs(graph, &fixed)?);
            fixed.sort_unstable();
        }
        Ok(Self {
            fixed_edges: fixed,
            fixed_arcs: Vec::new(),
            ..self.clone()
        })
    }

    fn edges_of_arcs(
        &self,
        graph: &Graph,
        fixed: &[(usize, bool)],
    ) -> Result<Vec<(usize, bool)>, Error> {
        let pair = |(u, v): (usize, usize)| (u.min(v), u.max(v));
        // For each pair that is asked for, whether it has any edge, and its free ones.
        let mut between: HashMap<_, (bool, VecDeque<usize>)> = self
            .fixed_arcs
            .iter()
            .map(|&arc| (pair(arc), Default::default()))
            .collect();
        for (edge, ends) in graph.edges().enumerate() {
            if let Some((is_joined, free)) = between.get_mut(&pair(ends)) {
                *is_joined = true;
                free.extend(
                    fixed
                        .binary_search_by_key(&edge, |&(edge, _)| edge)
                        .is_err()
                        .then_some(edge),
                );
            }
        }
        let take = |&(tail, head): &(usize, usize)| {
            let (is_joined, free) = between.entry(pair((tail, head))).or_default();
            let edge = free.pop_front().ok_or(Error::NoFreeEdge {
                tail,
                head,
                all_fixed: *is_joined,
            })?;
            Ok((edge, graph.edge(edge).0 != tail))
        };
        self.fixed_arcs.iter().map(take).collect()
    }
}

impl From<Class> for Selection {
    fn from(class: Class) -> Self {
        Self::new(class)
    }
}

//! Which orientations are wanted.

use std::collections::{HashMap, VecDeque};
use std::ops::{Bound, RangeBounds};

use super::class::Class;
use crate::error::Error;
use crate::graph::Graph;
use crate::pattern::Pattern;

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
    /// Once resolved, empty unless the class looks at them.
    pub(super) directed_edges: Vec<FixedEdge>,
    /// Once resolved, ascending and with the arcs among them.
    pub(super) fixed_edges: Vec<FixedEdge>,
    pub(super) fixed_arcs: Vec<(usize, usize)>,
    pub(super) sources: Option<Vec<usize>>,
    pub(super) sinks: Option<Vec<usize>>,
    pub(super) in_degrees: Degrees,
    pub(super) out_degrees: Degrees,
    pub(super) up_to_isomorphism: bool,
}

/// The ranges for in-degrees, or those for out-degrees.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Degrees {
    pub(super) least: Option<usize>,
    pub(super) most: Option<usize>,
    /// The ranges of single vertices, which may not exist.
    pub(super) ranges: Vec<(usize, Arcs)>,
}

/// The least and the most arcs on one side of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arcs {
    pub(super) least: usize,
    pub(super) most: usize,
}

impl Arcs {
    pub(super) const ANY: Self = Self {
        least: 0,
        most: usize::MAX,
    };

    fn new(range: impl RangeBounds<usize>) -> Self {
        let least = match range.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(&below) => below.saturating_add(1),
            Bound::Unbounded => 0,
        };
        match range.end_bound() {
            Bound::Included(&most) => Self { least, most },
            Bound::Excluded(0) => Self { least: 1, most: 0 },
            Bound::Excluded(&above) => Self {
                least,
                most: above - 1,
            },
            Bound::Unbounded => Self { least, ..Self::ANY },
        }
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self {
            least: self.least.max(other.least),
            most: self.most.min(other.most),
        }
    }
}

impl Degrees {
    pub(super) fn is_open(&self) -> bool {
        *self == Self::default()
    }

    /// For each vertex, what its own ranges leave. Empty if none has any.
    pub(super) fn of_vertices(&self, vertices: usize) -> Vec<Arcs> {
        let mut all = Vec::new();
        for &(vertex, arcs) in &self.ranges {
            all.resize(vertices, Arcs::ANY);
            all[vertex] = all[vertex].and(arcs);
        }
        all
    }
}

/// An edge as the user fixed or directed it. It may not exist.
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

    /// The edges that come with a direction, each with whether that is the reverse. They define the
    /// v-structures of [`Class::MarkovEquivalent`], and no other class looks at them. They are not
    /// fixed by this. Two vertices with arcs both ways count as joined by no arc.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let path = Graph::from_edges([(0, 1), (1, 2)])?;
    /// let like = |dag| Selection::new(Class::MarkovEquivalent).directed_edges(dag);
    /// assert_eq!(path.select(&like([(0, false), (1, false)]))?.iter().count(), 3);
    /// assert_eq!(path.select(&like([(0, false), (1, true)]))?.iter().count(), 1);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn directed_edges(mut self, edges: impl IntoIterator<Item = (usize, bool)>) -> Self {
        for (edge, reversed) in edges {
            self.directed_edges.push(FixedEdge { edge, reversed });
        }
        self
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
    pub fn max_in_degree(mut self, degree: usize) -> Self {
        self.in_degrees.most = Some(degree);
        self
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
    pub fn max_out_degree(mut self, degree: usize) -> Self {
        self.out_degrees.most = Some(degree);
        self
    }

    /// Gives every vertex at least so many arcs in. A loop adds one.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::All).min_in_degree(1).min_out_degree(1);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 2);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn min_in_degree(mut self, degree: usize) -> Self {
        self.in_degrees.least = Some(degree);
        self
    }

    /// Gives every vertex at least so many arcs out. A loop adds one.
    pub fn min_out_degree(mut self, degree: usize) -> Self {
        self.out_degrees.least = Some(degree);
        self
    }

    /// Keeps the in-degree of one vertex within a range. If it gets several, all of them hold.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let selection = Selection::new(Class::All).in_degree(0, 1..=1).out_degree(1, 1..);
    /// assert_eq!(triangle.select(&selection)?.iter().count(), 3);
    /// # Ok::<(), orienta::Error>(())
    /// ```
    pub fn in_degree(mut self, vertex: usize, range: impl RangeBounds<usize>) -> Self {
        self.in_degrees.ranges.push((vertex, Arcs::new(range)));
        self
    }

    /// Keeps the out-degree of one vertex within a range. If it gets several, all of them hold.
    pub fn out_degree(mut self, vertex: usize, range: impl RangeBounds<usize>) -> Self {
        self.out_degrees.ranges.push((vertex, Arcs::new(range)));
        self
    }

    /// Keeps one orientation for each directed multigraph up to renaming vertices. A renaming must
    /// map fixed arcs to fixed arcs, and each vertex to one with the same ranges of degrees.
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
            class,
            directed_edges,
            fixed_edges,
            fixed_arcs,
            sources,
            sinks,
            in_degrees,
            out_degrees,
            up_to_isomorphism: _,
        } = self;
        let vertices = graph.vertex_count();
        let named = sources.iter().chain(sinks).flatten().copied();
        let ends = fixed_arcs.iter().flat_map(|&(tail, head)| [tail, head]);
        let ranges = in_degrees.ranges.iter().chain(&out_degrees.ranges);
        let bounded = ranges.map(|&(vertex, _)| vertex);
        if let Some(vertex) = named
            .chain(ends)
            .chain(bounded)
            .find(|&vertex| vertex >= vertices)
        {
            return Err(Error::NoSuchVertex { vertex, vertices });
        }
        let mut fixed = fixed_edges.clone();
        fixed.sort_unstable();
        fixed.dedup();
        let edges = graph.edge_count();
        if let Some(&FixedEdge { edge, .. }) = fixed.last().into_iter().chain(directed_edges).max()
            && edge >= edges
        {
            return Err(Error::NoSuchEdge { edge, edges });
        }
        if !fixed_arcs.is_empty() {
            fixed.extend(edges_of_arcs(graph, fixed_arcs, &fixed)?);
            fixed.sort_unstable();
        }
        let is_heeded = class.definition().pattern == Some(Pattern::VStructure);
        Ok(Self {
            directed_edges: if is_heeded {
                directed_edges.clone()
            } else {
                Vec::new()
            },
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

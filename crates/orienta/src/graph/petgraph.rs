//! Conversions from and to the graphs of petgraph.

use petgraph::EdgeType;
use petgraph::graph::{DiGraph, IndexType, NodeIndex};

use super::multigraph::Graph;
use super::orientation::Orientation;
use crate::error::Error;

/// Vertices and edges keep their indices. Directions are ignored.
impl<N, E, Ty: EdgeType, Ix: IndexType> TryFrom<&petgraph::Graph<N, E, Ty, Ix>> for Graph {
    type Error = Error;

    fn try_from(graph: &petgraph::Graph<N, E, Ty, Ix>) -> Result<Self, Error> {
        Self::new(
            graph.node_count(),
            graph
                .raw_edges()
                .iter()
                .map(|edge| (edge.source().index(), edge.target().index())),
        )
    }
}

impl Orientation {
    /// A directed copy of the graph that this orientation's graph was made from, with the same
    /// indices and weights. Needs the feature `petgraph`.
    ///
    /// ```
    /// use orienta::{Class, Graph};
    ///
    /// let lengths = [(0, 1, 2.5), (1, 2, 1.0), (2, 0, 4.0)];
    /// let roads = petgraph::graph::UnGraph::<(), f64>::from_edges(lengths);
    /// for orientation in Graph::try_from(&roads)?.orientations(Class::Strong) {
    ///     let one_way = orientation.to_petgraph(&roads);
    ///     assert!(petgraph::algo::is_cyclic_directed(&one_way));
    ///     assert!(one_way.edge_weights().eq(roads.edge_weights()));
    /// }
    /// # Ok::<(), orienta::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `original` has other edges.
    pub fn to_petgraph<N: Clone, E: Clone, Ty: EdgeType, Ix: IndexType>(
        &self,
        original: &petgraph::Graph<N, E, Ty, Ix>,
    ) -> DiGraph<N, E, Ix> {
        assert!(
            Graph::try_from(original).is_ok_and(|graph| graph == self.graph),
            "this is not the graph that was oriented"
        );
        let mut directed = DiGraph::with_capacity(original.node_count(), original.edge_count());
        for weight in original.node_weights() {
            directed.add_node(weight.clone());
        }
        for ((tail, head), weight) in self.arcs().zip(original.edge_weights()) {
            directed.add_edge(NodeIndex::new(tail), NodeIndex::new(head), weight.clone());
        }
        directed
    }
}

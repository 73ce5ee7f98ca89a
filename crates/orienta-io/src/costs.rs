//! What each direction of each edge costs.

use orienta::{BigInt, Error, Orientation, Orientations};

use crate::decimal::Decimal;
use crate::named::NamedGraph;

/// A cost for each direction of each edge of one graph. A [`CostTable`](crate::CostTable) makes
/// them too.
///
/// ```
/// use orienta::Class;
/// use orienta_io::{Costs, Reader};
///
/// let text = "digraph { a -> b -> c -> a }".as_bytes();
/// let input = Reader::new(text, Default::default()).next().unwrap()?;
/// let acyclic = input.graph().orientations(Class::Acyclic);
/// let costs = Costs::reversals(&input);
/// assert_eq!(costs.cheapest(&acyclic, 1)?[0].0.to_string(), "1");
/// assert_eq!(costs.dearest(&acyclic, 1)?[0].0.to_string(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Costs {
    /// For each edge, as it is given and reversed, in units of 10^-`places`.
    pub(crate) units: Vec<[BigInt; 2]>,
    pub(crate) places: u32,
}

impl Costs {
    /// An edge costs 1 if it points against the way its file writes it: against its arc if it is
    /// [directed](NamedGraph::directed_edges), and otherwise from its second end to its first. One
    /// that stands for [two opposed arcs](NamedGraph::opposed_edges) costs 1 either way. So the
    /// cheapest acyclic orientation gives a least feedback arc set of the file's digraph.
    pub fn reversals(input: &NamedGraph) -> Self {
        let mut units = vec![[0, 1]; input.graph().edge_count()];
        for (edge, reversed) in input.directed_edges() {
            if reversed {
                units[edge] = [1, 0];
            }
        }
        for edge in input.opposed_edges() {
            units[edge] = [1, 1];
        }
        Self {
            units: units
                .iter()
                .map(|both: &[u8; 2]| both.map(BigInt::from))
                .collect(),
            places: 0,
        }
    }

    /// The `n` cheapest of these orientations with their costs, the cheapest first.
    ///
    /// # Errors
    /// As for [`Orientations::best`].
    ///
    /// # Panics
    /// If their graph has another number of edges than that of the costs.
    pub fn cheapest(
        &self,
        orientations: &Orientations,
        n: usize,
    ) -> Result<Vec<(Decimal, Orientation)>, Error> {
        self.least_times(1, orientations, n)
    }

    /// The `n` dearest, the dearest first.
    ///
    /// # Errors
    /// As for [`cheapest`](Self::cheapest), which also panics alike.
    pub fn dearest(
        &self,
        orientations: &Orientations,
        n: usize,
    ) -> Result<Vec<(Decimal, Orientation)>, Error> {
        self.least_times(-1, orientations, n)
    }

    fn least_times(
        &self,
        sign: i8,
        orientations: &Orientations,
        n: usize,
    ) -> Result<Vec<(Decimal, Orientation)>, Error> {
        let edges = orientations.graph().edge_count();
        assert_eq!(self.units.len(), edges, "the costs are of another graph");
        let cost = |edge: usize, reversed| &self.units[edge][usize::from(reversed)] * sign;
        let best = orientations.best(cost, n)?.into_iter();
        Ok(best
            .map(|(units, found)| (Decimal::new(units * sign, self.places), found))
            .collect())
    }
}

//! How often each edge points each way, and which orientations are the cheapest.

use num_bigint::{BigInt, BigUint};

use super::Orientations;
use crate::error::Error;
use crate::graph::Orientation;

impl Orientations {
    /// For each edge, the number of these orientations in which it points as it is given, and the
    /// number in which it is reversed.
    ///
    /// ```
    /// use orienta::{Class, Graph, Selection};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let marginals = triangle.select(&Selection::new(Class::Acyclic).fix(0, 1))?.marginals()?;
    /// assert_eq!(marginals[1], (1u8.into(), 2u8.into()));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the selection is up to isomorphism, needs more memory than it may use, or is cancelled.
    pub fn marginals(&self) -> Result<Vec<(BigUint, BigUint)>, Error> {
        if self.selected.is_up_to_isomorphism() {
            return Err(Error::NoEdgesUpToIsomorphism);
        }
        let mut all = vec![(BigUint::ZERO, BigUint::ZERO); self.graph().edge_count()];
        for orientation in self {
            for (counts, reversed) in all.iter_mut().zip(orientation.bits()) {
                *if reversed {
                    &mut counts.1
                } else {
                    &mut counts.0
                } += 1u8;
            }
        }
        Ok(all)
    }

    /// The `n` cheapest of these orientations with their costs, the cheapest first, or all if they
    /// are fewer. `cost(edge, reversed)` prices each direction of each edge. For the dearest,
    /// negate it; for fractions, scale it. Within one release, ties fall the same way on every
    /// platform and with any threads.
    ///
    /// ```
    /// use orienta::{Class, Graph};
    ///
    /// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let to_reverse = [5, 2, 7];
    /// let cost = |edge: usize, reversed| if reversed { to_reverse[edge] } else { 0 };
    /// let (least, cheapest) = triangle.orientations(Class::Acyclic).best(cost, 1)?.remove(0);
    /// assert_eq!((least, cheapest.to_string()), (2.into(), "010".to_owned()));
    /// # Ok::<(), orienta::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`marginals`](Self::marginals).
    pub fn best<C: Into<BigInt>>(
        &self,
        mut cost: impl FnMut(usize, bool) -> C,
        n: usize,
    ) -> Result<Vec<(BigInt, Orientation)>, Error> {
        if self.selected.is_up_to_isomorphism() {
            return Err(Error::NoEdgesUpToIsomorphism);
        }
        let mut all = Vec::new();
        for orientation in self {
            let mut sum = BigInt::ZERO;
            for (edge, reversed) in orientation.bits().enumerate() {
                sum += cost(edge, reversed).into();
            }
            all.push((sum, orientation));
        }
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all.truncate(n);
        Ok(all)
    }
}

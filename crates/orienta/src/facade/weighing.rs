//! How often each edge points each way, and which orientations are the cheapest.

use num_bigint::{BigInt, BigUint};

use super::Orientations;
use crate::count::{self, budget::Budget};
use crate::error::Error;
use crate::graph::Orientation;
use crate::problem::Problem;
use crate::util::progress::Progress;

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
        let Some(problem) = self.labelled_problem()? else {
            return Ok(vec![
                (BigUint::ZERO, BigUint::ZERO);
                self.graph().edge_count()
            ]);
        };
        let marginals =
            count::marginals(&problem, &self.settings, &mut Budget::new(&self.settings));
        marginals.map_err(|stop| stop.into_error(self.settings.max_memory))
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
        let Some(problem) = self.labelled_problem()?.filter(|_| n > 0) else {
            return Ok(Vec::new());
        };
        let mut as_given = BigInt::ZERO;
        let mut surcharges = Vec::with_capacity(self.graph().edge_count());
        for edge in 0..self.graph().edge_count() {
            let kept: BigInt = cost(edge, false).into();
            surcharges.push(cost(edge, true).into() - &kept);
            as_given += kept;
        }
        let budget = &mut Budget::new(&self.settings);
        let cheapest = count::best(&problem, &surcharges, n, &self.settings, budget)
            .map_err(|stop| stop.into_error(self.settings.max_memory))?;
        let mut best = Vec::with_capacity(cheapest.len());
        for priced in cheapest {
            let orientation = Orientation {
                graph: self.graph().clone(),
                bits: priced.reversed,
            };
            best.push((priced.cost + &as_given, orientation));
        }
        Ok(best)
    }

    /// None if it is plainly empty.
    fn labelled_problem(&self) -> Result<Option<Problem>, Error> {
        if self.selected.is_up_to_isomorphism() {
            return Err(Error::NoEdgesUpToIsomorphism);
        }
        if self
            .settings
            .progress
            .as_ref()
            .is_some_and(Progress::is_cancelled)
        {
            return Err(Error::Cancelled);
        }
        Ok(self.selected.labelled().ok())
    }
}

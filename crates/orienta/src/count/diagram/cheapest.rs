//! The cheapest members of a diagram.

use super::terms::Terms;
use super::tree::{Diagram, Node};
use crate::count::budget::{Budget, Stop};
use crate::count::number::Number;
use crate::count::ranking::{Detour, Ranking};
use crate::count::room::{NoRoom, allocate};

/// The least cost of every outcome of a diagram, and its members in the order of their costs.
pub(super) struct Cheapest<C> {
    diagram: Diagram,
    least: Vec<Vec<C>>,
    ranking: Ranking<C>,
}

impl<C: Number + Ord> Cheapest<C> {
    /// One pass up. `cost` prices an outcome of a leaf by its tag, and all sums have at most so
    /// many `bits`. The root must have an outcome.
    pub(super) fn new(
        diagram: Diagram,
        cost: impl Fn(usize, usize) -> C,
        bits: u64,
        wanted: usize,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let too_large = diagram.too_large;
        let mut least: Vec<Vec<C>> = Vec::with_capacity(diagram.nodes.len());
        for node in &diagram.nodes {
            let outcomes = match node {
                Node::Leaf { ways, .. } => ways.len(),
                Node::Join { terms, .. } => terms.outcomes(),
            };
            budget.keep(outcomes as u64 * C::bytes(bits), too_large)?;
            budget.check()?;
            let mut own = allocate(outcomes).map_err(|NoRoom| too_large)?;
            for outcome in 0..outcomes {
                own.push(match node {
                    Node::Leaf { tag, .. } => tag.map(|tag| cost(tag, outcome)).unwrap_or_default(),
                    Node::Join { factors, terms } => {
                        let costs = terms
                            .of(outcome)
                            .map(|place| of_term(&least, *factors, terms, place));
                        costs.min().unwrap_or_default()
                    }
                });
            }
            least.push(own);
        }
        let ranking = Ranking::new(least[least.len() - 1][0].clone(), wanted);
        Ok(Self {
            diagram,
            least,
            ranking,
        })
    }

    /// The cost of the next member, whose leaves are reported by tag and outcome. One walk down,
    /// whose positions are the nodes and whose choices are their terms.
    pub(super) fn next_member(&mut self, mut taken: impl FnMut(usize, usize)) -> Option<C> {
        let (total, mut detours) = self.ranking.next_solution()?;
        let mut outcomes = vec![0; self.least.len()];
        for (position, node) in self.diagram.nodes.iter().enumerate().rev() {
            let outcome = outcomes[position];
            let (&factors, terms) = match node {
                Node::Join { factors, terms } => (factors, terms),
                Node::Leaf { tag: None, .. } => continue,
                Node::Leaf { tag: Some(tag), .. } => {
                    taken(*tag, outcome);
                    continue;
                }
            };
            let may_offer = detours.is_empty();
            let detour = detours.pop_if(|next| next.position == position);
            let mut chosen = detour.map(|detour| detour.choice);
            let least = &self.least[position][outcome];
            for choice in terms.of(outcome) {
                if chosen.is_some() && !may_offer {
                    break;
                }
                let mut cost = of_term(&self.least, factors, terms, choice);
                if chosen.is_none() && cost == *least {
                    chosen = Some(choice);
                } else if may_offer {
                    cost.subtract(least);
                    cost.add(&total);
                    self.ranking.offer(cost, Detour { position, choice });
                }
            }
            let chosen = chosen.expect("some term has the least cost");
            [outcomes[factors[0]], outcomes[factors[1]]] = terms.get(chosen);
        }
        Some(total)
    }

    /// The members that were given, or wait.
    pub(super) fn held(&self) -> usize {
        self.ranking.held()
    }
}

#[inline]
fn of_term<C: Number>(
    least: &[Vec<C>],
    [left, right]: [usize; 2],
    terms: &Terms,
    place: usize,
) -> C {
    let [of_left, of_right] = terms.get(place);
    let mut cost = least[left][of_left].clone();
    cost.add(&least[right][of_right]);
    cost
}

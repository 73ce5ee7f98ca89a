//! Building a diagram.

use super::terms::Terms;
use crate::count::budget::{Budget, Stop};
use crate::count::number::Numbers;
use crate::count::room::NoRoom;

/// Each is used in one join.
pub(crate) enum Factor {
    /// Only the size of each outcome, which is all that a count needs.
    Counted(Numbers),
    Kept {
        node: usize,
        outcomes: usize,
    },
}

impl Factor {
    pub(crate) fn outcomes(&self) -> usize {
        match self {
            Self::Counted(ways) => ways.len(),
            Self::Kept { outcomes, .. } => *outcomes,
        }
    }
}

pub(super) enum Node {
    /// Its builder knows by the tag what the outcomes stand for. With none they direct no edge.
    Leaf { tag: Option<usize>, ways: Numbers },
    /// The left factor and the right, which are earlier nodes.
    Join { factors: [usize; 2], terms: Terms },
}

pub(crate) struct Diagram {
    keeps: bool,
    /// The error for what does not fit the memory.
    pub(crate) too_large: Stop,
    /// The last is the root, which has one outcome or none.
    pub(super) nodes: Vec<Node>,
}

impl Diagram {
    /// It keeps its nodes if the budget says so.
    pub(crate) fn new(budget: &Budget, too_large: Stop) -> Self {
        Self {
            keeps: budget.keeps,
            too_large,
            nodes: Vec::new(),
        }
    }

    pub(crate) fn leaf(&mut self, tag: Option<usize>, ways: Numbers) -> Factor {
        if !self.keeps {
            return Factor::Counted(ways);
        }
        let outcomes = ways.len();
        self.nodes.push(Node::Leaf { tag, ways });
        Factor::Kept {
            node: self.nodes.len() - 1,
            outcomes,
        }
    }

    /// The factor that changes no product.
    pub(crate) fn unit(&mut self) -> Factor {
        self.leaf(None, Numbers::ones(1))
    }

    pub(crate) fn join(
        &mut self,
        left: Factor,
        right: Factor,
        terms: Terms,
        budget: &mut Budget,
    ) -> Result<Factor, Stop> {
        match (left, right) {
            (Factor::Counted(left), Factor::Counted(right)) => {
                let held = left.bytes() + right.bytes() + terms.bytes();
                let sums = terms.add_up(&left, &right, budget.memory.saturating_sub(held));
                sums.map(Factor::Counted).map_err(|NoRoom| self.too_large)
            }
            (Factor::Kept { node: left, .. }, Factor::Kept { node: right, .. }) => {
                // The nodes grow by doubling, and there is a leaf for each join.
                budget.keep(terms.bytes() + 4 * size_of::<Node>() as u64, self.too_large)?;
                let outcomes = terms.outcomes();
                self.nodes.push(Node::Join {
                    factors: [left, right],
                    terms,
                });
                Ok(Factor::Kept {
                    node: self.nodes.len() - 1,
                    outcomes,
                })
            }
            _ => unreachable!("a diagram keeps all its factors or none"),
        }
    }
}

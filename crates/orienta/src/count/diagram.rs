//! Counting the paths through all levels of a table, and drawing one of them.

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::table::{Arrow, Arrows, Specification, Table};
use crate::util::random::Random;

/// What sampling keeps: every state of every level.
#[derive(Default)]
pub(crate) struct Diagram {
    levels: Vec<Vec<Node>>,
}

struct Node {
    arrows: Arrows,
    /// The ways from here to the end, and those of them that start by the first arrow.
    ways: BigUint,
    by_first: BigUint,
}

/// What a path does at one level.
pub(crate) struct Taken {
    pub(crate) choice: bool,
    pub(crate) kind: u8,
}

/// The bytes that sampling keeps for a state, apart from the digits of its numbers.
const KEPT: u64 = 160;

/// Counts the weighted paths through all levels. `too_large` is the error for a table that does not
/// fit. The diagram is empty unless the budget keeps it.
pub(crate) fn count(
    specification: &impl Specification,
    budget: &mut Budget,
    too_large: Stop,
) -> Result<(BigUint, Diagram), Stop> {
    let mut table = Table::new(specification, too_large);
    let mut arrows = Vec::new();
    for level in 0..specification.frontier().levels.len() {
        let of_level = table.advance(level, budget)?;
        if budget.keeps {
            budget.keep(KEPT * of_level.len() as u64, too_large)?;
            arrows.push(of_level);
        }
    }
    let count = table.total();
    drop(table);

    // The table has the ways from the start, but a draw needs those to the end.
    let mut diagram = Diagram::default();
    for (level, arrows) in arrows.into_iter().enumerate().rev() {
        let along = |arrow: Option<Arrow>| {
            let Some(Arrow { state, kind }) = arrow else {
                return BigUint::ZERO;
            };
            let onward = match diagram.levels.last() {
                Some(next) => next[state as usize].ways.clone(),
                None => BigUint::from(1u8),
            };
            match specification.weights(level).get(kind as usize) {
                Some(weight) => weight * onward,
                None => onward,
            }
        };
        let mut nodes = Vec::new();
        nodes
            .try_reserve_exact(arrows.len())
            .map_err(|_| too_large)?;
        for arrows in arrows {
            let by_first = along(arrows[0]);
            nodes.push(Node {
                arrows,
                ways: along(arrows[1]) + &by_first,
                by_first,
            });
        }
        budget.keep(
            nodes.iter().map(|node| node.ways.bits() / 4).sum(),
            too_large,
        )?;
        diagram.levels.push(nodes);
        budget.check()?;
    }
    diagram.levels.reverse();
    Ok((count, diagram))
}

impl Diagram {
    /// A path drawn by its weight. There must be one.
    pub(crate) fn draw(&self, random: &mut Random) -> Vec<Taken> {
        let mut path = Vec::with_capacity(self.levels.len());
        let mut state = 0;
        for level in &self.levels {
            let node = &level[state];
            let choice = !random.chance(&node.by_first, &node.ways);
            let arrow =
                node.arrows[usize::from(choice)].expect("a choice with a chance has an arrow");
            state = arrow.state as usize;
            path.push(Taken {
                choice,
                kind: arrow.kind,
            });
        }
        path
    }
}

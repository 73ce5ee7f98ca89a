//! Counting along a frontier, and drawing from what was counted. A problem is a start state and a
//! step.

use num_bigint::BigUint;

use super::budget::{Budget, Stop};
use super::layer::{Arrows, Layer, Steps};
use crate::util::random::Random;

/// What sampling keeps: for each state of each level, its arrows, and the ways to the end by the
/// first.
#[derive(Default)]
pub(crate) struct Diagram {
    levels: Vec<Vec<(Arrows, [BigUint; 2])>>,
}

/// The bytes that sampling keeps for a state, apart from the digits of its numbers.
const KEPT: u64 = 160;

/// Counts the weighted paths through all levels. `too_large` is the error for a table that does not
/// fit. The diagram is empty unless the budget keeps it.
pub(crate) fn count(
    steps: &impl Steps,
    budget: &mut Budget,
    too_large: Stop,
) -> Result<(BigUint, Diagram), Stop> {
    let (mut layer, mut arrows) = (Layer::new(steps, too_large), Vec::new());
    for level in 0..steps.levels() {
        let of_level = layer.advance(level, budget)?;
        budget.memory = budget
            .memory
            .checked_sub(KEPT * of_level.len() as u64)
            .ok_or(too_large)?;
        arrows.extend(budget.keeps.then_some(of_level));
    }
    let count = layer.total();
    drop(layer);
    let mut diagram = Diagram::default();
    let mut ways = vec![BigUint::from(1u8)];
    for (level, arrows) in arrows.into_iter().enumerate().rev() {
        let along = |arrow: Option<(u32, u8)>| {
            let Some((next, kind)) = arrow else {
                return BigUint::ZERO;
            };
            steps.weights(level).get(kind as usize).map_or_else(
                || ways[next as usize].clone(),
                |weight| weight * &ways[next as usize],
            )
        };
        let entry = |arrows: Arrows| {
            let first = along(arrows[0]);
            (arrows, [along(arrows[1]) + &first, first])
        };
        let entries: Vec<_> = arrows.into_iter().map(entry).collect();
        ways = entries.iter().map(|(_, [all, _])| all.clone()).collect();
        let bytes = ways.iter().map(|all| all.bits() / 4).sum();
        budget.memory = budget.memory.checked_sub(bytes).ok_or(too_large)?;
        diagram.levels.push(entries);
        budget.check()?;
    }
    diagram.levels.reverse();
    Ok((count, diagram))
}

impl Diagram {
    /// A path drawn by its weight: the choice and the kind of step at each level. There must be
    /// one.
    pub(crate) fn draw(&self, random: &mut Random) -> Vec<(bool, u8)> {
        let mut state = 0;
        let step = |level: &Vec<(Arrows, [BigUint; 2])>| {
            let (arrows, [all, first]) = &level[state];
            let choice = !random.chance(first, all);
            let (next, kind) =
                arrows[usize::from(choice)].expect("a choice with a chance has an arrow");
            state = next as usize;
            (choice, kind)
        };
        self.levels.iter().map(step).collect()
    }
}

//! How long a listing is, from a few random ways down its tree (Knuth's estimate).

use super::planning;
use crate::plan::block::Block;
use crate::problem::Problem;
use crate::search::Tree;
use crate::settings::Settings;
use crate::util::progress::Progress;
use crate::util::random::Random;

const PROBES: u64 = 16;

/// A way down ends when it stands for so many nodes.
const ENDLESS: u64 = 1 << 48;

/// One choice may take a pass over the graph, so all ways together get about this many edges' worth.
const EFFORT: usize = 1 << 27;

/// About the moves that the search of a whole listing makes. The mean of such estimates is right,
/// and most are too low. The orientations of broken chains count as one.
pub(crate) fn estimated_moves(problem: &Problem, settings: &Settings) -> u64 {
    let Ok(mut tree) = planning::tree(problem, settings.tuning, &[]) else {
        return 0;
    };
    let edges = problem.graph.edge_count();
    let mut block = Block::new(edges);
    tree.write_fixed(&mut block);
    let mut random = Random::new(0);
    let mut tries_left = (EFFORT / edges.max(1)).max(256);
    let mut sum = 0;
    for probes in 1..=PROBES {
        sum += probe(&mut *tree, &mut block, &mut random, &mut tries_left);
        let is_cancelled = settings
            .progress
            .as_ref()
            .is_some_and(Progress::is_cancelled);
        if tries_left == 0 || sum >= ENDLESS || is_cancelled {
            return sum / probes;
        }
    }
    sum / PROBES
}

/// Goes down by random choices and up again. Each node stands for as many as the choices above it
/// allow.
fn probe(
    tree: &mut dyn Tree,
    block: &mut Block,
    random: &mut Random,
    tries_left: &mut usize,
) -> u64 {
    let mut nodes = 1;
    let mut moves = 0;
    let mut depth = 0;
    let is_open = tree.reopen();
    while is_open && tree.height(depth) > 0 && nodes < ENDLESS && *tries_left > 0 {
        let mut open = Vec::new();
        let mut next = Some(tree.first());
        while let Some(choice) = next {
            if tree.push(choice, block) {
                tree.pop();
                open.push(choice);
            }
            moves += 2 * nodes;
            *tries_left = tries_left.saturating_sub(1);
            next = tree.after(depth, choice);
        }
        if open.is_empty()
            || !tree.reopen()
            || !tree.push(open[random.below(open.len() as u64) as usize], block)
        {
            break;
        }
        nodes *= open.len() as u64;
        depth += 1;
    }
    for _ in 0..depth {
        tree.pop();
    }
    moves
}

//! The count of each flower.

use num_bigint::{BigInt, BigUint};

use super::orders::Orders;
use super::tree::{CliqueTree, Focus, SPENT_AT_ONCE, Start};
use crate::count::budget::{Budget, Stop};
use crate::count::number::Number;

/// The bits of a number that takes a microsecond or more to make.
const LONG: u64 = 1 << 12;

pub(super) struct Sums {
    pub(super) tree: CliqueTree,
    pub(super) orders: Orders,
    pub(super) focus: Focus,
    /// For each flower, the moral orientations in which its separator comes first.
    pub(super) counts: Vec<BigUint>,
    /// For each flower, the running sums of the terms of its cliques. Only draws have them.
    pub(super) running: Vec<Vec<BigUint>>,
    /// For each pass within the flower at hand, the orientations of all that lies ahead of it there.
    ahead: Vec<BigUint>,
}

impl Sums {
    pub(super) fn new(
        tree: CliqueTree,
        orders: Orders,
        for_draws: bool,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let passes = tree.pass_count();
        let mut sums = Self {
            focus: Focus::new(&tree),
            counts: vec![BigUint::ZERO; passes],
            running: vec![Vec::new(); if for_draws { passes } else { 0 }],
            ahead: vec![BigUint::ZERO; passes],
            tree,
            orders,
        };
        let too_large = sums.tree.too_large;
        let mut starts = Vec::new();
        let mut work = 0;
        for (done, flower) in sums.tree.smallest_first().into_iter().enumerate() {
            let bytes = sums.turn_to(flower, budget)?;
            starts.clear();
            starts.extend(Start::all(&sums.tree, flower));
            let mut count = BigUint::ZERO;
            for &start in &starts {
                let term = sums.term(start, budget)?;
                if let Start::Separator(_) = start {
                    count -= term;
                    continue;
                }
                count += term;
                if for_draws {
                    budget.keep(BigInt::bytes(count.bits()), too_large)?;
                    sums.running[flower].push(count.clone());
                }
            }
            budget.keep(BigInt::bytes(count.bits()), too_large)?;
            work += starts.len() as u64;
            if work >= SPENT_AT_ONCE {
                budget.spend(
                    std::mem::take(&mut work),
                    done as f64 / passes as f64,
                    bytes,
                )?;
            }
            sums.counts[flower] = count;
        }
        Ok(sums)
    }

    pub(super) fn count(&self) -> &BigUint {
        &self.counts[0]
    }

    /// Makes a flower the one at hand, once those within it are counted. Returns the bytes taken.
    pub(super) fn turn_to(&mut self, flower: usize, budget: &Budget) -> Result<u64, Stop> {
        self.focus.turn_to(&self.tree, flower);
        let mut bytes = 0;
        for pass in self.tree.farthest_first(flower) {
            let mut product = self.counts[pass].clone();
            for onward in self.tree.boundary(pass) {
                if self.focus.has_pass(onward) {
                    product *= &self.ahead[onward];
                }
            }
            bytes += BigInt::bytes(product.bits());
            if bytes > budget.memory {
                return Err(self.tree.too_large);
            }
            check_if_long(&product, budget)?;
            self.ahead[pass] = product;
        }
        Ok(bytes)
    }

    /// The orientations of the flower at hand that can start like this.
    pub(super) fn term(&mut self, start: Start, budget: &mut Budget) -> Result<BigUint, Stop> {
        let mut term = self.orders.count(&self.tree, &self.focus, start, budget)?;
        for pass in start.exits(&self.tree, &self.focus) {
            term *= &self.ahead[pass];
        }
        check_if_long(&term, budget)?;
        Ok(term)
    }
}

/// A flower with long numbers is too long a wait for one who cancels.
fn check_if_long(number: &BigUint, budget: &Budget) -> Result<(), Stop> {
    if number.bits() > LONG {
        budget.check()?;
    }
    Ok(())
}

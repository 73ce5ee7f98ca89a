//! An estimate of the number of cyclic orientations, from how often tries to draw one succeed.

use std::fmt;

use num_bigint::BigUint;

use super::cyclic::Cyclic;
use super::walks::Mass;
use crate::error::Error;
use crate::graph::Graph;
use crate::util::progress::Progress;
use crate::util::random::Random;

/// The successes to aim for, which give about ±2%, and the fewest, which give about ±35%.
const HITS: f64 = 10_000.0;
const FEWEST_HITS: f64 = 32.0;

/// The edges that all tries together should visit: a few seconds.
const WORK: f64 = 2e8;

/// The successes of the pilot run, which chooses the kind and the number of tries and is then
/// forgotten.
const PILOT_HITS: u64 = 12;

/// An estimate of a count, with an interval that holds the count with probability 95% or more.
///
/// It displays as `~5.920e8 (estimate; 95% interval 5.851e8 to 5.989e8)`.
///
/// ```
/// use orienta::{Class, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let estimate = triangle.orientations(Class::Cyclic).estimate(1)?;
/// assert_eq!(estimate.value(), 2u8.into());
/// assert!(estimate.interval().contains(&estimate.value()));
/// # Ok::<(), orienta::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The estimate and the ends of its interval, each to be multiplied by 2^`exponent`.
    share: f64,
    low: f64,
    high: f64,
    exponent: u64,
}

impl Estimate {
    /// The estimate itself, to the nearest whole number.
    pub fn value(&self) -> BigUint {
        self.whole(self.share, f64::round)
    }

    /// The ends of the interval, rounded outwards.
    pub fn interval(&self) -> std::ops::RangeInclusive<BigUint> {
        self.whole(self.low, f64::floor)..=self.whole(self.high, f64::ceil)
    }

    fn whole(&self, share: f64, round: fn(f64) -> f64) -> BigUint {
        let (fraction, exponent) = libm::frexp(share);
        let bits = self.exponent as i64 + i64::from(exponent);
        BigUint::from(round(libm::ldexp(fraction, bits.min(53) as i32)) as u64)
            << (bits - 53).max(0)
    }

    /// One of the three numbers in four digits, rounded by `round`.
    fn scientific(&self, share: f64, round: fn(f64) -> f64) -> String {
        let log = libm::log10(share) + self.exponent as f64 * std::f64::consts::LOG10_2;
        if log < 4.0 {
            return format!("{}", round(libm::ldexp(share, self.exponent as i32)));
        }
        let digits = round(libm::pow(10.0, log.fract() + 3.0));
        let (digits, power) = if digits < 1e4 {
            (digits, log.trunc())
        } else {
            (1e3, log.trunc() + 1.0)
        };
        format!("{:.3}e{power}", digits / 1e3)
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let low = self.scientific(self.low, f64::floor);
        let high = self.scientific(self.high, f64::ceil);
        write!(
            out,
            "~{} (estimate; 95% interval {low} to {high})",
            self.scientific(self.share, f64::round)
        )
    }
}

/// A kind of try.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Rejection,
    Proposal,
}

/// What the pilot run has seen of one kind. A *turn* is one try by rejection, or proposals of about
/// the same cost.
#[derive(Default)]
struct Pilot {
    turns: u64,
    tries: u64,
    hits: u64,
}

pub(crate) fn estimate(
    graph: &Graph,
    seed: u64,
    progress: Option<&Progress>,
) -> Result<Estimate, Error> {
    let Some(mut cyclic) = Cyclic::new(graph) else {
        return Ok(Estimate {
            share: 0.0,
            low: 0.0,
            high: 0.0,
            exponent: 0,
        });
    };
    let mut random = Random::new(seed);
    let edges = graph.edge_count() as u64;
    let check = || {
        if progress.is_some_and(Progress::is_cancelled) {
            return Err(Error::Cancelled);
        }
        Ok(())
    };

    let mut rejection = Pilot::default();
    let mut proposals = Pilot::default();
    while rejection.hits < PILOT_HITS && proposals.hits < PILOT_HITS {
        check()?;
        rejection.turns += 1;
        rejection.tries += 1;
        rejection.hits += u64::from(cyclic.try_rejection(&mut random).is_some());
        if rejection.turns > 4 * PILOT_HITS {
            proposals.turns += 1;
            if cyclic
                .try_proposals(&mut random, &mut proposals.tries)
                .is_some()
            {
                proposals.hits += 1;
            } else if cyclic.deepen() {
                // The chance of success has changed. From the end of the pilot on, it stays.
                proposals = Pilot::default();
            }
        }
    }
    let (kind, pilot) = if rejection.hits < PILOT_HITS {
        (Kind::Proposal, proposals)
    } else {
        (Kind::Rejection, rejection)
    };
    let turns_a_hit = pilot.turns as f64 / pilot.hits as f64;
    let wanted = (WORK / (edges as f64 * turns_a_hit)).clamp(FEWEST_HITS, HITS);
    let tries = (wanted * pilot.tries as f64 / pilot.hits as f64).ceil() as u64;
    let mut hits = 0;
    for _ in 0..tries {
        check()?;
        let drawn = match kind {
            Kind::Rejection => cyclic.try_rejection(&mut random),
            Kind::Proposal => cyclic.try_proposal(&mut random),
        };
        hits += u64::from(drawn.is_some());
    }

    let mut mass = Mass { units: 1, bits: 0 };
    if kind == Kind::Proposal {
        mass = cyclic
            .proposals()
            .map_or(mass, |proposals| proposals.mass());
    }
    // The count is the chance of success × the mass × 2^m, and never above 2^m.
    let bits = mass.bits.min(edges);
    let factor = libm::ldexp(mass.units as f64, -((mass.bits - bits) as i32));
    let most = libm::ldexp(1.0, bits.min(1000) as i32);
    let scaled = |share: f64| (share * factor).min(most);
    let (low, high) = clopper_pearson(hits, tries);
    Ok(Estimate {
        share: scaled(hits as f64 / tries as f64),
        low: scaled(low),
        high: scaled(high),
        exponent: edges - bits,
    })
}

/// The chances of success for which so many hits, or more extreme ones, have probability 2.5%.
fn clopper_pearson(hits: u64, tries: u64) -> (f64, f64) {
    // The probability of fewer than `count` hits.
    let fewer = |count: u64, chance: f64| {
        let log_odds = libm::log(chance / (1.0 - chance));
        let mut log_term = tries as f64 * libm::log1p(-chance);
        let mut sum = 0.0;
        for hits in 0..count {
            sum += libm::exp(log_term);
            log_term += libm::log((tries - hits) as f64 / (hits + 1) as f64) + log_odds;
        }
        sum
    };
    // Brackets the chance at which that is `probability`, by halving on a logarithmic scale.
    let solve = |count: u64, probability: f64| {
        let mut range = 1e-30..1.0;
        for _ in 0..32 {
            let middle = f64::sqrt(range.start * range.end);
            if fewer(count, middle) > probability {
                range.start = middle;
            } else {
                range.end = middle;
            }
        }
        range
    };
    let low = if hits == 0 {
        0.0
    } else {
        solve(hits, 0.975).start
    };
    let high = if hits == tries {
        1.0
    } else {
        solve(hits + 1, 0.025).end
    };
    (low, high)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_interval_has_its_textbook_values() {
        let close =
            |(a, b): (f64, f64), (c, d): (f64, f64)| (a - c).abs() < 1e-4 && (b - d).abs() < 1e-4;
        assert!(close(super::clopper_pearson(5, 10), (0.1871, 0.8129)));
        assert!(close(super::clopper_pearson(0, 10), (0.0, 0.3085)));
        assert!(close(super::clopper_pearson(10, 10), (0.6915, 1.0)));
    }
}

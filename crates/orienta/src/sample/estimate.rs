//! An estimate of the number of cyclic orientations, from how often tries to draw one succeed.

use std::fmt;

use num_bigint::BigUint;

use super::cyclic::Cyclic;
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
    /// The low end, the estimate and the high end, each to be multiplied by 2^`exponent`.
    shares: [f64; 3],
    exponent: u64,
}

impl Estimate {
    /// The estimate itself, to the nearest whole number.
    pub fn value(&self) -> BigUint {
        self.whole(1, f64::round)
    }

    /// The ends of the interval, rounded outwards.
    pub fn interval(&self) -> std::ops::RangeInclusive<BigUint> {
        self.whole(0, f64::floor)..=self.whole(2, f64::ceil)
    }

    fn whole(&self, which: usize, round: fn(f64) -> f64) -> BigUint {
        let (fraction, exponent) = libm::frexp(self.shares[which]);
        let bits = self.exponent as i64 + i64::from(exponent);
        BigUint::from(round(libm::ldexp(fraction, bits.min(53) as i32)) as u64)
            << (bits - 53).max(0)
    }

    /// One of the three numbers in four digits, rounded by `round`.
    fn scientific(&self, which: usize, round: fn(f64) -> f64) -> String {
        let log =
            libm::log10(self.shares[which]) + self.exponent as f64 * std::f64::consts::LOG10_2;
        if log < 4.0 {
            return format!(
                "{}",
                round(libm::ldexp(self.shares[which], self.exponent as i32))
            );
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
        let (low, high) = (
            self.scientific(0, f64::floor),
            self.scientific(2, f64::ceil),
        );
        write!(
            out,
            "~{} (estimate; 95% interval {low} to {high})",
            self.scientific(1, f64::round)
        )
    }
}

pub(crate) fn estimate(
    graph: &Graph,
    seed: u64,
    progress: Option<&Progress>,
) -> Result<Estimate, Error> {
    let Some(mut cyclic) = Cyclic::new(graph) else {
        return Ok(Estimate {
            shares: [0.0; 3],
            exponent: 0,
        });
    };
    let (mut random, edges) = (Random::new(seed), graph.edge_count() as u64);
    let mut hits_in = |cyclic: &mut Cyclic, by_walk: bool, tries: u64| {
        (0..tries).try_fold(0, |hits, _| {
            match progress.is_some_and(Progress::is_cancelled) {
                true => Err(Error::Cancelled),
                false if by_walk => Ok(hits + u64::from(cyclic.try_walk(&mut random).is_some())),
                false => Ok(hits + u64::from(cyclic.try_rejection(&mut random).is_some())),
            }
        })
    };
    // A round is one try by rejection, or walks of about the same cost.
    let (walks_a_round, mut rounds, mut hits) = (1 + edges / 4, [0, 0], [0, 0]);
    while hits.iter().all(|&hits| hits < PILOT_HITS) {
        (rounds[0], hits[0]) = (rounds[0] + 1, hits[0] + hits_in(&mut cyclic, false, 1)?);
        if rounds[0] > 4 * PILOT_HITS && cyclic.walks().is_some() {
            (rounds[1], hits[1]) = (
                rounds[1] + 1,
                hits[1] + hits_in(&mut cyclic, true, walks_a_round)?,
            );
        }
    }
    let by_walk = hits[0] < PILOT_HITS;
    let rounds_a_hit = rounds[usize::from(by_walk)] as f64 / hits[usize::from(by_walk)] as f64;
    let wanted = (WORK / (edges as f64 * rounds_a_hit.max(1.0))).clamp(FEWEST_HITS, HITS);
    let tries =
        (wanted * rounds_a_hit * if by_walk { walks_a_round as f64 } else { 1.0 }).ceil() as u64;
    let hits = hits_in(&mut cyclic, by_walk, tries)?;

    let (gain, starts) = if by_walk {
        cyclic.walks().map_or((0, 1), |walks| walks.gain())
    } else {
        (0, 1)
    };
    let (low, high) = clopper_pearson(hits, tries);
    let most = libm::ldexp(1.0, gain.min(1000) as i32);
    Ok(Estimate {
        shares: [low, hits as f64 / tries as f64, high]
            .map(|share| (share * starts as f64).min(most)),
        exponent: edges - gain,
    })
}

/// The chances of success for which so many hits, or more extreme ones, have probability 2.5%.
fn clopper_pearson(hits: u64, tries: u64) -> (f64, f64) {
    // The chance at which fewer than `count` hits have this probability.
    let solve = |count: u64, probability: f64| {
        let fewer = |chance: f64| {
            let (mut log_term, log_odds) = (
                tries as f64 * libm::log1p(-chance),
                libm::log(chance / (1.0 - chance)),
            );
            let term = |hits: u64| {
                (
                    libm::exp(log_term),
                    log_term += libm::log((tries - hits) as f64 / (hits + 1) as f64) + log_odds,
                )
                    .0
            };
            (0..count).map(term).sum::<f64>()
        };
        let narrow = |(low, high): (f64, f64), _| {
            let middle = (low * high).sqrt();
            if fewer(middle) > probability {
                (middle, high)
            } else {
                (low, middle)
            }
        };
        (0..32).fold((1e-30, 1.0), narrow)
    };
    (
        if hits == 0 { 0.0 } else { solve(hits, 0.975).0 },
        if hits == tries {
            1.0
        } else {
            solve(hits + 1, 0.025).1
        },
    )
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

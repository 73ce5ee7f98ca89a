//! One count as a share of two, however large they are.

use orienta::BigUint;

/// `part / (part + rest)` as the nearest `f64`, or None if both are 0.
pub(crate) fn share(part: &BigUint, rest: &BigUint) -> Option<f64> {
    let total = part + rest;
    if total == BigUint::ZERO {
        return None;
    }
    // The quotient gets 63 or 64 bits. Its last is set if anything remains, so it rounds as the
    // exact one would.
    let shift = 63 + total.bits() - part.bits();
    let dividend = part << shift;
    let quotient = &dividend / &total;
    let is_inexact = &quotient * &total != dividend;
    let mut share = (u64::try_from(quotient).ok()? | u64::from(is_inexact)) as f64;
    // In steps, since the whole power of two may be no `f64`.
    let mut halvings = shift;
    while halvings > 0 {
        let step = halvings.min(63);
        share /= (1u64 << step) as f64;
        halvings -= step;
    }
    Some(share)
}

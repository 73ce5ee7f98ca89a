//! Decimal numbers, read and written without rounding.

use std::fmt;

use orienta::BigInt;

/// The most digits on either side of the point, with the exponent applied. Every `f64` as programs
/// print it has fewer.
const MAX_DIGITS: i64 = 1000;

/// An exact decimal number. It displays in full, with no exponent and no needless zero.
/// [`CostTable`](crate::CostTable) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The number times 10^`places`. It ends in a zero only if there are no places.
    units: BigInt,
    places: u32,
}

/// Why a text is not taken for a number. It displays as what follows the text in a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum BadDecimal {
    #[error("is not a decimal number such as -1234.5, with no unit and no mark for thousands")]
    Syntax,
    #[error("is beyond the limit of {MAX_DIGITS} digits on either side of the point")]
    TooLong,
}

impl Decimal {
    /// `units` divided by 10^`places`.
    pub(crate) fn new(mut units: BigInt, mut places: u32) -> Self {
        while places > 0 && &units % 10u8 == BigInt::ZERO {
            units /= 10u8;
            places -= 1;
        }
        Self { units, places }
    }

    /// Reads the likes of `-2`, `.5`, `0,5` and `1e-3`.
    pub(crate) fn parse(text: &str) -> Result<Self, BadDecimal> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (is_negative, mantissa) = split_sign(mantissa);
        let (is_small, exponent) = split_sign(exponent);
        let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        let are_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
        if !are_digits(&digits) || !are_digits(exponent) {
            return Err(BadDecimal::Syntax);
        }
        let significant = digits.trim_matches('0');
        if significant.is_empty() {
            return Ok(Self::new(BigInt::ZERO, 0));
        }

        // The number is `significant` times 10^`power`.
        let exponent: i32 = exponent.parse().map_err(|_| BadDecimal::TooLong)?;
        let exponent = i64::from(if is_small { -exponent } else { exponent });
        let last_zeros = digits.len() - digits.trim_end_matches('0').len();
        let power = exponent + last_zeros as i64 - fraction.len() as i64;
        if power < -MAX_DIGITS || power + significant.len() as i64 > MAX_DIGITS {
            return Err(BadDecimal::TooLong);
        }
        let units: BigInt = significant.parse().map_err(|_| BadDecimal::Syntax)?;
        let units = units * ten_to(power.max(0) as u32);
        Ok(Self {
            units: if is_negative { -units } else { units },
            places: (-power).max(0) as u32,
        })
    }

    /// The digits after the point.
    pub(crate) fn places(&self) -> u32 {
        self.places
    }

    /// The number times 10^`places`, which must make it whole.
    pub(crate) fn scaled(&self, places: u32) -> BigInt {
        &self.units * ten_to(places - self.places)
    }
}

/// The mark in a number such as `1,500` or `-12.000`, which may as well set off the thousands.
pub(crate) fn doubtful_mark(text: &str) -> Option<char> {
    let (_, digits) = split_sign(text);
    let (whole, fraction) = digits.split_once(['.', ','])?;
    let is_grouped = matches!(whole.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && fraction.len() == 3
        && fraction.bytes().all(|c| c.is_ascii_digit());
    digits[whole.len()..].chars().next().filter(|_| is_grouped)
}

/// Whether a number starts with a minus, which may be a typeset one, and what follows its sign.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn ten_to(power: u32) -> BigInt {
    BigInt::from(10).pow(power)
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.places as usize;
        let mut digits = format!("{:01$}", self.units.magnitude(), places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        out.pad_integral(self.units >= BigInt::ZERO, "", &digits)
    }
}

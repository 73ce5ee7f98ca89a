//! Shares of counts of any size, in text and in pictures.

use orienta::BigUint;
use orienta_io::{Sheet, write_marginals};

use super::one;

fn power(exponent: u32) -> BigUint {
    BigUint::from(10u8).pow(exponent)
}

fn share(forward: BigUint, backward: BigUint) -> String {
    let mut line = Vec::new();
    write_marginals(&mut line, &one("a b\n"), &[(forward, backward)]).unwrap();
    let line = String::from_utf8(line).unwrap();
    line.trim_end().rsplit('\t').next().unwrap().to_owned()
}

#[test]
fn a_share_is_the_nearest_float_at_any_size() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let (forward, backward) = (rng.u64(..1 << 50) >> rng.u8(..50), rng.u64(1..1 << 50));
        let scale = power(rng.u32(..900));
        let found = share(&scale * forward, &scale * backward);
        assert_eq!(
            found.parse(),
            Ok(forward as f64 / (forward + backward) as f64)
        );
    }
    assert_eq!(share(power(700), power(1000)), "1e-300");
    assert_eq!(share(power(0), power(1000)), "0.0");
    assert_eq!(share(BigUint::ZERO, power(1000)), "0.0");
    assert_eq!(share(power(1000), BigUint::ZERO), "1.0");
}

#[test]
fn a_picture_keeps_half_and_all_for_what_is_exactly_so() {
    let many = || power(400);
    for (counts, class, label) in [
        ((many(), many()), "even", "50%"),
        ((many(), many() + 1u8), "arc", "&gt;50%"),
        ((many(), power(0)), "arc", "&gt;99%"),
        ((BigUint::ZERO, many()), "arc forced", "100%"),
        ((many(), many() * 3u8), "arc", "75%"),
    ] {
        let mut sheet = Sheet::new();
        sheet.add_marginals(&one("a b\n"), &[counts]).unwrap();
        let svg = sheet.to_string();
        assert!(svg.contains(&format!("class=\"{class}\"")) && svg.contains(&format!(">{label}<")));
        assert_eq!(svg.contains("<polygon"), class != "even");
    }
}

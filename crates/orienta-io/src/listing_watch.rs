//! When to tell a user that a count goes by a long listing.

use std::time::Duration;

/// A listing that ends sooner is not worth a word.
const PATIENCE: Duration = Duration::from_millis(500);

/// Is told now and then whether a computation is listing, and says once when that has lasted.
#[derive(Debug, Default)]
pub struct ListingWatch {
    /// The first look of those in a row that found a listing.
    since: Option<Duration>,
    has_spoken: bool,
}

impl ListingWatch {
    /// The note for the user, if it is due at this time.
    pub fn look(&mut self, is_listing: bool, now: Duration) -> Option<&'static str> {
        if !is_listing {
            self.since = None;
            return None;
        }
        if self.has_spoken || now < *self.since.get_or_insert(now) + PATIENCE {
            return None;
        }
        self.has_spoken = true;
        Some("no table serves this selection, so it goes by a listing, which may take very long")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The looks, a tenth of a second apart, at which the note comes.
    fn notes(looks: &str) -> Vec<usize> {
        let mut watch = ListingWatch::default();
        let mut found = Vec::new();
        for (tenths, look) in looks.char_indices() {
            let now = Duration::from_millis(100 * tenths as u64);
            if watch.look(look == 'L', now).is_some() {
                found.push(tenths);
            }
        }
        found
    }

    #[test]
    fn only_a_listing_that_lasts_is_noted_and_only_once() {
        assert_eq!(notes("............"), [0; 0]);
        assert_eq!(notes("LLLLL.LLLLL."), [0; 0]);
        assert_eq!(notes("..LLLLLLLL..LLLLLLLL"), [7]);
    }
}

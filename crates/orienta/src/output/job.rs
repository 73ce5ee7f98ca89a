//! One block to be written, and what all inner loops share.

use super::tables::Tables;

/// The bytes that the records of one mask word may touch.
pub(super) const fn room(size: usize) -> usize {
    64 * if size < 64 { 64 } else { size } + 128
}

/// A block to be written from some word of its mask on.
pub(super) struct Job<'a> {
    pub(super) tables: &'a Tables,
    /// The record of lane 0.
    pub(super) record: &'a [u8],
    pub(super) mask: &'a [u64],
    pub(super) first_word: usize,
}

/// How far a job has come.
pub(super) struct Filled {
    pub(super) next_word: usize,
    /// The end of the records.
    pub(super) end: usize,
}

impl Job<'_> {
    /// Calls `write` with the number and lanes of each word that has any, and the place for its
    /// records. `write` returns how many bytes they are.
    #[inline(always)]
    pub(super) fn each_word(
        &self,
        out: &mut [u8],
        mut at: usize,
        stop: usize,
        mut write: impl FnMut(usize, u64, &mut [u8]) -> usize,
    ) -> Filled {
        for (word, &lanes) in self.mask.iter().enumerate().skip(self.first_word) {
            if lanes != 0 {
                at += write(word, lanes, &mut out[at..]);
                if at >= stop {
                    return Filled {
                        next_word: word + 1,
                        end: at,
                    };
                }
            }
        }
        Filled {
            next_word: self.mask.len(),
            end: at,
        }
    }

    #[inline(always)]
    pub(super) fn padded_record<const N: usize>(&self) -> [u8; N] {
        let mut record = [0; N];
        record[..self.record.len()].copy_from_slice(self.record);
        record
    }
}

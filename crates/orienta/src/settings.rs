//! How a computation is done. None of this changes which orientations are meant.

use crate::plan::Tuning;
use crate::util::progress::Progress;

crate::keywords! {
    /// A way to list cyclic orientations. All give the same set, each in its own order.
    ///
    /// The three from the paper are there to be read and measured; [`Auto`](Self::Auto) has better
    /// bounds.
    ///
    /// ```
    /// assert_eq!("paper-absorbed".parse(), Ok(orienta::Algorithm::PaperAbsorbed));
    /// ```
    #[derive(Default)]
    Algorithm {
        /// The block engine: O(m) set-up, delay and memory, and constant amortised time.
        #[default]
        Auto = "auto",
        /// Theorem 1 of Conte, Grossi, Marino and Rizzi: O(n²) set-up, O(m log n) delay, O(m)
        /// memory.
        Paper = "paper",
        /// Their Theorem 2: O(m log n) set-up and delay, and O(mn) bits of memory.
        PaperAbsorbed = "paper-absorbed",
        /// Their baseline, which tests all 2^m orientations.
        Naive = "naive",
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) algorithm: Algorithm,
    pub(crate) progress: Option<Progress>,
    /// The bytes that the tables of counts and samples may take.
    pub(crate) max_memory: u64,
    pub(crate) threads: usize,
    pub(crate) tuning: Tuning,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            progress: None,
            max_memory: 4 << 30,
            threads: 1,
            tuning: Tuning::default(),
        }
    }
}

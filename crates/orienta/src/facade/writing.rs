//! The writers, for [`Orientations`].

use std::io::{self, Write};

use super::orientations::Orientations;
use crate::output::{FlipLine, RecordBatches, RecordFormat, RecordWriter};

impl<W: Write + Send> RecordWriter<W> {
    /// Writes the orientations, or the first `limit` of them, and returns how many that were. The
    /// bytes are the same [with any threads](Orientations::with_threads), and a slow writer holds
    /// those up.
    ///
    /// # Errors
    /// If the underlying writer fails.
    pub fn write_listing(
        &mut self,
        orientations: &Orientations,
        format: &(impl RecordFormat + ?Sized),
        limit: Option<u64>,
    ) -> io::Result<u64> {
        self.was_cancelled = false;
        match orientations.selected.problem() {
            Ok(problem) => self.records(&problem, &orientations.settings, format, limit),
            Err(_) => Ok(0),
        }
    }

    /// The same, but as a line of bits and then a line for each move. A limit leaves it to one
    /// thread.
    pub fn write_flips(
        &mut self,
        orientations: &Orientations,
        line: FlipLine,
        limit: Option<u64>,
    ) -> io::Result<u64> {
        self.was_cancelled = false;
        match orientations.selected.problem() {
            Ok(problem) => self.flips(&problem, &orientations.settings, line, limit),
            Err(_) => Ok(0),
        }
    }
}

impl<F: RecordFormat> RecordBatches<F> {
    /// Sets up the listing.
    pub fn new(orientations: &Orientations, format: F) -> Self {
        let edges = orientations.graph().edge_count();
        Self::of_blocks(
            orientations.blocks(),
            edges,
            orientations.settings.tuning.simd,
            format,
        )
    }
}

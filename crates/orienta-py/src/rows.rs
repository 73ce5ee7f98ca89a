//! Listings as NumPy arrays.

use numpy::{IntoPyArray, PyArray2, PyArrayMethods};
use orienta::Orientations;
use orienta::internal::{Packed, RecordBatches, RecordFormat};
use orienta_io::Memory;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::interrupt::{Halt, Interrupt};

/// Before a batch of more bytes, it is worth asking the system how many there are.
const LARGE_BATCH: usize = 64 << 20;

/// A byte 0 or 1 for each edge, or eight edges to a byte.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    edges: usize,
    packed: bool,
}

impl Row {
    fn width(self) -> usize {
        if self.packed {
            self.edges.div_ceil(8)
        } else {
            self.edges
        }
    }
}

impl RecordFormat for Row {
    /// A graph without edges has a row too, which needs a byte to be counted.
    fn blank(&self) -> Vec<u8> {
        vec![0; self.width().max(1)]
    }

    fn set(&self, record: &mut [u8], edge: usize, reversed: bool) {
        if self.packed {
            Packed(self.edges).set(record, edge, reversed);
        } else {
            record[edge] = u8::from(reversed);
        }
    }
}

/// An iterator over the batches of a listing.
#[pyclass(module = "orienta._native")]
pub(crate) struct Rows {
    batches: RecordBatches<Row>,
    row: Row,
    size: usize,
    interrupt: Interrupt,
    /// Set while a batch is on its way, so that one which an exception lost is not skipped in
    /// silence.
    is_broken: bool,
}

impl Rows {
    pub(crate) fn new(
        py: Python,
        selected: &Orientations,
        size: usize,
        packed: bool,
        halt: Option<Py<Halt>>,
    ) -> PyResult<Self> {
        let (interrupt, row) = (
            Interrupt::new(halt),
            Row {
                edges: selected.graph().edge_count(),
                packed,
            },
        );
        let watched = selected.clone().with_progress(&interrupt.progress);
        Ok(Self {
            batches: interrupt.run(py, || RecordBatches::new(&watched, row))?,
            row,
            size,
            interrupt,
            is_broken: false,
        })
    }

    /// The bytes of the next rows, which are `most` at most, and the bytes of each.
    pub(crate) fn next_bytes(&mut self, py: Python, most: usize) -> PyResult<(Vec<u8>, usize)> {
        if self.is_broken {
            self.interrupt.progress.cancel();
        }
        // It stays so if an interrupt takes this batch.
        self.is_broken = true;
        let rows = self.size.min(most);
        let is_large = rows.saturating_mul(self.row.width()) > LARGE_BATCH;
        let room = if is_large {
            Memory::of_process().fitting()
        } else {
            u64::MAX
        };
        let room = usize::try_from(room).unwrap_or(usize::MAX);
        let bytes = self
            .interrupt
            .run(py, || self.batches.next_batch(rows, room))?;
        let bytes = bytes.ok_or_else(|| {
            PyMemoryError::new_err(format!("a batch of {rows} rows does not fit the memory"))
        })?;
        self.is_broken = false;
        Ok((bytes, self.row.width().max(1)))
    }
}

#[pymethods]
impl Rows {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyArray2<u8>>>> {
        let (mut bytes, stride) = self.next_bytes(py, self.size)?;
        let shape = [bytes.len() / stride, self.row.width()];
        bytes.truncate(shape[0] * shape[1]);
        (shape[0] > 0)
            .then(|| bytes.into_pyarray(py).reshape(shape))
            .transpose()
    }
}

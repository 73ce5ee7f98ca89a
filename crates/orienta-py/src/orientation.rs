//! One orientation as a Python object. It is native so that plain iteration is fast.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyTuple};

use crate::errors::value_error;
use crate::rows::Rows;

/// What all orientations of a graph share.
#[pyclass(module = "orienta._native", frozen)]
pub(crate) struct Key {
    /// The `orienta._graph.Graph`.
    graph: Py<PyAny>,
    /// For each edge, its arc as given and reversed.
    arcs: Vec<[Py<PyTuple>; 2]>,
}

impl Key {
    /// The bytes of a packed orientation.
    fn width(&self) -> usize {
        self.arcs.len().div_ceil(8)
    }
}

#[pymethods]
impl Key {
    #[new]
    fn new(graph: Bound<PyAny>) -> PyResult<Self> {
        let mut arcs = Vec::new();
        for edge in graph.getattr("edges")?.try_iter()? {
            let (u, v): (Bound<PyAny>, Bound<PyAny>) = edge?.extract()?;
            let as_given = PyTuple::new(graph.py(), [&u, &v])?;
            let reversed = PyTuple::new(graph.py(), [&v, &u])?;
            arcs.push([as_given.unbind(), reversed.unbind()]);
        }
        Ok(Self {
            graph: graph.unbind(),
            arcs,
        })
    }

    fn __getnewargs__(&self) -> (&Py<PyAny>,) {
        (&self.graph,)
    }
}

/// A direction for each edge of a graph.
///
/// Orientations are equal if they have the same bits for the same edges. They can be hashed and
/// pickled. Iterating and sampling make them; the constructor is not public.
///
/// >>> import orienta
/// >>> [orientation] = orienta.orientations([("a", "b"), ("b", "c")], "all", sources=["b"])
/// >>> orientation.arcs(), orientation.bits
/// ([('b', 'a'), ('b', 'c')], (1, 0))
/// >>> orientation.to_networkx().out_degree("b")
/// 2
#[pyclass(module = "orienta", frozen)]
pub(crate) struct Orientation {
    key: Py<Key>,
    packed: Box<[u8]>,
}

impl Orientation {
    pub(crate) fn of(key: Py<Key>, orientation: &orienta::Orientation) -> Self {
        let bytes = orientation
            .words()
            .iter()
            .flat_map(|word| word.to_le_bytes());
        let packed = bytes.take(key.get().width()).collect();
        Self { key, packed }
    }

    pub(crate) fn reversed(&self) -> impl ExactSizeIterator<Item = bool> {
        (0..self.key.get().arcs.len()).map(|edge| self.packed[edge / 8] >> (edge % 8) & 1 == 1)
    }
}

#[pymethods]
impl Orientation {
    #[new]
    fn new(key: Py<Key>, packed: &[u8]) -> PyResult<Self> {
        if packed.len() != key.get().width() {
            return Err(value_error("the bits do not fit the graph"));
        }
        Ok(Self {
            key,
            packed: packed.into(),
        })
    }

    /// The (tail, head) of every edge, in edge order.
    fn arcs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let edges = self.key.get().arcs.iter().zip(self.reversed());
        let arcs = edges.map(|(both, reversed)| &both[usize::from(reversed)]);
        PyList::new(py, arcs)
    }

    /// For each edge (u, v), 0 if it points from u to v, and 1 if from v to u.
    #[getter]
    fn bits<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.reversed().map(u32::from))
    }

    /// A NetworkX DiGraph with all vertices and attributes; a MultiDiGraph for a multigraph.
    fn to_networkx(&self, py: Python) -> PyResult<Py<PyAny>> {
        let graph = &self.key.get().graph;
        graph.call_method1(py, "to_networkx", (self.arcs(py)?,))
    }

    fn _repr_svg_(this: &Bound<Self>) -> PyResult<Py<PyAny>> {
        let graph = &this.get().key.get().graph;
        graph.call_method1(this.py(), "picture", ([this],))
    }

    fn __repr__(&self) -> String {
        let digit = |reversed| if reversed { '1' } else { '0' };
        let bits: String = self.reversed().map(digit).collect();
        format!("<Orientation {bits}>")
    }

    fn __eq__(&self, py: Python, other: &Self) -> PyResult<bool> {
        if self.packed != other.packed {
            return Ok(false);
        }
        Ok(self.key.is(&other.key) || self.arcs(py)?.eq(other.arcs(py)?)?)
    }

    fn __hash__(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.packed)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> (&Py<Key>, Bound<'py, PyBytes>) {
        (&self.key, PyBytes::new(py, &self.packed))
    }
}

/// An iterator over the orientations of a listing.
#[pyclass(module = "orienta._native")]
pub(crate) struct Walk {
    key: Py<Key>,
    rows: Rows,
    /// The rows that were listed ahead.
    batch: Vec<u8>,
    /// The bytes from one row to the next: at least one, even without edges.
    stride: usize,
    /// Where the next row starts.
    next: usize,
}

impl Walk {
    /// For packed rows.
    pub(crate) fn new(key: Py<Key>, rows: Rows) -> Self {
        Self {
            key,
            rows,
            batch: Vec::new(),
            stride: 1,
            next: 0,
        }
    }
}

#[pymethods]
impl Walk {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> PyResult<Option<Orientation>> {
        if self.next >= self.batch.len() {
            // The batches start small, so that a slow listing shows its first results soon.
            let rows = 2 * self.batch.len() / self.stride + 1;
            (self.batch, self.stride) = self.rows.next_bytes(py, rows)?;
            self.next = 0;
        }
        if self.batch.is_empty() {
            return Ok(None);
        }
        let packed = self.batch[self.next..][..self.key.get().width()].into();
        self.next += self.stride;
        let key = self.key.clone_ref(py);
        Ok(Some(Orientation { key, packed }))
    }
}

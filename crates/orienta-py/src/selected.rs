//! The selected orientations of a graph.

use numpy::PyReadonlyArray2;
use orienta::{BigUint, Class, Error, Graph, Orientations, Selection};
use orienta_io::{NamedGraph, Sheet};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::interrupt::{Halt, Interrupt};
use crate::orientation::{Key, Orientation, Walk};
use crate::rows::Rows;
use crate::{engine_error, value_error};

/// The most bytes that plain iteration lists ahead.
const AHEAD: usize = 2048;

/// `orienta._selection.Selection`.
#[derive(FromPyObject)]
struct Wanted {
    kind: String,
    fixed_edges: Vec<(usize, bool)>,
    fixed_arcs: Vec<(usize, usize)>,
    sources: Option<Vec<usize>>,
    sinks: Option<Vec<usize>>,
    max_in_degree: Option<usize>,
    max_out_degree: Option<usize>,
    up_to_isomorphism: bool,
}

impl Wanted {
    fn select(self, class: Class, graph: &Graph) -> Result<Orientations, Error> {
        let mut selection = Selection::new(class);
        selection = self
            .fixed_edges
            .into_iter()
            .fold(selection, |selection, (edge, reversed)| {
                selection.fix_edge(edge, reversed)
            });
        selection = self
            .fixed_arcs
            .into_iter()
            .fold(selection, |selection, (tail, head)| {
                selection.fix(tail, head)
            });
        selection = self.sources.into_iter().fold(selection, Selection::sources);
        selection = self.sinks.into_iter().fold(selection, Selection::sinks);
        selection = self
            .max_in_degree
            .into_iter()
            .fold(selection, Selection::max_in_degree);
        selection = self
            .max_out_degree
            .into_iter()
            .fold(selection, Selection::max_out_degree);
        graph.select(&if self.up_to_isomorphism {
            selection.up_to_isomorphism()
        } else {
            selection
        })
    }
}

fn name_of(names: &Bound<PyTuple>, vertex: usize) -> String {
    names
        .get_item(vertex)
        .and_then(|name| name.repr())
        .map_or_else(|_| vertex.to_string(), |name| name.to_string())
}

/// A graph and a selection, checked.
#[pyclass(module = "orienta._native", frozen)]
pub(crate) struct Selected {
    orientations: Orientations,
    names: Py<PyTuple>,
}

impl Selected {
    fn run<R: Send>(
        &self,
        py: Python,
        work: impl FnOnce(Orientations) -> Result<R, Error> + Send,
    ) -> PyResult<R> {
        let interrupt = Interrupt::new(None);
        let watched = self.orientations.clone().with_progress(&interrupt.progress);
        let name = |vertex| name_of(self.names.bind(py), vertex);
        interrupt.run(py, || work(watched))?.map_err(|error| {
            match (error == Error::Empty)
                .then(|| py.detach(|| self.orientations.obstacle()))
                .flatten()
            {
                Some(obstacle) => value_error(format!("{error}: {}", obstacle.describe(name))),
                None => engine_error(&error, name),
            }
        })
    }
}

#[pymethods]
impl Selected {
    #[new]
    fn new(
        names: Bound<PyTuple>,
        ends: PyReadonlyArray2<u32>,
        selection: Wanted,
    ) -> PyResult<Self> {
        let edges = ends
            .as_slice()?
            .as_chunks()
            .0
            .iter()
            .map(|&[u, v]| (u as usize, v as usize));
        let graph = Graph::new(names.len(), edges).map_err(value_error)?;
        let class = selection.kind.parse().map_err(value_error)?;
        let selected = names.py().detach(|| selection.select(class, &graph));
        let orientations =
            selected.map_err(|error| engine_error(&error, |vertex| name_of(&names, vertex)))?;
        Ok(Self {
            orientations,
            names: names.unbind(),
        })
    }

    fn shard(&self, py: Python, index: u32, count: u32) -> PyResult<Self> {
        let orientations = self
            .orientations
            .clone()
            .shard(index, count)
            .map_err(value_error)?;
        Ok(Self {
            orientations,
            names: self.names.clone_ref(py),
        })
    }

    fn count(&self, py: Python, max_memory: u64, threads: usize) -> PyResult<BigUint> {
        self.run(py, |selected| {
            selected
                .with_max_memory(max_memory)
                .with_threads(threads)
                .count()
        })
    }

    fn estimate(&self, py: Python, seed: u64) -> PyResult<(BigUint, BigUint, BigUint)> {
        let estimate = self.run(py, |selected| selected.estimate(seed))?;
        let (low, high) = estimate.interval().into_inner();
        Ok((estimate.value(), low, high))
    }

    fn sample(
        &self,
        py: Python,
        key: Py<Key>,
        number: usize,
        seed: u64,
        max_memory: u64,
    ) -> PyResult<Vec<Orientation>> {
        let drawn: Vec<_> = self.run(py, |selected| {
            Ok(selected
                .with_max_memory(max_memory)
                .samples(seed)?
                .take(number)
                .collect())
        })?;
        Ok(drawn
            .iter()
            .map(|drawn| Orientation::of(key.clone_ref(py), drawn))
            .collect())
    }

    fn rows(
        &self,
        py: Python,
        size: usize,
        packed: bool,
        halt: Option<Py<Halt>>,
    ) -> PyResult<Rows> {
        Rows::new(py, &self.orientations, size, packed, halt)
    }

    fn walk(&self, py: Python, key: Py<Key>) -> PyResult<Walk> {
        Ok(Walk::new(
            key,
            self.rows(
                py,
                AHEAD / (self.orientations.graph().edge_count() / 8 + 1) + 1,
                true,
                None,
            )?,
        ))
    }

    /// An SVG sheet of some orientations of this graph, or None if it is too large to draw.
    fn picture(
        &self,
        py: Python,
        labels: Vec<String>,
        shown: Vec<PyRef<Orientation>>,
    ) -> PyResult<Option<String>> {
        let graph = self.orientations.graph();
        let shown = shown
            .iter()
            .map(|shown| orienta::Orientation::new(graph, shown.reversed()));
        let shown = shown.collect::<Result<Vec<_>, _>>().map_err(value_error)?;
        let input = NamedGraph::new(graph.clone(), |vertex| {
            labels.get(vertex).map_or("", String::as_str)
        });
        let mut sheet = Sheet::new();
        Ok(py.detach(|| {
            sheet
                .add_orientations(&input, shown)
                .ok()
                .map(|()| sheet.to_string())
        }))
    }
}

//! `orienta._native`: the engine for the Python package. Vertices are numbers here, and their names
//! a tuple.

mod interrupt;
mod orientation;
mod rows;
mod selected;
mod selection;

use std::ffi::OsString;
use std::path::PathBuf;

use orienta_io::{Hint, Note, ReadError, ReadOptions, Reader, TextEncoding};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;

fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn engine_error(error: &orienta::Error, name: impl Fn(usize) -> String) -> PyErr {
    match error {
        orienta::Error::OutOfMemory { .. } => {
            PyMemoryError::new_err(format!("{error}; try a larger max_memory"))
        }
        _ => value_error(error.describe(name)),
    }
}

/// A hint of the library as a keyword argument of `orientations`.
fn keyword(hint: Hint) -> String {
    match hint {
        Hint::Format(format) => format!("input_format=\"{format}\""),
        Hint::Parallel(rule) => format!("parallel=\"{rule}\""),
        Hint::DropLoops => "drop_loops=True".into(),
        Hint::KeepArcs => "keep_arcs=True".into(),
        Hint::Encoding => "encoding=".into(),
        Hint::Delimiter => "delimiter=".into(),
        Hint::Header(true) => "header=True".into(),
        Hint::Header(false) => "header=False".into(),
        Hint::Columns => "columns=".into(),
        Hint::ColumnPair(first, second) => format!("columns=(\"{first}\", \"{second}\")"),
        other => other.to_string(),
    }
}

fn read_error(error: &ReadError) -> PyErr {
    let message = error.describe(keyword);
    match error.io_error() {
        Some(cause) => std::io::Error::new(cause.kind(), message).into(),
        None => value_error(message),
    }
}

/// The names, the edges, the directed edges and the notes of a file.
type File = (
    Vec<String>,
    Vec<(usize, usize)>,
    Vec<(usize, bool)>,
    Vec<String>,
);

/// `orienta._reading.Reading`.
#[derive(FromPyObject)]
struct Reading {
    input_format: Option<String>,
    parallel: Option<String>,
    drop_loops: bool,
    encoding: Option<String>,
    delimiter: Option<char>,
    header: Option<bool>,
    columns: Option<[String; 2]>,
}

/// Reads the one graph of a file.
#[pyfunction]
fn read(py: Python, path: PathBuf, reading: Reading, keep_arcs: bool) -> PyResult<File> {
    let encoding = |name: String| {
        TextEncoding::named(&name)
            .ok_or_else(|| value_error(format!("no encoding {name:?} is known")))
    };
    let mut options = ReadOptions::default();
    options.format = reading
        .input_format
        .map(|word| word.parse())
        .transpose()
        .map_err(value_error)?;
    options.parallel = reading
        .parallel
        .map(|word| word.parse())
        .transpose()
        .map_err(value_error)?;
    options.encoding = reading.encoding.map(encoding).transpose()?;
    (options.drop_loops, options.delimiter) = (reading.drop_loops, reading.delimiter);
    (options.header, options.columns) = (reading.header, reading.columns);
    let graphs = py.detach(|| {
        Reader::open(&path, options)?
            .take(2)
            .collect::<Result<Vec<_>, _>>()
    });
    let [input] = &graphs.map_err(|error| read_error(&error))?[..] else {
        return Err(value_error(format!(
            "{}: the file must hold exactly one graph",
            path.display()
        )));
    };
    let names = (0..input.graph().vertex_count())
        .map(|vertex| input.name(vertex).into_owned())
        .collect();
    let notes = input
        .notes()
        .iter()
        .filter(|note| !(keep_arcs && matches!(note, Note::Directed(_))));
    let notes = notes.map(|note| note.describe(keyword)).collect();
    Ok((
        names,
        input.graph().edges().collect(),
        input.directed_edges().collect(),
        notes,
    ))
}

/// The cores that this process may use.
#[pyfunction]
fn cores() -> usize {
    orienta::internal::cores()
}

/// Runs the `orienta` command, and returns its status.
#[pyfunction]
fn run_command(py: Python, args: Vec<OsString>) -> u8 {
    py.detach(|| orienta_cli::run(args))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::interrupt::Halt;
    #[pymodule_export]
    use super::orientation::{Key, Orientation, Walk};
    #[pymodule_export]
    use super::rows::Rows;
    #[pymodule_export]
    use super::selected::Selected;
    #[pymodule_export]
    use super::{cores, read, run_command};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

//! The tables of degrees and of costs, which come beside the graphs.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use orienta_io::{CostTable, DegreeTable, ReadError, ReadOptions, Remark};

use crate::args::{InputArgs, named_file};
use crate::failure::Failure;
use crate::messages::{Messages, flag};

type Source = Box<dyn Read + Send>;

pub(crate) fn degrees(
    argument: &Option<PathBuf>,
    input: &InputArgs,
    messages: &Messages,
) -> Result<Option<DegreeTable>, Failure> {
    load(
        argument,
        input,
        messages,
        DegreeTable::read,
        DegreeTable::remarks,
    )
}

pub(crate) fn costs(
    argument: &Option<PathBuf>,
    input: &InputArgs,
    messages: &Messages,
) -> Result<Option<CostTable>, Failure> {
    load(
        argument,
        input,
        messages,
        CostTable::read,
        CostTable::remarks,
    )
}

/// Reads the table that an option names, if it is given, and prints its notes.
fn load<T>(
    argument: &Option<PathBuf>,
    input: &InputArgs,
    messages: &Messages,
    read: impl FnOnce(Source, String, &ReadOptions) -> Result<T, ReadError>,
    remarks: fn(&T) -> &[Remark],
) -> Result<Option<T>, Failure> {
    let (source, name): (Source, String) = match named_file(argument) {
        Some(path) => {
            let name = path.display().to_string();
            let file =
                File::open(path).map_err(|error| Failure::Run(format!("{name}: {error}")))?;
            (Box::new(file), name)
        }
        None if argument.is_some() => (Box::new(io::stdin()), "standard input".to_owned()),
        None => return Ok(None),
    };
    let table = read(source, name.clone(), &input.options())?;
    for remark in remarks(&table) {
        messages.note(format_args!("{name}: {}", remark.describe(flag)));
    }
    Ok(Some(table))
}

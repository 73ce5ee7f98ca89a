//! `orienta check`.

use std::borrow::Cow;

use orienta::{Class, Orientation};
use orienta_io::{BitLines, NamedGraph};
use serde::Serialize;

use super::write_json_line;
use crate::args::{CheckArgs, named_file};
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

#[derive(Serialize)]
struct Verdict<'g> {
    graph: u64,
    classes: Vec<&'static str>,
    cycle: Option<Vec<usize>>,
    order: Option<Vec<Cow<'g, str>>>,
    dependent: Option<Vec<usize>>,
}

pub(super) fn run(args: &CheckArgs, messages: &Messages) -> Result<(), Failure> {
    let mut lines = match (
        named_file(&args.orientations),
        named_file(&args.files.input.file),
    ) {
        (Some(path), _) => BitLines::open(path)?,
        (None, Some(_)) => BitLines::new(std::io::stdin(), "standard input"),
        (None, None) => {
            let cause = "the graph and the orientations cannot both come from standard input";
            return Err(Failure::Usage(format!(
                "{cause}; give FILE or --orientations FILE"
            )));
        }
    };
    let mut graphs = Graphs::open(&args.files.input, messages)?;
    output::buffered(&args.files.output, |out| {
        while let Some((number, input)) = graphs.next()? {
            while let Some(orientation) = lines.next_of(number, input.graph())? {
                write_json_line(out, &Verdict::new(number, &input, &orientation))?;
            }
        }
        lines.finish()?;
        Ok(())
    })
}

impl<'g> Verdict<'g> {
    fn new(number: u64, input: &'g NamedGraph, orientation: &Orientation) -> Self {
        let classes = Class::EACH
            .iter()
            .zip(Class::NAMES)
            .filter(|(class, _)| orientation.belongs_to(**class));
        Self {
            graph: number,
            classes: classes.map(|(_, &name)| name).collect(),
            cycle: orientation.cycle(),
            order: orientation
                .topological_order()
                .map(|order| order.iter().map(|&vertex| input.name(vertex)).collect()),
            dependent: orientation.dependent_edges(),
        }
    }
}

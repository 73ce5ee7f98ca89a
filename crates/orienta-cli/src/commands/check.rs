//! `orienta check`.

use std::borrow::Cow;

use orienta::{Class, Orientation};
use orienta_io::{BitLines, NamedGraph};
use serde::Serialize;

use crate::args::{CheckArgs, EdgesArgs, named_file};
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

/// The first classes are those of the key `classes`. Each later one has a key of its own.
const LISTED_CLASSES: usize = 6;

#[derive(Serialize)]
struct Verdict<'g> {
    graph: u64,
    classes: Vec<&'static str>,
    cycle: Option<Vec<usize>>,
    order: Option<Vec<Cow<'g, str>>>,
    dependent: Option<Vec<usize>>,
    markov_equivalent: bool,
    transitive: bool,
}

pub(super) fn run(args: &CheckArgs, messages: &Messages) -> Result<(), Failure> {
    let EdgesArgs { class, files } = &args.edges;
    output::refuse_input(&files.output, &args.orientations)?;
    let mut lines = if let Some(path) = named_file(&args.orientations) {
        BitLines::open(path)?
    } else if named_file(&files.input.file).is_some() {
        BitLines::new(std::io::stdin(), "standard input")
    } else {
        let cause = "the graph and the orientations cannot both come from standard input; \
                     give FILE or --orientations FILE";
        return Err(Failure::Usage(cause.to_owned()));
    };
    let mut graphs = Graphs::open_for(&files.input, *class, messages)?;
    output::write_with(&files.output, messages, |out| {
        while let Some((number, input)) = graphs.next()? {
            while let Some(orientation) = lines.next_of(number, input.graph())? {
                output::write_json_line(out, &Verdict::new(number, &input, &orientation))?;
            }
        }
        lines.finish()?;
        Ok(())
    })
}

impl<'g> Verdict<'g> {
    fn new(number: u64, input: &'g NamedGraph, orientation: &Orientation) -> Self {
        let mut classes = Vec::new();
        for (&class, &name) in Class::EACH.iter().zip(&Class::NAMES[..LISTED_CLASSES]) {
            if orientation.belongs_to(class) {
                classes.push(name);
            }
        }
        let names = |order: Vec<usize>| order.iter().map(|&vertex| input.name(vertex)).collect();
        Self {
            graph: number,
            classes,
            cycle: orientation.cycle(),
            order: orientation.topological_order().map(names),
            dependent: orientation.dependent_edges(),
            markov_equivalent: orientation.is_markov_equivalent_to(input.directed_edges()),
            transitive: orientation.belongs_to(Class::Transitive),
        }
    }
}

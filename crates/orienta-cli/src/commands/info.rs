//! `orienta info`.

use std::borrow::Cow;
use std::io::{self, Write};

use orienta_io::{NamedGraph, quote_name};
use serde::Serialize;
use serde_json::value::RawValue;

use crate::args::InfoArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output;

#[derive(Serialize)]
struct Info<'g> {
    graph: u64,
    format: Option<String>,
    vertices: usize,
    edges: usize,
    loops: usize,
    components: usize,
    dead_ends: usize,
    kernel: Kernel,
    hole: Option<Vec<Cow<'g, str>>>,
    hole_edge_count: usize,
    /// A number of any length.
    #[serde(skip_serializing_if = "Option::is_none")]
    automorphisms: Option<Box<RawValue>>,
}

#[derive(Serialize)]
struct Kernel {
    vertices: usize,
    edges: usize,
    chains: usize,
}

pub(super) fn run(args: &InfoArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.files.input, messages)?;
    output::write_with(&args.files.output, messages, |out| {
        while let Some((number, input)) = graphs.next()? {
            let mut info = Info::new(number, &input);
            if args.automorphisms {
                let order = input.graph().automorphism_count();
                let order = order.map_err(|error| graphs.about.blame(number, error))?;
                info.automorphisms = RawValue::from_string(order.to_string()).ok();
            }
            if args.json {
                output::write_json_line(out, &info)?;
            } else {
                graphs.about.write_heading(out, number)?;
                info.write_text(out)?;
            }
        }
        Ok(())
    })
}

impl<'g> Info<'g> {
    fn new(number: u64, input: &'g NamedGraph) -> Self {
        let graph = input.graph();
        let reduction = graph.reduction();
        let hole: Vec<_> = reduction
            .hole_vertices()
            .map(|vertex| input.name(vertex))
            .collect();
        Self {
            graph: number,
            format: input.format().map(|format| format.to_string()),
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            loops: graph.edges().filter(|(u, v)| u == v).count(),
            components: graph.component_count(),
            dead_ends: reduction.dead_ends().len(),
            kernel: Kernel {
                vertices: reduction.vertices().len(),
                edges: reduction.links().len(),
                chains: reduction.links().filter(|link| link.len() > 1).count(),
            },
            hole: (!hole.is_empty()).then_some(hole),
            hole_edge_count: reduction.hole_edges().count(),
            automorphisms: None,
        }
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let hole = match &self.hole {
            Some(names) => {
                let names: Vec<_> = names.iter().map(|name| quote_name(name)).collect();
                let length = self.hole_edge_count;
                format!("{} (length {length} in the graph)", names.join(" "))
            }
            None => "none".to_owned(),
        };
        let rows: [(&str, &dyn std::fmt::Display); 10] = [
            ("format", &self.format.as_deref().unwrap_or_default()),
            ("vertices", &self.vertices),
            ("edges", &self.edges),
            ("loops", &self.loops),
            ("components", &self.components),
            ("dead ends", &self.dead_ends),
            ("kernel vertices", &self.kernel.vertices),
            ("kernel edges", &self.kernel.edges),
            ("chains", &self.kernel.chains),
            ("hole", &hole),
        ];
        // One write, so that Ctrl-C cannot come between the rows.
        let order = self
            .automorphisms
            .as_ref()
            .map(|order| ("automorphisms", order as _));
        let mut lines = String::new();
        for (name, value) in rows.into_iter().chain(order) {
            lines += &format!("{name:<16} {value}\n");
        }
        out.write_all(lines.as_bytes())
    }
}

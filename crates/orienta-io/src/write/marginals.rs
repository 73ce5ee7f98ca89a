//! How often each edge points each way, as a table or as JSON.

use std::io::Write;

use orienta::BigUint;

use super::error::WriteError;
use super::quote::{json_string, table_cell};
use crate::named::NamedGraph;
use crate::share::share;

/// Writes [marginals](orienta::Orientations::marginals), a line for each edge: `u`, `v`, the count
/// with `u -> v`, that with `v -> u`, and the first as a share, with tabs between. The share is the
/// nearest `f64`, or `-` if both counts are 0. Each line is one write.
///
/// ```
/// let input = orienta_io::NamedGraph::from(orienta::Graph::from_edges([(1, 0)])?);
/// let marginals = input.graph().orientations(orienta::Class::All).marginals()?;
/// let (mut table, mut json) = (Vec::new(), Vec::new());
/// orienta_io::write_marginals(&mut table, &input, &marginals)?;
/// assert_eq!(table, b"1\t0\t1\t1\t0.5\n");
/// orienta_io::write_marginals_json(&mut json, 0, &input, &marginals)?;
/// assert!(json.starts_with(br#"{"graph": 0, "edges": [{"u": "1", "v": "0", "forward": 1,"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the graph has another number of edges, or the underlying writer fails.
pub fn write_marginals(
    mut sink: impl Write,
    input: &NamedGraph,
    marginals: &[(BigUint, BigUint)],
) -> Result<(), WriteError> {
    check_length(input, marginals)?;
    for ((u, v), (forward, backward)) in input.graph.edges().zip(marginals) {
        let (u, v) = (input.name(u), input.name(v));
        let (u, v) = (table_cell(&u), table_cell(&v));
        let share = share_or("-", forward, backward);
        sink.write_all(format!("{u}\t{v}\t{forward}\t{backward}\t{share}\n").as_bytes())?;
    }
    Ok(())
}

/// Writes the same as [`write_marginals`] in one line of JSON, for the graph with this number among
/// several. Each of its `edges` has `u`, `v`, `forward`, `backward` and `share`, which may be null.
/// The counts have all their digits.
///
/// # Errors
/// As for [`write_marginals`].
pub fn write_marginals_json(
    mut sink: impl Write,
    number: u64,
    input: &NamedGraph,
    marginals: &[(BigUint, BigUint)],
) -> Result<(), WriteError> {
    check_length(input, marginals)?;
    let mut line = format!(r#"{{"graph": {number}, "edges": ["#);
    let mut separator = "";
    for ((u, v), (forward, backward)) in input.graph.edges().zip(marginals) {
        let (u, v) = (json_string(&input.name(u)), json_string(&input.name(v)));
        let share = share_or("null", forward, backward);
        line += &format!(r#"{separator}{{"u": {u}, "v": {v}, "forward": {forward}, "#);
        line += &format!(r#""backward": {backward}, "share": {share}}}"#);
        separator = ", ";
    }
    line += "]}\n";
    Ok(sink.write_all(line.as_bytes())?)
}

fn check_length(input: &NamedGraph, marginals: &[(BigUint, BigUint)]) -> Result<(), WriteError> {
    if marginals.len() == input.graph.edge_count() {
        Ok(())
    } else {
        Err(WriteError::OtherGraph)
    }
}

fn share_or(none: &str, forward: &BigUint, backward: &BigUint) -> String {
    match share(forward, backward) {
        // Unlike `Display`, this gives a tiny share an exponent.
        Some(share) => format!("{share:?}"),
        None => none.to_owned(),
    }
}

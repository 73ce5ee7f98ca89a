//! The `flips` format: a line of bits, and from then on the edges that change.

use orienta::Orientation;

/// Appends the line for a move that turns these edges.
pub(super) fn line(edges: &[u32], out: &mut Vec<u8>) {
    for (place, &edge) in edges.iter().enumerate() {
        if place > 0 {
            out.push(b' ');
        }
        out.extend_from_slice(itoa::Buffer::new().format(edge).as_bytes());
    }
    out.push(b'\n');
}

/// The line that leads to an orientation from the one before, if there is one.
pub(super) fn line_to(orientation: &Orientation, previous: Option<&Orientation>) -> Vec<u8> {
    let Some(previous) = previous else {
        return format!("{orientation}\n").into_bytes();
    };
    let differs =
        |&edge: &u32| previous.is_reversed(edge as usize) != orientation.is_reversed(edge as usize);
    let edges: Vec<u32> = (0..orientation.graph().edge_count() as u32)
        .filter(differs)
        .collect();
    let mut text = Vec::new();
    line(&edges, &mut text);
    text
}

//! The `flips` format: a line of bits, and from then on the edges that change.

use orienta::Orientation;

/// Appends the line for a step that turns these edges.
pub(super) fn line(edges: &[u32], out: &mut Vec<u8>) {
    for (place, &edge) in edges.iter().enumerate() {
        if place > 0 {
            out.push(b' ');
        }
        itoa::Buffer::new()
            .format(edge)
            .bytes()
            .for_each(|digit| out.push(digit));
    }
    out.push(b'\n');
}

/// The line that leads to an orientation from the one before, if there is one.
pub(super) fn line_to(orientation: &Orientation, previous: Option<&Orientation>) -> Vec<u8> {
    let Some(previous) = previous else {
        return format!("{orientation}\n").into_bytes();
    };
    let differs = previous
        .bits()
        .zip(orientation.bits())
        .map(|(old, new)| old != new);
    let mut text = Vec::new();
    line(
        &Vec::from_iter(
            (0..)
                .zip(differs)
                .filter_map(|(edge, differs)| differs.then_some(edge)),
        ),
        &mut text,
    );
    text
}

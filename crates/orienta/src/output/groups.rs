//! Tables that give the short records of several lanes in one row, for any set of those lanes.

pub(super) struct Shape {
    /// The lanes of a group.
    pub(super) lanes: usize,
    /// The bytes of a row.
    pub(super) width: usize,
}

/// The groups for records of this size, unless they are too long for any.
pub(super) fn shape(size: usize) -> Option<Shape> {
    let (lanes, width) = match size {
        0..=4 => (8, 32),
        5..=6 => (8, 48),
        7..=8 => (8, 64),
        9..=12 => (4, 48),
        13..=16 => (4, 64),
        17..=24 => (4, 96),
        _ => return None,
    };
    Some(Shape { lanes, width })
}

/// The records of a group are the sum of three rows: that for its set of lanes, which has what
/// those add one after the other, and those for its place in the word and for the word, which
/// repeat one amount.
#[derive(Default)]
pub(super) struct Groups {
    pub(super) by_lanes: Vec<u8>,
    pub(super) by_place: Vec<u8>,
    pub(super) by_word: Vec<u8>,
    /// The bytes of records in each row of `by_lanes`.
    pub(super) lengths: Vec<u8>,
}

impl Groups {
    pub(super) fn new(low: &[u8], high: &[u8], stride: usize, size: usize) -> Option<Self> {
        let Shape { lanes, width } = shape(size)?;
        let repeated = |table: &[u8], every: usize| {
            let mut rows = Vec::new();
            for row in table.chunks(stride).step_by(every) {
                rows.extend(row[..size].iter().cycle().take(width));
            }
            rows
        };
        let mut by_lanes = vec![0; width << lanes];
        let mut lengths = vec![0; 256];
        // The row of a set is that of the set without its last lane, and then that lane.
        for set in 1..1usize << lanes {
            let last = set.ilog2() as usize;
            let others = set ^ 1 << last;
            let length = usize::from(lengths[others]);
            by_lanes.copy_within(others * width..others * width + length, set * width);
            by_lanes[set * width + length..][..size].copy_from_slice(&low[last * stride..][..size]);
            lengths[set] = (length + size) as u8;
        }
        Some(Self {
            by_lanes,
            by_place: repeated(low, lanes),
            by_word: repeated(high, 1),
            lengths,
        })
    }
}

//! Tables that give the short records of several lanes in one row, for any set of those lanes.

/// For records of this size, how many lanes make a group, and the bytes of a row.
pub(super) fn shape(size: usize) -> Option<(usize, usize)> {
    match size {
        0..=4 => Some((8, 32)),
        5..=6 => Some((8, 48)),
        7..=8 => Some((8, 64)),
        9..=12 => Some((4, 48)),
        13..=16 => Some((4, 64)),
        17..=24 => Some((4, 96)),
        _ => None,
    }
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
        let (lanes, width) = shape(size)?;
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

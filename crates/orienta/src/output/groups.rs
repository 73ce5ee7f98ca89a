//! Tables that give the short records of several lanes in one row, for any set of those lanes.

use super::tables::Tables;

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
    pub(super) fn new(tables: &Tables, size: usize) -> Option<Self> {
        let ((lanes, width), (low, high)) = (shape(size)?, tables.both());
        let repeated = |table: &[u8], step: usize| -> Vec<u8> {
            table
                .chunks(tables.stride)
                .step_by(step)
                .flat_map(|row| row[..size].iter().cycle().take(width))
                .copied()
                .collect()
        };
        let (mut by_lanes, mut lengths) = (vec![0; width << lanes], vec![0; 256]);
        for set in 1..1usize << lanes {
            let (last, row) = (set.ilog2() as usize, set * width);
            let (before, length) = (
                (set ^ 1 << last) * width,
                usize::from(lengths[set ^ 1 << last]),
            );
            by_lanes.copy_within(before..before + length, row);
            by_lanes[row + length..][..size].copy_from_slice(&low[last * tables.stride..][..size]);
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

//! Whether a word with families is the least of its orbit, bit by bit.
//!
//! The rows of a family ascend, so they are known by how many have each pattern, and the least word
//! has the most of the early patterns. Only the automorphisms that keep the start of the word,
//! before the families, can give a lesser one.

use std::cmp::Ordering;
use std::sync::Arc;

use super::positions::{Pair, Symmetry};

/// An automorphism, by the images of the vertices and of the patterns of all families.
struct Element {
    vertices: Vec<u32>,
    patterns: Vec<u32>,
}

pub(crate) struct Sorted {
    symmetry: Arc<Symmetry>,
    /// All but the identity, and those of them that keep the start of the word.
    elements: Vec<Element>,
    keeping: Vec<usize>,
    /// The number of the first pattern of each family, and of all.
    first_patterns: Vec<usize>,
    word: Vec<bool>,
    /// For each pattern, the whole rows that have it.
    rows: Vec<u32>,
}

/// The row that a position is in.
struct Row {
    family: usize,
    number: usize,
    start: usize,
    length: usize,
}

impl Sorted {
    pub(crate) fn new(symmetry: &Arc<Symmetry>) -> Self {
        let families = &symmetry.families;
        let mut first_patterns = vec![0];
        for family in families {
            first_patterns
                .push(first_patterns[first_patterns.len() - 1] + (1 << family.ends.len()));
        }
        let mut elements = Vec::new();
        for vertices in symmetry.group.elements(symmetry.pairs.len()).skip(1) {
            let mut patterns = Vec::new();
            for family in families {
                let image = families
                    .partition_point(|other| other.vertex < vertices[family.vertex as usize]);
                let ends = &families[image].ends;
                // The first end has the highest bit.
                let mut images = vec![first_patterns[image] as u32];
                for &end in family.ends.iter().rev() {
                    let later =
                        ends.len() - ends.partition_point(|&other| other <= vertices[end as usize]);
                    for pattern in 0..images.len() {
                        images.push(images[pattern] + (1 << later));
                    }
                }
                patterns.extend(images);
            }
            elements.push(Element { vertices, patterns });
        }
        Self {
            symmetry: symmetry.clone(),
            keeping: (0..elements.len()).collect(),
            elements,
            rows: vec![0; first_patterns[families.len()]],
            first_patterns,
            word: Vec::new(),
        }
    }

    /// Adds a bit, unless no least word starts so. For the last one that is exact.
    pub(crate) fn push(&mut self, bit: bool) -> bool {
        let position = self.word.len();
        self.word.push(bit);
        let fits = match self.row_of(position) {
            Some(row) => self.adds_to(&row),
            None => {
                let [before, _] = self.symmetry.in_pair[position];
                let is_sorted = before == 0 || bit || !self.word[position - 1];
                is_sorted && (position + 1 < self.symmetry.in_pair.len() || self.start_is_least())
            }
        };
        if !fits {
            self.pop();
        }
        fits
    }

    pub(crate) fn pop(&mut self) {
        if let Some(pattern) = self
            .row_of(self.word.len() - 1)
            .and_then(|row| self.pattern(&row))
        {
            self.rows[pattern] -= 1;
        }
        self.word.pop();
    }

    fn row_of(&self, position: usize) -> Option<Row> {
        let families = &self.symmetry.families;
        let family = families
            .partition_point(|family| family.first <= position)
            .checked_sub(1)?;
        let length = families[family].ends.len();
        let number = (position - families[family].first) / length;
        Some(Row {
            family,
            number,
            start: families[family].first + number * length,
            length,
        })
    }

    /// That of the last row, if it is whole.
    fn pattern(&self, row: &Row) -> Option<usize> {
        let bits = &self.word[row.start..];
        let own = bits
            .iter()
            .fold(0, |pattern, &bit| 2 * pattern + usize::from(bit));
        (bits.len() == row.length).then(|| self.first_patterns[row.family] + own)
    }

    fn adds_to(&mut self, row: &Row) -> bool {
        let pattern = self.pattern(row);
        if let Some(pattern) = pattern {
            self.rows[pattern] += 1;
        }
        let bits = &self.word[row.start..];
        if row.number > 0 && *bits < self.word[row.start - row.length..][..bits.len()] {
            return false;
        }
        let Some(pattern) = pattern else { return true };
        // No later row has one of these patterns, while their images can only gain rows.
        let is_last = row.number + 1 == self.symmetry.families[row.family].rows;
        let settled = &self.rows[..if is_last {
            self.first_patterns[row.family + 1]
        } else {
            pattern
        }];
        self.keeping.iter().all(|&element| {
            let images = self.elements[element].patterns[..settled.len()].iter();
            images.map(|&image| &self.rows[image as usize]).le(settled)
        })
    }

    /// Also finds the automorphisms that keep it.
    fn start_is_least(&mut self) -> bool {
        self.keeping.clear();
        for (number, element) in self.elements.iter().enumerate() {
            match self.compare_start(&element.vertices) {
                Ordering::Less => return false,
                Ordering::Equal => self.keeping.push(number),
                Ordering::Greater => {}
            }
        }
        true
    }

    /// How the image of the start of the word compares with it.
    fn compare_start(&self, images: &[u32]) -> Ordering {
        let ones = |pair: Pair| {
            let bits = &self.word[pair.first as usize..][..pair.count as usize];
            pair.count - bits.partition_point(|&bit| !bit) as u32
        };
        for (later, pairs) in self.symmetry.pairs.iter().enumerate() {
            for &pair in pairs {
                let [u, v] = [images[pair.earlier as usize], images[later]];
                let of_source = ones(self.symmetry.pair(u, v));
                let of_image = if u < v {
                    of_source
                } else {
                    pair.count - of_source
                };
                if of_image != ones(pair) {
                    return of_image.cmp(&ones(pair));
                }
            }
        }
        Ordering::Equal
    }
}

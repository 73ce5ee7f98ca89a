//! The names of the vertices, stored compactly.

use std::borrow::Cow;

/// Many strings in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        strings.into_iter().for_each(|string| all.push(string.as_ref()));
        all
    }
}

/// A distinct name for each vertex.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// Consecutive numbers.
    Range(std::ops::Range<usize>),
    /// Ascending numbers.
    Numbers(Vec<u32>),
    Text(Strings),
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Range(range) => range.len(),
            Self::Numbers(numbers) => numbers.len(),
            Self::Text(strings) => strings.len(),
        }
    }

    pub(crate) fn get(&self, vertex: usize) -> Cow<'_, str> {
        assert!(vertex < self.len(), "there is no vertex {vertex}");
        match self {
            Self::Range(range) => (range.start + vertex).to_string().into(),
            Self::Numbers(numbers) => numbers[vertex].to_string().into(),
            Self::Text(strings) => strings.get(vertex).into(),
        }
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        match self {
            Self::Range(range) => {
                let number = plain_number(name)? as usize;
                range.contains(&number).then(|| number - range.start)
            }
            Self::Numbers(numbers) => numbers.binary_search(&plain_number(name)?).ok(),
            Self::Text(strings) => strings.iter().position(|known| known == name),
        }
    }
}

/// The number that prints as exactly this name, if it has at most nine digits.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u32> {
    let digits = name.as_bytes();
    if !matches!(digits, [_] | [b'1'..=b'9', ..]) || digits.len() > 9 {
        return None;
    }
    digits
        .iter()
        .try_fold(0, |number, digit| digit.is_ascii_digit().then(|| 10 * number + u32::from(digit - b'0')))
}

//! The numbers of vertices and edges above an edge list.
//!
//! `5 6` may as well be an edge, and `5` an isolated vertex. So they are read as such, and taken
//! out again if the whole file shows that coincidence is out of the question.

use crate::hint::{Hint, Message};
use crate::names::{Names, plain_number};
use crate::note::Remark;
use crate::options::ReadOptions;
use crate::read::error::Result;
use crate::read::limits::check_size;
use crate::read::parsed::Parsed;
use crate::read::table::sample::Row;

/// With this many edges, a first line that counts them and all vertices is no accident, if the
/// count is no name for a next vertex either.
const MANY: usize = 10;

/// With this many, it is no accident even then, unless the rows are in an order that explains it.
const VERY_MANY: usize = 50;

/// Whole numbers at the top of a table, which may be its sizes.
pub(super) struct SizeLines {
    /// One or two, as they are written.
    numbers: Vec<usize>,
    /// The last line that they are on.
    line: u64,
    /// Whether they share a line, and were read as an edge.
    is_edge: bool,
    /// Whether the rows below all have another number of fields.
    stands_out: bool,
    /// Whether nothing is above them, so that the user can call them the header.
    is_top: bool,
}

#[derive(Clone, Copy)]
struct Sizes {
    vertices: usize,
    edges: Option<usize>,
}

/// The edges below the sizes.
struct Body {
    edges: usize,
    /// Whether each vertex is an end of one, and how many are.
    is_end: Vec<bool>,
    ends: usize,
    /// The least and the greatest end, if all are numbers.
    range: Option<[usize; 2]>,
    /// Whether no end is a number.
    has_only_words: bool,
    /// The numbers of the first edge.
    first: Vec<usize>,
}

fn number(names: &Names, vertex: usize) -> Option<usize> {
    match names {
        Names::Numbers(numbers) => Some(numbers[vertex] as usize),
        _ => plain_number(&names.get(vertex)).map(|number| number as usize),
    }
}

impl Body {
    fn new(names: &Names, ends: &[u32]) -> Self {
        let mut is_end = vec![false; names.len()];
        for &end in ends {
            is_end[end as usize] = true;
        }
        let used = || (0..names.len()).filter(|&vertex| is_end[vertex]);
        let numbers: Vec<usize> = used().filter_map(|vertex| number(names, vertex)).collect();
        let count = used().count();
        let range = match (numbers.iter().min(), numbers.iter().max()) {
            (Some(&least), Some(&greatest)) if numbers.len() == count => Some([least, greatest]),
            _ => None,
        };
        let first = ends.iter().take(2);
        Self {
            edges: ends.len() / 2,
            ends: count,
            range,
            has_only_words: numbers.is_empty(),
            first: first
                .filter_map(|&end| number(names, end as usize))
                .collect(),
            is_end,
        }
    }

    /// The number of the first of so many vertices, if the ends are numbered within them.
    fn base(&self, vertices: usize) -> Option<usize> {
        let [least, greatest] = self.range?;
        let base = least.min(1);
        (greatest < base + vertices).then_some(base)
    }

    fn fits(&self, sizes: Sizes) -> bool {
        let counts_all = self.ends == sizes.vertices && self.edges > 1;
        let has_vertices = counts_all || self.base(sizes.vertices).is_some();
        self.edges > 0 && has_vertices && sizes.edges.is_none_or(|edges| edges == self.edges)
    }
}

impl SizeLines {
    pub(super) fn new(rows: &[Row]) -> Option<Self> {
        let numbers = |(_, fields): &Row| -> Option<Vec<usize>> {
            let filled = fields.iter().filter(|field| !field.is_empty());
            let whole = |field: &String| plain_number(field).map(|number| number as usize);
            filled.map(whole).collect()
        };
        let (top, below) = rows.split_first()?;
        let mut found = numbers(top).filter(|found| found[0] > 0 && !top.1[0].is_empty())?;
        let mut line = top.0;
        let is_edge = found.len() > 1;
        let filled = |(_, fields): &Row| fields.iter().filter(|field| !field.is_empty()).count();
        let stands_out = is_edge
            && below.len() > 2
            && below.iter().all(|row| filled(row) == filled(&below[0]))
            && filled(&below[0]) != found.len();
        if !is_edge && let Some(&[second]) = numbers(below.first()?).as_deref() {
            found.push(second);
            line = below[0].0;
            // More lone numbers make a list of the vertices.
            if filled(below.get(1)?) == 1 {
                return None;
            }
        }
        found.truncate(2);
        Some(Self {
            numbers: found,
            line,
            is_edge,
            stands_out,
            is_top: true,
        })
    }

    pub(super) fn below_title(self) -> Self {
        Self {
            is_top: false,
            ..self
        }
    }

    pub(super) fn stands_out(&self) -> bool {
        self.stands_out
    }

    /// Takes the sizes out of a graph if that is what they are, and otherwise notes any doubt.
    pub(super) fn settle(&self, parsed: &mut Parsed, options: &ReadOptions) -> Result<()> {
        let is_ordered = options.header == Some(true);
        let skipped = usize::from(self.is_edge).min(parsed.records.len());
        let edges = parsed.records.len() - skipped;
        // This spares nearly every edge list a further pass.
        if self.is_edge && !self.stands_out && !is_ordered && !self.numbers.contains(&edges) {
            return Ok(());
        }
        let body = Body::new(&parsed.names, &parsed.records.ends_mut()[2 * skipped..]);
        let sizes = self.readings().into_iter().find(|&sizes| body.fits(sizes));
        let is_certain =
            options.format.is_none() && sizes.is_some_and(|sizes| self.is_certain(sizes, &body));
        let line = self.line;
        if is_ordered || is_certain {
            self.take_out(parsed, &body, sizes)?;
            if !is_ordered {
                let guess = format!("the numbers up to line {line} were taken for the sizes");
                parsed.notes.push(if self.is_top {
                    Remark::hinting(Message::see(guess, Hint::Header(false)))
                } else {
                    Remark::plain(guess)
                });
            }
        } else if self.is_doubtful(sizes, &body) {
            parsed.notes.push(self.doubt());
        }
        Ok(())
    }

    fn doubt(&self) -> Remark {
        let line = self.line;
        let doubt = if self.is_edge {
            format!("line {line} was read as an edge; if it gives the sizes, ")
        } else {
            format!("the numbers up to line {line} were read as vertices; if they are sizes, ")
        };
        if self.is_top {
            Remark::hinting(Message::new(doubt + "use ").hint(Hint::Header(true), ""))
        } else {
            Remark::plain(doubt + "put a # before them")
        }
    }

    fn readings(&self) -> Vec<Sizes> {
        let sizes = |vertices, edges| Sizes { vertices, edges };
        match self.numbers[..] {
            [first, second] => vec![sizes(first, Some(second)), sizes(second, Some(first))],
            _ => vec![sizes(self.numbers[0], None)],
        }
    }

    fn is_certain(&self, sizes: Sizes, body: &Body) -> bool {
        let counts_all = body.ends == sizes.vertices;
        if body.has_only_words {
            return counts_all && body.edges > 2;
        }
        let Some(edges) = sizes.edges else {
            return false;
        };
        let is_no_vertex = edges > sizes.vertices + 2 || !self.is_edge;
        // A path that counts down from `100 99` has 99 more edges, on 100 vertices.
        let is_near = |end: &usize| self.numbers.iter().any(|size| size.abs_diff(*end) < 2);
        let is_numbered = body.base(sizes.vertices).is_some();
        counts_all && (self.stands_out && is_numbered || edges >= MANY && is_no_vertex)
            || edges >= VERY_MANY && !body.first.iter().any(is_near)
    }

    fn is_doubtful(&self, sizes: Option<Sizes>, body: &Body) -> bool {
        let [size] = self.numbers[..] else {
            return sizes.is_some() || self.stands_out;
        };
        // As the last of the vertices from 1, the number changes nothing.
        let is_harmless = body.ends == size && body.range == Some([1, size]);
        !is_harmless && (sizes.is_some() || size == body.edges)
    }

    /// Removes the edge and the vertices that the numbers made, and adds the isolated vertices
    /// that the `sizes` declare.
    fn take_out(&self, parsed: &mut Parsed, body: &Body, sizes: Option<Sizes>) -> Result<()> {
        if self.is_edge {
            parsed.records.remove_first();
        }
        let names = &parsed.names;
        let is_size = |vertex| number(names, vertex).is_some_and(|n| self.numbers.contains(&n));
        let kept: Vec<usize> = (0..names.len())
            .filter(|&vertex| body.is_end[vertex] || !is_size(vertex))
            .collect();
        // A lone number that counts the edges may not count the vertices.
        let declared = sizes
            .filter(|sizes| sizes.edges.is_some() || sizes.vertices != body.edges)
            .and_then(|sizes| {
                body.base(sizes.vertices)
                    .map(|base| base..base + sizes.vertices)
            })
            .filter(|range| {
                let is_within = |n: usize| range.contains(&n);
                kept.iter()
                    .all(|&vertex| number(names, vertex).is_some_and(is_within))
            });
        let mut places = vec![0; names.len()];
        for (rank, &vertex) in kept.iter().enumerate() {
            places[vertex] = match (&declared, number(names, vertex)) {
                (Some(range), Some(number)) => number - range.start,
                _ => rank,
            } as u32;
        }
        parsed.records.renumber(&places);
        parsed.names = match declared {
            Some(range) => {
                check_size(range.len() as u64, "vertices")?;
                Names::Range(range)
            }
            None => Names::Text(kept.iter().map(|&vertex| names.get(vertex)).collect()),
        };
        Ok(())
    }
}

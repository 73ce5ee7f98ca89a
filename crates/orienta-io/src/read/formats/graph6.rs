//! graph6, sparse6 and digraph6: one graph a line, six bits a character.

use crate::names::Names;
use crate::read::error::{Result, bail};
use crate::read::limits::check_size;
use crate::read::parsed::Parsed;
use crate::read::records::{Records, Repeats};
use crate::read::text::Text;

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

struct Undirected {
    vertices: usize,
    edges: Vec<[u32; 2]>,
}

#[derive(Default)]
pub(crate) struct Graph6 {
    /// The last undirected graph, for an incremental line.
    previous: Option<Undirected>,
}

impl Graph6 {
    /// The next graph, or None at the end of the text.
    pub(crate) fn next(&mut self, text: &mut Text) -> Result<Option<Parsed>> {
        skip_to_graph(text)?;
        let Some(first) = text.peek()? else {
            return Ok(None);
        };
        if matches!(first, b'&' | b':' | b';') {
            text.next_byte()?;
        }
        let graph = match first {
            b'&' => {
                self.previous = None;
                return digraph(&mut Sextets::new(text, "digraph6")).map(Some);
            }
            b':' => sparse(&mut Sextets::new(text, "sparse6"))?,
            b';' => self.incremental(&mut Sextets::new(text, "sparse6"))?,
            _ => dense(&mut Sextets::new(text, "graph6"))?,
        };
        let mut records = Records::new(Repeats::Keep);
        records.reserve(graph.edges.len());
        for &[u, v] in &graph.edges {
            records.push(u, v, false)?;
        }
        let names = Names::Range(0..graph.vertices);
        self.previous = Some(graph);
        Ok(Some(Parsed::new(names, records)))
    }

    /// A line that gives the edges to add to or take from the graph before it.
    fn incremental(&mut self, line: &mut Sextets) -> Result<Undirected> {
        let Some(Undirected {
            vertices,
            mut edges,
        }) = self.previous.take()
        else {
            bail!(
                "a line that starts with ; changes the undirected graph before it, \
                 and there is none"
            );
        };
        edges.extend(sparse_edges(line, vertices)?);
        edges.sort_unstable_by_key(|&[u, v]| (v, u));
        let odd = edges
            .chunk_by(|a, b| a == b)
            .filter(|copies| copies.len() % 2 == 1);
        Ok(Undirected {
            vertices,
            edges: odd.map(|copies| copies[0]).collect(),
        })
    }
}

/// Skips spaces, headers and comments.
fn skip_to_graph(text: &mut Text) -> Result<()> {
    loop {
        text.skip_space()?;
        let mut had_header = false;
        for header in HEADERS {
            had_header |= text.eat(header)?;
        }
        if text.eat("#")? {
            text.skip_while(|byte| byte != b'\n')?;
        } else if !had_header {
            return Ok(());
        }
    }
}

/// The bits of one line. A character from 63 to 126 holds six, the highest first.
struct Sextets<'t, 'a> {
    text: &'t mut Text<'a>,
    format: &'static str,
    bits: u64,
    available: u32,
}

impl<'t, 'a> Sextets<'t, 'a> {
    fn new(text: &'t mut Text<'a>, format: &'static str) -> Self {
        Self {
            text,
            format,
            bits: 0,
            available: 0,
        }
    }

    /// The next `count` bits, or None if the line ends before them.
    #[inline]
    fn take(&mut self, count: u32) -> Result<Option<u64>> {
        while self.available < count {
            let Some(byte @ 63..=126) = self.text.peek()? else {
                self.finish()?;
                return Ok(None);
            };
            self.text.next_byte()?;
            self.bits = self.bits << 6 | u64::from(byte - 63);
            self.available += 6;
        }
        self.available -= count;
        Ok(Some(self.bits >> self.available & !(!0 << count)))
    }

    /// Checks that only spaces are left on the line.
    fn finish(&mut self) -> Result<()> {
        self.text
            .skip_while(|byte| matches!(byte, b' ' | b'\t' | 0x1A))?;
        match self.text.peek()? {
            None | Some(b'\n') => Ok(()),
            Some(byte) => {
                self.text.next_byte()?;
                match byte {
                    63..=126 => bail!(
                        "the {} line goes on after the end of its graph",
                        self.format
                    ),
                    _ => bail!(
                        "'{}' is not a character of {}",
                        byte.escape_ascii(),
                        self.format
                    ),
                }
            }
        }
    }

    /// The number of vertices has 6 bits, or 18 after a sextet of ones, or 36 after two.
    fn vertices(&mut self) -> Result<usize> {
        let format = self.format;
        let mut take = |count| match self.take(count)? {
            Some(bits) => Ok(bits),
            None => bail!("the {format} line ends inside its number of vertices"),
        };
        let vertices = match take(6)? {
            63 => match take(6)? {
                63 => take(36)?,
                high => high << 12 | take(12)?,
            },
            small => small,
        };
        check_size(vertices, "vertices")
    }

    /// Reads the rest of the line as one bit for each of `count` pairs, and reports those that are
    /// set.
    fn matrix(
        &mut self,
        vertices: usize,
        mut count: u64,
        mut pairs: impl Iterator<Item = [u32; 2]>,
        mut found: impl FnMut([u32; 2]) -> Result<()>,
    ) -> Result<()> {
        while count > 0 {
            let length = count.min(36) as u32;
            let Some(bits) = self.take(length)? else {
                bail!(
                    "the {} line is too short for its {vertices} vertices",
                    self.format
                );
            };
            for (place, pair) in (0..length).rev().zip(&mut pairs) {
                if bits >> place & 1 == 1 {
                    found(pair)?;
                }
            }
            count -= u64::from(length);
        }
        if self.take(self.available)? != Some(0) {
            bail!(
                "the spare bits at the end of the {} line are not zero",
                self.format
            );
        }
        self.finish()
    }
}

fn dense(line: &mut Sextets) -> Result<Undirected> {
    let vertices = line.vertices()?;
    let mut edges = Vec::with_capacity((3 * vertices).min(1024));
    let by_column = (0..vertices as u32).flat_map(|v| (0..v).map(move |u| [u, v]));
    let pairs = vertices as u64 * (vertices as u64).saturating_sub(1) / 2;
    line.matrix(vertices, pairs, by_column, |pair| {
        edges.push(pair);
        check_size(edges.len() as u64, "edges").map(drop)
    })?;
    Ok(Undirected { vertices, edges })
}

fn digraph(line: &mut Sextets) -> Result<Parsed> {
    let vertices = line.vertices()?;
    let mut records = Records::new(Repeats::Merge);
    let by_row = (0..vertices as u32).flat_map(|u| (0..vertices as u32).map(move |v| [u, v]));
    line.matrix(vertices, (vertices as u64).pow(2), by_row, |[u, v]| {
        records.push_entry(u, v, true)
    })?;
    Ok(Parsed::new(Names::Range(0..vertices), records))
}

fn sparse(line: &mut Sextets) -> Result<Undirected> {
    let vertices = line.vertices()?;
    Ok(Undirected {
        vertices,
        edges: sparse_edges(line, vertices)?,
    })
}

/// Each item is a bit that moves on to the next vertex `v`, and a vertex `x`. If `x` is beyond `v`
/// it becomes `v`, and otherwise the two are joined.
fn sparse_edges(line: &mut Sextets, vertices: usize) -> Result<Vec<[u32; 2]>> {
    let width = vertices.next_power_of_two().ilog2();
    let mut edges = Vec::new();
    let mut v = 0;
    while let Some(item) = line.take(1 + width)? {
        let x = item & !(!0 << width);
        v += item >> width;
        if v.max(x) >= vertices as u64 {
            // Only padding may point past the last vertex. Some writers add whole characters of
            // ones.
            line.text.skip_while(|byte| byte == b'~')?;
            line.finish()?;
            break;
        } else if x > v {
            v = x;
        } else {
            edges.push([x as u32, v as u32]);
            check_size(edges.len() as u64, "edges")?;
        }
    }
    Ok(edges)
}

/// Whether a line is one whole graph in one of these formats, as far as its length and characters
/// tell.
pub(crate) fn is_line(line: &str) -> bool {
    let (mark, data) = line
        .as_bytes()
        .split_at(usize::from(line.starts_with([':', '&'])));
    if !data.iter().all(|byte| (63..=126).contains(byte)) {
        return has_header(line);
    }
    let (size, rest) = match data {
        [126, 126, rest @ ..] if rest.len() >= 6 => rest.split_at(6),
        [126, rest @ ..] if rest.len() >= 3 => rest.split_at(3),
        [] | [126, ..] => return false,
        _ => data.split_at(1),
    };
    let vertices = size
        .iter()
        .fold(0, |size, byte| size << 6 | u128::from(byte - 63));
    match mark {
        b":" => true,
        b"&" => rest.len() as u128 == (vertices * vertices).div_ceil(6),
        _ => rest.len() as u128 == (vertices * vertices.saturating_sub(1) / 2).div_ceil(6),
    }
}

pub(crate) fn has_header(line: &str) -> bool {
    HEADERS.iter().any(|header| line.starts_with(header))
}

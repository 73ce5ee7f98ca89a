//! plantri's planar code. A graph is its order, and then the neighbours of each vertex and a zero.
//! These are bytes, or after a first zero byte they take two bytes each.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use crate::read::decompress::Source;
use crate::read::error::{Result, bail};
use crate::read::limits::check_piece;

/// What the file starts with, and so each line that is made of it.
pub(crate) const HEADER: &str = ">>planar_code<<";

/// From two bytes to their number.
type ByteOrder = fn([u8; 2]) -> u16;

/// The graphs as lines of text, such as `>>planar_code<<3 2 3,3 1,1 2`.
pub(super) struct Lines<'a> {
    source: BufReader<Source<'a>>,
    byte_order: Option<ByteOrder>,
    line: VecDeque<u8>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: Source<'a>) -> Result<Self> {
        let mut source = BufReader::new(source);
        let mut header = Vec::new();
        for _ in 0..2 {
            source.by_ref().take(20).read_until(b'<', &mut header)?;
        }
        let byte_order: Option<ByteOrder> = match &header[..] {
            b">>planar_code<<" => None,
            b">>planar_code le<<" => Some(u16::from_le_bytes),
            b">>planar_code be<<" => Some(u16::from_be_bytes),
            _ => bail!(Encoding, "expected the header {HEADER}"),
        };
        let line = VecDeque::new();
        Ok(Self {
            source,
            byte_order,
            line,
        })
    }

    /// The next number as it is stored. One byte comes first in a pair.
    fn number(&mut self, width: usize) -> Result<[u8; 2]> {
        let mut bytes = [0; 2];
        match self.source.read_exact(&mut bytes[..width]) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                bail!("the planar code ends inside a graph")
            }
            other => other?,
        }
        Ok(bytes)
    }

    fn list(&mut self, width: usize) -> Result<Vec<[u8; 2]>> {
        let mut list = Vec::new();
        loop {
            match self.number(width)? {
                [0, 0] => return Ok(list),
                neighbour => list.push(neighbour),
            }
            check_piece(2 * list.len())?;
        }
    }

    fn graph(&mut self) -> Result<String> {
        let mut order = self.number(1)?;
        let width = if order == [0, 0] { 2 } else { 1 };
        if width == 2 {
            order = self.number(2)?;
        }
        let mut list = self.list(width)?;
        let value = match self.byte_order {
            _ if width == 1 => u16::from_le_bytes,
            Some(known) => known,
            None => likely_byte_order(order, &list),
        };
        let mut line = format!("{HEADER}{} ", value(order));
        for vertex in 0..value(order) {
            if vertex > 0 {
                list = self.list(width)?;
                line.push(',');
            }
            for &neighbour in &list {
                line += itoa::Buffer::new().format(value(neighbour));
                line.push(' ');
            }
            check_piece(line.len())?;
        }
        line.push('\n');
        Ok(line)
    }
}

/// The plain header leaves the order of bytes to the machine. This takes the one that gives the
/// smallest graph which needs two bytes and has the first neighbours. A wrong choice is found out,
/// since the lists then do not mirror each other.
fn likely_byte_order(order: [u8; 2], neighbours: &[[u8; 2]]) -> ByteOrder {
    let rank = |value: &ByteOrder| {
        let has_stray = neighbours.iter().any(|&other| value(other) > value(order));
        let largest = neighbours.iter().map(|&other| value(other)).max();
        (has_stray, value(order) < 250, value(order), largest)
    };
    std::cmp::min_by_key(u16::from_be_bytes, u16::from_le_bytes, rank)
}

impl Read for Lines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.is_empty() && !self.source.fill_buf()?.is_empty() {
            self.line = self.graph().map_err(io::Error::other)?.into_bytes().into();
        }
        self.line.read(buffer)
    }
}

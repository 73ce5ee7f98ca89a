//! A stream of text that knows its line, for readers that go by lines or by bytes.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;

use super::decode::Decode;
use super::error::{ReadError, Result};
use super::limits::check_piece;
use crate::note::Remark;

/// Opens a file, or gives an error that names it.
pub(crate) fn open_file(path: &Path) -> Result<File> {
    let name = path.display().to_string();
    File::open(path).map_err(|error| ReadError::from(error).in_file(Some(&name)))
}

pub(crate) struct Text<'a> {
    decode: Decode<'a>,
    buffer: String,
    /// The first byte of `buffer` that is not yet consumed.
    start: usize,
    ended: bool,
    /// A fault that comes after the text in `buffer`.
    fault: Option<ReadError>,
    /// The line ends that were consumed, and whether one was the last thing consumed.
    line_ends: u64,
    after_line_end: bool,
}

impl<'a> Text<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, encoding: Option<&'static Encoding>) -> Self {
        let decode = Decode::new(Box::new(source), encoding);
        Self {
            decode,
            buffer: String::new(),
            start: 0,
            ended: false,
            fault: None,
            line_ends: 0,
            after_line_end: false,
        }
    }

    /// The line of what was consumed last, from 1.
    pub(crate) fn line(&self) -> u64 {
        self.line_ends + u64::from(!self.after_line_end)
    }

    pub(crate) fn take_note(&mut self) -> Option<Remark> {
        self.decode.note.take()
    }

    /// The bytes that have arrived and are not yet consumed.
    #[inline]
    fn pending(&self) -> &[u8] {
        &self.buffer.as_bytes()[self.start..]
    }

    /// Waits for more text, and tells whether there may be some. A fault is kept for when it is
    /// reached.
    fn fetch(&mut self) -> bool {
        if self.ended {
            return false;
        }
        // A reader that goes by bytes may have stopped inside a character.
        let consumed = (0..=self.start)
            .rfind(|&at| self.buffer.is_char_boundary(at))
            .unwrap_or(0);
        self.buffer.drain(..consumed);
        self.start -= consumed;
        match self.decode.read(&mut self.buffer) {
            Ok(more) => self.ended = !more,
            Err(fault) => {
                let ahead = memchr::memchr_iter(b'\n', self.pending()).count() as u64;
                let line = self.line_ends + ahead + 1;
                // What cannot be read at all, such as a folder, has no line to blame.
                let is_unreadable =
                    self.line_ends == 0 && self.buffer.is_empty() && fault.io_error().is_some();
                self.fault = Some(if is_unreadable { fault } else { fault.at(line) });
                self.ended = true;
            }
        }
        true
    }

    fn fetch_or_fail(&mut self) -> Result<bool> {
        if self.fetch() {
            return Ok(true);
        }
        match self.fault.take() {
            Some(fault) => Err(fault),
            None => Ok(false),
        }
    }

    /// The text ahead, once it is `enough` or all there is, and whether it is all. Consumes
    /// nothing.
    pub(crate) fn ahead(&mut self, enough: impl Fn(&str) -> bool) -> Result<(&str, bool)> {
        while !enough(&self.buffer[self.start..]) {
            if !self.fetch_or_fail()? {
                break;
            }
        }
        Ok((
            &self.buffer[self.start..],
            self.ended && self.fault.is_none(),
        ))
    }

    /// The next line, without its end. A byte-order mark before it, as joined files have, is
    /// dropped.
    #[inline]
    pub(crate) fn next_line(&mut self) -> Result<Option<&str>> {
        let mut searched = 0;
        let (length, has_end) = loop {
            if let Some(length) = memchr::memchr(b'\n', &self.pending()[searched..]) {
                break (searched + length, true);
            }
            searched = self.pending().len();
            check_piece(searched).map_err(|error| error.at(self.line_ends + 1))?;
            if !self.fetch_or_fail()? {
                break (searched, false);
            }
        };
        if length == 0 && !has_end {
            return Ok(None);
        }
        let line = &self.buffer[self.start..self.start + length];
        self.start += length + usize::from(has_end);
        self.line_ends += u64::from(has_end);
        self.after_line_end = has_end;
        Ok(Some(line.strip_prefix('\u{feff}').unwrap_or(line)))
    }

    /// The byte that is `offset` ahead. Consumes nothing.
    #[inline]
    pub(crate) fn peek_at(&mut self, offset: usize) -> Result<Option<u8>> {
        while self.pending().len() <= offset {
            if !self.fetch_or_fail()? {
                break;
            }
        }
        Ok(self.pending().get(offset).copied())
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<u8>> {
        self.peek_at(0)
    }

    #[inline]
    pub(crate) fn next_byte(&mut self) -> Result<Option<u8>> {
        let byte = self.peek()?;
        if let Some(byte) = byte {
            self.start += 1;
            self.after_line_end = byte == b'\n';
            self.line_ends += u64::from(self.after_line_end);
        }
        Ok(byte)
    }

    /// Consumes `word`, which has no line end, if it comes next.
    #[inline(always)]
    pub(crate) fn eat(&mut self, word: &str) -> Result<bool> {
        for (offset, byte) in word.bytes().enumerate() {
            if self.peek_at(offset)? != Some(byte) {
                return Ok(false);
            }
        }
        self.start += word.len();
        self.after_line_end = false;
        Ok(true)
    }

    /// Some of the bytes ahead, or none at the end. Consumes nothing.
    #[inline]
    pub(crate) fn available(&mut self) -> Result<&[u8]> {
        self.peek()?;
        Ok(self.pending())
    }

    /// Consumes bytes that are available.
    #[inline]
    pub(crate) fn consume(&mut self, count: usize) {
        let bytes = &self.buffer.as_bytes()[self.start..][..count];
        self.line_ends += bytes.iter().filter(|&&byte| byte == b'\n').count() as u64;
        if let Some(&last) = bytes.last() {
            self.after_line_end = last == b'\n';
        }
        self.start += count;
    }

    /// Consumes bytes for as long as they are `wanted`, and shows them piece by piece.
    #[inline]
    fn scan(
        &mut self,
        wanted: impl Fn(u8) -> bool,
        mut piece: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        loop {
            let available = self.available()?;
            let count = available.iter().take_while(|&&byte| wanted(byte)).count();
            let is_last = count < available.len() || count == 0;
            piece(&available[..count])?;
            self.consume(count);
            if is_last {
                return Ok(());
            }
        }
    }

    #[inline]
    pub(crate) fn skip_while(&mut self, skipped: impl Fn(u8) -> bool) -> Result<()> {
        self.scan(skipped, |_| Ok(()))
    }

    /// Skips white space, and the marks that joined files and old ones have between their parts.
    #[inline]
    pub(crate) fn skip_space(&mut self) -> Result<()> {
        loop {
            self.skip_while(|byte| byte.is_ascii_whitespace() || byte == 0x1A)?;
            if !self.eat("\u{feff}")? && !self.eat("\u{a0}")? {
                return Ok(());
            }
        }
    }

    /// The text for as long as its bytes are `wanted`, which must treat all that are not ASCII
    /// alike.
    #[inline]
    pub(crate) fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Result<String> {
        let mut bytes = Vec::new();
        self.scan(wanted, |piece| {
            bytes.extend_from_slice(piece);
            check_piece(bytes.len())
        })?;
        String::from_utf8(bytes).map_err(ReadError::new)
    }
}

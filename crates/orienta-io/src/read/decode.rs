//! From bytes in any encoding, with any line ends, to UTF-8 with `\n`.

use std::io::{Cursor, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::binary::Binary;
use super::decompress::{Source, decompress};
use super::error::{ReadError, ReadErrorKind, Result, bail};
use super::signatures;
use crate::hint::{Hint, Message};
use crate::note::Remark;

const CHUNK: usize = 64 << 10;

pub(crate) struct Decode<'a> {
    source: Source<'a>,
    /// Bytes that were read and are not yet decoded.
    raw: Vec<u8>,
    ended: bool,
    /// None while the encoding is open: at the start, and as long as all is ASCII.
    decoder: Option<Decoder>,
    at_start: bool,
    /// Whether the last character was `\r`, whose `\n` may come with the next chunk.
    after_return: bool,
    pub(crate) note: Option<Remark>,
}

impl<'a> Decode<'a> {
    pub(crate) fn new(source: Source<'a>, encoding: Option<&'static Encoding>) -> Self {
        let decoder = encoding.map(Encoding::new_decoder);
        Self {
            source,
            raw: Vec::new(),
            ended: false,
            at_start: true,
            decoder,
            after_return: false,
            note: None,
        }
    }

    /// Appends what has arrived to `text`, and tells whether more may come. Before an error,
    /// appends the text up to it.
    pub(crate) fn read(&mut self, text: &mut String) -> Result<bool> {
        if self.at_start {
            self.at_start = false;
            self.start()?;
        } else {
            self.read_raw()?;
        }
        if self.decoder.is_none() && !self.raw.is_ascii() {
            self.decoder = Some(self.guess()?.new_decoder_without_bom_handling());
        }
        let mut plain = UTF_8.new_decoder_without_bom_handling();
        let decoder = self.decoder.as_mut().unwrap_or(&mut plain);
        // Room for the worst case, so that one call decodes all.
        let mut decoded = String::with_capacity(3 * self.raw.len() + 16);
        let (result, _) =
            decoder.decode_to_string_without_replacement(&self.raw, &mut decoded, self.ended);
        let encoding = decoder.encoding().name();
        self.raw.clear();
        let null = memchr::memchr(0, decoded.as_bytes());
        self.append(&decoded[..null.unwrap_or(decoded.len())], text);
        if null.is_some() {
            bail!(Encoding, "there is a null byte, so this is not a text file");
        }
        if result != DecoderResult::InputEmpty {
            let cause = Message::new(format!("the text is not valid {encoding}; "))
                .hint(Hint::Encoding, " names another encoding");
            return Err(ReadError::of_kind(ReadErrorKind::Encoding, cause));
        }
        Ok(!self.ended)
    }

    /// Sets up decompression, and reads enough to see whether the text is marked with an encoding.
    fn start(&mut self) -> Result<()> {
        let source = std::mem::replace(&mut self.source, Box::new(std::io::empty()));
        self.source = decompress(source)?;
        while (self.raw.len() < 4 || signatures::is_undecided(&self.raw)) && !self.ended {
            self.read_raw()?;
        }
        if let Some(binary) = Binary::of(&self.raw) {
            let start = Cursor::new(std::mem::take(&mut self.raw));
            let rest = std::mem::replace(&mut self.source, Box::new(std::io::empty()));
            (self.source, self.note) = binary.text(Box::new(start.chain(rest)))?;
            self.decoder = Some(UTF_8.new_decoder_without_bom_handling());
            self.ended = false;
            return Ok(());
        }
        signatures::check(&self.raw)?;
        if self.raw.starts_with(b"<?xm") {
            while !self.raw.contains(&b'>') && self.raw.len() < CHUNK && !self.ended {
                self.read_raw()?;
            }
        }
        if self.decoder.is_none() {
            self.decoder = marked_encoding(&self.raw)?.map(Encoding::new_decoder_with_bom_removal);
        }
        Ok(())
    }

    fn read_raw(&mut self) -> Result<()> {
        if self.ended {
            return Ok(());
        }
        let start = self.raw.len();
        self.raw.resize(start + CHUNK, 0);
        let count = loop {
            match self.source.read(&mut self.raw[start..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        self.raw.truncate(start + count);
        self.ended = count == 0;
        Ok(())
    }

    /// The encoding of unmarked text, by its first character that is not ASCII.
    fn guess(&mut self) -> Result<&'static Encoding> {
        let first = Encoding::ascii_valid_up_to(&self.raw);
        loop {
            let Err(error) = std::str::from_utf8(&self.raw[first..]) else {
                return Ok(UTF_8);
            };
            let is_cut_short = error.error_len().is_none() && !self.ended;
            if !is_cut_short {
                break;
            }
            self.read_raw()?;
        }
        // One stray byte does not make a text with sound UTF-8 in it another encoding.
        if self
            .raw
            .utf8_chunks()
            .any(|chunk| !chunk.valid().is_ascii())
        {
            return Ok(UTF_8);
        }
        let guess = "the text is not UTF-8, and was read as Windows-1252";
        self.note = Some(Remark::hinting(Message::see(guess, Hint::Encoding)));
        Ok(WINDOWS_1252)
    }

    /// Appends with every line end as `\n`.
    fn append(&mut self, decoded: &str, text: &mut String) {
        for (index, piece) in decoded.split('\r').enumerate() {
            if index > 0 {
                text.push('\n');
                self.after_return = true;
            }
            if !piece.is_empty() {
                let is_crlf = self.after_return && piece.starts_with('\n');
                self.after_return = false;
                text.push_str(&piece[usize::from(is_crlf)..]);
            }
        }
    }
}

/// The encoding that the first bytes show: by a byte-order mark, the null bytes of UTF-16, or an
/// XML declaration.
fn marked_encoding(start: &[u8]) -> Result<Option<&'static Encoding>> {
    Ok(match start {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            bail!(Encoding, "the text is UTF-32; save it as UTF-8")
        }
        [1..=0xFF, 0, 1..=0xFF, 0, ..] => Some(UTF_16LE),
        [0, 1..=0xFF, 0, 1..=0xFF, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(start)
            .map(|(encoding, _)| encoding)
            .or_else(|| declared_encoding(start)),
    })
}

/// The encoding that an XML declaration names. A claim of UTF-8 or UTF-16 is left to the bytes,
/// since editors convert a file and keep its first line.
fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label_no_replacement(label)
        .filter(|&encoding| encoding.output_encoding() != UTF_8)
}

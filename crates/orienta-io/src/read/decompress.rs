//! Compression, recognised by content.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

use super::error::{Result, bail};

pub(crate) type Source<'a> = Box<dyn Read + Send + 'a>;

/// The bytes that tell the compressions apart: `BZh`, a digit, and two of the block's mark.
const MAGIC: u64 = 6;

/// The bytes of a source, decompressed if they are gzip, bzip2 or zstd. Joined archives are read
/// whole.
pub(crate) fn decompress<'a>(mut source: Source<'a>) -> Result<Source<'a>> {
    let mut start = Vec::new();
    source.by_ref().take(MAGIC).read_to_end(&mut start)?;
    let all = Cursor::new(start.clone()).chain(source);
    Ok(match start[..] {
        [0x1F, 0x8B, ..] => Box::new(Labelled {
            format: "gzip",
            decoder: Members::new(all, GzDecoder::new, GzDecoder::into_inner),
        }),
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72] => Box::new(Labelled {
            format: "bzip2",
            decoder: Members::new(all, BzDecoder::new, BzDecoder::into_inner),
        }),
        // A frame of data, or one that is to be skipped.
        [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Box::new(Labelled {
            format: "zstd",
            decoder: with_long_window(all)?,
        }),
        [0xFD, b'7', b'z', b'X', b'Z', 0] => {
            bail!(Encoding, "this is an xz file; unpack it with xz -d")
        }
        _ => Box::new(all),
    })
}

/// `zstd --long` goes beyond the window that a decoder allows unasked.
fn with_long_window(source: impl Read) -> io::Result<impl Read> {
    let mut decoder = zstd::Decoder::new(source)?;
    decoder.window_log_max(if usize::BITS == 64 { 31 } else { 30 })?;
    Ok(decoder)
}

/// Archives one after the other. Zeros after one are padding, as tapes and `dd` leave it.
struct Members<R, D> {
    /// None after the last.
    decoder: Option<D>,
    open: fn(BufReader<R>) -> D,
    close: fn(D) -> BufReader<R>,
}

impl<R: Read, D> Members<R, D> {
    fn new(source: R, open: fn(BufReader<R>) -> D, close: fn(D) -> BufReader<R>) -> Self {
        Self {
            decoder: Some(open(BufReader::with_capacity(1 << 15, source))),
            open,
            close,
        }
    }
}

impl<R: Read, D: Read> Read for Members<R, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut rest) = self.decoder.take().map(self.close)
                && skip_zeros(&mut rest)?
            {
                self.decoder = Some((self.open)(rest));
            }
        }
        Ok(0)
    }
}

/// Tells whether anything follows them.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = source.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        source.consume(zeros);
    }
}

/// A decoder whose errors name its format.
struct Labelled<R> {
    format: &'static str,
    decoder: R,
}

impl<R: Read> Read for Labelled<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| {
            let cause = format!("the {} data is damaged or cut short: {error}", self.format);
            io::Error::new(error.kind(), cause)
        })
    }
}

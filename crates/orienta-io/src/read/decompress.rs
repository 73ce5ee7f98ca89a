//! Compression, recognised by content.

use std::io::{self, Cursor, Read};

use bzip2::read::MultiBzDecoder;
use flate2::read::MultiGzDecoder;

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
            decoder: MultiGzDecoder::new(all),
        }),
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72] => Box::new(Labelled {
            format: "bzip2",
            decoder: MultiBzDecoder::new(all),
        }),
        // A frame of data, or one that is to be skipped.
        [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Box::new(Labelled {
            format: "zstd",
            decoder: zstd::Decoder::new(all)?,
        }),
        [0xFD, b'7', b'z', b'X', b'Z', 0] => {
            bail!(Encoding, "this is an xz file; unpack it with xz -d")
        }
        _ => Box::new(all),
    })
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

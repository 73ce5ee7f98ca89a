//! However a file was saved or sent, it gives the same graph.

use std::io::{self, Read, Write};

use orienta_io::{ReadOptions, Reader, TextEncoding};

use super::samples::SAMPLES;
use super::{assert_none, one, outcome, summary};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn compressions(bytes: &[u8]) -> [Vec<u8>; 3] {
    let mut bzip2 = Vec::new();
    bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast())
        .read_to_end(&mut bzip2)
        .unwrap();
    [gzip(bytes), bzip2, zstd::encode_all(bytes, 1).unwrap()]
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let texts = [
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        marked.clone(),
    ];
    let mut all: Vec<Vec<u8>> = texts.map(String::into_bytes).into();
    all.extend([
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ]);
    all.push(text.chars().map(|c| c as u8).collect());
    let (start, end) = text.as_bytes().split_at(text.len() / 2);
    all.extend(
        compressions(start)
            .into_iter()
            .zip(compressions(end))
            .map(|(start, end)| [start, end].concat()),
    );
    all.push(gzip(&utf16(&marked, u16::to_le_bytes)));
    all
}

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'b>(&'b [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let room = buffer.len().min(1);
        self.0.read(&mut buffer[..room])
    }
}

#[test]
fn every_format_in_every_encoding_with_and_without_its_name() {
    for (format, text, expected) in SAMPLES {
        assert_none(
            variants(text)
                .iter()
                .enumerate()
                .flat_map(|(variant, bytes)| {
                    let mut options = ReadOptions::default();
                    options.format = format.parse().ok();
                    let trickled = Reader::new(Trickle(bytes), ReadOptions::default());
                    let trickled: Vec<_> = trickled
                        .map(|graph| {
                            graph.map_or_else(|error| error.to_string(), |graph| summary(&graph))
                        })
                        .collect();
                    let found = [
                        outcome(bytes, "x", ReadOptions::default()),
                        outcome(bytes, "x", options),
                        trickled.join(" / "),
                    ];
                    found
                        .into_iter()
                        .filter(move |found| found != expected)
                        .map(move |found| format!("{format} {variant}: {found}"))
                }),
        );
        let first = Reader::new(text.as_bytes(), ReadOptions::default())
            .named("misleading.gml")
            .next();
        assert_eq!(
            first.unwrap().unwrap().format().unwrap().to_string(),
            format
        );
    }
}

#[test]
fn a_guessed_encoding_gets_a_note_and_another_can_be_named() {
    assert!(
        one(b"\xC0 b\n").notes()[0]
            .to_string()
            .contains("the encoding option")
    );
    let mut options = ReadOptions::default();
    options.encoding = TextEncoding::named("windows-1251");
    assert_eq!(outcome(b"\xC0 b\n", "x", options), "\u{410}-b");
    let declared =
        b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xB1'/></graph>\
         </graphml>";
    assert_eq!(summary(&one(declared)), "\u{105}");
}

#[test]
fn damaged_bytes_are_refused() {
    let refusal = |bytes: &[u8]| outcome(bytes, "x", ReadOptions::default());
    assert!(
        refusal(b"\xC3\xA9 b\nb c\nc \xE9\n")
            .starts_with("error: x: line 3: the text is not valid UTF-8")
    );
    assert!(refusal(b"a b\nb \0c\n").starts_with("error: x: line 2: there is a null byte"));
    assert!(refusal(b"PK\x03\x04abc").contains("spreadsheet"));
    for (bytes, name) in compressions(b"a b\nb c\nc d\n")
        .iter()
        .zip(["gzip", "bzip2", "zstd"])
    {
        assert!(
            refusal(&bytes[..bytes.len() - 3])
                .contains(&format!("the {name} data is damaged or cut short"))
        );
    }
}

#[test]
fn a_stream_of_graphs_is_read_as_it_comes() {
    struct Never;
    impl Read for Never {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader asked for more than it needs");
        }
    }
    let reader = Reader::new(b"Bw\nBw\nA_\n".chain(Never), ReadOptions::default());
    assert_eq!(
        reader
            .take(3)
            .map(Result::unwrap)
            .map(|graph| graph.graph().edge_count())
            .sum::<usize>(),
        7
    );
}

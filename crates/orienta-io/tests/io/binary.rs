//! Planar code and workbooks.

use std::io::{Cursor, Write};

use fastrand::Rng;
use orienta_io::ReadOptions;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{one, outcome};

const PLANAR: &[u8] = b">>planar_code<<\x03\x02\x03\0\x03\x01\0\x01\x02\0\x02\x02\x02\0\x01\x01\0";

fn read(bytes: &[u8]) -> String {
    outcome(bytes, "x", ReadOptions::default())
}

#[test]
fn planar_code() {
    assert_eq!(read(PLANAR), "1-2|1-3|2-3 / 1-2|1-2");
    assert!(read(&PLANAR[..PLANAR.len() - 1]).contains("ends inside a graph"));
}

#[test]
fn planar_code_with_two_bytes_in_either_order() {
    for order in [256u16, 257, 300, 513] {
        let mut numbers = vec![order];
        for vertex in 0..order {
            numbers.extend([
                (vertex + 1) % order + 1,
                (vertex + order - 1) % order + 1,
                0,
            ]);
        }
        for (mark, is_big) in [(" le", false), (" be", true), ("", false), ("", true)] {
            let mut bytes = format!(">>planar_code{mark}<<\0").into_bytes();
            for number in &numbers {
                bytes.extend(if is_big {
                    number.to_be_bytes()
                } else {
                    number.to_le_bytes()
                });
            }
            let cycle = one(bytes);
            assert_eq!(cycle.graph().edge_count(), usize::from(order));
            assert_eq!(cycle.graph().edge(1), (0, usize::from(order) - 1));
        }
    }
}

/// A sheet whose cells start at B2.
pub(crate) fn sheet(rows: &[&[&str]]) -> String {
    let mut xml = String::from("<worksheet><sheetData>");
    for (row, cells) in (2..).zip(rows) {
        xml += &format!("<row r=\"{row}\">");
        for (column, text) in ('B'..).zip(*cells) {
            xml += &format!("<c r=\"{column}{row}\"");
            xml += &match text.parse::<f64>() {
                _ if text.is_empty() => "/>".into(),
                Ok(_) => format!("><v>{text}</v></c>"),
                Err(_) => format!(" t=\"inlineStr\"><is><t>{text}</t></is></c>"),
            };
        }
        xml += "</row>";
    }
    xml + "</sheetData></worksheet>"
}

pub(crate) fn workbook(sheet: &[u8]) -> Vec<u8> {
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id=\"r1\" Type=\"{kinds}/{kind}\" Target=\"{target}\"/>\
             </Relationships>"
        )
    };
    let book = format!(
        "<workbook xmlns:r=\"{kinds}\"><sheets><sheet name=\"Edges\" sheetId=\"1\" r:id=\"r1\"/>\
         <sheet name=\"More\" sheetId=\"2\" r:id=\"r1\"/></sheets></workbook>"
    );
    let parts = [
        (
            "_rels/.rels",
            link("officeDocument", "xl/workbook.xml").into_bytes(),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "worksheets/one.xml").into_bytes(),
        ),
        ("xl/workbook.xml", book.into_bytes()),
        ("xl/worksheets/one.xml", sheet.to_vec()),
    ];
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        zip.start_file(name, stored).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

const EDGES: &[&[&str]] = &[
    &["Source", "Target"],
    &["Zoë, \"Z\"", "1.0"],
    &["#a\\", "1"],
];

#[test]
fn the_first_sheet_is_a_table_or_a_matrix() {
    let of = |rows| workbook(sheet(rows).as_bytes());
    assert_eq!(read(&of(EDGES)), "Zoë, \"Z\"-1|#a\\-1");
    assert!(
        one(of(EDGES)).notes()[0]
            .to_string()
            .contains("first of 2 sheets")
    );
    let matrix: &[&[&str]] = &[&["", "a", "b", "c"], &["a", "", "1"], &["b", "1"], &["c"]];
    assert_eq!(read(&of(matrix)), "a-b|c");
    assert!(read(&of(&[])).contains("is empty"));
}

#[test]
fn damage_is_never_a_panic() {
    let mut rng = Rng::with_seed(4);
    let mut damaged = |sound: &[u8]| {
        let mut bytes = sound.to_vec();
        let at = rng.usize(..bytes.len());
        match rng.usize(..3) {
            0 => bytes.truncate(at),
            1 => bytes[at] = rng.u8(..),
            _ => drop(bytes.splice(at..at, *b"99999999999")),
        }
        bytes
    };
    let sheet = sheet(EDGES).into_bytes();
    let mut refused = 0;
    for _ in 0..1000 {
        for bytes in [
            damaged(PLANAR),
            damaged(&workbook(&sheet)),
            workbook(&damaged(&sheet)),
        ] {
            refused += usize::from(read(&bytes).starts_with("error: "));
        }
    }
    assert!(refused > 1000);
}

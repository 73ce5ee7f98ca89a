//! Files that are no text, known by their first bytes and refused by name.

use super::error::{Result, bail};

const SAVE_CSV: &str = "save its edges as CSV";
const FROM_PYTHON: &str = "load it in Python, and pass the graph on or write it as an edge list";
const FROM_MATLAB: &str = "write the matrix with writematrix";
const FROM_R: &str = "write it in R with write.csv or igraph's write_graph";
const EXPORT: &str = "export the graph as an edge list or GraphML";

/// How a file starts, what it is then, and what to do instead.
#[rustfmt::skip]
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"%PDF-", "a PDF document", EXPORT),
    (b"%!PS", "a PostScript document", EXPORT),
    (b"{\\rtf", "an RTF document", "save it as plain text"),
    (b"\x89PNG", "a PNG picture", EXPORT),
    (b"\xFF\xD8\xFF", "a JPEG picture", EXPORT),
    (b"\xD0\xCF\x11\xE0", "an old Excel workbook or another Office file", "save it as CSV"),
    (b"\x80\x02", "a Python pickle", FROM_PYTHON),
    (b"\x80\x03", "a Python pickle", FROM_PYTHON),
    (b"\x80\x04", "a Python pickle", FROM_PYTHON),
    (b"\x80\x05", "a Python pickle", FROM_PYTHON),
    (b"\x93NUMPY", "a NumPy .npy array", "write it with numpy.savetxt"),
    (b"MATLAB 5.0 MAT-file", "a MATLAB .mat file", FROM_MATLAB),
    (b"MATLAB 7.3 MAT-file", "a MATLAB .mat file", FROM_MATLAB),
    (b"RDX2\nX\n", "an RData file", FROM_R),
    (b"RDX3\nX\n", "an RData file", FROM_R),
    (b"X\n\0\0\0", "an RDS file of R", FROM_R),
    (b"PAR1\x15", "a Parquet table", SAVE_CSV),
    (b"ARROW1\0", "an Arrow or Feather table", SAVE_CSV),
    (b"\x89HDF", "an HDF5 file", SAVE_CSV),
    (b"SQLite format 3\0", "an SQLite database", SAVE_CSV),
    (b"\xE2\x9B\xBE gt", "a binary file of graph-tool", "save it as GraphML"),
    (b"7z\xBC\xAF", "a 7z archive", "unpack it"),
    (b"Rar!\x1A", "a RAR archive", "unpack it"),
    (b"\x04\x22\x4D\x18", "an LZ4 file", "unpack it with lz4 -d"),
];

/// Whether more bytes could make a signature of these.
pub(super) fn is_undecided(start: &[u8]) -> bool {
    SIGNATURES
        .iter()
        .any(|(signature, ..)| signature.len() > start.len() && signature.starts_with(start))
}

/// Refuses a file that starts with a signature.
pub(super) fn check(start: &[u8]) -> Result<()> {
    for (signature, what, instead) in SIGNATURES {
        if start.starts_with(signature) {
            bail!(Encoding, "this is {what}; {instead}");
        }
    }
    Ok(())
}

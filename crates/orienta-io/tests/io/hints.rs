//! Errors and notes say what kind they are and which options help, and name no flag.

use std::fs;
use std::path::PathBuf;

use orienta_io::Hint::{self, ColumnPair, Columns, Delimiter, Encoding, Format, Header};
use orienta_io::InputFormat::{AdjList, Csv, EdgeList, Matrix};
use orienta_io::ReadErrorKind::{self, Ambiguous, Malformed, MissingColumn, TooLarge};
use orienta_io::{Parallel, ReadOptions};

use super::{one, read_with};

fn has_flag(text: &str) -> bool {
    text.split("--")
        .skip(1)
        .any(|rest| rest.starts_with(|c: char| c.is_ascii_lowercase()))
}

#[test]
fn errors_have_kinds_and_hints() {
    let cases: [(&[u8], ReadErrorKind, &[Hint]); 14] = [
        (
            b"0 1 1\n1 0 1\n1 1 0\n",
            Ambiguous,
            &[Format(Matrix), Format(EdgeList)],
        ),
        (
            b"[[0, 1, 1], [1, 0, 0], [1, 0, 0]]",
            Ambiguous,
            &[Format(Matrix)],
        ),
        (b"Rome\n", Ambiguous, &[Format(EdgeList)]),
        (
            b"0,a,b\n1,b,c\n",
            Ambiguous,
            &[ColumnPair(2, 3), ColumnPair(1, 2)],
        ),
        (
            b"from,to\nto,be\n",
            Ambiguous,
            &[Header(true), Header(false)],
        ),
        (b"a b x,y\nb c x,z\n", Ambiguous, &[Delimiter]),
        (b"a,b\nb,c\nc d\n", Ambiguous, &[Delimiter]),
        (
            b"Rome Paris\nParis New York\n",
            Ambiguous,
            &[ColumnPair(1, 2), Format(AdjList)],
        ),
        (
            b"source,target\na,#b\n#b,c\n",
            Ambiguous,
            &[Format(EdgeList), Format(Csv)],
        ),
        (b"Target,Weight\na,1\nb,2\n", MissingColumn, &[Columns]),
        (
            b"\xC3\xA9 b\n\xFF c\n",
            ReadErrorKind::Encoding,
            &[Encoding],
        ),
        (b"\x1F\x8B cut short", ReadErrorKind::Io, &[]),
        (b"p edge 200000000 0\n", TooLarge, &[]),
        (b"a b\n\"b c\n", Malformed, &[]),
    ];
    for (text, kind, hints) in cases {
        let error = read_with(text, "input", ReadOptions::default()).unwrap_err();
        assert_eq!((error.kind(), error.hints()), (kind, hints), "{error}");
        assert!(!has_flag(&error.to_string()), "{error}");
    }
}

#[test]
fn notes_have_hints() {
    let cases: [(&[u8], &[Hint]); 9] = [
        (b"a b\nb a\n", &[Hint::Parallel(Parallel::Keep)]),
        (b"a b\na b\n", &[Hint::Parallel(Parallel::Merge)]),
        (b"a a\n", &[Hint::DropLoops]),
        (b"a -> b\n", &[Hint::KeepArcs]),
        (b"\xC0 b\n", &[Encoding]),
        (b"left,right\n1,2\n", &[Header(false), Columns]),
        (b"a,b,red\nb,c,blue\n", &[Columns]),
        (b"source,target\n#rust,ann\nx,bob\n", &[Format(Csv)]),
        (b"a,b\nb,NaN\n", &[]),
    ];
    for (text, hints) in cases {
        let input = one(text);
        let note = &input.remarks()[0];
        assert_eq!(note.hints(), hints, "{note:?}");
        assert!(!has_flag(&note.note().to_string()), "{note:?}");
    }
}

#[test]
fn no_message_in_the_source_names_a_flag() {
    let mut paths = vec![PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("src")];
    let mut files = 0;
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files += 1;
            for line in fs::read_to_string(&path).unwrap().lines() {
                let is_comment = line.trim_start().starts_with("//");
                assert!(is_comment || !has_flag(line), "{}: {line}", path.display());
            }
        }
    }
    assert!(files > 0);
}

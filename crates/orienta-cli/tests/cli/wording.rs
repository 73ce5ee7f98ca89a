//! The hints of the library reach the user as flags.

use crate::harness::{Scratch, orienta};

#[test]
fn hints_are_spelt_as_flags() {
    let cases: [(&str, &[u8], &str); 13] = [
        (
            "info",
            b"0 1 1\n1 0 1\n1 1 0\n",
            "; use --from matrix or --from edgelist",
        ),
        (
            "info",
            b"0,a,b\n1,b,c\n",
            "; use --columns 2,3 or --columns 1,2",
        ),
        ("info", b"from,to\nto,be\n", "; use --header or --no-header"),
        ("info", b"a b x,y\nb c x,z\n", "; --delimiter settles it"),
        ("info", b"\xC0 b\n", "Windows-1252 (see --encoding)"),
        (
            "info",
            b"a b\nb a\n",
            "1 mirrored or repeated record merged (see --parallel keep)",
        ),
        ("info", b"a a\nb b\n", "2 loops present (see --drop-loops)"),
        (
            "info",
            b"a -> b\n",
            "directions ignored on 1 edge (see --keep-arcs)",
        ),
        (
            "info",
            b"left,right\n1,2\n",
            "(see --no-header and --columns)",
        ),
        (
            "info --header",
            b"Bw\n",
            "--header changes nothing, since the file was read as graph6",
        ),
        (
            "list --format packed",
            b"Bw\nBw\n",
            "cannot tell apart; use --format bits",
        ),
        (
            "list --format digraph6",
            b"a b\na b\n",
            "; use --parallel merge or --format nauty-text",
        ),
        (
            "list --format digraph6",
            b"p edge 900000 0\n",
            "vertices; use --format nauty-text",
        ),
    ];
    let scratch = Scratch::new();
    for (args, text, ending) in cases {
        let output = orienta(args)
            .arg(scratch.file("graph", text))
            .output()
            .unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(
            stderr.lines().any(|line| line.ends_with(ending)),
            "{ending}: {stderr}"
        );
    }
}

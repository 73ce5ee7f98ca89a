//! graph6, sparse6 and digraph6.

use super::{assert_reads, assert_refuses, one};

#[test]
fn small_cases() {
    assert_reads(&[
        ("A_\r\n", "0-1"),
        (":An", "0-1"),
        (":An~~", "0-1"),
        (">>graph6<<A_\nA?\n", "0-1 / 0|1"),
        (">>sparse6<<:An", "0-1"),
        ("?\n@\n", " / 0"),
        ("&DI?AO?\n", "0>2|0>4|1<3|3>4"),
        ("&AW\n", "0-1"),
        (":CoJ\n", "0-2|1-2|3"),
        (":CoN\n", "0-2|1-2|3-3"),
        (":@^\n", "0-0"),
        (":B_n\n;f\n", "0-1|0-1|1-2 / 0-1|1-2"),
    ]);
}

#[test]
fn lines_that_start_like_other_formats() {
    for (first, vertices) in [('[', 28usize), ('c', 36), ('p', 49), ('{', 60)] {
        for second in ['[', '{', '?'] {
            let rest = "?".repeat((vertices * (vertices - 1) / 2).div_ceil(6) - 1);
            assert_eq!(
                one(format!("{first}{second}{rest}\n"))
                    .graph()
                    .vertex_count(),
                vertices
            );
        }
    }
}

#[test]
fn sizes_of_several_characters() {
    assert_eq!(
        one(format!("~??~{}", "?".repeat(326)))
            .graph()
            .vertex_count(),
        63
    );
    assert_eq!(one(":~~???~??").graph().vertex_count(), 258_048);
}

#[test]
fn damaged_lines() {
    assert_refuses(&[
        ("A!", 1, "'!' is not a character of graph6"),
        ("~", 1, "ends inside its number of vertices"),
        ("Dh\n", 1, "too short"),
        ("Bw\nBww\n", 2, "goes on after the end"),
        ("Bw\n\nBx\n", 3, "spare bits"),
        ("Bw\nBw\nB w\n", 3, "graph6"),
        ("~~~~~~~~\n", 1, "limit of 100 million"),
        (":~~~~~~~~\n", 1, "limit of 100 million"),
        (">>sparse6<<;f\n", 1, "there is none"),
    ]);
}

//! Nothing is lost when a run is slow or goes wrong.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::time::Duration;

use oracle::{Multigraph, graphs};
use rustix::process::{Pid, Signal, kill_process};

use crate::harness::{Scratch, edge_list, finish, in_shell, orienta, run};
use crate::manners::{interrupt, on_terminal};

fn as_dot(graph: &Multigraph) -> String {
    format!("graph {{\n{}}}\n", edge_list(graph).replace(' ', " -- "))
}

/// The first lines of a command that does not end, which is then stopped.
fn first_lines(args: &str, count: usize) -> Vec<String> {
    let mut child = orienta(args).spawn().unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    let lines = stdout
        .by_ref()
        .lines()
        .take(count)
        .map(Result::unwrap)
        .collect();
    interrupt(&child);
    assert_eq!(child.wait().unwrap().signal(), Some(2));
    lines
}

#[test]
fn results_come_while_a_later_graph_is_at_work() {
    let scratch = Scratch::new();
    let hard = graphs::product(&graphs::clique(5), &graphs::clique(5));
    let stream = as_dot(&graphs::ring(3)).repeat(11) + &as_dot(&hard);
    let path = scratch.file("graphs.dot", stream);
    for threads in [1, 3] {
        let args = format!("count {path} --class strong --threads {threads}");
        assert_eq!(first_lines(&args, 11), ["2"; 11]);
    }
}

#[test]
fn a_slow_listing_hands_on_what_it_has() {
    // The first of all 2^60 orientations is cyclic, and the next that is comes last.
    let scratch = Scratch::new();
    let path = scratch.file("ring", edge_list(&graphs::ring(60)));
    for format in ["bits", "flips"] {
        let args = format!("list {path} --algorithm naive --format {format}");
        assert_eq!(first_lines(&args, 1), ["0".repeat(60)]);
    }
}

#[test]
fn a_terminal_shows_progress_while_nothing_comes() {
    let scratch = Scratch::new();
    let path = scratch.file(
        "path",
        edge_list(&graphs::ring(60))
            .replace("59 0", "0 59")
            .replace("30 31", "31 30"),
    );
    let command = orienta(&format!("list {path} --algorithm naive --limit 1"));
    let (mut child, mut screen) = on_terminal(command, true);
    let mut shown = String::new();
    let mut piece = [0; 256];
    while shown.matches("a second").count() < 2 {
        let count = screen.read(&mut piece).unwrap();
        shown += &String::from_utf8_lossy(&piece[..count]);
    }
    interrupt(&child);
    child.wait().unwrap();
    assert!(!shown.contains("left"), "{shown}");
}

#[test]
fn the_input_is_not_written_over() {
    let scratch = Scratch::new();
    let path = scratch.file("graph", "a b\n");
    let link = scratch.path("link");
    fs::hard_link(&path, &link).unwrap();
    for (script, args) in [
        (String::new(), format!("list {path} -o {path}")),
        (String::new(), format!("count {path} -o {link}")),
        (
            String::new(),
            format!("check graphs/house.txt --orientations {path} -o {path}"),
        ),
        (format!("< {path}"), format!("edges -o {path}")),
        (format!(">> {path}"), format!("info {path}")),
    ] {
        let command = in_shell(&format!(r#""$@" {script}"#), &args);
        finish(command, "").assert_fails(2, &["both the input and the output"]);
    }
    assert_eq!(fs::read_to_string(path).unwrap(), "a b\n");
}

#[test]
fn a_log_that_is_open_is_added_to() {
    let scratch = Scratch::new();
    let link = scratch.path("link");
    std::os::unix::fs::symlink("/dev/stdout", &link).unwrap();
    for name in ["/dev/stdout", "/tmp/../dev/stdout", "/dev/fd/3", &link] {
        let log = scratch.file("log", "before\n");
        let script = format!(r#"{{ "$@" 3>&1; echo after; }} >> {log}"#);
        finish(
            in_shell(&script, &format!("count graphs/house.txt -o {name}")),
            "",
        )
        .text();
        assert_eq!(fs::read_to_string(log).unwrap(), "before\n22\nafter\n");
    }
}

/// Starts a job with `-o`, and waits until it has its partial file.
fn writing_into(scratch: &Scratch, args: &str) -> Child {
    let args = format!("{args} -o {}", scratch.path("out"));
    let mut command = in_shell(r#"ulimit -c 0; exec "$@""#, &args);
    let child = command.stdin(Stdio::piped()).spawn().unwrap();
    while files_in(scratch) == 0 {
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

fn files_in(scratch: &Scratch) -> usize {
    fs::read_dir(scratch.path("")).unwrap().count()
}

#[test]
fn results_that_cannot_get_their_name_are_kept() {
    let scratch = Scratch::new();
    let mut child = writing_into(&scratch, "list --class acyclic --source a");
    fs::create_dir(scratch.path("out")).unwrap();
    child.stdin.take().unwrap().write_all(b"a b\n").unwrap();
    let output = child.wait_with_output().unwrap();
    let cause = String::from_utf8(output.stderr).unwrap();
    let kept = cause.trim_end().split_once("kept in ").unwrap().1;
    assert_eq!(fs::read_to_string(kept).unwrap(), "a->b\n");
    assert_eq!(output.status.code(), Some(1));
    run("list -o no/such/out", "a b\n").assert_fails(1, &["there is no folder", "no/such"]);
}

#[test]
fn no_limit_or_signal_leaves_a_partial_file() {
    let scratch = Scratch::new();
    for signal in [Signal::XCPU, Signal::USR1, Signal::ALARM] {
        let mut child = writing_into(&scratch, "list");
        let _open = child.stdin.take();
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(files_in(&scratch), 0);
    }
    let args = format!("list graphs/petersen.txt -o {}", scratch.path("out"));
    finish(in_shell(r#"ulimit -f 8; exec "$@""#, &args), "").assert_fails(1, &["too large"]);
    assert_eq!(files_in(&scratch), 0);
}

#[test]
fn a_signal_that_comes_twice_cuts_no_record() {
    let mut child = orienta("list graphs/mcgee.txt --format bits")
        .spawn()
        .unwrap();
    let mut stdout = child.stdout.take().unwrap();
    let mut bytes = vec![0; 100_001];
    stdout.read_exact(&mut bytes).unwrap();
    std::thread::sleep(Duration::from_millis(50));
    // Two of one kind could merge on their way.
    for signal in [Signal::TERM, Signal::INT] {
        kill_process(Pid::from_child(&child), signal).unwrap();
    }
    std::thread::sleep(Duration::from_millis(50));
    stdout.read_to_end(&mut bytes).unwrap();
    assert!(child.wait().unwrap().signal().is_some() && bytes.len().is_multiple_of(37));
}

#[test]
fn a_pipe_may_be_large_and_non_blocking() {
    let (reader, writer) = rustix::pipe::pipe_with(rustix::pipe::PipeFlags::CLOEXEC).unwrap();
    rustix::fs::fcntl_setfl(&writer, rustix::fs::OFlags::NONBLOCK).unwrap();
    rustix::pipe::fcntl_setpipe_size(&writer, 1 << 20).unwrap();
    let args = "list graphs/k8.txt --format bits --limit 200000";
    let mut child = orienta(args).stdout(writer).spawn().unwrap();
    std::thread::sleep(Duration::from_millis(100));
    let mut reader = File::from(reader);
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    assert!(child.wait().unwrap().success() && bytes == run(args, "").bytes);
    assert_eq!(rustix::pipe::fcntl_getpipe_size(&reader).unwrap(), 1 << 20);
}

#[test]
fn no_message_and_no_dot_has_a_control_character() {
    let is_clean = |text: &str| !text.contains(|c: char| c.is_control() && c != '\n');
    for (args, input) in [
        ("list no\x1b[2Jfile", ""),
        ("list -o no\x1b[2J/file", "a b\n"),
        ("list --class \x07\u{9b}2J", ""),
        ("list", "<graphml><graph></gr\x1b[2Japh></graphml>"),
    ] {
        let ran = run(args, input);
        assert!(ran.status != Some(0) && is_clean(&ran.stderr), "{ran:?}");
    }
    let names = r#"[["a\u001b[2J", "%a"], ["%a", "a_u001b[2J"]]"#;
    let ran = run("list --class all --limit 1 --format dot", names);
    let dot = ran.text();
    assert!(
        is_clean(dot) && dot.contains(r#""%a" [label="%a"]"#),
        "{dot}"
    );
    assert!(run("info --json", dot).text().contains(r#""vertices":3"#));
}

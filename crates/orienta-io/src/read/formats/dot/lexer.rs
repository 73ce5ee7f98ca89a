//! The tokens of DOT.

use std::fmt;

use crate::read::error::{ReadError, Result, bail, show};
use crate::read::limits::check_piece;
use crate::read::text::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Id(String),
    Keyword(&'static str),
    /// `--` or `->`.
    Edge {
        directed: bool,
    },
    Mark(u8),
    End,
}

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => out.write_str(&show(id)),
            Self::Keyword(word) => write!(out, "the keyword {word}"),
            Self::Edge { directed } => out.write_str(if *directed { "->" } else { "--" }),
            Self::Mark(mark) => write!(out, "'{}'", mark.escape_ascii()),
            Self::End => out.write_str("the end of the file"),
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

pub(super) fn next(text: &mut Text) -> Result<Token> {
    skip_comments(text)?;
    let Some(first) = text.peek()? else {
        return Ok(Token::End);
    };
    // Looking further ahead than needed would wait for input that may never come.
    if first == b'-'
        && let Some(second @ (b'-' | b'>')) = text.peek_at(1)?
    {
        text.consume(2);
        return Ok(Token::Edge {
            directed: second == b'>',
        });
    }
    Ok(match first {
        b'"' | b'<' => Token::Id(strings(text)?),
        b'-' | b'.' | b'0'..=b'9' => Token::Id(numeral(text)?),
        _ if is_word_byte(first) => {
            let word = text.take_while(is_word_byte)?;
            let keyword = KEYWORDS
                .into_iter()
                .find(|keyword| keyword.eq_ignore_ascii_case(&word));
            keyword.map_or(Token::Id(word), Token::Keyword)
        }
        mark => {
            text.consume(1);
            Token::Mark(mark)
        }
    })
}

fn skip_comments(text: &mut Text) -> Result<()> {
    loop {
        text.skip_space()?;
        if text.eat("#")? || text.eat("//")? {
            text.skip_while(|byte| byte != b'\n')?;
        } else if text.eat("/*")? {
            let line = text.line();
            while !text.eat("*/")? {
                text.next_byte()?.ok_or_else(|| unclosed("comment", line))?;
            }
        } else {
            return Ok(());
        }
    }
}

fn unclosed(what: &str, line: u64) -> ReadError {
    ReadError::new(format_args!("the {what} that opens here is never closed")).at(line)
}

fn numeral(text: &mut Text) -> Result<String> {
    let sign = if text.eat("-")? { "-" } else { "" };
    let digits = text.take_while(|byte| is_word_byte(byte) || byte == b'.')?;
    let plain = digits.replacen('.', "", 1);
    if !crate::read::numbers::is_digits(&plain) {
        bail!(
            "{} is neither a number nor a name; put a name with such characters in quotes",
            show(&format!("{sign}{digits}"))
        );
    }
    Ok(if sign.is_empty() {
        digits
    } else {
        format!("-{digits}")
    })
}

/// A quoted or HTML string, with those that `+` joins to it.
fn strings(text: &mut Text) -> Result<String> {
    let mut bytes = Vec::new();
    loop {
        match text.next_byte()? {
            Some(b'"') => read_quoted(text, &mut bytes)?,
            Some(b'<') => read_html(text, &mut bytes)?,
            _ => bail!("expected a quoted string after +"),
        }
        skip_comments(text)?;
        if !text.eat("+")? {
            return String::from_utf8(bytes).map_err(ReadError::new);
        }
        skip_comments(text)?;
    }
}

/// The next byte of a string that opened on `line` and has `length` bytes so far.
fn string_byte(text: &mut Text, length: usize, line: u64) -> Result<u8> {
    check_piece(length)?;
    text.next_byte()?.ok_or_else(|| unclosed("string", line))
}

/// Appends the rest of a quoted string. A backslash escapes only a quote and a line break.
fn read_quoted(text: &mut Text, bytes: &mut Vec<u8>) -> Result<()> {
    let line = text.line();
    loop {
        match string_byte(text, bytes.len(), line)? {
            b'"' => return Ok(()),
            b'\\' => match string_byte(text, bytes.len(), line)? {
                b'"' => bytes.push(b'"'),
                b'\n' => {}
                other => bytes.extend([b'\\', other]),
            },
            other => bytes.push(other),
        }
    }
}

/// Appends the rest of an HTML string, in which angle brackets nest.
fn read_html(text: &mut Text, bytes: &mut Vec<u8>) -> Result<()> {
    let line = text.line();
    let mut depth = 1usize;
    loop {
        let byte = string_byte(text, bytes.len(), line)?;
        match byte {
            b'<' => depth += 1,
            b'>' if depth == 1 => return Ok(()),
            b'>' => depth -= 1,
            _ => {}
        }
        bytes.push(byte);
    }
}

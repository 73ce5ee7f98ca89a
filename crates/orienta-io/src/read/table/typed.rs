//! Edges as people type them: `a -- b`, `a->b->c`, `(0, 1), (1, 2)`.

use std::borrow::Cow;

use super::fields::{Delimiter, Fields, ends_line, is_blank, unquote};
use super::sample::Sample;
use crate::read::error::{Result, bail, show};
use crate::read::mentions::Mentions;
use crate::read::numbers::is_number;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Neither,
    Forward,
    Backward,
}

/// The longest first, so that each is matched whole.
const ARROWS: [(&str, Way); 12] = [
    ("<-->", Way::Neither),
    ("<->", Way::Neither),
    ("-->", Way::Forward),
    ("<--", Way::Backward),
    ("---", Way::Neither),
    ("--", Way::Neither),
    ("->", Way::Forward),
    ("<-", Way::Backward),
    ("=>", Way::Forward),
    ("\u{2192}", Way::Forward),
    ("\u{2190}", Way::Backward),
    ("\u{2194}", Way::Neither),
];

/// Dashes that are an edge only with spaces around them.
const DASHES: [&str; 3] = ["-", "\u{2013}", "\u{2014}"];

enum Token<'l> {
    Word {
        text: Cow<'l, str>,
        quoted: bool,
    },
    Arrow {
        way: Way,
        spaced: bool,
    },
    /// A comma or a semicolon.
    Stop,
}

fn arrow_at(text: &str) -> Option<(&'static str, Way)> {
    ARROWS
        .into_iter()
        .find(|(arrow, _)| text.starts_with(arrow))
}

fn tokens(line: &str) -> Result<Vec<Token<'_>>> {
    let (mut tokens, mut rest) = (Vec::new(), line);
    loop {
        let spaced = rest.starts_with(is_blank);
        rest = rest.trim_start_matches(is_blank);
        let word = &rest[..rest.find(is_blank).unwrap_or(rest.len())];
        if rest.is_empty() || ends_line(word) {
            return Ok(tokens);
        } else if let Some((arrow, way)) = arrow_at(rest).or(DASHES
            .contains(&word)
            .then_some((word, Way::Neither))
            .filter(|_| spaced))
        {
            tokens.push(Token::Arrow { way, spaced });
            rest = &rest[arrow.len()..];
        } else if let Some(inside) = rest.strip_prefix('"') {
            let (text, after) = unquote(inside, true, |_| false)?;
            tokens.push(Token::Word { text, quoted: true });
            rest = after;
        } else if let Some(after) = rest.strip_prefix([',', ';']) {
            tokens.push(Token::Stop);
            rest = after;
        } else if let Some((_, after)) = rest
            .split_at_checked(usize::from(rest.starts_with('[') && spaced))
            .filter(|(bracket, _)| !bracket.is_empty())
            .and_then(|(_, inside)| inside.split_once(']'))
        {
            rest = after;
        } else {
            let is_end = |&(at, c): &(usize, char)| {
                is_blank(c) || matches!(c, ',' | ';') || arrow_at(&rest[at..]).is_some()
            };
            let end = rest
                .char_indices()
                .find(is_end)
                .map_or(rest.len(), |(at, _)| at);
            tokens.push(Token::Word {
                text: rest[..end].into(),
                quoted: false,
            });
            rest = &rest[end..];
        }
    }
}

/// Whether a line has an arrow or a dash between two words, and is not two names with a dash for a
/// weight.
pub(crate) fn has_arrow(line: &str) -> bool {
    let is_arrow = |three: &[Token]| {
        matches!(
            three,
            [Token::Word { .. }, Token::Arrow { .. }, Token::Word { .. }]
        )
    };
    line.contains(|c: char| !c.is_ascii() || matches!(c, '-' | '='))
        && tokens(line).is_ok_and(|tokens| tokens.windows(3).any(is_arrow))
}

/// Whether a field is nothing but an arrow or a dash.
pub(crate) fn is_arrow(field: &str) -> bool {
    arrow_at(field).is_some_and(|(arrow, _)| arrow == field) || DASHES.contains(&field)
}

/// Whether every line of a sample that has more than one name is typed with arrows. A line such as
/// `a->b c` or `a->b,c` is two names, the first of which holds an arrow.
pub(crate) fn all_have_arrows(sample: &Sample) -> bool {
    let is_typed = |line: &str| {
        let Ok(tokens) = tokens(line) else {
            return false;
        };
        let is_name = |token: &Token| matches!(token, Token::Word { text, .. } if !is_number(text));
        let is_arrow = |token: &Token| matches!(token, Token::Arrow { .. });
        let is_spaced = tokens
            .iter()
            .any(|token| matches!(token, Token::Arrow { spaced: true, .. }));
        let has_stray_name = tokens
            .split(|token| matches!(token, Token::Stop))
            .any(|part| match part {
                _ if !part.iter().any(is_arrow) => !part.is_empty(),
                [Token::Word { .. }, Token::Word { .. }, ..] => !is_spaced,
                [.., Token::Word { .. }, last] => is_name(last) && !is_spaced,
                _ => false,
            });
        has_arrow(line) && !has_stray_name
    };
    let mut lines = sample
        .lines
        .iter()
        .map(|&(_, line)| line)
        .filter(|line| has_arrow(line) || line.contains([' ', '\t', ',', ';']))
        .peekable();
    lines.peek().is_some() && lines.all(is_typed)
}

/// How the typed lines of one file go on after their last arrow.
#[derive(Clone, Copy)]
pub(crate) struct Arrows {
    /// Whether some line starts with a name of several words, so that `Route 66` is a name.
    spaced_names: bool,
    /// Whether all lines end in a number that follows a name.
    weights: bool,
}

impl Arrows {
    pub(crate) fn new(sample: &Sample) -> Self {
        let lines: Vec<_> = sample
            .lines
            .iter()
            .filter(|(_, line)| has_arrow(line))
            .filter_map(|(_, line)| tokens(line).ok())
            .collect();
        let spaced_names = lines
            .iter()
            .any(|line| matches!(line[..], [Token::Word { .. }, Token::Word { .. }, ..]));
        let has_weight = |line: &Vec<Token>| matches!(&line[..], [.., Token::Word { .. }, Token::Word { text, .. }] if is_number(text));
        Self {
            spaced_names,
            weights: !spaced_names && lines.iter().all(has_weight),
        }
    }

    /// Reads a line of paths such as `a -- b -- c; d -> e`, or of the `arcs` format, or one name.
    pub(crate) fn read(self, line: &str, mentions: &mut Mentions) -> Result<()> {
        let tokens = tokens(line)?;
        let parts = tokens
            .split(|token| matches!(token, Token::Stop))
            .filter(|part| !part.is_empty());
        let several = parts.clone().count() > 1;
        for mut rest in parts {
            // The name before the last arrow, and that arrow.
            let mut tail: Option<(String, Way, bool)> = None;
            loop {
                let (mut words, after) = rest.split_at(
                    rest.iter()
                        .take_while(|token| matches!(token, Token::Word { .. }))
                        .count(),
                );
                let mut next_tail = None;
                match (words, &tail, after.is_empty()) {
                    ([], ..) => bail!("an arrow lacks a name at one end in {}", show(line)),
                    (_, None, true) if several => bail!(
                        "expected an arrow in each part of {}; put a name that holds a comma in quotes",
                        show(line)
                    ),
                    ([_, next], Some((_, _, false)), false) => {
                        (words, next_tail) = (&words[..1], Some(join(std::slice::from_ref(next))))
                    }
                    (
                        [
                            name @ ..,
                            Token::Word {
                                text,
                                quoted: false,
                            },
                        ],
                        Some((_, _, spaced)),
                        true,
                    ) if !name.is_empty() && is_number(text) => {
                        if self.weights
                            || !spaced
                            || matches!(name, [Token::Word { text, quoted }] if *quoted || is_number(text))
                        {
                            words = name;
                        } else if !self.spaced_names {
                            bail!(
                                "the number that ends {} may be a weight or part of a name; put the name in quotes",
                                show(line)
                            );
                        }
                    }
                    _ => {}
                }
                let name = join(words);
                match tail {
                    Some((tail, Way::Backward, _)) => mentions.edge_backward(&tail, &name)?,
                    Some((tail, way, _)) => mentions.edge(&tail, &name, way == Way::Forward)?,
                    None if after.is_empty() => mentions.vertex(&name)?,
                    None => {}
                }
                let [Token::Arrow { way, spaced }, after @ ..] = after else {
                    break;
                };
                (tail, rest) = (Some((next_tail.unwrap_or(name), *way, *spaced)), after);
            }
        }
        Ok(())
    }
}

fn join(words: &[Token]) -> String {
    let texts = words.iter().filter_map(|token| {
        if let Token::Word { text, .. } = token {
            Some(&**text)
        } else {
            None
        }
    });
    texts.collect::<Vec<_>>().join(" ")
}

/// The pairs of a line such as `[(0, 1), (1, 2, 0.5)]`, as Python prints them. None for any other
/// line.
pub(crate) fn bracketed_pairs(line: &str) -> Option<Vec<[Cow<'_, str>; 2]>> {
    const OPENING: [char; 3] = ['(', '[', '{'];
    const CLOSING: [char; 3] = [')', ']', '}'];
    let (mut pairs, mut rest) = (Vec::new(), line);
    loop {
        let start = rest.trim_start_matches(|c: char| {
            is_blank(c) || c == ',' || OPENING.contains(&c) || CLOSING.contains(&c)
        });
        let between = &rest[..rest.len() - start.len()];
        if start.is_empty() {
            return Some(pairs);
        } else if !between.trim_end().ends_with(OPENING)
            || !pairs.is_empty() && (!between.contains(',') || between.matches(OPENING).count() > 1)
        {
            return None;
        }
        let (inside, after) = start.split_once(CLOSING)?;
        let mut fields = Fields::new(inside, Delimiter::Char(','))
            .map_while(Result::ok)
            .map(|field| field.text);
        pairs.push([fields.next()?, fields.next()?]);
        if fields.nth(1).is_some() {
            return None;
        }
        rest = after;
    }
}

//! Edges as people type them: `a -- b`, `a->b->c`.

use std::borrow::Cow;
use std::collections::HashSet;

use super::fields::{ends_line, is_blank, unquote};
use super::sample::Sample;
use super::vetting::Vetting;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::mentions::Mentions;
use crate::read::numbers::is_number;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Neither,
    Forward,
    Backward,
}

impl Way {
    pub(crate) fn reversed(self) -> Self {
        match self {
            Self::Neither => Self::Neither,
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }

    /// Adds the edge `(u, v)`, pointing this way.
    #[inline]
    pub(crate) fn join(self, u: &str, v: &str, mentions: &mut Mentions) -> Result<()> {
        match self {
            Self::Backward => mentions.edge_backward(u, v),
            way => mentions.edge(u, v, way == Self::Forward),
        }
    }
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

/// The edges of partial ancestral graphs, whose circle may be a head or a tail. Like dashes, they
/// need spaces around them.
const CIRCLED: [(&str, Way); 3] = [
    ("o-o", Way::Neither),
    ("o->", Way::Forward),
    ("<-o", Way::Backward),
];

/// Dashes that are an edge only with spaces around them.
const DASHES: [&str; 3] = ["-", "\u{2013}", "\u{2014}"];

#[derive(Clone, Copy)]
struct Arrow {
    way: Way,
    /// Whether a blank comes before it.
    spaced: bool,
}

enum Token<'l> {
    Word {
        text: Cow<'l, str>,
        quoted: bool,
    },
    Arrow(Arrow),
    /// A comma or a semicolon.
    Stop,
}

impl Token<'_> {
    fn word(&self) -> Option<&str> {
        match self {
            Self::Word { text, .. } => Some(text),
            _ => None,
        }
    }

    fn is_word(&self) -> bool {
        self.word().is_some()
    }

    fn is_number(&self) -> bool {
        self.word().is_some_and(is_number)
    }

    fn is_quoted(&self) -> bool {
        matches!(self, Self::Word { quoted: true, .. })
    }

    fn is_arrow(&self) -> bool {
        matches!(self, Self::Arrow(_))
    }

    fn is_stop(&self) -> bool {
        matches!(self, Self::Stop)
    }
}

fn arrow_at(text: &str) -> Option<(&'static str, Way)> {
    ARROWS
        .into_iter()
        .find(|(arrow, _)| text.starts_with(arrow))
}

fn tokens(line: &str) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut rest = line;
    loop {
        let spaced = rest.starts_with(is_blank);
        rest = rest.trim_start_matches(is_blank);
        let word = &rest[..rest.find(is_blank).unwrap_or(rest.len())];
        if rest.is_empty() || ends_line(word) {
            return Ok(tokens);
        }
        let is_between = tokens.last().is_some_and(Token::is_word) && word.len() < rest.len();
        if is_between && let Some(&(_, way)) = CIRCLED.iter().find(|(arrow, _)| *arrow == word) {
            tokens.push(Token::Arrow(Arrow { way, spaced }));
            rest = &rest[word.len()..];
        } else if let Some((arrow, way)) = arrow_at(rest) {
            tokens.push(Token::Arrow(Arrow { way, spaced }));
            rest = &rest[arrow.len()..];
        } else if spaced && DASHES.contains(&word) {
            tokens.push(Token::Arrow(Arrow {
                way: Way::Neither,
                spaced,
            }));
            rest = &rest[word.len()..];
        } else if let Some(inside) = rest.strip_prefix('"') {
            let (text, after) = unquote(inside, true, |_| false)?;
            tokens.push(Token::Word { text, quoted: true });
            rest = after;
        } else if let Some(after) = rest.strip_prefix([',', ';']) {
            tokens.push(Token::Stop);
            rest = after;
        } else if spaced
            && rest.starts_with('[')
            && let Some((_, after)) = rest.split_once(']')
        {
            // Attributes, as in DOT.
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
    let is_edge = |three: &[Token]| three[0].is_word() && three[1].is_arrow() && three[2].is_word();
    let may_have_one = line.contains(|c: char| !c.is_ascii() || matches!(c, '-' | '='));
    may_have_one && tokens(line).is_ok_and(|tokens| tokens.windows(3).any(is_edge))
}

/// Whether a text has an arrow as a word of its own.
pub(crate) fn has_spaced_arrow(text: &str) -> bool {
    let mut words = text.split(' ').skip(1);
    words.any(|word| word != "--" && !DASHES.contains(&word) && is_arrow(word))
}

/// Where a field points, if it is nothing but an arrow or a dash.
fn way_of(field: &str) -> Option<Way> {
    let mut arrows = ARROWS.iter().chain(&CIRCLED);
    match arrows.find(|(arrow, _)| *arrow == field) {
        Some(&(_, way)) => Some(way),
        None => DASHES.contains(&field).then_some(Way::Neither),
    }
}

/// The same in a column of its own, where the head of an arrow is enough.
pub(crate) fn way_of_cell(cell: &str) -> Option<Way> {
    match cell {
        ">" => Some(Way::Forward),
        "<" => Some(Way::Backward),
        _ => way_of(cell),
    }
}

pub(crate) fn is_arrow(field: &str) -> bool {
    way_of(field).is_some()
}

/// Refuses lines such as `a -> b c`, where the words after the arrow are vertices each.
pub(crate) fn check_neighbours(sample: &Sample) -> Result<()> {
    let lines: Vec<_> = sample
        .lines
        .iter()
        .filter_map(|&(number, line)| Some((number, line, tokens(line).ok()?)))
        .collect();
    let mut lefts = HashSet::new();
    let mut rights = HashSet::new();
    let mut lists = Vec::new();
    for (number, line, tokens) in &lines {
        if let [Token::Word { text, .. }, Token::Arrow(_), rest @ ..] = &tokens[..]
            && rest.iter().all(Token::is_word)
        {
            if !lefts.insert(&**text) {
                return Ok(());
            }
            match rest {
                [Token::Word { text, .. }] => {
                    rights.insert(&**text);
                }
                _ => lists.push((*number, line, rest)),
            }
        }
    }
    let is_vertex = |word: &str| lefts.contains(word) || rights.contains(word);
    let are_weights = rights.is_empty()
        && lists
            .iter()
            .all(|(.., rest)| matches!(rest, [_, last] if last.is_number()));
    let list = lists
        .iter()
        .find(|(.., rest)| rest.len() > 1 && rest.iter().filter_map(Token::word).all(is_vertex));
    match list {
        Some((number, line, _)) if !are_weights => Err(ReadError::new(format_args!(
            "{} seems to list several neighbours; write a colon in place of each arrow",
            show(line)
        ))
        .at(*number)),
        _ => Ok(()),
    }
}

/// Whether every line of a sample that has more than one name is typed with arrows. A line such as
/// `a->b c` or `a->b,c` is two names, the first of which holds an arrow.
pub(crate) fn all_have_arrows(sample: &Sample) -> bool {
    let mut lines = sample
        .lines
        .iter()
        .map(|&(_, line)| line)
        .filter(|line| has_arrow(line) || line.contains([' ', '\t', ',', ';']))
        .peekable();
    lines.peek().is_some() && lines.all(is_typed)
}

fn is_typed(line: &str) -> bool {
    let Ok(tokens) = tokens(line) else {
        return false;
    };
    let is_spaced = tokens
        .iter()
        .any(|token| matches!(token, Token::Arrow(arrow) if arrow.spaced));
    let has_stray_name = |part: &[Token]| match part {
        _ if !part.iter().any(Token::is_arrow) => !part.is_empty(),
        _ if is_spaced => false,
        [Token::Word { .. }, Token::Word { .. }, ..] => true,
        [.., Token::Word { .. }, last] => last.is_word() && !last.is_number(),
        _ => false,
    };
    has_arrow(line) && !tokens.split(Token::is_stop).any(has_stray_name)
}

/// How the typed lines of one file go on after their last arrow.
#[derive(Clone, Copy)]
pub(crate) struct Arrows {
    /// Whether some line starts with a name of several words, so that `Route 66` is a name.
    spaced_names: bool,
    /// Whether all lines end in a number that follows a name.
    weights: bool,
    pub(crate) vetting: Vetting,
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
        let has_weight = |line: &Vec<Token>| match &line[..] {
            [.., name, last] => name.is_word() && last.is_number(),
            _ => false,
        };
        Self {
            spaced_names,
            weights: !spaced_names && lines.iter().all(has_weight),
            vetting: Vetting::default(),
        }
    }

    /// Reads a line of paths such as `a -- b -- c; d -> e`, or of the `arcs` format, or one name.
    pub(crate) fn read(self, line: &str, mentions: &mut Mentions) -> Result<()> {
        let tokens = tokens(line)?;
        let parts = tokens.split(Token::is_stop).filter(|part| !part.is_empty());
        let several = parts.clone().count() > 1;
        for part in parts {
            if part.iter().any(Token::is_arrow) {
                self.read_path(part, line, mentions)?;
            } else if several {
                bail!(
                    "expected an arrow in each part of {}; \
                     put a name that holds a comma in quotes",
                    show(line)
                );
            } else {
                let name = join(part);
                if !part.iter().any(Token::is_quoted) {
                    self.vetting.lone(&name)?;
                }
                mentions.vertex(&name)?;
            }
        }
        Ok(())
    }

    /// Reads words with arrows between them, which are part of `line`.
    fn read_path(self, path: &[Token], line: &str, mentions: &mut Mentions) -> Result<()> {
        let (first, mut rest) = split_words(path, line)?;
        let mut left = self.name(first)?;
        while let [Token::Arrow(arrow), after @ ..] = rest {
            let (mut words, after) = split_words(after, line)?;
            let mut next_left = None;
            if after.is_empty() {
                words = self.without_weight(words, *arrow, line)?;
            } else if words.len() == 2 && !arrow.spaced {
                // In `a->b c->d` the second word starts another path.
                next_left = Some(self.name(&words[1..])?);
                words = &words[..1];
            }
            let right = self.name(words)?;
            arrow.way.join(&left, &right, mentions)?;
            left = next_left.unwrap_or(right);
            rest = after;
        }
        Ok(())
    }

    fn name(self, words: &[Token]) -> Result<String> {
        let name = join(words);
        if !words.iter().any(Token::is_quoted) {
            self.vetting.typed(&name)?;
        }
        Ok(name)
    }

    /// The name among the words after the last arrow of a path.
    fn without_weight<'w, 'l>(
        self,
        words: &'w [Token<'l>],
        arrow: Arrow,
        line: &str,
    ) -> Result<&'w [Token<'l>]> {
        let [name @ .., last] = words else {
            return Ok(words);
        };
        if name.is_empty() || last.is_quoted() || !last.is_number() {
            return Ok(words);
        }
        let is_whole_name = matches!(name, [only] if only.is_quoted() || only.is_number());
        if self.weights || !arrow.spaced || is_whole_name {
            return Ok(name);
        }
        if !self.spaced_names {
            bail!(
                Ambiguous,
                "the number that ends {} may be a weight or part of a name; put the name in quotes",
                show(line)
            );
        }
        Ok(words)
    }
}

/// The words before the next arrow, of which there must be some, and the rest.
fn split_words<'w, 'l>(
    tokens: &'w [Token<'l>],
    line: &str,
) -> Result<(&'w [Token<'l>], &'w [Token<'l>])> {
    let count = tokens.iter().take_while(|token| token.is_word()).count();
    if count == 0 {
        bail!("an arrow lacks a name at one end in {}", show(line));
    }
    Ok(tokens.split_at(count))
}

fn join(words: &[Token]) -> String {
    words
        .iter()
        .filter_map(Token::word)
        .collect::<Vec<_>>()
        .join(" ")
}

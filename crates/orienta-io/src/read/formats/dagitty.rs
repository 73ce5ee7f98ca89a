//! dagitty's `dag { a -> b <- c }`. It is like DOT, but mixes its kinds of edges.

use super::tetrad::unknown_mark;
use crate::read::error::{Result, bail, show};
use crate::read::limits::check_depth;
use crate::read::mentions::Mentions;
use crate::read::parsed::Parsed;
use crate::read::records::Repeats;
use crate::read::text::Text;

const KINDS: [&str; 4] = ["dag", "pdag", "mag", "pag"];

pub(crate) fn fits(head: &str) -> bool {
    let mut lexer = Lexer(&mut Text::new(head.as_bytes(), None));
    // In the edge list `dag x`, `{y} z` the brace is on another line.
    let has_brace = head.split_once('{').is_some_and(|(before, _)| {
        let last = before.lines().rfind(|line| !line.trim().is_empty());
        !before.ends_with('\n') || last.is_some_and(|line| KINDS.contains(&line.trim()))
    });
    has_brace && lexer.opening().is_ok_and(|is_open| is_open)
}

pub(crate) fn next(text: &mut Text) -> Result<Option<Parsed>> {
    let mut lexer = Lexer(text);
    if !lexer.opening()? {
        return Ok(None);
    }
    let mut mentions = Mentions::new(Repeats::Merge);
    group(&mut lexer, &mut mentions, 1)?;
    mentions.finish().map(Some)
}

/// Reads up to the closing brace, and gives the vertices that were named.
fn group(lexer: &mut Lexer, mentions: &mut Mentions, depth: usize) -> Result<Vec<String>> {
    let mut all = Vec::new();
    let mut left: Vec<String> = Vec::new();
    let mut mark = None;
    loop {
        let right = match lexer.next()? {
            Token::End => bail!("the file ends inside a graph"),
            Token::Close if mark.is_none() => return Ok(all),
            Token::Mark(sign) if mark.is_none() && !left.is_empty() => {
                if !matches!(&*sign, "->" | "<-" | "--") {
                    return Err(unknown_mark(&sign));
                }
                mark = Some(sign);
                continue;
            }
            Token::Setting if mark.is_none() => {
                left.clear();
                continue;
            }
            Token::Close | Token::Mark(_) | Token::Setting => {
                bail!("an arrow lacks a name at one end")
            }
            Token::Open => group(lexer, mentions, check_depth(depth + 1)?)?,
            Token::Name(name) => {
                mentions.vertex(&name)?;
                vec![name]
            }
        };
        if let Some(sign) = mark.take() {
            for u in &left {
                for v in &right {
                    match &*sign {
                        "<-" => mentions.edge_backward(u, v)?,
                        _ => mentions.edge(u, v, sign == "->")?,
                    }
                }
            }
        }
        all.extend_from_slice(&right);
        left = right;
    }
}

enum Token {
    Name(String),
    Mark(String),
    /// Such as `bb="0,0,1,1"`.
    Setting,
    Open,
    Close,
    End,
}

struct Lexer<'l, 't>(&'l mut Text<'t>);

impl Lexer<'_, '_> {
    /// Reads `dag {` or `dag name {`, unless the text is at its end.
    fn opening(&mut self) -> Result<bool> {
        match self.next()? {
            Token::End => return Ok(false),
            Token::Name(kind) if KINDS.contains(&&*kind) => {}
            _ => bail!("expected the keyword dag, pdag, mag or pag"),
        }
        let mut token = self.next()?;
        if matches!(token, Token::Name(_)) {
            token = self.next()?;
        }
        if !matches!(token, Token::Open) {
            bail!("expected {{ after the keyword");
        }
        Ok(true)
    }

    /// The next token. Attributes in brackets are skipped.
    fn next(&mut self) -> Result<Token> {
        let is_in_mark = |byte| b"<->@".contains(&byte);
        loop {
            self.0.skip_space()?;
            match self.0.peek()? {
                None => return Ok(Token::End),
                Some(b'#') => self.0.skip_while(|byte| byte != b'\n')?,
                Some(b';' | b',') => self.0.consume(1),
                Some(b'[') => self.skip_attributes()?,
                Some(brace @ (b'{' | b'}')) => {
                    self.0.consume(1);
                    return Ok(if brace == b'{' {
                        Token::Open
                    } else {
                        Token::Close
                    });
                }
                Some(byte) if is_in_mark(byte) => {
                    return self.0.take_while(is_in_mark).map(Token::Mark);
                }
                Some(_) => break,
            }
        }
        let name = self.name()?;
        self.0.skip_while(|byte| byte == b' ')?;
        if !self.0.eat("=")? {
            return Ok(Token::Name(name));
        }
        self.0.skip_space()?;
        self.name()?;
        Ok(Token::Setting)
    }

    fn name(&mut self) -> Result<String> {
        if !self.0.eat("\"")? {
            let is_in_name = |byte: u8| {
                byte.is_ascii_alphanumeric() || b"_.".contains(&byte) || !byte.is_ascii()
            };
            let name = self.0.take_while(is_in_name)?;
            if name.is_empty() {
                let found = self.0.take_while(|byte| byte != b'\n')?;
                bail!("expected a name, found {}", show(&found));
            }
            return Ok(name);
        }
        let mut name = String::new();
        loop {
            name += &self.0.take_while(|byte| !b"\"\\\n".contains(&byte))?;
            match self.0.next_byte()? {
                Some(b'"') => return Ok(name),
                Some(b'\\') if self.0.eat("\"")? => name.push('"'),
                Some(b'\\') => name.push('\\'),
                _ => bail!("the quote before {} is not closed", show(&name)),
            }
        }
    }

    fn skip_attributes(&mut self) -> Result<()> {
        loop {
            self.0.skip_while(|byte| !b"\"]{}>".contains(&byte))?;
            if self.0.eat("]")? {
                return Ok(());
            } else if self.0.peek()? != Some(b'"') {
                bail!("a list of attributes is not closed");
            }
            self.name()?;
        }
    }
}

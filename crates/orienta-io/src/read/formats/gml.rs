//! GML: nested lists of keys and values.

use crate::read::declared::Declared;
use crate::read::error::{ReadError, Result, bail, show};
use crate::read::limits::check_depth;
use crate::read::numbers::is_nonzero;
use crate::read::parsed::Parsed;
use crate::read::text::Text;

enum Token {
    Open,
    Close,
    Word(String),
    Quoted(String),
    End,
}

fn token(text: &mut Text) -> Result<Token> {
    loop {
        text.skip_space()?;
        if !text.eat("#")? {
            break;
        }
        text.skip_while(|byte| byte != b'\n')?;
    }
    Ok(if text.eat("[")? {
        Token::Open
    } else if text.eat("]")? {
        Token::Close
    } else if text.eat("\"")? {
        let line = text.line();
        let string = text.take_while(|byte| byte != b'"')?;
        if !text.eat("\"")? {
            return Err(ReadError::new("the quote that opens here is never closed").at(line));
        }
        Token::Quoted(html_escape::decode_html_entities(&string).into_owned())
    } else if text.peek()?.is_none() {
        Token::End
    } else {
        Token::Word(
            text.take_while(|byte| !byte.is_ascii_whitespace() && !b"[]\"".contains(&byte))?,
        )
    })
}

/// The next key of a list at this depth, with its value or None for a list, which is then open.
/// None at the end of the list.
fn pair(text: &mut Text, depth: usize) -> Result<Option<(String, Option<String>)>> {
    check_depth(depth)?;
    let key = match token(text)? {
        Token::Close if depth > 0 => return Ok(None),
        Token::End if depth == 0 => return Ok(None),
        Token::Word(key) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
        Token::End => bail!("the file ends inside a list: a ] is missing"),
        Token::Word(found) | Token::Quoted(found) => {
            bail!("expected a key, found {}", show(&found))
        }
        Token::Open | Token::Close => bail!("expected a key, found a bracket"),
    };
    match token(text)? {
        Token::Open => Ok(Some((key, None))),
        Token::Word(value) | Token::Quoted(value) => Ok(Some((key, Some(value)))),
        Token::Close | Token::End => bail!("the key {} has no value", show(&key)),
    }
}

/// Reads the rest of a list, and returns the values of the wanted keys.
fn values<const N: usize>(
    text: &mut Text,
    depth: usize,
    keys: [&str; N],
) -> Result<[Option<String>; N]> {
    let mut found = [const { None }; N];
    while let Some((key, value)) = pair(text, depth)? {
        match (value, keys.iter().position(|&wanted| wanted == key)) {
            (None, _) => skip(text, depth + 1, &key)?,
            (Some(_), Some(place)) if found[place].is_some() && key != "label" => {
                bail!("a list has two values for {key}")
            }
            (Some(value), Some(place)) => _ = found[place].get_or_insert(value),
            (Some(_), None) => {}
        }
    }
    Ok(found)
}

/// Skips the rest of the list that has this key.
fn skip(text: &mut Text, depth: usize, list: &str) -> Result<()> {
    while let Some((key, value)) = pair(text, depth)? {
        match value {
            None if list == "graph" && matches!(&*key, "node" | "edge") => {
                bail!(
                    "a graph within another list is not read; \
                     move its nodes and edges to the outer graph"
                )
            }
            None => skip(text, depth + 1, &key)?,
            Some(_) => {}
        }
    }
    Ok(())
}

/// The next `graph` list.
pub(crate) fn read(text: &mut Text) -> Result<Option<Parsed>> {
    while let Some((key, value)) = pair(text, 0)? {
        match value {
            None if key == "graph" => return read_graph(text).map(Some),
            None => skip(text, 1, &key)?,
            Some(_) => {}
        }
    }
    Ok(None)
}

fn read_graph(text: &mut Text) -> Result<Parsed> {
    let mut graph = Declared::new();
    let mut directed = false;
    while let Some((key, value)) = pair(text, 1)? {
        let line = text.line();
        match (key.as_str(), value) {
            ("node", None) => {
                let [id, label, name] = values(text, 2, ["id", "label", "name"])?;
                let Some(id) = id else {
                    return Err(ReadError::new("a node has no id").at(line));
                };
                graph.vertex(&id, &label.or(name).unwrap_or_default(), line)?;
            }
            ("edge", None) => {
                let [Some(source), Some(target)] = values(text, 2, ["source", "target"])? else {
                    return Err(ReadError::new("an edge lacks its source or its target").at(line));
                };
                graph.edge([&source, &target], false, line)?;
            }
            ("node" | "edge", Some(value)) => {
                bail!("expected [ after {key}, found {}", show(&value))
            }
            ("directed", Some(value)) => directed = is_nonzero(&value) == Some(true),
            (_, None) => skip(text, 2, &key)?,
            _ => {}
        }
    }
    if directed {
        graph.records.direct_all();
    }
    graph.finish()
}

//! Graphviz's DOT.

mod lexer;

use std::collections::{HashMap, HashSet};

use super::Parsed;
use crate::names::Names;
use crate::read::error::{Result, bail};
use crate::read::interner::Interner;
use crate::read::limits::check_depth;
use crate::read::records::{Records, Repeats};
use crate::read::text::Text;
use lexer::Token;

#[derive(Default)]
struct Subgraph {
    vertices: HashSet<u32>,
    named: HashMap<String, usize>,
}

/// One end of an edge statement.
enum End {
    One(u32),
    Several(Vec<u32>),
    Subgraph(usize),
}

struct Parser<'t, 'a> {
    text: &'t mut Text<'a>,
    /// The token that is next. Nothing after a graph's last brace is read.
    token: Token,
    directed: bool,
    names: Interner,
    /// Whether each vertex so far first appeared in a statement of its own.
    all_declared: bool,
    records: Records,
    /// The edges with a `key`, which a second statement with that key does not repeat.
    keyed: HashSet<(u32, u32, String)>,
    /// The graph itself, whose vertices are not kept here, and its subgraphs.
    subgraphs: Vec<Subgraph>,
    open: Vec<usize>,
}

/// Whether a text starts as a graph does.
pub(crate) fn fits(head: &str) -> bool {
    let text = &mut Text::new(head.as_bytes(), None);
    let tokens: Vec<Token> = (0..4).map_while(|_| lexer::next(text).ok()).collect();
    matches!(
        tokens.strip_prefix(&[Token::Keyword("strict")]).unwrap_or(&tokens),
        [Token::Keyword("graph" | "digraph"), Token::Mark(b'{'), ..]
            | [Token::Keyword("graph" | "digraph"), _, Token::Mark(b'{'), ..]
    )
}

/// The next graph.
pub(crate) fn read(text: &mut Text) -> Result<Option<Parsed>> {
    let mut parser = Parser {
        token: lexer::next(text)?,
        text,
        directed: false,
        names: Interner::default(),
        all_declared: true,
        records: Records::new(Repeats::Keep),
        keyed: HashSet::new(),
        subgraphs: vec![Subgraph::default()],
        open: vec![0],
    };
    while parser.eat(&Token::Mark(b';'))? {}
    if parser.token == Token::End {
        return Ok(None);
    }
    if parser.eat(&Token::Keyword("strict"))? {
        parser.records.repeats = Repeats::Merge;
    }
    parser.directed = parser.eat(&Token::Keyword("digraph"))?;
    if !parser.directed {
        parser.expect(&Token::Keyword("graph"))?;
    }
    parser.optional_id()?;
    parser.statements()?;
    let Parser { names, mut records, all_declared, .. } = parser;
    let names = if all_declared { Names::Text(names.strings) } else { names.into_sorted_names(&mut records) };
    Ok(Some(Parsed::new(names, records)))
}

impl Parser<'_, '_> {
    fn advance(&mut self) -> Result<Token> {
        Ok(std::mem::replace(&mut self.token, lexer::next(self.text)?))
    }

    fn eat(&mut self, token: &Token) -> Result<bool> {
        if self.token == *token { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, token: &Token) -> Result<()> {
        if !self.eat(token)? {
            bail!("expected {token}, found {}", self.token);
        }
        Ok(())
    }

    fn optional_id(&mut self) -> Result<Option<String>> {
        let Token::Id(id) = &mut self.token else { return Ok(None) };
        let id = std::mem::take(id);
        self.advance().map(|_| Some(id))
    }

    fn id(&mut self) -> Result<String> {
        match self.optional_id()? {
            Some(id) => Ok(id),
            None if self.token == Token::End => bail!("the file ends inside a graph"),
            None => bail!("expected a name, found {}", self.token),
        }
    }

    /// From an opening brace up to its closing one, which stays the next token.
    fn statements(&mut self) -> Result<()> {
        check_depth(self.open.len())?;
        self.expect(&Token::Mark(b'{'))?;
        loop {
            match self.token {
                Token::Mark(b'}') => return Ok(()),
                Token::Mark(b';') => _ = self.advance()?,
                Token::Keyword("graph" | "node" | "edge") => {
                    let keyword = self.advance()?;
                    if self.token != Token::Mark(b'[') {
                        bail!("expected '[' after {keyword}; put it in quotes if it is a name");
                    }
                    self.attributes()?;
                }
                _ => self.statement()?,
            }
        }
    }

    /// An assignment, vertices, a subgraph, or edges between such.
    fn statement(&mut self) -> Result<()> {
        let known = self.names.strings.len();
        let first = self.optional_id()?;
        if first.is_some() && self.eat(&Token::Mark(b'='))? {
            return self.id().map(drop);
        }
        let mut ends = vec![self.end(first)?];
        while let Token::Edge { directed } = self.token {
            if directed != self.directed {
                bail!("{} cannot stand in a {}", self.token, if directed { "graph" } else { "digraph" });
            }
            self.advance()?;
            let first = self.optional_id()?;
            ends.push(self.end(first)?);
        }
        self.all_declared &= ends.len() == 1 || self.names.strings.len() == known;
        let key = self.attributes()?;
        ends.windows(2).try_for_each(|pair| self.join(&pair[0], &pair[1], key.as_ref()))
    }

    /// The vertices that start with the name `first`, or else a subgraph.
    fn end(&mut self, first: Option<String>) -> Result<End> {
        let Some(first) = first else { return self.subgraph().map(End::Subgraph) };
        let first = self.vertex(&first)?;
        if self.token != Token::Mark(b',') {
            return Ok(End::One(first));
        }
        let mut vertices = vec![first];
        while self.eat(&Token::Mark(b','))? {
            let name = self.id()?;
            vertices.push(self.vertex(&name)?);
        }
        Ok(End::Several(vertices))
    }

    /// Notes a vertex in the open subgraphs, and skips its port.
    fn vertex(&mut self, name: &str) -> Result<u32> {
        let vertex = self.names.intern(name)?;
        // A subgraph that has it already has passed it on to those around it.
        _ = self.open[1..].iter().rev().all(|&open| self.subgraphs[open].vertices.insert(vertex));
        while self.eat(&Token::Mark(b':'))? {
            self.id()?;
        }
        Ok(vertex)
    }

    fn subgraph(&mut self) -> Result<usize> {
        let name = match self.token {
            Token::Keyword("subgraph") => self.advance().and_then(|_| self.optional_id())?,
            Token::Mark(b'{') => None,
            _ => self.id().map(Some)?,
        };
        let (new, parent) = (self.subgraphs.len(), self.open[self.open.len() - 1]);
        let subgraph = name.map_or(new, |name| *self.subgraphs[parent].named.entry(name).or_insert(new));
        if subgraph == new {
            self.subgraphs.push(Subgraph::default());
        }
        self.open.push(subgraph);
        self.statements()?;
        self.open.pop();
        self.advance().map(|_| subgraph)
    }

    /// Skips lists of attributes, and returns the value of `key`.
    fn attributes(&mut self) -> Result<Option<String>> {
        let mut key = None;
        while self.eat(&Token::Mark(b'['))? {
            while !self.eat(&Token::Mark(b']'))? {
                let name = self.id()?;
                if self.eat(&Token::Mark(b'='))? {
                    key = Some(self.id()?).filter(|_| name == "key").or(key);
                }
                _ = self.eat(&Token::Mark(b','))? || self.eat(&Token::Mark(b';'))?;
            }
        }
        Ok(key)
    }

    /// Adds an edge from each vertex of one end to each of the other.
    fn join(&mut self, tails: &End, heads: &End, key: Option<&String>) -> Result<()> {
        if let (&End::One(u), &End::One(v), None) = (tails, heads, key) {
            return self.records.push(u, v, self.directed);
        }
        let [tails, heads] = [tails, heads].map(|end| match end {
            End::One(vertex) => vec![*vertex],
            End::Several(vertices) => vertices.clone(),
            End::Subgraph(subgraph) => {
                let mut vertices = Vec::from_iter(self.subgraphs[*subgraph].vertices.iter().copied());
                vertices.sort_unstable();
                vertices
            }
        });
        self.records.check_room(tails.len() as u64 * heads.len() as u64)?;
        for (u, v) in tails.iter().flat_map(|&u| heads.iter().map(move |&v| (u, v))) {
            let (first, second) = if self.directed { (u, v) } else { (u.min(v), u.max(v)) };
            if key.is_none_or(|key| self.keyed.insert((first, second, key.clone()))) {
                self.records.push(u, v, self.directed)?;
            }
        }
        Ok(())
    }
}

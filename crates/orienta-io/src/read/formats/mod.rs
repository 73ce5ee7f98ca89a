//! The readers, a file for each format. Each turns text into names and records.

pub(super) mod adjacency_list;
pub(super) mod brackets;
pub(super) mod dagitty;
pub(super) mod dimacs;
pub(super) mod dot;
pub(super) mod edge_list;
mod entries;
mod gml;
pub(super) mod graph6;
mod json;
pub(super) mod listg;
pub(super) mod matrix;
pub(super) mod matrix_market;
pub(super) mod metis;
pub(super) mod nauty_text;
mod pajek;
pub(super) mod plantri;
pub(super) mod tetrad;
mod xml;

use std::collections::VecDeque;

use super::error::{Result, bail};
use super::parsed::Parsed;
use super::table::sample;
use super::text::Text;
use crate::options::{InputFormat, ReadOptions};
use brackets::Shape;

/// Reads the graphs of one text.
pub(super) struct Parser {
    pub(super) format: InputFormat,
    /// Graphs that were read together with an earlier one.
    waiting: VecDeque<Parsed>,
    started: bool,
    graph6: graph6::Graph6,
}

impl Parser {
    pub(super) fn new(format: InputFormat) -> Self {
        Self {
            format,
            waiting: VecDeque::new(),
            started: false,
            graph6: graph6::Graph6::default(),
        }
    }

    /// The next graph, or None at the end of the text.
    pub(super) fn next(
        &mut self,
        text: &mut Text,
        options: &ReadOptions,
    ) -> Result<Option<Parsed>> {
        if let Some(parsed) = self.waiting.pop_front() {
            return Ok(Some(parsed));
        }
        let is_first = !self.started;
        self.started = true;
        if is_first && let Some(shape) = shape_in_brackets(self.format, text, options)? {
            self.waiting = brackets::read(text, Some(shape), options)?;
            return Ok(self.waiting.pop_front());
        }
        match self.format {
            InputFormat::Graph6 => return self.graph6.next(text),
            InputFormat::NautyText => return nauty_text::next(text),
            InputFormat::Listg => return listg::next(text, options),
            InputFormat::Plantri => return plantri::next(text),
            InputFormat::Dagitty => self.waiting.extend(dagitty::next(text)?),
            InputFormat::Gml => self.waiting.extend(gml::read(text)?),
            InputFormat::Dot => self.waiting.extend(dot::read(text)?),
            InputFormat::GraphMl | InputFormat::Gexf => self.waiting = xml::read(text)?,
            InputFormat::Json => self.waiting = json::read(text, options)?,
            // The others take the whole text at once.
            _ if !is_first => {}
            InputFormat::Pajek => self.waiting = pajek::read(text, options)?,
            InputFormat::Brackets => self.waiting = brackets::read(text, None, options)?,
            InputFormat::Tetrad => self.waiting = tetrad::read(text)?,
            InputFormat::EdgeList | InputFormat::Csv => {
                self.waiting.push_back(edge_list::read(text, options)?)
            }
            InputFormat::AdjList => self.waiting = adjacency_list::read(text, options)?,
            InputFormat::Matrix => self.waiting = matrix::read(text, options)?,
            InputFormat::Dimacs => self.waiting.push_back(dimacs::read(text)?),
            InputFormat::Metis => self
                .waiting
                .push_back(metis::read(text, options.multiplicities)?),
            InputFormat::MatrixMarket => {
                self.waiting.push_back(matrix_market::read(text, options)?)
            }
        }
        if is_first && self.waiting.is_empty() {
            bail!("the file ends before its first graph");
        }
        Ok(self.waiting.pop_front())
    }
}

/// What the rows are, if a format of rows was asked for and the text has them in brackets.
fn shape_in_brackets(
    format: InputFormat,
    text: &mut Text,
    options: &ReadOptions,
) -> Result<Option<Shape>> {
    let shape = match format {
        InputFormat::EdgeList if options.delimiter.is_none() && options.columns.is_none() => {
            Shape::Edges
        }
        InputFormat::AdjList => Shape::Neighbours,
        InputFormat::Matrix => Shape::Matrix,
        _ => return Ok(None),
    };
    let (head, whole) = sample::head(text)?;
    // An edge list may have any names, also with brackets that do not balance.
    let is_for_names = shape == Shape::Edges && whole && !brackets::are_balanced(head);
    Ok((brackets::opens(head) && !is_for_names).then_some(shape))
}

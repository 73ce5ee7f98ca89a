//! The readers, a file for each format. Each turns text into names and records.

pub(super) mod adjacency_list;
pub(super) mod dimacs;
pub(super) mod dot;
pub(super) mod edge_list;
mod gml;
pub(super) mod graph6;
mod json;
pub(super) mod matrix;
pub(super) mod matrix_market;
pub(super) mod metis;
mod pajek;
mod xml;

use std::collections::VecDeque;

use super::error::{Result, bail};
use super::parsed::Parsed;
use super::text::Text;
use crate::options::{InputFormat, ReadOptions};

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
        match self.format {
            InputFormat::Graph6 => return self.graph6.next(text),
            InputFormat::Gml => self.waiting.extend(gml::read(text)?),
            InputFormat::Dot => self.waiting.extend(dot::read(text)?),
            InputFormat::GraphMl | InputFormat::Gexf => self.waiting = xml::read(text)?,
            InputFormat::Json => self.waiting = json::read(text)?,
            // The others take the whole text at once.
            _ if !is_first => {}
            InputFormat::Pajek => self.waiting = pajek::read(text)?,
            InputFormat::EdgeList | InputFormat::Csv => {
                self.waiting.push_back(edge_list::read(text, options)?)
            }
            InputFormat::AdjList => self.waiting.push_back(adjacency_list::read(text, options)?),
            InputFormat::Matrix => self.waiting.push_back(matrix::read(text, options)?),
            InputFormat::Dimacs => self.waiting.push_back(dimacs::read(text)?),
            InputFormat::Metis => self.waiting.push_back(metis::read(text)?),
            InputFormat::MatrixMarket => self.waiting.push_back(matrix_market::read(text)?),
        }
        if is_first && self.waiting.is_empty() {
            bail!("the file ends before its first graph");
        }
        Ok(self.waiting.pop_front())
    }
}

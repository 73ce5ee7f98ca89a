//! An object from each vertex to its neighbours: a dict of lists, or NetworkX's dict of dicts.

use std::collections::HashSet;

use super::document::{Document, Entries, Value, is_array, is_object};
use crate::options::ReadOptions;
use crate::read::error::Result;
use crate::read::formats::adjacency_list::Lists;
use crate::read::numbers::is_nonzero;
use crate::read::parsed::Parsed;

const UNKNOWN: &str = "expected an object with \"nodes\", and \"edges\" or \"links\", or one from \
                       each vertex to its neighbours";

const COLUMNS: &str = "no neighbour is a key, so this may be the columns of a table; write it as \
                       CSV, or give each vertex a key";

impl Document {
    pub(super) fn neighbour_lists(&self, object: Value, options: &ReadOptions) -> Result<Parsed> {
        let Entries(entries) = self.parse(object.get())?;
        let mut keys = HashSet::new();
        for &(key, _) in &entries {
            if !keys.insert(self.name(key)?) {
                return self.fault(key, "a vertex has two lists");
            }
        }
        let mut lists = Lists::new(options, false);
        for &(key, _) in &entries {
            lists.add(&self.name(key)?, &mut [])?;
        }
        let mut lengths = HashSet::new();
        let mut meets_keys = false;
        for &(key, list) in &entries {
            let vertex = self.name(key)?;
            let Some(neighbours) = self.neighbours(list)? else {
                return self.fault(object, UNKNOWN);
            };
            lengths.insert(neighbours.len());
            let mut names = Vec::with_capacity(neighbours.len());
            for value in neighbours {
                let neighbour = self.name(value)?;
                let is_key = keys.contains(&neighbour);
                // Otherwise any object of objects would pass for a graph.
                if is_object(list) && !is_key {
                    return self.fault(object, UNKNOWN);
                }
                meets_keys |= is_key;
                names.push(neighbour);
            }
            lists.add(&vertex, &mut names)?;
        }
        if entries.is_empty() {
            return self.fault(object, UNKNOWN);
        }
        if !meets_keys && entries.len() > 1 && lengths.len() == 1 && !lengths.contains(&0) {
            return self.fault(object, COLUMNS);
        }
        lists.finish()
    }

    /// None if the value is no list of neighbours.
    fn neighbours<'j>(&self, list: Value<'j>) -> Result<Option<Vec<Value<'j>>>> {
        if is_array(list) {
            let neighbours: Vec<Value> = self.parse(list.get())?;
            let is_plain = neighbours
                .iter()
                .all(|&name| !is_array(name) && !is_object(name));
            return Ok(is_plain.then_some(neighbours));
        }
        if !is_object(list) {
            return Ok(None);
        }
        let mut neighbours = Vec::new();
        for (neighbour, data) in self.parse::<Entries>(list.get())?.0 {
            // pandas writes a matrix so, with all its zeros.
            let is_edge = is_nonzero(data.get()).unwrap_or(!matches!(data.get(), "null" | "false"));
            if is_object(data) {
                let Entries(keyed) = self.parse(data.get())?;
                if keyed.len() > 1 && keyed.iter().all(|&(_, inner)| is_object(inner)) {
                    return self.fault(data, "these may be parallel edges; write node-link JSON");
                }
            }
            if is_edge {
                neighbours.push(neighbour);
            }
        }
        Ok(Some(neighbours))
    }
}

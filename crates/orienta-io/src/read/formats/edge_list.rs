//! Edge lists: two names a line.

use super::Parsed;
use crate::read::error::Result;
use crate::read::interner::Mentions;
use crate::read::text::Text;

pub(crate) fn read(text: &mut Text) -> Result<Parsed> {
    let mut mentions = Mentions::default();
    while let Some(line) = text.next_line()? {
        let mut names = line.split_whitespace().take_while(|name| !name.starts_with(['#', '%']));
        match (names.next(), names.next()) {
            (Some(u), Some(v)) => mentions.edge(u, v, false)?,
            (Some(vertex), None) => mentions.vertex(vertex)?,
            _ => {}
        }
    }
    let (names, records) = mentions.finish();
    Ok(Parsed::new(names, records))
}

//! Recognising the format of a text.

use super::InputFormat;
use super::error::Result;
use super::formats::graph6;
use super::text::Text;

pub(super) fn format(text: &mut Text) -> Result<InputFormat> {
    let (head, _) = text.ahead(|head| head.trim_start().contains('\n'))?;
    let first = head.trim_start().lines().next().unwrap_or_default().trim_end();
    Ok(if graph6::is_line(first) { InputFormat::Graph6 } else { InputFormat::EdgeList })
}

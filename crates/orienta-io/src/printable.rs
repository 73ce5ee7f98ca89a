//! Users' text in messages, with no character that would act on a terminal or a viewer.

use std::borrow::Cow;
use std::fmt::Write;

/// Text with its control characters spelt out as `\u001b`, so that none acts on a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    spell_out(text, char::is_control)
}

pub(crate) fn spell_out(text: &str, is_hidden: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_hidden) {
        return text.into();
    }
    let mut spelt = String::new();
    for c in text.chars() {
        if is_hidden(c) {
            _ = write!(spelt, "\\u{:04x}", u32::from(c));
        } else {
            spelt.push(c);
        }
    }
    spelt.into()
}

/// A piece of the input as a message shows it: quoted, on one line, and short.
pub(crate) fn show(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

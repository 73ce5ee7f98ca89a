//! Text in a picture.

/// About how wide a text is. The font is the viewer's, so this errs on the wide side.
pub(super) fn text_width(text: &str) -> f64 {
    text.chars()
        .map(|c| if c < '\u{2e80}' { 7.0 } else { 11.0 })
        .sum()
}

/// Text as XML holds it. The control characters that it cannot hold become their Unicode pictures.
pub(super) fn escape(text: &str) -> String {
    let visible = |c: char| match c {
        '\0'..='\u{1f}' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    html_escape::encode_text(&text.chars().map(visible).collect::<String>()).into_owned()
}

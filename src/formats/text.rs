//! Lines of text, as every reader sees them.

pub(super) fn unify_line_ends(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// As much of the text as recognising its format needs, so that a huge file in none is refused quickly.
pub(super) fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(200_000)]
}

/// Whether a line is a remark, in the style of any common tool, or the fence around text copied from a chat.
pub(super) fn is_comment(line: &str) -> bool {
    ["#", "//", "%", "```"].iter().any(|mark| line.trim_start().starts_with(mark))
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count()
}

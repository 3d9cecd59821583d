//! Splits JSON into tokens without judging it, so that even broken text can be measured and searched.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Object,
    List,
    Close,
    Comma,
    Colon,
    Text,
    /// A number, `true`, `false`, `null`, or a mistake.
    Word,
    Comment,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

impl Token {
    /// Its text without quotation marks; escapes stay as they are.
    pub fn content<'a>(&self, text: &'a str) -> &'a str {
        let raw = &text[self.span.clone()];
        raw.strip_prefix('"').map_or(raw, |rest| rest.strip_suffix('"').unwrap_or(rest))
    }
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = end + bytes[end..].iter().position(|byte| !byte.is_ascii_whitespace())?;
        let rest = &text[start..];
        let (kind, length) = match bytes[start..] {
            [b'{', ..] => (Kind::Object, 1),
            [b'[', ..] => (Kind::List, 1),
            [b'}' | b']', ..] => (Kind::Close, 1),
            [b',', ..] => (Kind::Comma, 1),
            [b':', ..] => (Kind::Colon, 1),
            [b'"', ..] => (Kind::Text, text_length(rest.as_bytes())),
            [b'#', ..] | [b'`', b'`', b'`', ..] | [b'/', b'/', ..] => {
                (Kind::Comment, rest.find('\n').unwrap_or(rest.len()))
            }
            [b'/', b'*', ..] => {
                (Kind::Comment, rest[2..].find("*/").map_or(rest.len(), |at| at + 4))
            }
            _ => {
                (Kind::Word, 1 + rest.bytes().skip(1).take_while(|byte| !ends_word(*byte)).count())
            }
        };
        end = start + length;
        Some(Token { kind, span: start..end })
    })
}

fn ends_word(byte: u8) -> bool {
    byte.is_ascii_whitespace()
        || matches!(byte, b',' | b':' | b'"' | b'[' | b']' | b'{' | b'}' | b'/' | b'#')
}

fn text_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    (at + 1).min(bytes.len())
}

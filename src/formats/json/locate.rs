//! Finds the place in JSON text that a path such as `activities[3].duration` names.

use super::tokens::{Kind, tokens};
use crate::formats::text::line_at;

/// The line of the field, counted from 1; if it is absent, that of the nearest part that would hold it.
pub fn line_of(text: &str, path: &str) -> Option<usize> {
    offset_of(text, path).map(|offset| line_at(text, offset))
}

pub(super) fn offset_of(text: &str, path: &str) -> Option<usize> {
    let (mut found, mut path) = (None, path);
    while !path.is_empty() {
        let start = found.unwrap_or(0);
        let Some((offset, rest)) = step(&text[start..], path) else { break };
        (found, path) = (Some(start + offset), rest.strip_prefix('.').unwrap_or(rest));
    }
    found
}

/// The offset of the member that the path begins with, and the rest of the path.
fn step<'a>(text: &str, path: &'a str) -> Option<(usize, &'a str)> {
    if let Some((index, rest)) = path.strip_prefix('[').and_then(|open| open.split_once(']')) {
        return Some((members(text).nth(index.parse().ok()?)?.1, rest));
    }
    let fitting = members(text).filter_map(|(field, offset)| {
        Some((offset, path.strip_prefix(field.filter(|field| !field.is_empty())?)?))
    });
    // A resource's id may itself hold a dot, so the longest field counts.
    fitting
        .filter(|(_, rest)| rest.is_empty() || rest.starts_with(['.', '[']))
        .min_by_key(|(_, rest)| rest.len())
}

/// The members of the object or list that `text` begins with: each one's field, and its value's offset.
pub(super) fn members(text: &str) -> impl Iterator<Item = (Option<&str>, usize)> {
    let mut tokens = tokens(text).filter(|token| token.kind != Kind::Comment);
    let container = tokens.next().map(|token| token.kind);
    let mut depth = usize::from(matches!(container, Some(Kind::Object | Kind::List)));
    let mut field = None;
    std::iter::from_fn(move || {
        while depth > 0 {
            let token = tokens.next()?;
            let is_member = depth == 1;
            depth += usize::from(matches!(token.kind, Kind::Object | Kind::List));
            match token.kind {
                Kind::Close => depth -= 1,
                Kind::Comma | Kind::Colon => {}
                _ if !is_member => {}
                _ if container == Some(Kind::Object) && field.is_none() => {
                    field = Some(token.content(text))
                }
                _ => return Some((field.take(), token.span.start)),
            }
        }
        None
    })
}

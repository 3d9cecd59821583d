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
        let steps = members(&text[start..]).enumerate().filter_map(|(index, (field, offset))| {
            let rest = match field {
                Some(field) => path.strip_prefix(field)?,
                None => path.strip_prefix(&format!("[{index}]"))?,
            };
            let rest = rest
                .strip_prefix('.')
                .or((rest.is_empty() || rest.starts_with('[')).then_some(rest))?;
            (rest.len() < path.len()).then_some((start + offset, rest))
        });
        // A resource's id may itself hold a dot.
        let Some((offset, rest)) = steps.min_by_key(|(_, rest)| rest.len()) else { break };
        (found, path) = (Some(offset), rest);
    }
    found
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

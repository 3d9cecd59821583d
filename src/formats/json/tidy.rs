//! One pass before parsing. It refuses what is past a limit before memory is spent on it, and blanks
//! what editors add (comments, trailing commas, the `.0` of a whole number), keeping every position.

use super::error::JsonError;
use super::tokens::{Kind, Token, tokens};
use crate::formats::{Cause, ReadError, text};
use crate::model::limits;
use std::collections::HashSet;

const DEEPEST: usize = 64;
/// In fields that are not ours, where each value takes many times its text's size in memory.
const MOST_FOREIGN_VALUES: usize = 1_000_000;

const DEEPEST_OUTLINE: usize = 64;
/// Four names and their values.
const ESTIMATE_TOKENS: usize = 8;
const WORK_TOKENS: usize = 10;

fn error_at(text: &str, offset: usize, cause: impl Into<Cause>) -> ReadError {
    ReadError::at(text::line_at(text, offset), cause)
}

/// A list or an object that is open.
struct Level<'a> {
    is_list: bool,
    /// The field that holds it, or that holds the list that it is in.
    field: &'a str,
    is_foreign: bool,
    items: usize,
    /// How many of its items are ours though it counts as foreign.
    allowance: usize,
    /// The most items that it may have, and what they are called.
    limit: Option<(usize, &'static str)>,
    demanded: Option<HashSet<&'a str>>,
}

#[derive(Default)]
struct Survey<'a> {
    levels: Vec<Level<'a>>,
    field: &'a str,
    links: usize,
    foreign_values: usize,
}

pub fn tidy(text: &str) -> Result<Vec<u8>, ReadError> {
    let mut tidied = text.as_bytes().to_vec();
    let mut survey = Survey::default();
    let mut previous = Token { kind: Kind::Comment, span: 0..0 };
    for token in tokens(text) {
        let bytes = &mut tidied[token.span.clone()];
        match token.kind {
            Kind::Comment => {
                bytes.iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
                continue;
            }
            Kind::Word => make_whole(bytes),
            Kind::Close if previous.kind == Kind::Comma => tidied[previous.span.start] = b' ',
            _ => {}
        }
        match token.kind {
            Kind::Colon => survey.name(previous.content(text)),
            Kind::Close => {
                survey.levels.pop();
                Ok(())
            }
            Kind::Comma => Ok(()),
            kind => survey.value(kind),
        }
        .map_err(|cause| error_at(text, token.span.start, cause))?;
        previous = token;
    }
    Ok(tidied)
}

/// Rewrites `3.0` and `3e2`, which JSON Schema also counts as integers. Pads with spaces.
fn make_whole(word: &mut [u8]) {
    if !word.iter().any(|byte| matches!(byte, b'.' | b'e' | b'E')) {
        return;
    }
    let value = str::from_utf8(word).ok().and_then(|word| word.parse::<f64>().ok());
    if let Some(value) = value.filter(|value| value.fract() == 0.0 && value.abs() < 1e15) {
        let digits = (value as i64).to_string();
        if digits.len() <= word.len() {
            word.fill(b' ');
            word[..digits.len()].copy_from_slice(digits.as_bytes());
        }
    }
}

impl<'a> Survey<'a> {
    /// The parser notices a repeated field everywhere but among demands.
    fn name(&mut self, field: &'a str) -> Result<(), Cause> {
        self.field = field;
        let Some(demanded) = self.levels.last_mut().and_then(|level| level.demanded.as_mut())
        else {
            return Ok(());
        };
        match demanded.insert(field) {
            false => Err(JsonError::Twice(field.to_owned()).into()),
            true => within(demanded.len(), limits::RESOURCES, "resources"),
        }
    }

    fn value(&mut self, kind: Kind) -> Result<(), Cause> {
        let is_top = self.levels.len() == 2;
        if let Some(level) = self.levels.last_mut() {
            level.items += 1;
            self.foreign_values += usize::from(level.is_foreign && level.items > level.allowance);
            self.links +=
                usize::from(is_top && level.is_list && matches!(level.field, "arcs" | "lags"));
            level.limit.map_or(Ok(()), |(limit, things)| within(level.items, limit, things))?;
            within(self.links, limits::LINKS, "links (arcs and lags)")?;
            within(
                self.foreign_values,
                MOST_FOREIGN_VALUES,
                "values in fields that Changeover does not use",
            )?;
        }
        if matches!(kind, Kind::Object | Kind::List) {
            self.open(kind == Kind::List);
        }
        within(self.levels.len(), DEEPEST, "levels of nesting")
    }

    fn open(&mut self, is_list: bool) {
        let parent = self.levels.last();
        let field =
            parent.map_or("", |parent| if parent.is_list { parent.field } else { self.field });
        let depth = self.levels.len();
        let is_ours = matches!(
            (depth, field),
            (0, _)
                | (
                    1 | 2,
                    "activities"
                        | "arcs"
                        | "lags"
                        | "resources"
                        | "locations"
                        | "travel"
                        | "schedule"
                )
                | (3 | 4, "modes" | "changes" | "travel")
                | (3, "demands" | "setups" | "position")
                | (4, "classes" | "initial" | "times")
                | (5, "demands" | "times")
        );
        let is_foreign = !is_ours || parent.is_some_and(|parent| parent.is_foreign);
        let limit = match (depth, field) {
            _ if is_foreign || !is_list => None,
            (1, "activities") => Some((limits::ACTIVITIES, "activities")),
            (1, "resources") => Some((limits::RESOURCES, "resource entries")),
            (1, "locations") => Some((limits::LOCATIONS, "locations")),
            (3, "modes") => Some((limits::MODES, "modes of one activity")),
            _ => None,
        };
        // In version 1 these names may hold anything, so only what version 2 needs is let off.
        let allowance = match (depth, field) {
            _ if parent.is_some_and(|parent| parent.is_foreign) => 0,
            (3, "group") => DEEPEST_OUTLINE,
            (3 | 5, "estimate") => ESTIMATE_TOKENS,
            (3 | 5, "work") => WORK_TOKENS,
            _ => 0,
        };
        let demanded = (field == "demands" && !is_foreign).then(HashSet::new);
        self.levels.push(Level {
            is_list,
            field,
            is_foreign,
            items: 0,
            allowance,
            limit,
            demanded,
        });
    }
}

fn within(count: usize, limit: usize, things: &'static str) -> Result<(), Cause> {
    if count > limit { Err(Cause::TooMany { things, limit }) } else { Ok(()) }
}

//! As much of MiniZinc's data syntax as whole numbers, arrays and sets need.

use super::MiniZincError;
use crate::formats::{Cause, ReadError, number, text};
use crate::model::limits;
use std::collections::BTreeSet;

/// Those of `rr` in the largest project.
const MOST_NUMBERS: usize = limits::ACTIVITIES * limits::RESOURCES;

#[derive(Clone)]
struct Tokens<'a> {
    rest: &'a str,
    line: usize,
}

/// A name, and the tokens from its value on.
pub struct Assignment<'a> {
    pub name: &'a str,
    pub line: usize,
    tokens: Tokens<'a>,
}

/// A number is an array of one.
#[derive(Default)]
pub struct Value<'a> {
    pub name: &'a str,
    pub line: usize,
    pub numbers: Vec<i64>,
    pub sets: Vec<BTreeSet<i64>>,
    /// Of an array with two dimensions.
    pub columns: Option<usize>,
    members: usize,
}

fn is_word_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn is_name(token: &str) -> bool {
    token.starts_with(|letter: char| letter.is_ascii_alphabetic())
}

/// Whether it begins `name = value;`, with a value that is data and no program's call or expression.
pub fn fits(head: &str) -> bool {
    let Some(Ok(Assignment { mut tokens, .. })) = assignments(head).next() else { return false };
    let first = tokens.next().unwrap_or("");
    let is_literal = |letter: char| letter.is_ascii_digit() || "-[{\"".contains(letter);
    (first.starts_with(is_literal)
        || first.starts_with("array")
        || matches!(first, "true" | "false"))
        && tokens.find(|token| matches!(*token, ";" | "=")) == Some(";")
}

pub fn assignments(text: &str) -> impl Iterator<Item = Result<Assignment<'_>, ReadError>> {
    let mut tokens = Tokens { rest: text, line: 1 };
    std::iter::from_fn(move || {
        let name = tokens.find(|token| *token != ";")?;
        let line = tokens.line;
        if !is_name(name) {
            return Some(Err(tokens.unexpected("a name", Some(name))));
        }
        let assignment =
            tokens.expect("=", "\"=\"").map(|()| Assignment { name, line, tokens: tokens.clone() });
        tokens.find(|token| *token == ";");
        Some(assignment)
    })
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let rest = self.rest;
            let first = rest.chars().next()?;
            let until = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
            let (length, is_token) = match first {
                _ if first.is_whitespace() => (first.len_utf8(), false),
                _ if rest.starts_with("/*") => (until("*/"), false),
                _ if text::is_comment(rest) => (until("\n"), false),
                _ if rest.starts_with("..") => (2, true),
                _ if is_word_letter(first) || first == '-' => (word_length(rest), true),
                _ => (first.len_utf8(), true),
            };
            let token;
            (token, self.rest) = rest.split_at(length);
            if is_token {
                return Some(token);
            }
            // An error at the very end belongs to the last line that exists.
            let counted = if self.rest.is_empty() { token.trim_end() } else { token };
            self.line += counted.matches('\n').count();
        }
    }
}

/// A decimal point belongs to its number, but two points make a range.
fn word_length(text: &str) -> usize {
    let ends = |(at, letter): &(usize, char)| {
        !is_word_letter(*letter) && (*letter != '.' || text[*at..].starts_with(".."))
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}

impl Tokens<'_> {
    fn unexpected(&self, expected: &'static str, found: Option<&str>) -> ReadError {
        match found {
            Some(found) => ReadError::at(
                self.line,
                MiniZincError::Unexpected { expected, found: found.into() },
            ),
            None => ReadError::at(self.line, Cause::CutOff { what: expected.into() }),
        }
    }

    fn take_if(&mut self, token: &str) -> bool {
        let mut ahead = self.clone();
        let is_there = ahead.next() == Some(token);
        if is_there {
            *self = ahead;
        }
        is_there
    }

    fn expect(&mut self, token: &str, words: &'static str) -> Result<(), ReadError> {
        let found = self.next();
        if found == Some(token) { Ok(()) } else { Err(self.unexpected(words, found)) }
    }

    fn number(&mut self, name: &str) -> Result<i64, ReadError> {
        let word = self.next().ok_or_else(|| self.unexpected("a number", None))?;
        number::whole(word, || name.to_owned()).map_err(|cause| ReadError::at(self.line, cause))
    }

    /// An index range of `array1d` or `array2d`, which must begin at 1: its end.
    fn dimension(&mut self, name: &str) -> Result<Option<usize>, ReadError> {
        self.expect("1", "an index range from 1")?;
        self.expect("..", "\"..\"")?;
        let end = if self.take_if("n_tasks") || self.take_if("n_res") {
            None
        } else {
            usize::try_from(self.number(name)?).ok()
        };
        self.expect(",", "a comma").map(|()| end)
    }
}

impl<'a> Assignment<'a> {
    pub fn value(self) -> Result<Value<'a>, ReadError> {
        let Self { name, line, mut tokens } = self;
        let mut value = Value { name, line, ..Value::default() };
        let dimensions = ["array1d", "array2d"].iter().position(|call| tokens.take_if(call));
        if let Some(further) = dimensions {
            tokens.expect("(", "\"(\"")?;
            let is_by_task = tokens.clone().nth(2) == Some("n_tasks");
            tokens.dimension(name)?;
            if further == 1 && is_by_task && name == "rr" {
                return Err(ReadError::at(line, MiniZincError::Rows));
            } else if further == 1 {
                value.columns = tokens.dimension(name)?;
            }
        }
        if tokens.take_if("[") {
            value.array(&mut tokens)?;
        } else {
            value.entry(&mut tokens)?;
        }
        if dimensions.is_some() {
            tokens.expect(")", "\")\"")?;
        }
        match tokens.next() {
            None | Some(";") => Ok(value),
            found => Err(tokens.unexpected("a semicolon", found)),
        }
    }
}

impl Value<'_> {
    /// `1, 2]`, or rows as in `| 1, 2 | 3, 4 |]`.
    fn array(&mut self, tokens: &mut Tokens<'_>) -> Result<(), ReadError> {
        let (has_rows, mut row_start, mut may_go_on) = (tokens.take_if("|"), 0, true);
        while !tokens.take_if("]") {
            if has_rows && tokens.take_if("|") {
                let length =
                    self.numbers.len() - std::mem::replace(&mut row_start, self.numbers.len());
                if length > 0 && *self.columns.get_or_insert(length) != length {
                    let is_demands = self.name != "deadline";
                    let error =
                        if is_demands { MiniZincError::Rows } else { MiniZincError::DeadlineRows };
                    return Err(ReadError::at(tokens.line, error));
                }
                may_go_on = true;
            } else if may_go_on {
                self.entry(tokens)?;
                may_go_on = tokens.take_if(",");
            } else {
                let found = tokens.next();
                return Err(tokens.unexpected("a comma or the end of the array", found));
            }
        }
        Ok(())
    }

    /// `3`, `{4, 7}` or `4..7`.
    fn entry(&mut self, tokens: &mut Tokens<'_>) -> Result<(), ReadError> {
        let mut set = BTreeSet::new();
        if tokens.take_if("{") {
            while !tokens.take_if("}") {
                set.insert(tokens.number(self.name)?);
                if !tokens.take_if(",") {
                    tokens.expect("}", "a comma or the end of the set")?;
                    break;
                }
            }
        } else {
            let first = tokens.number(self.name)?;
            if !tokens.take_if("..") {
                self.numbers.push(first);
                return within(self.numbers.len(), "numbers", MOST_NUMBERS, tokens);
            }
            set.extend(first..=tokens.number(self.name)?);
        }
        self.members += set.len();
        self.sets.push(set);
        within(self.members, "links", limits::LINKS, tokens)?;
        within(self.sets.len(), "activities", limits::ACTIVITIES, tokens)
    }
}

fn within(
    count: usize,
    things: &'static str,
    limit: usize,
    tokens: &Tokens<'_>,
) -> Result<(), ReadError> {
    if count > limit {
        Err(ReadError::at(tokens.line, Cause::TooMany { things, limit }))
    } else {
        Ok(())
    }
}

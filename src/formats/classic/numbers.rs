//! Reads numbers one by one, knowing the line of each.

use crate::formats::{Cause, ReadError, number, text};
use crate::model::limits;
use std::fmt::Display;
use std::ops::RangeInclusive;

#[derive(Clone)]
pub struct Numbers<'a> {
    /// What is left of the current line.
    current: &'a str,
    /// The lines after it.
    rest: &'a str,
    line: usize,
    /// Whether this is one line, with more of the file after it.
    is_row: bool,
}

fn is_gap(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '[' | ']' | ';')
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { current: "", rest: text, line: 0, is_row: false }
    }

    /// Starts at the first line that has only numbers. Copies of benchmark files often begin with prose.
    pub fn below_title(text: &'a str) -> Self {
        const LONGEST_TITLE: usize = 100;
        let mut numbers = Self::new(text);
        for _ in 0..LONGEST_TITLE {
            let mut row = numbers.clone().row();
            if std::iter::from_fn(|| row.word()).take(8).all(number::is_number) {
                return numbers;
            }
            numbers.take_line();
        }
        Self::new("")
    }

    /// What is left of the current line, or else the next line that is neither empty nor a comment.
    pub fn peek_line(&mut self) -> Option<&'a str> {
        loop {
            self.current = self.current.trim_start_matches(is_gap);
            if !self.current.is_empty() && !text::is_comment(self.current) {
                return Some(self.current);
            }
            if self.rest.is_empty() {
                return None;
            }
            (self.current, self.rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            self.line += 1;
        }
    }

    pub fn take_line(&mut self) -> Option<&'a str> {
        self.peek_line().inspect(|_| self.current = "")
    }

    /// Skips lines for as long as `skips` says so.
    pub fn skip_lines(&mut self, skips: impl Fn(&str) -> bool) {
        while self.peek_line().is_some_and(&skips) {
            self.current = "";
        }
    }

    /// The next line on its own, so that a missing number is reported where it is missing.
    pub fn row(&mut self) -> Self {
        let current = self.take_line().unwrap_or("");
        Self { current, rest: "", line: self.line, is_row: !self.rest.is_empty() }
    }

    pub fn word(&mut self) -> Option<&'a str> {
        let line = self.peek_line()?;
        let (word, rest) = line.split_at(line.find(is_gap).unwrap_or(line.len()));
        self.current = rest;
        Some(word)
    }

    pub fn error(&self, cause: impl Into<Cause>) -> ReadError {
        ReadError::at(self.line.max(1), cause)
    }

    pub fn signed(&mut self, what: impl Display) -> Result<i64, ReadError> {
        match self.word() {
            Some(word) => number::whole(word, || what.to_string()),
            None if self.is_row => Err(Cause::ShortLine { what: what.to_string() }),
            None => Err(Cause::CutOff { what: what.to_string() }),
        }
        .map_err(|cause| self.error(cause))
    }

    pub fn amount(&mut self, what: impl Display) -> Result<i64, ReadError> {
        self.within(0..=limits::NUMBER as usize, what).map(|amount| amount as i64)
    }

    pub fn within(
        &mut self,
        range: RangeInclusive<usize>,
        what: impl Display,
    ) -> Result<usize, ReadError> {
        let found = self.signed(&what)?;
        usize::try_from(found).ok().filter(|found| range.contains(found)).ok_or_else(|| {
            let (least, most) = (*range.start() as i64, *range.end() as i64);
            self.error(Cause::OutOfRange { what: what.to_string(), found, least, most })
        })
    }

    pub fn expect(&mut self, value: usize, what: impl Display) -> Result<(), ReadError> {
        self.within(value..=value, what).map(drop)
    }

    /// How many `things` follow. It is checked before any memory is set aside for them.
    pub fn count(
        &mut self,
        things: &'static str,
        range: RangeInclusive<usize>,
    ) -> Result<usize, ReadError> {
        let limit = *range.end();
        self.within(range, format_args!("the number of {things}")).map_err(|error| {
            match *error.cause {
                Cause::OutOfRange { found, most, .. } if found <= most => error,
                Cause::OutOfRange { .. } | Cause::HugeNumber { .. } => {
                    self.error(Cause::TooMany { things, limit })
                }
                _ => error,
            }
        })
    }

    /// Requires that nothing follows.
    pub fn finish(&mut self, after: impl Display) -> Result<(), ReadError> {
        match self.word() {
            Some(found) => {
                Err(self.error(Cause::LeftOver { found: found.into(), after: after.to_string() }))
            }
            None => Ok(()),
        }
    }

    /// The numbers after the colon of the current line.
    pub fn after_colon(&mut self) -> Self {
        let mut row = self.row();
        row.current = row.current.split_once(':').map_or("", |(_, value)| value);
        row
    }
}

//! Times with a unit, such as "3 days". Units are not converted: nobody knows how long a user's day is.

use super::TaskListError;
use crate::formats::{Cause, number};
use crate::model::Time;

const UNITS: [(&str, &[&str]); 6] = [
    ("s", &["s", "sec", "secs", "second", "seconds"]),
    ("min", &["min", "mins", "minute", "minutes"]),
    ("h", &["h", "hr", "hrs", "hour", "hours"]),
    ("d", &["d", "day", "days"]),
    ("wk", &["w", "wk", "wks", "week", "weeks"]),
    ("mo", &["mo", "mon", "mons", "month", "months"]),
];

fn unit_named(word: &str) -> Option<&'static str> {
    UNITS
        .iter()
        .find(|(_, words)| words.iter().any(|known| known.eq_ignore_ascii_case(word)))
        .map(|(unit, _)| *unit)
}

pub fn time(
    cell: &str,
    what: impl FnOnce() -> String,
) -> Result<(Time, Option<&'static str>), Cause> {
    // Microsoft Project marks an estimate with a question mark.
    let certain = cell.strip_suffix('?').unwrap_or(cell);
    let digits = certain.trim_end_matches(char::is_alphabetic);
    let unit = unit_named(&certain[digits.len()..]);
    Ok((number::whole(if unit.is_some() { digits.trim_end() } else { cell }, what)?, unit))
}

/// The one unit of all times in a list, once any of them has named it.
#[derive(Default)]
pub struct Unit(pub String);

impl Unit {
    pub fn time(&mut self, cell: &str, what: impl FnOnce() -> String) -> Result<Time, Cause> {
        let (time, unit) = time(cell, what)?;
        self.require(unit.filter(|_| time != 0).unwrap_or(""), cell)?;
        Ok(time)
    }

    /// `word` is a unit that `found` states, or empty.
    pub fn require(&mut self, word: &str, found: &str) -> Result<(), TaskListError> {
        match (unit_named(word), unit_named(&self.0)) {
            (Some(unit), Some(other)) if unit != other => {
                return Err(TaskListError::MixedUnits {
                    found: found.into(),
                    unit: unit.into(),
                    other: other.into(),
                });
            }
            (Some(_), None) => self.0 = word.to_owned(),
            _ => {}
        }
        Ok(())
    }
}

pub fn is_unit(word: &str) -> bool {
    unit_named(word).is_some()
}

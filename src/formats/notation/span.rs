//! A length of time as it is written: `2.5`, `4 1/6`, `3 days?`, `1w 2d`, `1:30`, `PT8H`.

use super::{Unit, WorkingTime};
use crate::formats::Cause;
use crate::formats::number::{self, Doubt};
use crate::model::limits;

const LONGEST: usize = 60;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Span {
    /// Amounts that add up. One without a unit stands alone.
    pub terms: Vec<(f64, Option<Unit>)>,
    /// Whether it counts nights and weekends too, as Microsoft Project's `edays` do.
    pub is_elapsed: bool,
}

/// A typed time in the unit that `time_unit` names. A day has 8 hours and a week 5 days.
pub fn time(text: &str, time_unit: &str) -> Result<f64, Cause> {
    let (what, found) = ("a time".to_owned(), text.trim().to_owned());
    // A project may count in anything, such as shifts.
    let own = found.strip_suffix(time_unit).filter(|bare| number::is_number(bare.trim()));
    let span = match Span::parse(own.unwrap_or(&found), None) {
        Ok(span) => span,
        Err(doubt) => return Err(doubt.cause(what, &found)),
    };
    match span.in_unit(time_unit) {
        Some(time) if time.abs() <= limits::NUMBER as f64 => Ok(time),
        Some(_) => Err(Cause::HugeNumber { what, found }),
        None => Err(Cause::NotANumber { what, found }),
    }
}

impl Span {
    /// `grouped` says whether the mark in `1,500` groups thousands; without it, that is a doubt.
    pub fn parse(text: &str, grouped: Option<bool>) -> Result<Self, Doubt> {
        // Microsoft Project marks an estimate with a question mark.
        let text = text.trim().trim_end_matches('?').trim_start_matches('~').trim();
        match number::real(text, grouped) {
            Err(Doubt::Word) if text.len() <= LONGEST && !begins_with_word(text) => {}
            plain => return Ok(Self { terms: vec![(plain?, None)], is_elapsed: false }),
        }
        let (sign, rest) = match text.strip_prefix(['-', '−']) {
            Some(rest) => (-1.0, rest),
            None => (1.0, text.strip_prefix('+').unwrap_or(text)),
        };
        let rest = rest.trim_start();
        let mut span = match clock(rest).or_else(|| iso(rest)) {
            Some(terms) => Self { terms, is_elapsed: false },
            None => worded(rest, grouped)?,
        };
        span.terms.iter_mut().for_each(|(amount, _)| *amount *= sign);
        Ok(span)
    }

    pub fn is_written_in(text: &str) -> bool {
        Self::parse(text, Some(false)).is_ok()
    }

    /// The units of its amounts, but for those of 0, which is the same in any.
    pub fn units(&self) -> impl Iterator<Item = Unit> {
        self.terms.iter().filter(|(amount, _)| *amount != 0.0).filter_map(|(_, unit)| *unit)
    }

    /// In a project's own unit. None if that is unknown to us and the span has another.
    pub fn in_unit(&self, time_unit: &str) -> Option<f64> {
        let own = self.units().next();
        let unit = Unit::named(time_unit).or(own.filter(|_| time_unit.is_empty()));
        (unit.is_some() || own.is_none()).then(|| self.length(unit, WorkingTime::default()))
    }

    /// An amount without a unit is taken to be in `unit` already.
    pub fn length(&self, unit: Option<Unit>, working: WorkingTime) -> f64 {
        let converted = |(amount, own): &(f64, Option<Unit>)| {
            own.zip(unit).map_or(*amount, |(from, to)| working.convert(*amount, from, to))
        };
        self.terms.iter().map(converted).sum()
    }
}

/// ISO 8601 alone begins with a letter.
pub fn begins_with_word(text: &str) -> bool {
    text.starts_with(|letter: char| letter.is_alphabetic() && letter != 'P')
}

/// Hours and minutes, and perhaps seconds.
fn clock(text: &str) -> Option<Vec<(f64, Option<Unit>)>> {
    let parts: Vec<&str> = text.split(':').collect();
    if !(2..=3).contains(&parts.len()) || parts[1..].iter().any(|part| part.len() != 2) {
        return None;
    }
    let units = [Unit::Hour, Unit::Minute, Unit::Second];
    let term =
        |(part, unit): (&&str, Unit)| Some((f64::from(part.parse::<u32>().ok()?), Some(unit)));
    parts.iter().zip(units).map(term).collect()
}

/// ISO 8601, such as `P2DT4H`. GanttProject writes a lead as `P-1D`.
fn iso(text: &str) -> Option<Vec<(f64, Option<Unit>)>> {
    let (mut terms, mut is_time) = (Vec::new(), false);
    for part in text.strip_prefix('P')?.split_inclusive(char::is_alphabetic) {
        let (amount, letter) = part.split_at_checked(part.len() - 1)?;
        let unit = match letter {
            "T" if amount.is_empty() => {
                is_time = true;
                continue;
            }
            "M" if !is_time => Unit::Month,
            "W" | "D" | "H" | "M" | "S" => Unit::named(letter)?,
            _ => return None,
        };
        terms.push((number::real(amount, Some(false)).ok()?, Some(unit)));
    }
    (!terms.is_empty()).then_some(terms)
}

fn worded(mut rest: &str, grouped: Option<bool>) -> Result<Span, Doubt> {
    let mut span = Span::default();
    while !rest.is_empty() {
        let (digits, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (words, next) = after.split_at(after.find(char::is_numeric).unwrap_or(after.len()));
        let words = words.trim_end_matches([' ', ',']).to_lowercase();
        let unit = match Unit::named(without_filler(&words)) {
            None if words.is_empty() && span.terms.is_empty() => None,
            None => {
                span.is_elapsed = true;
                Some(elapsed(&words).ok_or(Doubt::Word)?)
            }
            unit => unit,
        };
        span.terms.push((amount(digits.trim(), grouped)?, unit));
        rest = next;
    }
    if span.terms.is_empty() { Err(Doubt::Word) } else { Ok(span) }
}

fn without_filler(words: &str) -> &str {
    let before = ["working ", "work ", "business ", "раб. ", "рабочих "];
    let words = before.iter().find_map(|filler| words.strip_prefix(filler)).unwrap_or(words);
    let after = [" and", " hábiles", " úteis", " ouvrés"];
    after.iter().find_map(|filler| words.strip_suffix(filler)).unwrap_or(words)
}

fn elapsed(words: &str) -> Option<Unit> {
    let marks = ["elapsed ", "calendar ", "e", "f"];
    marks.iter().find_map(|mark| Unit::named(words.strip_prefix(mark)?))
}

/// A decimal number, or a fraction with or without a whole part.
fn amount(digits: &str, grouped: Option<bool>) -> Result<f64, Doubt> {
    let whole = |text: &str| text.trim().parse::<u32>().map(f64::from).map_err(|_| Doubt::Word);
    let (integer, part) = if let Some((before, below)) = digits.split_once('/') {
        let (integer, above) = before.trim().rsplit_once(' ').unwrap_or(("", before));
        (integer, whole(above)? / whole(below)?)
    } else {
        let mut signs = [('½', 0.5), ('¼', 0.25), ('¾', 0.75)].into_iter();
        match signs.find_map(|(sign, part)| Some((digits.strip_suffix(sign)?, part))) {
            Some(found) => found,
            None if digits.starts_with(['-', '−', '+']) => return Err(Doubt::Word),
            None => return number::real(digits, grouped),
        }
    };
    let integer = if integer.is_empty() { 0.0 } else { whole(integer)? };
    if part.is_finite() { Ok(integer + part) } else { Err(Doubt::Word) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_gives_its_length_in_days() {
        let cases = [
            (2.5, &["2.5", "2,5", "2 1/2", "5/2", "2½", "2.5 days?", "20h", "2d 4h", "P2DT4H"][..]),
            (15.0, &["3 wks", "3 Wochen", "3 semanas", "3周", "3 нед.", "15 working days"]),
            (-1.0, &["-1", "- 1 day", "P-1D", "−8:00", "-1 eday"]),
        ];
        for (days, texts) in cases {
            for text in texts {
                assert_eq!(time(text, "days"), Ok(days), "{text}");
            }
        }
    }

    #[test]
    fn what_is_no_time_is_refused() {
        for text in ["", "soon", "3 apples", "1/0", "2-3", "2d 4", "1.500", "1e9", "P", "1/4/27"] {
            assert!(time(text, "d").is_err(), "{text}");
        }
    }

    #[test]
    fn a_unit_converts_only_into_a_known_one() {
        assert_eq!((time("3 shifts", "shifts"), time("3 days", "")), (Ok(3.0), Ok(3.0)));
        assert!(time("3 days", "shifts").is_err());
    }
}

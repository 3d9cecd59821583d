//! What kinds of value a column's cells hold.

use crate::formats::notation::{Span, is_date};
use crate::formats::number;
use crate::formats::table::length::Length;
use std::collections::HashSet;

/// Counts of cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    rows: usize,
    pub filled: usize,
    pub numbers: usize,
    pub wholes: usize,
    /// Numbers, with or without a unit.
    pub times: usize,
    pub with_units: usize,
    /// Times, ranges of times and estimates.
    pub lengths: usize,
    pub dates: usize,
    pub distinct: usize,
    /// The bytes in all cells.
    pub size: usize,
    /// Whether each cell is a whole number above the one before.
    pub rises: bool,
    /// Whether it counts 1, 2, 3, or from 0.
    pub counts: bool,
}

impl Profile {
    pub fn of<'a>(filled: impl Iterator<Item = &'a str>, rows: usize) -> Self {
        let mut profile = Self { rows, rises: true, counts: true, ..Self::default() };
        let (mut seen, mut last) = (HashSet::new(), None);
        for cell in filled {
            seen.insert(cell);
            profile.filled += 1;
            profile.size += cell.len();
            let number = number::real(cell, Some(false)).ok();
            let whole = number.filter(|number| number.fract() == 0.0);
            profile.rises &= whole > last;
            profile.counts &=
                whole.is_some_and(|whole| last.map_or(whole <= 1.0, |last| whole == last + 1.0));
            last = whole;
            profile.numbers += usize::from(number.is_some());
            profile.wholes += usize::from(whole.is_some());
            if number.is_some() {
                (profile.times, profile.lengths) = (profile.times + 1, profile.lengths + 1);
            } else if is_date(cell)
                && cell.split(|letter: char| !letter.is_ascii_digit()).any(|digits| {
                    digits.len() == 4
                        || cell.contains(['/', '.'])
                        || cell.contains(char::is_alphabetic)
                })
            {
                profile.dates += 1;
            } else if cell.contains(char::is_numeric) {
                let is_time = Span::is_written_in(cell);
                profile.times += usize::from(is_time);
                // "1A" and "2D" are codes, and "8:00" may be a time of day.
                profile.with_units += usize::from(
                    is_time
                        && cell.contains(|letter: char| {
                            letter.is_alphabetic() && !letter.is_uppercase()
                        }),
                );
                profile.lengths += usize::from(is_time || Length::parse(cell, Some(false)).is_ok());
            }
        }
        Self { distinct: seen.len(), ..profile }
    }

    /// Whether `count` is at least half of the filled cells, as it is if there are none.
    pub fn mostly(&self, count: usize) -> bool {
        2 * count >= self.filled
    }

    pub fn is_numeric(&self) -> bool {
        self.filled > 0 && self.mostly(self.numbers)
    }

    pub fn is_unique(&self) -> bool {
        self.distinct == self.filled
    }

    pub fn is_full(&self) -> bool {
        self.filled == self.rows
    }

    /// Titles of sections and totals may leave gaps.
    pub fn is_nearly_full(&self) -> bool {
        self.filled > 0 && 3 * self.filled >= 2 * self.rows
    }
}

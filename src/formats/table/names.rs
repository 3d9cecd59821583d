//! What the links of a table call its rows: ids, names, or row numbers.

use super::grid::Grid;
use crate::formats::notation::{Found, Tasks};
use crate::formats::number;
use std::collections::HashMap;
use std::hash::Hash;

/// Where the words that links use come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Column(usize),
    Rows(Numbering),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Numbering {
    /// From 1, counting rows of empty cells, as planning tools do.
    WithBlanks,
    FromOne,
    FromZero,
    /// From 1, counting every line.
    WithEmptyLines,
    /// As a spreadsheet numbers its rows.
    Lines,
}

impl Numbering {
    pub const ALL: [Self; 5] =
        [Self::WithBlanks, Self::FromOne, Self::FromZero, Self::WithEmptyLines, Self::Lines];

    pub fn numbers(self, grid: &Grid) -> Vec<usize> {
        let (mut blanks, top) = (0, grid.line - usize::from(grid.headings.is_empty()));
        let numbers = grid.rows.iter().enumerate().map(|(index, row)| {
            blanks += row.blanks_above;
            match self {
                Self::WithBlanks => index + 1 + blanks,
                Self::FromOne => index + 1,
                Self::FromZero => index,
                Self::WithEmptyLines => row.line.saturating_sub(top),
                Self::Lines => row.line,
            }
        });
        numbers.collect()
    }
}

#[derive(Default)]
pub struct Names<'a> {
    exact: HashMap<&'a str, Found>,
    loose: HashMap<String, Found>,
}

/// The same for "Weld" and "weld", and for "3", "#3" and a spreadsheet's "3.0".
pub fn loosely(name: &str) -> String {
    let bare = name.strip_prefix('#').unwrap_or(name);
    match number::real(bare, None) {
        Ok(number) if number.fract() == 0.0 && number.abs() < 1e15 && !bare.starts_with('+') => {
            (number as i64).to_string()
        }
        _ => name
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .chars()
            .map(number::narrow)
            .collect::<String>()
            .to_lowercase(),
    }
}

fn is_code(word: &str) -> bool {
    let letters = word.chars().filter(|letter| letter.is_alphabetic()).count();
    word.contains(char::is_alphanumeric)
        && (letters <= 1 || (letters <= 4 && word.contains(char::is_numeric)))
}

/// The code in "A. Dig", "A - Dig", "T1 Dig" or "Dig (A)".
fn code_in(name: &str) -> Option<&str> {
    let is_code = |word: &&str| is_code(word);
    let in_front = name
        .split_once([' ', ':', '：'])
        .map(|(word, _)| word.trim_end_matches(['.', ')']).trim_start_matches('('));
    let behind = || name.strip_suffix(')')?.rsplit_once('(').map(|(_, word)| word);
    let last_word =
        || name.split_once(' ').map(|(_, word)| word).filter(|word| !word.contains(' '));
    in_front
        .filter(is_code)
        .or_else(|| behind().filter(is_code))
        .or_else(|| last_word().filter(is_code))
}

/// Adds to `map` what it lacks, so that the words that are added first win.
fn add<K: Hash + Eq>(map: &mut HashMap<K, Found>, words: impl Iterator<Item = (usize, K)>) {
    let mut own: HashMap<K, Found> = HashMap::new();
    for (task, word) in words {
        own.entry(word)
            .and_modify(|found| found.is_shared = true)
            .or_insert(Found { task, is_shared: false });
    }
    for (word, found) in own {
        map.entry(word).or_insert(found);
    }
}

impl<'a> Names<'a> {
    /// The columns in `others` supply what the key does not.
    pub fn new(grid: &'a Grid, key: Key, others: &[usize]) -> Self {
        let mut names = Self::default();
        let filled =
            |column: usize| grid.cells(column).enumerate().filter(|(_, name)| !name.is_empty());
        let own = match key {
            Key::Column(column) => Some(column),
            Key::Rows(numbering) => {
                add(
                    &mut names.loose,
                    numbering.numbers(grid).iter().map(usize::to_string).enumerate(),
                );
                None
            }
        };
        for column in own.iter().chain(others.iter().filter(|column| Some(**column) != own)) {
            // A number means what the key says, or nothing.
            let words = filled(*column)
                .filter(|(_, name)| Some(*column) == own || name.parse::<u32>().is_err());
            add(&mut names.exact, words.clone());
            add(&mut names.loose, words.map(|(task, name)| (task, loosely(name))));
        }
        // "Week 3" is the 3 in the column "Week".
        if let Some((column, heading)) =
            own.and_then(|column| Some((column, grid.headings.get(column)?)))
        {
            add(
                &mut names.loose,
                filled(column).map(|(task, name)| (task, loosely(&format!("{heading} {name}")))),
            );
        }
        for column in own.iter().chain(others) {
            let codes = filled(*column).filter_map(|(task, name)| Some((task, code_in(name)?)));
            // A word that merely happens to look like a code is in few names.
            let counts = |code: &str| Some(*column) == own || code.parse::<u32>().is_err();
            let bare = filled(*column).filter(|(_, name)| is_code(name) && !name.contains(' '));
            if 2 * (codes.clone().count() + bare.count()) > filled(*column).count() {
                let codes = codes.filter(|(_, code)| counts(code));
                add(&mut names.exact, codes.clone());
                add(&mut names.loose, codes.map(|(task, code)| (task, loosely(code))));
            }
        }
        names
    }

    /// For a plain list of names. Numbers count them from 1, unless some are numbers themselves.
    pub fn of_list(list: impl Iterator<Item = &'a str> + Clone) -> Self {
        let mut names = Self::default();
        add(&mut names.exact, list.clone().enumerate());
        add(&mut names.loose, list.clone().map(loosely).enumerate());
        if !list.clone().any(number::is_number) {
            add(&mut names.loose, (1..=list.count()).map(|number| number.to_string()).enumerate());
        }
        names
    }
}

impl Tasks for Names<'_> {
    fn named_exactly(&self, name: &str) -> Option<Found> {
        self.exact.get(name).copied()
    }

    fn named(&self, name: &str) -> Option<Found> {
        const LONGEST: usize = 1000;
        self.named_exactly(name)
            .or_else(|| self.loose.get(&(name.len() <= LONGEST).then(|| loosely(name))?).copied())
    }
}

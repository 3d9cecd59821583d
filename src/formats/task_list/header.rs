//! Finds the row of headings below any title or comments, and with it the delimiter.

use super::Role;
use super::columns::split_heading;
use crate::formats::cells::{self, Row};
use crate::formats::{number, text};

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
const LINES_SEARCHED: usize = 100;
const LONGEST_HEADER: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Place {
    pub offset: usize,
    pub line: usize,
    pub delimiter: char,
    pub has_headings: bool,
}

/// Whether some row has headings that we know.
pub fn has_headings(text: &str) -> bool {
    by_headings(text).is_some()
}

pub fn is_table(text: &str) -> bool {
    by_shape(text).is_some()
}

pub fn find(text: &str) -> Place {
    let top = Place { offset: 0, line: 1, delimiter: ',', has_headings: true };
    by_headings(text).or_else(|| by_shape(text)).unwrap_or(top)
}

/// The first lines that have words or numbers, each split at each delimiter.
fn splits(text: &str) -> impl Iterator<Item = (Place, Row)> {
    let text = text::head(text);
    let start = |offset: &mut usize, line| {
        Some((std::mem::replace(offset, *offset + str::len(line)), line))
    };
    let lines = (1..).zip(text.split_inclusive('\n').scan(0, start));
    let lines = lines.filter(|(_, (_, content))| content.contains(char::is_alphanumeric));
    lines.take(LINES_SEARCHED).flat_map(move |(line, (offset, content))| {
        // A heading may hold a line break, so the row may be longer than the line.
        let start = &text[offset..text.floor_char_boundary(offset + LONGEST_HEADER)];
        DELIMITERS.into_iter().filter(|delimiter| content.contains([*delimiter, '"'])).filter_map(
            move |delimiter| {
                let row = cells::rows(start, line, delimiter).next()?.ok()?;
                Some((Place { offset, line, delimiter, has_headings: true }, row))
            },
        )
    })
}

fn by_headings(text: &str) -> Option<Place> {
    let scored = splits(text).map(|(place, row)| {
        let words = row.filled().filter(|cell| !number::is_number(cell)).take(40);
        let roles: Vec<Role> =
            words.filter_map(|cell| Role::of_heading(split_heading(cell).0)).collect();
        let known = roles.iter().filter(|role| **role != Role::Ignore).count();
        let has_numbers = row.filled().any(number::is_number);
        let is_remark = row.is_comment && row.cell(0) != "#";
        (place, is_remark, has_numbers, known, roles.contains(&Role::Duration))
    });
    let plausible =
        scored.filter(|(_, is_remark, _, known, timed)| *known >= 2 && (*timed || !is_remark));
    let ranked = plausible.min_by_key(|(place, is_remark, has_numbers, known, timed)| {
        (!timed, *is_remark, *has_numbers, place.line, usize::MAX - known)
    });
    ranked.map(|(place, ..)| place)
}

/// The first of the widest rows, if another is as wide. With a number in it, it is already a task.
fn by_shape(text: &str) -> Option<Place> {
    let rows: Vec<_> = splits(text).filter(|(_, row)| !text::is_comment(row.cell(0))).collect();
    let is_repeated = |(place, row): &&(Place, Row)| {
        let alike = rows.iter().filter(|(other, below)| {
            other.delimiter == place.delimiter && below.cells.len() == row.cells.len()
        });
        row.filled().count() >= 2
            && alike
                .filter(|(other, below)| {
                    other.line > place.line && below.filled().any(number::is_number)
                })
                .count()
                > 0
    };
    let (place, row) =
        rows.iter().filter(is_repeated).min_by_key(|(_, row)| usize::MAX - row.cells.len())?;
    Some(Place { has_headings: !row.filled().any(number::is_number), ..*place })
}

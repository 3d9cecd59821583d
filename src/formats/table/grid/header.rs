//! Finds where a table begins below any title or comments, and what parts its cells.

use super::spaced::{self, Gap};
use super::{could_be_headings, is_data};
use crate::formats::cells::{self, Row};
use crate::formats::table::Role;
use crate::formats::table::headings::{self, Meaning};
use crate::formats::text;
use std::cmp::Reverse;

const LINES_SEARCHED: usize = 150;
const LONGEST_ROW: usize = 20_000;
/// Headings may be followed by units, a ruled line or the titles of sections.
const ROWS_BEFORE_DATA: usize = 6;

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub offset: usize,
    pub line: usize,
    pub gap: Gap,
    /// How many of its headings we know.
    pub known: usize,
}

impl Place {
    pub fn is_known(self) -> bool {
        self.known >= 2 && !self.is_spaced()
    }

    pub fn is_spaced(self) -> bool {
        !matches!(self.gap, Gap::Mark(_))
    }
}

pub fn find(text: &str) -> Option<Place> {
    let marks = [',', ';', '\t', '|', '，'].map(Gap::Mark);
    let gaps = marks.into_iter().chain([Gap::Aligned, Gap::Space]);
    let splits: Vec<Vec<(Place, Row)>> = gaps.map(|gap| split(text::head(text), gap)).collect();
    let headed = splits.iter().filter_map(|rows| by_headings(rows)).min_by_key(|(rank, _)| *rank);
    let shaped = || splits.iter().filter_map(|rows| by_shape(rows)).min_by_key(|(rank, _)| *rank);
    headed.map(|(_, place)| place).or_else(|| shaped().map(|(_, place)| place))
}

/// The first lines that have words or numbers, each split on its own.
fn split(text: &str, gap: Gap) -> Vec<(Place, Row)> {
    let start = |offset: &mut usize, line| {
        Some((std::mem::replace(offset, *offset + str::len(line)), line))
    };
    let lines = (1..).zip(text.split_inclusive('\n').scan(0, start));
    let lines = lines.filter(|(_, (_, content))| content.contains(char::is_alphanumeric));
    let row = |(line, (offset, content)): (usize, (usize, &str))| {
        // A heading may hold a line break, so the row may be longer than the line.
        let start = &text[offset..text.floor_char_boundary(offset + LONGEST_ROW)];
        let row = match gap {
            Gap::Mark(mark) if content.contains([mark, '"']) => {
                cells::rows(start, line, mark).next()?.ok()?.with_merges_noted()
            }
            Gap::Mark(_) => return None,
            _ => spaced::row(start.lines().next()?, line, gap),
        };
        (row.filled().count() >= 2).then_some((Place { offset, line, gap, known: 0 }, row))
    };
    lines.take(LINES_SEARCHED).filter_map(row).collect()
}

/// How many headings of a row are known, and whether a duration is among them.
pub fn knowledge(row: &Row) -> (usize, bool) {
    let labels: Vec<String> =
        row.filled().filter(|cell| cell.len() <= 80).take(60).map(str::to_owned).collect();
    let hints = headings::hints(&labels);
    let has_only_stops = !hints.iter().any(|hint| hint.is_time());
    // Single letters are more often the names of tasks, unless they explain each other.
    let counts = |(label, hint): &(&String, &headings::Hint)| {
        hint.meaning != Meaning::Unknown
            && (label.len() > 1 || *label == "#" || **hint != headings::hint(label))
            // A route's stop looks like a resource with its capacity.
            && (headings::stated_capacity(label).is_none() || !has_only_stops)
            && (hint.is_exact || label.split_whitespace().count() <= 4)
    };
    let known: Vec<_> = labels.iter().zip(&hints).filter(counts).map(|(_, hint)| *hint).collect();
    let exact = known.iter().filter(|hint| hint.is_exact).count();
    let is_timed = known.iter().any(|hint| hint.is_time());
    let is_linked = known.iter().any(|hint| hint.is(Role::Predecessors));
    (
        if exact > 0 || known.len() >= 3 || (is_timed && is_linked) { known.len() } else { 0 },
        is_timed,
    )
}

fn by_headings(rows: &[(Place, Row)]) -> Option<(impl Ord + Copy + use<>, Place)> {
    let ranked = rows.iter().enumerate().filter(|(_, (_, row))| could_be_headings(row));
    let ranked = ranked.filter_map(|(index, (place, row))| {
        let (known, is_timed) = knowledge(row);
        let is_remark = row.is_comment && row.cell(0) != "#";
        let width = row.filled().count();
        let is_prose = place.gap == Gap::Space && 2 * known <= width;
        let below = rows[index + 1..].iter().take(ROWS_BEFORE_DATA);
        let has_data = below.into_iter().any(|(_, row)| row.filled().any(is_data));
        // A title or a sentence may hold a word or two that we know, but not rows that fit it.
        let fitting = rows[index + 1..].iter().take(ROWS_BEFORE_DATA);
        let fits = fitting
            .into_iter()
            .any(|(_, below)| below.cells.len().abs_diff(row.cells.len()) <= row.cells.len() / 3);
        let is_plausible =
            known >= 2 && !is_prose && (is_timed || !is_remark) && (has_data || !place.is_spaced());
        let rank = (
            !is_timed,
            is_remark,
            !has_data,
            place.is_spaced(),
            !fits,
            2 * known < width,
            place.line,
            Reverse(known),
        );
        is_plausible.then_some((rank, Place { known, ..*place }))
    });
    ranked.min_by_key(|(rank, _)| *rank)
}

/// The first of the rows that hold numbers, or the row of words above them.
fn by_shape(rows: &[(Place, Row)]) -> Option<(impl Ord + Copy + use<>, Place)> {
    let rows: Vec<_> = rows.iter().filter(|(_, row)| !row.is_comment).collect();
    let has_data = |row: &Row| {
        row.filled().any(|cell| {
            is_data(cell) || cell.contains(['[', '(']) && cell.contains(char::is_numeric)
        })
    };
    let data: Vec<usize> = (0..rows.len()).filter(|index| has_data(&rows[*index].1)).collect();
    let width = |index: usize| rows[index].1.cells.len();
    // A line of counts may come first.
    let is_odd = |index: &usize| {
        data.len() > 2
            && width(*index) < width(data[1])
            && data[1..].iter().all(|other| width(*other) == width(data[1]))
    };
    let first = data.iter().copied().find(|index| {
        *index != data[0] || !is_odd(index) || !rows[*index].1.filled().all(is_data)
    })?;
    let is_heading = |above: &usize| {
        let widths = data.iter().map(|index| width(*index));
        !has_data(&rows[*above].1) && widths.into_iter().any(|other| other == width(*above))
    };
    let top = first.checked_sub(1).filter(is_heading).unwrap_or(first);
    let numbers: usize = data
        .iter()
        .map(|index| rows[*index].1.filled().filter(|cell| is_data(cell)).count().min(2))
        .sum();
    let place = rows[top].0;
    (data.len() + first - top >= 2)
        .then_some(((Reverse(data.len()), place.is_spaced(), Reverse(numbers)), place))
}

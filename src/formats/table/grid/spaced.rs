//! Rows whose cells are parted by spaces alone.

use crate::formats::cells::{MOST_COLUMNS, Row};
use crate::formats::notation::{Unit, pieces};
use crate::formats::table::headings::{Meaning, hint};
use crate::formats::{number, text};

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap {
    Mark(char),
    /// Two spaces or more.
    Aligned,
    Space,
}

/// Each cell, with the position of its first letter.
fn placed(content: &str, gap: Gap) -> Vec<(usize, String)> {
    let content = &content[..content.floor_char_boundary(40 * MOST_COLUMNS)];
    let (mut cells, mut end, mut column) = (Vec::<(usize, String)>::new(), 0, 0);
    for word in pieces(content, &[' ', '\t', '\u{a0}', '\u{3000}']) {
        let (space, text) = (&content[end..word.start], &content[word.clone()]);
        column += space.chars().count();
        // "A, B" and "3 days" are one cell each.
        let goes_on = |cell: &str| {
            cell.ends_with([',', ';'])
                || (number::is_number(cell) && text.len() > 1 && Unit::named(text).is_some())
        };
        match cells.last_mut() {
            Some((_, cell)) if space == " " && (gap == Gap::Aligned || goes_on(cell)) => {
                cell.push(' ');
                cell.push_str(text);
            }
            _ => cells.push((column, text.to_owned())),
        }
        (end, column) = (word.end, column + text.chars().count());
    }
    cells
}

pub fn row(content: &str, line: usize, gap: Gap) -> Row {
    let cells = placed(content, gap).into_iter().map(|(_, cell)| cell).collect();
    Row { is_comment: text::is_comment(content), ..Row::new(line, cells) }
}

/// In aligned text an empty cell shows only in where the others stand.
pub fn rows(text: &str, first_line: usize, gap: Gap) -> impl Iterator<Item = Row> {
    let top = placed(text.lines().next().unwrap_or(""), gap);
    let lines = (first_line..).zip(text.lines()).filter(|(_, content)| !content.trim().is_empty());
    let widths =
        lines.clone().skip(1).take(50).map(|(line, content)| row(content, line, gap).cells.len());
    let width = widths.max().unwrap_or(usize::MAX);
    lines.map(move |(line, content)| {
        let mut row = row(content, line, gap);
        if line == first_line && super::could_be_headings(&row) {
            join_words(&mut row.cells, width);
        }
        if gap == Gap::Aligned && (2..top.len()).contains(&row.cells.len()) {
            let mut cells = Vec::new();
            for (start, cell) in placed(content, gap) {
                let overlaps = |(from, heading): &(usize, String)| {
                    start < from + heading.chars().count() && *from < start + cell.chars().count()
                };
                cells.resize(
                    top.iter().position(overlaps).unwrap_or(0).max(cells.len()),
                    String::new(),
                );
                cells.push(cell);
            }
            row.cells = cells;
        }
        row
    })
}

/// A heading may have several words, where there are more of those than cells in any row.
fn join_words(words: &mut Vec<String>, width: usize) {
    let closeness = |pair: &[String]| {
        let [one, other] = [&pair[0], &pair[1]].map(|word| hint(word).meaning);
        match () {
            () if pair[1].starts_with(['(', '[']) => 4,
            () if hint(&pair.join(" ")).is_exact => 3,
            () if one == other => 2,
            () => usize::from(one == Meaning::Unknown),
        }
    };
    while words.len() > width && words.len() < 40 {
        let closest = words
            .windows(2)
            .map(closeness)
            .enumerate()
            .rev()
            .max_by_key(|(_, closeness)| *closeness);
        let Some((first, 1..)) = closest else { return };
        let second = words.remove(first + 1);
        words[first] += &format!(" {second}");
    }
}

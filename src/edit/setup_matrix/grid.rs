//! Finds the cells of a square matrix in text, and its labels if it has any.

use crate::edit::field::time::typed;
use crate::formats::cells;
use std::collections::HashSet;

type Rows = Vec<Vec<String>>;

/// Which edges of a matrix name its classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    None,
    Top,
    Side,
    Both,
}

pub struct Grid {
    /// The cells as they were written, labels included.
    pub rows: Rows,
    pub labels: Labels,
}

/// Why some text is no matrix.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Misshapen {
    #[error("It needs at least two rows and two columns of times.")]
    TooSmall,
    #[error(
        "It has {rows} rows and {columns} columns, but needs as many of each, apart from names along its top or side."
    )]
    NotSquare { rows: usize, columns: usize },
    #[error("Its row {row} has {found} cells, and others have {expected}.")]
    Ragged { row: usize, found: usize, expected: usize },
    #[error("The names along its top and its side differ, or one is given twice.")]
    Names,
}

/// How tables mark a change from a class to itself.
pub fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "--" | "–" | "—")
}

pub fn is_initial(label: &str) -> bool {
    label.eq_ignore_ascii_case("initial")
}

fn is_time(cell: &str) -> bool {
    is_blank(cell) || typed(cell, "").is_ok()
}

/// Whether the text is meant as a matrix, well formed or not: several lines, mostly of numbers.
pub fn resembles_matrix(text: &str) -> bool {
    let lines = || text.lines().filter(|line| !line.trim().is_empty()).take(20);
    let words = lines().flat_map(|line| {
        line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()).take(20)
    });
    let (numbers, others): (Vec<&str>, Vec<&str>) = words.partition(|word| is_time(word));
    let is_one_column = lines().all(|line| is_time(line.trim()));
    lines().count() > 1 && numbers.len() >= others.len().max(4) && !is_one_column
}

impl Grid {
    /// `known` says whether a name is already a class, which settles whether numbers are labels.
    pub fn read(text: &str, known: impl Fn(&str) -> bool) -> Result<Self, Misshapen> {
        // A comma may also be a decimal mark, so the first separator that gives a matrix wins.
        let separators =
            ['\t', ';', ',', ' '].into_iter().filter(|separator| text.contains(*separator));
        let mut first_failure = None;
        for separator in separators {
            let grid = Self::new(split(text, separator), &known);
            if grid.as_ref().is_ok_and(Self::holds_times) {
                return grid;
            }
            first_failure.get_or_insert(grid);
        }
        first_failure.unwrap_or(Err(Misshapen::TooSmall))
    }

    fn new(mut rows: Rows, known: impl Fn(&str) -> bool) -> Result<Self, Misshapen> {
        let [top, second, ..] = &rows[..] else { return Err(Misshapen::TooSmall) };
        let lacks_corner = top.len() + 1 == second.len();
        if lacks_corner {
            rows[0].insert(0, String::new());
        }
        let (count, width) = (rows.len(), rows[0].len());
        if let Some(row) = rows.iter().position(|row| row.len() != width) {
            return Err(Misshapen::Ragged {
                row: row + 1,
                found: rows[row].len(),
                expected: width,
            });
        }
        if width < 2 {
            return Err(Misshapen::TooSmall);
        }
        let top: Vec<&str> = rows[0].iter().map(String::as_str).collect();
        let side: Vec<&str> = rows.iter().map(|row| row[0].as_str()).collect();
        let has_words = |cells: &[&str]| !cells.iter().all(|cell| is_time(cell));
        let are_names = |cells: &[&str]| {
            has_words(cells) || cells.iter().all(|cell| known(cell)) || count_up(cells)
        };
        let agree = distinct(&top[1..]).is_some_and(|top| Some(top) == distinct(&side[1..]));
        let has_corner = has_words(&top[..1]) || top[0].is_empty() && are_names(&top[1..]);
        let labels = match () {
            () if agree && (lacks_corner || has_corner || has_words(&top[1..])) => Labels::Both,
            () if has_words(&top[1..]) && has_words(&side[1..]) => return Err(Misshapen::Names),
            () if count == width => Labels::None,
            () if count == width + 1 => Labels::Top,
            () if count + 1 == width && are_names(&side) => Labels::Side,
            () => return Err(Misshapen::NotSquare { rows: count, columns: width }),
        };
        let names = match labels {
            Labels::Top => &top[..],
            Labels::Side => &side[..],
            Labels::None | Labels::Both => &[],
        };
        distinct(names).ok_or(Misshapen::Names)?;
        Ok(Self { rows, labels })
    }

    /// How many rows and columns hold labels.
    pub fn margins(&self) -> (usize, usize) {
        let has = |edge| usize::from(self.labels == edge || self.labels == Labels::Both);
        (has(Labels::Top), has(Labels::Side))
    }

    pub fn holds_times(&self) -> bool {
        let (top, side) = self.margins();
        self.rows[top..].iter().flat_map(|row| &row[side..]).all(|cell| is_time(cell))
    }
}

/// The classes among some labels; none if one is empty or repeated.
fn distinct<'a>(labels: &[&'a str]) -> Option<HashSet<&'a str>> {
    let mut classes = HashSet::new();
    let mut names = labels.iter().filter(|label| !is_initial(label));
    names.all(|name| !name.is_empty() && classes.insert(*name)).then_some(classes)
}

/// Whether the cells count from 0 or from 1.
fn count_up(cells: &[&str]) -> bool {
    [0, 1]
        .into_iter()
        .any(|first| cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number)))
}

fn split(text: &str, separator: char) -> Rows {
    let plain = || {
        let cells = |line: &str| match separator {
            ' ' => line.split_whitespace().map(str::to_owned).collect(),
            _ => line.split(separator).map(|cell| cell.trim().to_owned()).collect(),
        };
        text.lines().filter(|line| !line.trim().is_empty()).map(cells).collect()
    };
    let mut rows: Rows = if separator != ' ' && text.contains('"') {
        let rows = cells::rows(text, 1, separator).map(|row| row.map(|row| row.cells));
        rows.collect::<Result<_, _>>().unwrap_or_else(|_| plain())
    } else {
        plain()
    };
    rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
    // Some programs end each row with the separator.
    while !rows.is_empty() && rows.iter().all(|row| row.last().is_some_and(String::is_empty)) {
        rows.iter_mut().for_each(|row| drop(row.pop()));
    }
    rows
}

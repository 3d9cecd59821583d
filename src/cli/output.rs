//! Writing to the terminal. Unlike `println!`, nothing here panics on a closed pipe.

use super::Failure;
use crate::model::{Criterion, Objective, Problem, Values};
use std::fmt::Display;
use std::io::{self, Write};

pub fn print(text: impl AsRef<str>) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_ref().as_bytes()).and_then(|()| output.flush()).map_err(Failure::Write)
}

/// A line on standard error. If nobody listens there, the work goes on.
pub fn remark(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

/// A user's text, unable to steer the terminal or to break a row.
pub fn inert(text: &str) -> String {
    let shown = |letter: char| {
        if letter.is_control() { letter.escape_default().to_string() } else { letter.into() }
    };
    text.chars().map(shown).collect()
}

/// Each weighted sum that is minimised, then each stated value.
pub fn values(problem: &Problem, values: Values) -> String {
    let sums = problem.objective.iter().copied().filter(|entry| entry.single().is_none());
    let stated = Objective::ALL.into_iter().filter(|objective| values.of(*objective).is_some());
    let words = sums.chain(stated.map(Criterion::from)).map(|criterion| {
        format!("{criterion} {}", problem.scale().of(criterion).show(values.get(criterion)))
    });
    let worth = (problem.instance.discount > Some(0))
        .then(|| format!("net present value {}", -values.cost));
    words.chain(worth).collect::<Vec<_>>().join(", ")
}

/// Aligns rows under their headings, and leaves out each column that has nothing under its heading.
pub fn table<const COLUMNS: usize>(
    headings: [&str; COLUMNS],
    rows: &[[String; COLUMNS]],
) -> String {
    let rows: Vec<[String; COLUMNS]> =
        rows.iter().map(|row| row.each_ref().map(|cell| inert(cell))).collect();
    let mut lines = vec![String::new(); rows.len() + 1];
    for (column, heading) in headings.into_iter().enumerate() {
        let cells = rows.iter().map(|row| row[column].as_str());
        let Some(widest @ 1..) = cells.clone().map(|cell| cell.chars().count()).max() else {
            continue;
        };
        let width = widest.clamp(heading.len(), 60);
        let is_numeric = column > 0
            && cells
                .clone()
                .all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'));
        for (line, cell) in lines.iter_mut().zip([heading].into_iter().chain(cells)) {
            *line +=
                &if is_numeric { format!("{cell:>width$}  ") } else { format!("{cell:width$}  ") };
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned() + "\n").collect()
}

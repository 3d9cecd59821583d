//! A folder's `reference.csv`: published bounds on each instance's own first objective.

use super::{Failure, input};
use crate::formats::cells::{self, Row};
use crate::model::Status;
use serde::Serialize;
use std::path::Path;

pub const FILE_NAME: &str = "reference.csv";

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Reference {
    pub lower: Option<i64>,
    /// The best known value.
    pub upper: Option<i64>,
    pub infeasible: bool,
}

/// Each row's file name and bounds, after a line of headings.
pub fn read(path: &Path) -> Result<Vec<(String, Reference)>, Failure> {
    let text = input::source(path)?.text;
    let rows =
        cells::rows(&text, 1, ',').filter(|row| !row.as_ref().is_ok_and(|row| row.is_comment));
    let entries = rows.skip(1).map(|row| {
        let row = row.map_err(input::unreadable(path))?;
        entry(&row).ok_or_else(|| Failure::Reference { name: input::name(path), line: row.line })
    });
    entries.collect()
}

fn entry(row: &Row) -> Option<(String, Reference)> {
    let bound = |column: usize| match row.cells.get(column)?.as_str() {
        "" | "infeasible" => Some(None),
        number => number.parse().ok().map(Some),
    };
    let reference =
        Reference { lower: bound(1)?, upper: bound(2)?, infeasible: row.cell(2) == "infeasible" };
    Some((row.cell(0).to_owned(), reference))
}

impl Reference {
    /// How far a value is above the best known, in per cent.
    pub fn gap(self, value: i64) -> Option<f64> {
        let upper = self.upper?;
        (upper > 0 || value == 0).then(|| 100.0 * (value - upper) as f64 / upper.max(1) as f64)
    }

    pub fn contradiction(
        self,
        status: Status,
        value: Option<i64>,
        bound: Option<i64>,
    ) -> Option<String> {
        if self.infeasible {
            return value.map(|_| "a schedule, but the reference says that there is none".into());
        }
        match (value.zip(self.lower), bound.zip(self.upper), self.upper) {
            (Some((value, lower)), ..) if value < lower => {
                Some(format!("{value} is below the reference's lower bound of {lower}"))
            }
            (_, Some((bound, upper)), _) if bound > upper => {
                Some(format!("a bound of {bound}, but the reference has a schedule of {upper}"))
            }
            (.., Some(upper)) if status == Status::Infeasible => {
                Some(format!("infeasible, but the reference has a schedule of {upper}"))
            }
            _ => None,
        }
    }
}

#[test]
fn each_kind_of_contradiction_is_found_and_an_improvement_is_none() {
    let open = Reference { lower: Some(40), upper: Some(44), infeasible: false };
    let impossible = Reference { infeasible: true, ..Reference::default() };
    assert!(open.contradiction(Status::Feasible, Some(39), None).is_some());
    assert!(open.contradiction(Status::Optimal, Some(45), Some(45)).is_some());
    assert!(open.contradiction(Status::Infeasible, None, None).is_some());
    assert!(impossible.contradiction(Status::Feasible, Some(9), None).is_some());
    assert_eq!(open.contradiction(Status::Optimal, Some(42), Some(42)), None);
    assert_eq!(impossible.contradiction(Status::Unknown, None, Some(99)), None);
}

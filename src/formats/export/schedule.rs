//! A schedule as CSV: a row for each selected activity, under the field names of the JSON result.
//! Unlike there, times are in time units.

use crate::formats::cells;
use crate::model::{Entry, TimeScale};

pub fn schedule_csv(entries: &[Entry], scale: TimeScale) -> String {
    let headings = SCHEDULE_HEADINGS.map(String::from).to_vec();
    cells::write(
        [headings]
            .into_iter()
            .chain(entries.iter().map(|entry| schedule_row(entry, scale).to_vec())),
    )
}

pub const SCHEDULE_HEADINGS: [&str; 8] =
    ["id", "start", "end", "mode", "next", "location", "units", "pieces"];

pub fn schedule_row(entry: &Entry, scale: TimeScale) -> [String; 8] {
    let units = entry.units.iter().map(|(resource, units)| format!("{resource} {units:?}"));
    // Not "3-5", which a spreadsheet turns into a date.
    let pieces = entry
        .pieces
        .iter()
        .map(|[start, end]| format!("{} to {}", scale.show(*start), scale.show(*end)));
    [
        entry.id.clone(),
        scale.show(entry.start),
        scale.show(entry.end),
        entry.mode.to_string(),
        entry.next.clone().unwrap_or_default(),
        entry.location.clone().unwrap_or_default(),
        units.collect::<Vec<_>>().join("; "),
        pieces.collect::<Vec<_>>().join("; "),
    ]
}

//! A schedule as CSV: a row for each selected activity, under the field names of the JSON result.

use crate::formats::cells;
use crate::model::Entry;

pub fn schedule_csv(entries: &[Entry]) -> String {
    let headings = SCHEDULE_HEADINGS.map(String::from).to_vec();
    cells::write(
        [headings].into_iter().chain(entries.iter().map(|entry| schedule_row(entry).to_vec())),
    )
}

pub const SCHEDULE_HEADINGS: [&str; 8] =
    ["id", "start", "end", "mode", "next", "location", "units", "pieces"];

pub fn schedule_row(entry: &Entry) -> [String; 8] {
    let units = entry.units.iter().map(|(resource, units)| format!("{resource} {units:?}"));
    // Not "3-5", which a spreadsheet turns into a date.
    let pieces = entry.pieces.iter().map(|[start, end]| format!("{start} to {end}"));
    [
        entry.id.clone(),
        entry.start.to_string(),
        entry.end.to_string(),
        entry.mode.to_string(),
        entry.next.clone().unwrap_or_default(),
        entry.location.clone().unwrap_or_default(),
        units.collect::<Vec<_>>().join("; "),
        pieces.collect::<Vec<_>>().join("; "),
    ]
}

//! A schedule as CSV: a row for each selected activity, under the field names of the JSON result.
//! Unlike there, times are in time units.

use crate::formats::cells;
use crate::model::{Entry, TimeScale};

/// The last column is there only if some activity has flexible work.
pub fn schedule_csv(entries: &[Entry], scale: TimeScale) -> String {
    let has_profiles = entries.iter().any(|entry| !entry.profile.is_empty());
    let columns = SCHEDULE_HEADINGS.len() - usize::from(!has_profiles);
    let rows = entries.iter().map(|entry| schedule_row(entry, scale));
    let headings = SCHEDULE_HEADINGS.map(String::from);
    cells::write([headings].into_iter().chain(rows).map(|row| row[..columns].to_vec()))
}

pub const SCHEDULE_HEADINGS: [&str; 9] =
    ["id", "start", "end", "mode", "next", "location", "units", "pieces", "profile"];

pub fn schedule_row(entry: &Entry, scale: TimeScale) -> [String; 9] {
    let units = entry.units.iter().map(|(resource, units)| format!("{resource} {units:?}"));
    // Not "3-5", which a spreadsheet turns into a date.
    let stretch = |start, end| format!("{} to {}", scale.show(start), scale.show(end));
    let pieces = entry.pieces.iter().map(|&[start, end]| stretch(start, end));
    let profile = (entry.profile.iter())
        .map(|&[start, end, units]| format!("{} with {units}", stretch(start, end)));
    [
        entry.id.clone(),
        scale.show(entry.start),
        scale.show(entry.end),
        entry.mode.to_string(),
        entry.next.clone().unwrap_or_default(),
        entry.location.clone().unwrap_or_default(),
        units.collect::<Vec<_>>().join("; "),
        pieces.collect::<Vec<_>>().join("; "),
        profile.collect::<Vec<_>>().join("; "),
    ]
}

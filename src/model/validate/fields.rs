//! Fields that are not ours. One that looks like a slip is an error, because ignoring it would
//! solve another problem than the one that was meant. Any other is kept, with a warning.

use super::report::{Place, Report};
use crate::model::spelling::nearest;
use crate::model::{Extra, Instance, Subject, quoted};
use std::collections::HashSet;

type Fields = &'static [&'static str];

const INSTANCE: Fields = &[
    "version",
    "name",
    "note",
    "time_unit",
    "objective",
    "locations",
    "travel",
    "resources",
    "activities",
    "arcs",
    "lags",
];
const RESOURCE: Fields = &["id", "kind", "capacity", "location", "changes", "setups"];
const CHANGE: Fields = &["from", "capacity"];
const SETUPS: Fields = &["classes", "times", "initial"];
const ACTIVITY: Fields = &[
    "id", "out", "class", "duration", "demands", "cost", "modes", "release", "deadline", "due",
    "weight", "restart", "position", "note",
];
const MODE: Fields = &["duration", "demands", "cost"];
const LINK: Fields = &["from", "to", "type", "lag", "max_lag", "travel"];

/// Fields that change no schedule, so that a near miss of one does no harm.
const DECORATIVE: Fields = &["name", "note", "time_unit", "position"];

/// The field among `known` that `field` is probably a misspelling of.
pub fn misspelt_field<'a>(field: &str, known: &[&'a str]) -> Option<&'a str> {
    let with_unit_word = field.to_lowercase().replace(['_', '-', ' '], "");
    let stem = ["date", "time"].iter().find_map(|word| with_unit_word.strip_suffix(word));
    nearest(field, known.iter().copied()).or_else(|| {
        known
            .iter()
            .copied()
            .find(|name| Some(*name) == stem || name.replace('_', "") == with_unit_word)
    })
}

pub fn misspelt(report: &mut Report<'_>) {
    each_unknown(report.instance, |place, field, known| {
        if report.is_full() {
            return;
        }
        if let Some(meant) =
            misspelt_field(field, known).filter(|meant| !DECORATIVE.contains(meant))
        {
            report.add(place.field(field), |owner| {
                format!("{owner} has an unknown field {}. Did you mean \"{meant}\"?", quoted(field))
            });
        }
    });
}

pub fn unknown(report: &mut Report<'_>) {
    let mut seen = HashSet::new();
    each_unknown(report.instance, |place, field, _| {
        if field != "$schema" && seen.insert(field) {
            report.add(place.field(field), |owner| {
                format!("{owner} has a field {} that Changeover does not use. It is kept, but no schedule takes it into account.", quoted(field))
            });
        }
    });
}

fn each_unknown<'a>(instance: &'a Instance, mut visit: impl FnMut(Place<'a>, &'a str, Fields)) {
    let mut scan = |place: Place<'a>, extra: &'a Extra, known: Fields| {
        extra.keys().for_each(|field| visit(place, field, known));
    };
    scan(Place::top(""), &instance.extra, INSTANCE);
    for (index, resource) in instance.resources.iter().enumerate() {
        let place = Place::of(Subject::Resource(index));
        scan(place, &resource.extra, RESOURCE);
        for (position, change) in resource.changes.iter().enumerate() {
            scan(place.item("changes", position), &change.extra, CHANGE);
        }
        if let Some(setups) = &resource.setups {
            scan(place, &setups.extra, SETUPS);
        }
    }
    for (index, activity) in instance.activities.iter().enumerate() {
        let place = Place::of(Subject::Activity(index));
        scan(place, &activity.extra, ACTIVITY);
        for (position, mode) in activity.modes.iter().enumerate() {
            scan(place.item("modes", position), &mode.extra, MODE);
        }
    }
    for (subject, link) in super::links::all(instance) {
        scan(Place::of(subject), &link.extra, LINK);
    }
}

//! The instances of Ősz and Hegyháti (section 5): in some periods all renewable resources are away.

use super::project::{self, ACTIVITIES};
use super::{Choices, Generator};
use crate::model::{Change, Instance, Resource, ResourceKind, Time};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;

pub const GENERATOR: Generator = Generator {
    name: "dips",
    title: "Project with capacity dips",
    summary: "Now and then all resources are away for a moment, and no activity can run across such a dip.",
    parameters: &[ACTIVITIES, PERCENT],
    build: |choices, random| {
        vary(project::shaped(choices, [("resources", 2), ("modes", 3)], random), choices, random)
    },
    vary: Some(vary),
};

/// The paper's PR, times 100.
const PERCENT: Parameter = Parameter {
    name: "percent",
    title: "Chance of a dip in each period (%)",
    default: "5",
    kind: ParameterKind::Whole { least: 0, most: 50 },
};

/// Keeps the calendars small when durations are large.
const MOST_PERIODS: Time = 20_000;

/// Dips fall within the time that all activities would take one after another, in their longest modes.
fn vary(mut instance: Instance, choices: &Choices, random: &mut Random) -> Instance {
    let longest = instance
        .activities
        .iter()
        .filter_map(|activity| activity.each_mode().map(|mode| mode.duration).max());
    let periods = longest.sum::<Time>().min(MOST_PERIODS);
    let percent = choices.whole(&PERCENT) as u32;
    let is_away: Vec<bool> = (0..periods).map(|_| random.random_ratio(percent, 100)).collect();
    for resource in &mut instance.resources {
        if resource.kind == ResourceKind::Renewable {
            resource.changes = changes(resource, &is_away);
        }
    }
    instance
}

fn changes(resource: &Resource, is_away: &[bool]) -> Vec<Change> {
    let (mut changes, mut was_away) = (Vec::new(), false);
    for (from, &is_away) in (0..).zip(is_away.iter().chain([&false])) {
        if is_away != std::mem::replace(&mut was_away, is_away) {
            let capacity = if is_away { 0 } else { resource.capacity };
            changes.push(Change { from, capacity, ..Change::default() });
        }
    }
    changes
}

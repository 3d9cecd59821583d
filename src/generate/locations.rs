//! The instances of Mika, Waligóra and Węglarz (section 5): a multi-mode project at several locations.

use super::project::{self, ACTIVITIES};
use super::{Choices, Generator};
use crate::model::{Instance, Matrix, Resource, ResourceKind, limits};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;
use std::collections::BTreeSet;

pub const GENERATOR: Generator = Generator {
    name: "locations",
    title: "Project at several locations",
    summary: "Each location has its own share of the resources, and moving work between locations takes time.",
    parameters: &[ACTIVITIES, LOCATIONS],
    build,
    vary: Some(vary),
};

const LOCATIONS: Parameter = Parameter {
    name: "locations",
    title: "Locations",
    default: "3",
    kind: ParameterKind::Whole { least: 1, most: limits::LOCATIONS as i64 },
};

fn build(choices: &Choices, random: &mut Random) -> Instance {
    let mut base = project::shaped(choices, [("resources", 2), ("modes", 3)], random);
    // Even half of this meets any one demand.
    base.resources.iter_mut().for_each(|resource| resource.capacity = 2 * project::LARGEST_DEMAND);
    vary(base, choices, random)
}

/// Drops the budgets, gives each location from half to all of each capacity, and draws travel times.
fn vary(mut instance: Instance, choices: &Choices, random: &mut Random) -> Instance {
    let count = choices.count(&LOCATIONS);
    instance.locations = (1..=count).map(|number| format!("L{number}")).collect();
    let mut kept = BTreeSet::new();
    for resource in std::mem::take(&mut instance.resources) {
        if resource.kind == ResourceKind::Renewable && kept.insert(resource.id.clone()) {
            instance
                .resources
                .extend(instance.locations.iter().map(|place| share(&resource, place, random)));
        }
    }
    for activity in &mut instance.activities {
        let modes = activity.modes.iter_mut().map(|mode| &mut mode.demands);
        for demands in modes.chain([&mut activity.demands]) {
            demands.retain(|resource, _| kept.contains(resource));
        }
    }
    instance.arcs.iter_mut().for_each(|arc| arc.travel = None);
    instance.travel = Some(travel(count, random));
    instance
}

fn share(resource: &Resource, place: &str, random: &mut Random) -> Resource {
    let thousandths = random.random_range(500..=1000_i64);
    let scale = |capacity: &mut i64| *capacity = (*capacity * thousandths + 500) / 1000;
    let mut pool = Resource { location: Some(place.into()), ..resource.clone() };
    scale(&mut pool.capacity);
    pool.changes.iter_mut().for_each(|change| scale(&mut change.capacity));
    pool
}

fn travel(count: usize, random: &mut Random) -> Matrix {
    let mut times = vec![vec![0; count]; count];
    for (from, to) in (0..count).flat_map(|from| (0..from).map(move |to| (from, to))) {
        times[from][to] = random.random_range(1..=10);
        times[to][from] = times[from][to];
    }
    times
}

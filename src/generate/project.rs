//! Plain projects in the manner of PSPLIB: precedences, shared resources and, if asked, several modes.

use super::{Choices, Generator};
use crate::model::{Activity, Demands, Instance, Link, Mode, Resource, ResourceKind, limits};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;
use std::collections::BTreeSet;

pub const GENERATOR: Generator = Generator {
    name: "project",
    title: "Project with scarce resources",
    summary: "Activities with predecessors compete for a few resources; with several modes, going faster uses up a budget.",
    parameters: &[ACTIVITIES, RESOURCES, MODES],
    build,
    vary: None,
};

pub(super) const ACTIVITIES: Parameter = Parameter {
    name: "activities",
    title: "Activities",
    default: "30",
    kind: ParameterKind::Whole { least: 1, most: limits::ACTIVITIES as i64 },
};
const RESOURCES: Parameter = Parameter {
    name: "resources",
    title: "Resources",
    default: "4",
    kind: ParameterKind::Whole { least: 1, most: 16 },
};
const MODES: Parameter = Parameter {
    name: "modes",
    title: "Modes of each activity",
    default: "1",
    kind: ParameterKind::Whole { least: 1, most: 5 },
};

pub(super) const LARGEST_DEMAND: i64 = 10;
const BUDGET: &str = "N1";

/// A project of the chosen size, for another generator to vary.
pub(super) fn shaped<const COUNT: usize>(
    choices: &Choices,
    shape: [(&str, i64); COUNT],
    random: &mut Random,
) -> Instance {
    let size = (ACTIVITIES.name, choices.whole(&ACTIVITIES));
    build(&shape.into_iter().chain([size]).collect(), random)
}

fn build(choices: &Choices, random: &mut Random) -> Instance {
    let (size, modes) = (choices.count(&ACTIVITIES), choices.whole(&MODES));
    let mut resources: Vec<Resource> = (1..=choices.count(&RESOURCES))
        .map(|number| Resource {
            id: format!("R{number}"),
            capacity: random.random_range(LARGEST_DEMAND..=2 * LARGEST_DEMAND),
            ..Resource::default()
        })
        .collect();
    let activities = (1..=size).map(|number| activity(number, modes, &resources, random)).collect();
    if modes > 1 {
        // Mode k spends k, so this pays for the middle mode throughout.
        let capacity = size as i64 * (modes - 1) / 2;
        resources.push(Resource {
            id: BUDGET.into(),
            kind: ResourceKind::Nonrenewable,
            capacity,
            ..Resource::default()
        });
    }
    Instance { resources, activities, arcs: arcs(size, random), ..Instance::default() }
}

fn activity(number: usize, modes: i64, resources: &[Resource], random: &mut Random) -> Activity {
    let (id, fastest) = (number.to_string(), random.random_range(1..=10));
    if modes == 1 {
        return Activity {
            id,
            duration: fastest,
            demands: demands(resources, random),
            ..Activity::default()
        };
    }
    let step = random.random_range(1..=3);
    let modes = (0..modes).map(|cost| {
        let mut demands = demands(resources, random);
        demands.extend((cost > 0).then(|| (BUDGET.to_owned(), cost)));
        Mode { duration: fastest + step * (modes - 1 - cost), demands, cost, ..Mode::default() }
    });
    Activity { id, modes: modes.collect(), ..Activity::default() }
}

/// For one resource surely, and for each other with even odds.
fn demands(resources: &[Resource], random: &mut Random) -> Demands {
    let surely = random.random_range(0..resources.len());
    let demand = |(index, resource): (usize, &Resource)| {
        (index == surely || random.random_ratio(1, 2))
            .then(|| (resource.id.clone(), random.random_range(1..=LARGEST_DEMAND)))
    };
    resources.iter().enumerate().filter_map(demand).collect()
}

/// Predecessors come from a window of earlier activities, so that the network grows in depth and width alike.
fn arcs(size: usize, random: &mut Random) -> Vec<Link> {
    let width = size.isqrt();
    let mut pairs = BTreeSet::new();
    for head in width + 1..=size {
        for _ in 0..random.random_range(1..=2) {
            pairs.insert((random.random_range(head.saturating_sub(2 * width).max(1)..head), head));
        }
    }
    pairs.into_iter().map(|(tail, head)| Link::new(tail.to_string(), head.to_string())).collect()
}

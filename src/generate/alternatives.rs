//! The random instances of Hanzálek, Čapek and Šůcha, section 7.1: nested alternative process plans,
//! time windows, start-start lags, and setups on machines of one unit.

use super::nested::{Dummies, Network, Shape};
use super::{Choices, Generator};
use crate::model::{
    Activity, Branching, Instance, Link, LinkKind, Objective, Resource, Setups, Time, limits,
};
use crate::order::Order;
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;
use std::ops::RangeInclusive;

pub const GENERATOR: Generator = Generator {
    name: "alternatives",
    title: "Alternative process plans",
    summary: "A nested network with alternative branches, time windows and setup times, as in the paper of Hanzálek, Čapek and Šůcha. The tighter the windows, the more often there is no schedule.",
    parameters: &[ACTIVITIES, WINDOWS, SHAPE],
    build,
    vary: None,
};

const ACTIVITIES: Parameter = Parameter {
    name: "activities",
    title: "Activities",
    default: "20",
    kind: ParameterKind::Whole { least: 1, most: limits::ACTIVITIES as i64 },
};
const WINDOWS: Parameter = Parameter {
    name: "windows",
    title: "Time windows",
    default: "loose",
    kind: ParameterKind::Choice(&[("loose", "Loose"), ("medium", "Medium"), ("tight", "Tight")]),
};
const SHAPE: Parameter = Parameter {
    name: "shape",
    title: "Shape of the network",
    default: "framed",
    kind: ParameterKind::Choice(&[
        ("framed", "Small alternatives between a fixed first and last activity"),
        ("wide", "Wide, with alternatives of any size"),
        ("deep", "Deep and narrow, with alternatives of any size"),
    ]),
};

/// With only small blocks as alternatives, a plan keeps most activities.
const FRAMED: Shape = Shape {
    alternative: (1, 2),
    parallel: (7, 10),
    largest_alternative: 14,
    dummies: Dummies::Outside,
};
const WIDE: Shape = Shape {
    alternative: (1, 4),
    parallel: (7, 10),
    largest_alternative: usize::MAX,
    dummies: Dummies::SplitAndJoin,
};
const DEEP: Shape = Shape {
    alternative: (1, 10),
    parallel: (1, 20),
    largest_alternative: usize::MAX,
    dummies: Dummies::Ends,
};

/// Up to here each activity is its own setup class, as in the paper. Beyond, the matrix would outgrow a file.
const MOST_WITH_OWN_CLASS: usize = 1_000;
const SHARED_CLASSES: usize = 100;

fn build(choices: &Choices, random: &mut Random) -> Instance {
    // The two dummies count towards the limit.
    let size = choices.count(&ACTIVITIES).min(limits::ACTIVITIES - 2);
    let (early, late) = match choices.text(&WINDOWS) {
        "loose" => (5, 15),
        "medium" => (7, 13),
        _ => (10, 10),
    };
    let shape = match choices.text(&SHAPE) {
        "framed" => FRAMED,
        "wide" => WIDE,
        _ => DEEP,
    };
    let network = Network::random(size, &shape, random);
    // Dummies that are part of the network have windows, as in the paper.
    let with_window = if shape.dummies == Dummies::Outside { 1..size + 1 } else { 0..size + 2 };
    let releases = rising(with_window.len(), 0..=early * size as Time, random);
    let deadlines =
        rising(with_window.len(), early * size as Time / 2..=late * size as Time, random);
    let machines: usize = random.random_range(1..=if size <= 50 { 2 } else { 5 });
    let shared: Vec<String> = (1..=SHARED_CLASSES).map(|class| format!("c{class}")).collect();
    let is_shared = size > MOST_WITH_OWN_CLASS;

    let mut classes = vec![if is_shared { shared.clone() } else { Vec::new() }; machines];
    let mut activities: Vec<Activity> = (0..size + 2)
        .map(|node| Activity { id: node.to_string(), ..Activity::default() })
        .collect();
    for (index, activity) in activities[with_window].iter_mut().enumerate() {
        (activity.release, activity.deadline) = (releases[index], Some(deadlines[index]));
    }
    for activity in &mut activities[1..=size] {
        let machine = random.random_range(0..machines);
        activity.duration = random.random_range(2..=10);
        activity.demands.insert(format!("R{}", machine + 1), 1);
        if is_shared {
            activity.class = Some(shared[random.random_range(0..SHARED_CLASSES)].clone());
        } else {
            classes[machine].push(activity.id.clone());
        }
    }
    network
        .alternative_splits
        .iter()
        .for_each(|node| activities[*node].out = Branching::Alternative);

    let resources =
        (1..).zip(classes).map(|(number, classes)| machine(number, classes, random)).collect();
    let arcs = network.arcs.iter().map(|(tail, head)| Link {
        kind: LinkKind::StartStart,
        lag: random.random_range(0..=20),
        ..Link::new(tail.to_string(), head.to_string())
    });
    Instance {
        objective: vec![Objective::Setup.into()],
        resources,
        activities,
        arcs: arcs.collect(),
        ..Instance::default()
    }
}

fn rising(count: usize, range: RangeInclusive<Time>, random: &mut Random) -> Vec<Time> {
    let mut times: Vec<Time> = (0..count).map(|_| random.random_range(range.clone())).collect();
    times.order();
    times
}

fn machine(number: usize, classes: Vec<String>, random: &mut Random) -> Resource {
    let times = classes
        .iter()
        .map(|_| classes.iter().map(|_| random.random_range(5..=10)).collect())
        .collect();
    let setups = Some(Setups { classes, times, ..Setups::default() });
    Resource { id: format!("R{number}"), capacity: 1, setups, ..Resource::default() }
}

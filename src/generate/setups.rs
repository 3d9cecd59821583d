//! Jobs that pass through machines, with a setup between jobs of different classes.

use super::project::ACTIVITIES;
use super::{Choices, Generator};
use crate::model::{Activity, Instance, Link, Resource, Setups};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;

pub const GENERATOR: Generator = Generator {
    name: "setups",
    title: "Workshop with setup classes",
    summary: "Short jobs pass through machines, and changing a machine to another class of job takes time.",
    parameters: &[ACTIVITIES, CLASSES, MACHINES, UNITS],
    build,
    vary: None,
};

const CLASSES: Parameter = Parameter {
    name: "classes",
    title: "Setup classes",
    default: "4",
    kind: ParameterKind::Whole { least: 1, most: 200 },
};
const MACHINES: Parameter = Parameter {
    name: "machines",
    title: "Machines",
    default: "3",
    kind: ParameterKind::Whole { least: 1, most: 50 },
};
const UNITS: Parameter = Parameter {
    name: "units",
    title: "Units of each machine",
    default: "1",
    kind: ParameterKind::Whole { least: 1, most: 50 },
};

const LONGEST_JOB: usize = 4;

fn build(choices: &Choices, random: &mut Random) -> Instance {
    let classes: Vec<String> =
        (1..=choices.count(&CLASSES)).map(|class| format!("c{class}")).collect();
    let resources: Vec<Resource> = (1..=choices.count(&MACHINES))
        .map(|number| Resource {
            id: format!("R{number}"),
            capacity: choices.whole(&UNITS),
            setups: Some(setups(&classes, random)),
            ..Resource::default()
        })
        .collect();
    let (size, mut activities, mut arcs) = (choices.count(&ACTIVITIES), Vec::new(), Vec::new());
    while activities.len() < size {
        let class = &classes[random.random_range(0..classes.len())];
        let first_machine = random.random_range(0..resources.len());
        let steps = random.random_range(2..=LONGEST_JOB).min(size - activities.len());
        for step in 0..steps {
            let id = (activities.len() + 1).to_string();
            arcs.extend((step > 0).then(|| Link::new(activities.len().to_string(), &id)));
            let demands =
                [(resources[(first_machine + step) % resources.len()].id.clone(), 1)].into();
            activities.push(Activity {
                id,
                class: Some(class.clone()),
                duration: random.random_range(2..=10),
                demands,
                ..Activity::default()
            });
        }
    }
    Instance { resources, activities, arcs, ..Instance::default() }
}

fn setups(classes: &[String], random: &mut Random) -> Setups {
    let mut time = |from, to| if from == to { 0 } else { random.random_range(2..=8) };
    let times =
        classes.iter().map(|from| classes.iter().map(|to| time(from, to)).collect()).collect();
    Setups { classes: classes.to_vec(), times, ..Setups::default() }
}

//! The problem of Afshar-Nadjafi and Majlesi: any activity may be interrupted, at the price of a restart.

use super::project::{self, ACTIVITIES};
use super::{Choices, Generator};
use crate::model::Instance;
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;

pub const GENERATOR: Generator = Generator {
    name: "interruptions",
    title: "Project with interruptions",
    summary: "Any activity may be interrupted, but taking it up again costs a restart time.",
    parameters: &[ACTIVITIES, RESTART],
    build,
    vary: Some(vary),
};

const RESTART: Parameter = Parameter {
    name: "restart",
    title: "Restart time",
    default: "1",
    kind: ParameterKind::Whole { least: 0, most: 1000 },
};

/// Interruption pays when many activities compete, so there are few arcs and one scarce resource.
fn build(choices: &Choices, random: &mut Random) -> Instance {
    let mut base = project::shaped(choices, [("resources", 1)], random);
    base.resources[0].capacity = project::LARGEST_DEMAND + 2;
    base.arcs.retain(|_| random.random_ratio(1, 2));
    vary(base, choices, random)
}

/// Activities that use a resource with setups stay whole, as the model asks.
fn vary(mut instance: Instance, choices: &Choices, _: &mut Random) -> Instance {
    let with_setups: Vec<_> =
        instance.resources.iter().filter(|resource| resource.setups.is_some()).collect();
    for activity in &mut instance.activities {
        let needs_setups = activity
            .each_mode()
            .any(|mode| with_setups.iter().any(|resource| mode.demands.contains_key(&resource.id)));
        let has_work = activity.each_mode().any(|mode| mode.duration > 1);
        activity.restart = (has_work && !needs_setups).then(|| choices.whole(&RESTART));
    }
    instance
}

//! The problem of Afshar-Nadjafi and Majlesi: any activity may be interrupted, at the price of a restart.

use super::project::{self, ACTIVITIES};
use super::{Choices, Generator};
use crate::model::Instance;
use crate::solve::{Parameter, ParameterKind, Random};

pub const GENERATOR: Generator = Generator {
    name: "interruptions",
    title: "Project with interruptions",
    summary: "Any activity may be interrupted, but taking it up again costs a restart time.",
    parameters: &[ACTIVITIES, RESTART],
    build: |choices, random| {
        vary(project::shaped(choices, [("resources", 2)], random), choices, random)
    },
    vary: Some(vary),
};

const RESTART: Parameter = Parameter {
    name: "restart",
    title: "Restart time",
    default: "1",
    kind: ParameterKind::Whole { least: 0, most: 1000 },
};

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

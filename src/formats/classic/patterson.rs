//! Patterson's `.rcp` format, which RanGen also writes. Its lists may wrap over lines.

use super::numbers::Numbers;
use super::project;
use crate::formats::ReadError;
use crate::model::{Instance, limits};

pub fn read(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::below_title(text);
    let instance = network(&mut numbers)?;
    numbers.finish("the last activity")?;
    Ok(instance)
}

pub(super) fn network(numbers: &mut Numbers<'_>) -> Result<Instance, ReadError> {
    let count = numbers.count("activities", 1..=limits::ACTIVITIES)?;
    let resources = project::resources(numbers.count("resources", 0..=limits::RESOURCES)?, 0);
    let mut instance = Instance { resources, ..Instance::default() };
    numbers.capacities(&mut instance.resources)?;
    for number in 1..=count {
        let mode = numbers.mode(number, &instance.resources)?;
        instance.activities.push(project::activity(number, vec![mode]));
        numbers.successors(number, 1..=count, &mut instance.arcs)?;
    }
    Ok(instance)
}

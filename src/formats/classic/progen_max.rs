//! ProGen/max's `.sch` format (Schwindt): start-start lags, which may be negative and close cycles.

use super::numbers::Numbers;
use super::project;
use crate::formats::{Cause, ReadError};
use crate::model::{Instance, LinkKind, limits};

pub fn read(text: &str) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::below_title(text);
    let last = numbers.count("activities", 0..=limits::ACTIVITIES)? + 1;
    let renewable = numbers.count("resources", 0..=limits::RESOURCES)?;
    let nonrenewable = numbers.count("resources", 0..=limits::RESOURCES)?;
    numbers.expect(0, "the number of doubly constrained resources")?;
    let mut instance =
        Instance { resources: project::resources(renewable, nonrenewable), ..Instance::default() };
    for number in 0..=last {
        let mut row = numbers.row();
        row.expect(number, "the next activity's number")?;
        if row.count("modes of one activity", 1..=limits::MODES)? > 1 {
            return Err(row.error(Cause::Unsupported("lags that depend on modes")));
        }
        let earlier = instance.lags.len();
        row.successors(number, 0..=last, &mut instance.lags)?;
        for link in &mut instance.lags[earlier..] {
            link.kind = LinkKind::StartStart;
            link.lag = row.signed(format_args!("the lag from {number} to {}", link.to))?;
        }
        row.finish(format_args!("the lags of activity {number}"))?;
    }
    numbers.mode_table(0, &vec![1; last + 1], &mut instance)?;
    numbers.capacities(&mut instance.resources)?;
    numbers.finish("the capacities")?;
    Ok(instance)
}

//! Lays flexible work out in steps, so that it gets done whatever the student chooses.

use crate::model::{Block, Effort, Time, limits};

/// What a student chooses of a step. The last one lasts until the work is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub length: Time,
    pub units: i64,
}

impl Step {
    pub fn all_of(profile: &[Block]) -> Vec<Self> {
        let length = |start, end: Time| end.saturating_sub(start).clamp(0, limits::HORIZON);
        profile
            .iter()
            .map(|&[start, end, units]| Self { length: length(start, end), units })
            .collect()
    }

    /// With the last step cut in two, of which the second has other units. None if it cannot be.
    pub fn one_more(steps: &[Self], effort: Effort) -> Option<Vec<Self>> {
        let (&Self { length, units }, earlier) = steps.split_last()?;
        let other = if units > effort.least { units - 1 } else { units + 1 };
        let halves = [
            Self { length: (length / 2).max(effort.block), units },
            Self { length: 0, units: other },
        ];
        let more = [earlier, &halves].concat();
        (other <= effort.most && fitted(&more, effort).len() > steps.len()).then_some(more)
    }
}

/// Steps that do the work stay as they are, as the solver's must.
pub fn profile(steps: &[Step], effort: Effort, start: Time) -> Vec<Block> {
    let steps = if are_sound(steps, effort) { steps.to_vec() } else { fitted(steps, effort) };
    let mut now = start;
    let block = |Step { length, units }| {
        now += length;
        [now - length, now, units]
    };
    steps.into_iter().map(block).collect()
}

fn are_sound(steps: &[Step], effort: Effort) -> bool {
    let is_allowed = |step: &Step| {
        step.length >= effort.block && (effort.least..=effort.most).contains(&step.units)
    };
    steps.iter().all(is_allowed)
        && steps.iter().map(|step| step.length).sum::<Time>() <= effort.longest()
        && steps.iter().map(|step| step.length * step.units).sum::<i64>() >= effort.amount
}

/// Brought within their limits, and ended the moment that the work is done.
pub fn fitted(steps: &[Step], effort: Effort) -> Vec<Step> {
    let fastest = [Step { length: 0, units: effort.most }];
    let steps = if steps.is_empty() { &fastest } else { steps };
    let (mut fitted, mut left) = (Vec::new(), effort.amount);
    for (number, step) in (1..).zip(steps) {
        let units = step.units.clamp(effort.least, effort.most);
        let enough = Effort { amount: left, ..effort }.time_with(units);
        let length =
            if number == steps.len() { enough } else { step.length.clamp(effort.block, enough) };
        fitted.push(Step { length, units });
        left -= length * units;
        if left <= 0 {
            break;
        }
    }
    fitted
}

//! Adding, renaming and moving activities, and their modes.

use super::classes;
use super::lists::{at, take, within};
use super::names::{self, Names};
use super::refusal::Refusal;
use crate::analysis::structure::Graph;
use crate::draw::network::{Point, positions};
use crate::model::{Activity, Demands, Instance, Mode, Time, limits};

pub const NEW_NAME: &str = "Activity 1";

pub fn names(instance: &Instance) -> Names {
    Names::new(instance.activities.iter().map(|activity| &activity.id))
}

pub fn find(instance: &Instance, name: &str) -> Option<usize> {
    instance.activities.iter().position(|activity| activity.id == name)
}

/// Under a name that is known to be free, and lasting whole time units.
pub fn push(instance: &mut Instance, id: String, units: i64) -> Result<usize, Refusal> {
    within(instance.activities.len() + 1, limits::ACTIVITIES, "activities")?;
    let duration = units * instance.ticks();
    instance.activities.push(Activity { id, duration, ..Activity::default() });
    Ok(instance.activities.len() - 1)
}

pub fn add(instance: &mut Instance, wish: &str, units: i64) -> Result<usize, Refusal> {
    let name = names(instance).like(wish);
    push(instance, name, units)
}

pub fn check_name(instance: &Instance, name: &str) -> Result<(), Refusal> {
    names::check(name, "an activity", instance.activities.iter().map(|activity| &activity.id))
}

pub fn rename(instance: &mut Instance, index: usize, name: &str) -> Result<(), Refusal> {
    check_name(instance, name)?;
    let old = std::mem::replace(&mut at(&mut instance.activities, index)?.id, name.to_owned());
    // Of two activities with one id, the other keeps the links.
    if find(instance, &old).is_none() {
        let links = instance.arcs.iter_mut().chain(&mut instance.lags);
        for end in links.flat_map(|link| [&mut link.from, &mut link.to]).filter(|end| **end == old)
        {
            name.clone_into(end);
        }
    }
    classes::follow_renamed_activity(instance, index, old);
    Ok(())
}

pub fn is_placed_by_hand(instance: &Instance) -> bool {
    instance.activities.iter().any(|activity| activity.position.is_some())
}

/// Stores where each activity is shown, so that none jumps when one is moved.
pub fn freeze(instance: &mut Instance) -> Vec<Point> {
    let centres = positions(instance, &Graph::new(instance));
    for (activity, centre) in instance.activities.iter_mut().zip(&centres) {
        activity.position = Some(centre.position());
    }
    centres
}

pub fn shift(instance: &mut Instance, moved: &[usize], by: Point) -> Result<(), Refusal> {
    let mut centres = freeze(instance);
    for &index in moved {
        let centre = *at(&mut centres, index)? + by;
        instance.activities[index].position = Some(centre.position());
    }
    Ok(())
}

/// The duration, demands and cost of a mode, whether it is listed or is the activity's own.
pub fn mode_parts(
    activity: &mut Activity,
    mode: usize,
) -> Result<(&mut Time, &mut Demands, &mut i64), Refusal> {
    if activity.modes.is_empty() && mode == 0 {
        return Ok((&mut activity.duration, &mut activity.demands, &mut activity.cost));
    }
    let mode = at(&mut activity.modes, mode)?;
    Ok((&mut mode.duration, &mut mode.demands, &mut mode.cost))
}

pub fn each_demands(instance: &mut Instance) -> impl Iterator<Item = &mut Demands> {
    instance.activities.iter_mut().flat_map(|activity| {
        let listed = activity.modes.iter_mut().map(|mode| &mut mode.demands);
        listed.chain([&mut activity.demands])
    })
}

/// The new mode starts as a copy of the last one.
pub fn add_mode(activity: &mut Activity) -> Result<(), Refusal> {
    within(activity.modes.len() + 1, limits::MODES, "modes")?;
    if activity.modes.is_empty() {
        activity.modes.push(Mode {
            duration: std::mem::take(&mut activity.duration),
            demands: std::mem::take(&mut activity.demands),
            cost: std::mem::take(&mut activity.cost),
            estimate: activity.estimate.take(),
            ..Mode::default()
        });
    }
    activity.modes.extend_from_within(activity.modes.len() - 1..);
    Ok(())
}

pub fn remove_mode(activity: &mut Activity, mode: usize) -> Result<(), Refusal> {
    take(&mut activity.modes, mode)?;
    if matches!(&activity.modes[..], [only] if only.extra.is_empty()) {
        let only = activity.modes.remove(0);
        (activity.duration, activity.demands, activity.cost) =
            (only.duration, only.demands, only.cost);
        activity.estimate = only.estimate;
    }
    Ok(())
}

//! Adding, renaming and moving activities.

use super::classes;
use super::lists::{at, within};
use super::names::{self, Names};
use super::refusal::Refusal;
use crate::analysis::structure::Graph;
use crate::draw::network::{Point, positions};
use crate::model::{Activity, Instance, limits};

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
        let ends = links.flat_map(|link| [&mut link.from, &mut link.to]);
        for id in ends.chain(instance.same_mode.iter_mut().flatten()).filter(|id| **id == old) {
            name.clone_into(id);
        }
    }
    // Without a job it was in the one that is called like itself, and others may be too.
    if instance.activities.iter().any(|other| other.job.as_ref() == Some(&old)) {
        instance.activities[index].job.get_or_insert_with(|| old.clone());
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

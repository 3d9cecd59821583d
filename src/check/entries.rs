//! Checks a schedule that comes from outside, under the instance's names.

use super::{Fault, Rule, check};
use crate::model::{
    ActivityId, Entry, LocationId, Objective, Placement, Problem, Schedule, Values, did_you_mean,
    quoted,
};
use std::collections::HashMap;

/// The schedule's values, or each rule that it breaks and each value that is misstated.
pub fn check_entries(
    problem: &Problem,
    entries: &[Entry],
    stated: Option<Values>,
) -> Result<Values, Vec<Fault>> {
    let values = check(problem, &resolve(problem, entries)?)?;
    let is_stated = |objective| stated.is_some_and(|stated| stated.of(objective).is_some());
    let values = values.stating(|objective| problem.minimises(objective) || is_stated(objective));
    let stated = stated.unwrap_or(values);
    let faults: Vec<Fault> = (Objective::ALL.into_iter())
        .filter(|objective| is_stated(*objective) && stated.of(*objective) != values.of(*objective))
        .map(|objective| {
            let [value, stated] = [values, stated]
                .map(|values| problem.scale().of(objective).show(values.get(objective)));
            form_fault(format!("The value of {objective} is {value}, not {stated} as stated."))
        })
        .collect();
    if faults.is_empty() { Ok(values) } else { Err(faults) }
}

/// Replaces names by indices, or lists those that the instance lacks. Checks no other rule.
pub fn resolve(problem: &Problem, entries: &[Entry]) -> Result<Schedule, Vec<Fault>> {
    /// Each costs a search for the nearest name.
    const MOST_FAULTS: usize = 20;
    let ids: HashMap<&str, ActivityId> =
        problem.activities().map(|activity| (problem.name(activity), activity)).collect();
    let mut schedule = Schedule::empty(problem);
    let faults: Vec<Fault> = (entries.iter())
        .filter_map(|entry| place(problem, &ids, entry, &mut schedule).err())
        .take(MOST_FAULTS)
        .collect();
    if faults.is_empty() { Ok(schedule) } else { Err(faults) }
}

fn place(
    problem: &Problem,
    ids: &HashMap<&str, ActivityId>,
    entry: &Entry,
    schedule: &mut Schedule,
) -> Result<(), Fault> {
    let instance = &problem.instance;
    let activity_named = |name: &str| {
        ids.get(name).copied().ok_or_else(|| {
            let hint =
                did_you_mean(name, problem.activities().map(|activity| problem.name(activity)));
            form_fault(format!("The instance has no activity {}.{hint}", quoted(name)))
        })
    };
    let location_named = |name: &String| {
        let index = instance.locations.iter().position(|location| location == name);
        index
            .map(LocationId::new)
            .ok_or_else(|| form_fault(format!("The instance has no location {}.", quoted(name))))
    };
    let activity = activity_named(&entry.id)?;
    let location = entry.location.as_ref().map(location_named).transpose()?;
    let mut units = Vec::new();
    for (name, held) in &entry.units {
        let resource = instance.resources.iter().position(|resource| resource.id == *name);
        let resource = resource
            .ok_or_else(|| form_fault(format!("The instance has no resource {}.", quoted(name))))?;
        units.extend(
            problem
                .pool_at(problem.pools[resource].resource, location)
                .map(|pool| (pool, held.clone())),
        );
    }
    let next = entry.next.as_deref().map(activity_named).transpose()?;
    let placement = Placement {
        mode: entry.mode,
        start: entry.start,
        end: entry.end,
        next,
        location,
        units,
        pieces: entry.pieces.clone(),
        profile: entry.profile.clone(),
    };
    match schedule.placements[activity].replace(placement) {
        Some(_) => Err(form_fault(format!("{} is scheduled twice.", quoted(&entry.id)))),
        None => Ok(()),
    }
}

fn form_fault(message: String) -> Fault {
    Fault::new(Rule::Form, [], message)
}

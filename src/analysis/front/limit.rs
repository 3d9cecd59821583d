//! Limits on an objective, written with the model's own constraints, so that any method can obey them.

use crate::model::{Activity, Instance, Objective, Resource, ResourceKind, Time, limits};

/// Of two objectives, the less awkward one is limited.
pub fn awkwardness(instance: &Instance, objective: Objective) -> u8 {
    match objective {
        Objective::Makespan => 0,
        Objective::Cost if is_like_a_budget(instance) => 1,
        Objective::MaxTardiness => 2,
        _ => 3,
    }
}

/// A budget knows neither income nor discounts.
fn is_like_a_budget(instance: &Instance) -> bool {
    let mut modes = instance.activities.iter().flat_map(Activity::each_mode);
    instance.discount.unwrap_or(0) == 0 && modes.all(|mode| mode.cost >= 0)
}

/// None if the model cannot say it. Positions of activities, modes and resources stay as they are.
pub fn impose(instance: &mut Instance, objective: Objective, most: i64) -> Option<()> {
    (most <= limits::NUMBER).then_some(())?;
    match objective {
        Objective::Makespan => add_deadlines(instance, |_| Some(most)),
        Objective::MaxTardiness => add_deadlines(instance, |activity| Some(activity.due? + most)),
        Objective::Cost
            if is_like_a_budget(instance) && instance.resources.len() < limits::RESOURCES =>
        {
            add_budget(instance, most);
            Some(())
        }
        _ => None,
    }
}

fn add_deadlines(instance: &mut Instance, limit: impl Fn(&Activity) -> Option<Time>) -> Option<()> {
    (instance.activities.iter().filter_map(&limit).all(|time| time <= limits::NUMBER)).then(|| {
        for activity in &mut instance.activities {
            activity.deadline = activity.deadline.into_iter().chain(limit(activity)).min();
        }
    })
}

fn add_budget(instance: &mut Instance, capacity: i64) {
    let mut id = String::from("cost limit");
    while instance.resources.iter().any(|resource| resource.id == id) {
        id.push('+');
    }
    for activity in &mut instance.activities {
        let modes = activity.modes.iter_mut().map(|mode| (&mut mode.demands, mode.cost));
        for (demands, cost) in modes.chain([(&mut activity.demands, activity.cost)]) {
            demands.extend((cost > 0).then(|| (id.clone(), cost)));
        }
    }
    instance.resources.push(Resource {
        id,
        kind: ResourceKind::Nonrenewable,
        capacity,
        ..Resource::default()
    });
}

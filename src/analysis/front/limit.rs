//! Limits on an objective, written with the model's own constraints, so that any method can obey them.

use crate::model::{Instance, Objective, Resource, ResourceKind, limits};

/// Of two objectives, the less awkward one is limited.
pub fn awkwardness(objective: Objective) -> u8 {
    match objective {
        Objective::Makespan => 0,
        Objective::Cost => 1,
        _ => 2,
    }
}

/// None if the model cannot say it. Positions of activities, modes and resources stay as they are.
pub fn impose(instance: &mut Instance, objective: Objective, most: i64) -> Option<()> {
    (most <= limits::NUMBER).then_some(())?;
    match objective {
        Objective::Makespan => {
            for activity in &mut instance.activities {
                activity.deadline = Some(activity.deadline.unwrap_or(most).min(most));
            }
        }
        Objective::Cost if instance.resources.len() < limits::RESOURCES => {
            add_budget(instance, most)
        }
        _ => return None,
    }
    Some(())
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

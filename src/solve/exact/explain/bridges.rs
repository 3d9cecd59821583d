//! Which activities can shorten a setup by coming between two others, as a rinse does between two colours.

use crate::model::{ActivityId, Problem, ResourceId, SetupTable};
use crate::order::Order;

/// Past this many classes not every triple is tried, and a class counts as a bridge unless it plainly is none.
const MOST_CLASSES_COMPARED: usize = 200;

/// For each pool with setups, its resource and the activities that may be a bridge there.
pub struct Bridges(Vec<(ResourceId, Vec<ActivityId>)>);

impl Bridges {
    pub fn new(problem: &Problem) -> Self {
        let on_pools = problem.pools.iter().filter_map(|pool| {
            let table = pool.setups.as_ref()?;
            let is_user = |activity: &ActivityId| {
                let mut holds = problem.tasks[*activity].modes.iter().flat_map(|mode| &mode.holds);
                holds.any(|(held, _)| *held == pool.resource)
            };
            let mut users: Vec<_> = problem.activities().filter(is_user).collect();
            // Even a detour that saves no time can split a crew's work into parts that fit.
            if table.crew.is_empty() {
                let bridging = bridging_classes(table, &users);
                users.retain(|user| bridging.binary_search(&table.class_of(*user)).is_ok());
            }
            Some((pool.resource, users))
        });
        Self(on_pools.collect())
    }

    pub fn has(&self, activity: ActivityId, resource: ResourceId) -> bool {
        self.0.iter().any(|(own, users)| *own == resource && users.binary_search(&activity).is_ok())
    }
}

/// An activity counts as taking 1, the least that holds a unit, so that the answer rests on the table alone.
fn bridging_classes(table: &SetupTable, users: &[ActivityId]) -> Vec<usize> {
    let mut classes: Vec<usize> = users.iter().map(|user| table.class_of(*user)).collect();
    classes.order();
    classes.dedup();
    let befores = || classes.iter().copied().map(Some).chain([None]);
    let longest = table.longest();
    let may_bridge = |&class: &usize| {
        let into = |before| table.between_classes(before, class);
        let onward = |after: &usize| 1 + table.between_classes(Some(class), *after);
        let quickest = befores().map(into).min().zip(classes.iter().map(onward).min());
        let shortens = |before| {
            (classes.iter())
                .any(|after| into(before) + onward(after) < table.between_classes(before, *after))
        };
        quickest.is_some_and(|(into, onward)| into + onward < longest)
            && (classes.len() > MOST_CLASSES_COMPARED || befores().any(shortens))
    };
    classes.iter().copied().filter(may_bridge).collect()
}

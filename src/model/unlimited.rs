//! The problem that the critical path method solves: no resource has a limit or setups.

use super::{Instance, ResourceKind, limits};
use std::collections::HashMap;

impl Instance {
    /// Gives each resource enough for all its users at once, except while it is closed.
    pub(super) fn lift_limits(&mut self) {
        let mut enough: HashMap<String, i64> = HashMap::new();
        for activity in &self.activities {
            let mut most: HashMap<&String, i64> = HashMap::new();
            let works = activity.each_mode().filter_map(|mode| mode.work);
            let demands = activity.each_mode().flat_map(|mode| mode.demands);
            for (id, amount) in demands.chain(works.map(|work| (&work.resource, &work.max))) {
                most.entry(id).and_modify(|most| *most = (*most).max(*amount)).or_insert(*amount);
            }
            most.into_iter().for_each(|(id, most)| *enough.entry(id.clone()).or_default() += most);
        }
        // Where no capacity could be large enough, amounts mean nothing any more, and 1 stands for each.
        for activity in &mut self.activities {
            let listed = activity.modes.iter_mut().flat_map(|mode| &mut mode.demands);
            for (_, amount) in
                listed.chain(&mut activity.demands).filter(|(id, _)| enough[*id] > limits::NUMBER)
            {
                *amount = (*amount).min(1);
            }
        }
        self.same_order.clear();
        for pool in &mut self.resources {
            let enough = enough.get(&pool.id).map_or(1, |total| (*total).clamp(1, limits::NUMBER));
            let can_close = pool.kind == ResourceKind::Renewable;
            let lifted = |capacity: i64| if capacity == 0 && can_close { 0 } else { enough };
            (pool.capacity, pool.setups) = (lifted(pool.capacity), None);
            let mut before = pool.capacity;
            pool.changes.retain_mut(|change| {
                change.capacity = lifted(change.capacity);
                std::mem::replace(&mut before, change.capacity) != change.capacity
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Problem;
    use crate::testing::{Mix, mixed, problem, repeatable, solve};
    use serde_json::json;

    #[test]
    fn limits_setups_and_budgets_go_but_closures_stay() {
        let demands = json!({"saw": 1_000_000, "cash": 5});
        let tight = problem(json!({
            "resources": [
                {"id": "saw", "capacity": 1, "setups": {"classes": ["a", "b"], "times": [[9, 9], [9, 9]], "initial": [9, 9]},
                    "changes": [{"from": 1, "capacity": 2}, {"from": 3, "capacity": 0}, {"from": 10, "capacity": 1}]},
                {"id": "cash", "kind": "nonrenewable", "capacity": 0}],
            "activities": [
                {"id": "a", "duration": 3, "demands": demands}, {"id": "b", "duration": 3, "demands": demands},
                {"id": "c", "duration": 4, "demands": demands}]
        }));
        let outcome = solve(&tight.unlimited(), repeatable("exact", 1000)).unwrap();
        let values = outcome.values.unwrap();
        assert_eq!((values.makespan, values.setup), (14, 0));
    }

    #[test]
    fn the_result_is_a_valid_instance_that_admits_every_earlier_schedule() {
        let mut checked = 0;
        for seed in 0..40 {
            let problem = Problem::new(mixed(&Mix::everything(6, 4), seed)).unwrap();
            let lifted = Problem::new(problem.unlimited().instance).unwrap();
            if let Some(entries) = solve(&problem, repeatable("auto", 200)).unwrap().schedule {
                crate::check::check_entries(&lifted, &entries, None).unwrap();
                checked += 1;
            }
        }
        assert!(checked > 5, "{checked}");
    }
}

//! Which branch an activity lies in, and roughly what each branch costs.

use super::shop::Shop;
use crate::model::{ActivityId, ArcId, Pool, Time, dominators};

/// What a method would rather have little of when it picks a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Burden {
    Work,
    Setup,
}

pub struct Branches {
    /// By activity, the innermost choice without which it would be rejected.
    pub enclosing: Vec<Option<ArcId>>,
    /// By arc, the burden of all that only this arc leads to.
    pub weight: Vec<Time>,
}

impl Branches {
    pub fn new(shop: &Shop<'_>, burden: Burden) -> Self {
        let problem = shop.problem;
        let mut forward = problem.topological_order.iter().flat_map(|activity| {
            problem.predecessors(*activity).map(|before| (before.index(), activity.index()))
        });
        let dominator = dominators(problem.tasks.len(), &mut forward);
        let sole_entry = |activity: ActivityId| match problem.tasks[activity].entering[..] {
            [arc] => {
                let tail = &problem.tasks[problem.arcs[arc].from];
                (tail.chooses && tail.leaving.len() > 1).then_some(arc)
            }
            _ => None,
        };
        let mut enclosing = vec![None; problem.tasks.len()];
        for &activity in &problem.topological_order {
            enclosing[activity] = sole_entry(activity).or_else(|| enclosing[dominator[activity]?]);
        }

        let mut total = own_burdens(shop, burden);
        let mut weight = vec![0; problem.arcs.len()];
        for &activity in problem.topological_order.iter().rev() {
            let leaving = problem.tasks[activity].leaving.iter();
            total[activity] += leaving.map(|arc| weight[*arc]).min().unwrap_or(0);
            match (sole_entry(activity), dominator[activity]) {
                (Some(arc), _) => weight[arc] = total[activity],
                (None, Some(above)) => total[above] += total[activity],
                (None, None) => {}
            }
        }
        Self { enclosing, weight }
    }
}

fn own_burdens(shop: &Shop<'_>, burden: Burden) -> Vec<Time> {
    let problem = shop.problem;
    let typical: Vec<Vec<Time>> = problem.pools.iter().map(mean_setups).collect();
    let of = |activity: ActivityId| {
        let ways = shop.ways[activity].iter().map(|way| match burden {
            Burden::Work => way.duration,
            Burden::Setup => (way.holds.iter())
                .filter_map(|(pool, _)| {
                    Some(typical[*pool][problem.pools[*pool].setups.as_ref()?.class_of(activity)])
                })
                .sum(),
        });
        ways.min().unwrap_or(0)
    };
    problem.activities().map(of).collect()
}

/// By class, the mean setup that leads to it, rounded up.
fn mean_setups(pool: &Pool) -> Vec<Time> {
    let Some(table) = &pool.setups else { return Vec::new() };
    let count = table.class_count();
    let mean = |after| {
        let befores = (0..count - 1).map(Some).chain([None]);
        let sum: Time = befores.map(|before| table.between_classes(before, after)).sum();
        (sum + count as Time - 1) / count as Time
    };
    (0..count).map(mean).collect()
}

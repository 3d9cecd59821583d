//! Queues to start from.

use super::queues::{Choice, Queues};
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::{ActivityId, Plan, Problem, Schedule, Time};
use crate::solve::precedence::order_by;

impl Queues {
    /// Queues like the schedule; or, without one, in order of urgency on the least busy machines.
    pub fn arranged(shop: &Shop<'_>, branches: Vec<usize>, schedule: Option<&Schedule>) -> Self {
        let problem: &Problem = shop.problem;
        let placement = |activity: usize| schedule?.get(ActivityId::new(activity));
        let key = |activity: ActivityId| {
            if schedule.is_some() {
                placement(activity.index()).map_or(0, |placed| placed.start)
            } else {
                shop.latest_end[activity]
            }
        };
        let order: Vec<usize> =
            order_by(problem, &key).into_iter().map(ActivityId::index).collect();
        let plan = Plan::new(problem, |split| problem.tasks[split].leaving[branches[split]]);
        let choices = (0..shop.count).map(|activity| Choice {
            selected: plan.selected[activity],
            branch: branches[activity],
            station: shop.stations[activity][0],
        });
        let mut queues = Queues::new(shop, order.clone(), choices.collect());
        let mut busy = vec![0; shop.machines.len()];
        for activity in order.into_iter().filter(|activity| plan.selected[*activity]) {
            let is_taken = |station: &Station| {
                let machine = shop.machines.get(station.machine);
                placement(activity).is_some_and(|placed| {
                    placed.mode == station.mode
                        && machine.is_none_or(|machine| {
                            placed.units_of(machine.pool).iter().all(|unit| *unit == machine.unit)
                        })
                })
            };
            let merit = |station: &&Station| {
                (!is_taken(station), busy.get(station.machine).unwrap_or(&0) + station.duration)
            };
            let station = *shop.stations[activity]
                .iter()
                .min_by_key(merit)
                .unwrap_or(&shop.stations[activity][0]);
            busy.get_mut(station.machine).into_iter().for_each(|busy| *busy += station.duration);
            let last = if station.machine == NO_MACHINE {
                activity
            } else {
                queues.previous[shop.count + station.machine]
            };
            queues.put(shop, activity, station, last);
        }
        queues.retime(shop, Time::MAX);
        queues.update_makespan(shop);
        queues.settle(true);
        queues
    }
}

//! Lower bounds on each objective that take no search.

use super::{NEVER, Survey};
use crate::model::{ActivityId, Objective, Pool, PoolId, Problem, Score, Task, Time, Values, Way};
use crate::order::Order;

impl Survey {
    /// No schedule has a lower score. Meaningless, but harmless, if there is no schedule.
    pub fn lower_bound(&self, problem: &Problem) -> Score {
        let mut values = Values::default();
        for objective in
            Objective::ALL.into_iter().filter(|objective| problem.minimises(*objective))
        {
            *values.slot(objective) = self.bound_on(problem, objective);
        }
        values.score(&problem.objective)
    }

    fn bound_on(&self, problem: &Problem, objective: Objective) -> i64 {
        let soonest = |activity: ActivityId| self.earliest.end[activity].min(problem.horizon);
        let latest = |activity: ActivityId| self.latest.end[activity].clamp(0, problem.horizon);
        let total = |amount: &dyn Fn(&Task, ActivityId) -> i64| {
            self.presence.least_total(problem, |one| amount(&problem.tasks[one], one))
        };
        let delay = |task: &Task, one| task.due.map_or(0, |due| soonest(one) - due).max(0);
        match objective {
            Objective::Makespan => self.makespan_bound(problem),
            Objective::Tardiness => total(&|task, one| task.tardiness(soonest(one))),
            Objective::Completion => total(&|task, one| task.completion(soonest(one))),
            Objective::Late => total(&|task, one| task.weight * delay(task, one).min(1)),
            Objective::Earliness => total(&|task, one| task.earliness(latest(one))),
            Objective::MaxTardiness => {
                let sure = problem.activities().filter(|one| self.presence.is_sure(*one));
                sure.map(|one| delay(&problem.tasks[one], one)).max().unwrap_or(0)
            }
            Objective::Cost => {
                let cheapest = |one: ActivityId| {
                    let task = &problem.tasks[one];
                    let at = |mode| task.cost(mode, soonest(one)).min(task.cost(mode, latest(one)));
                    (0..task.modes.len()).map(at).min().unwrap_or(0)
                };
                let income: i64 = problem.activities().map(|one| cheapest(one).min(0)).sum();
                income + total(&|_, one| cheapest(one).max(0))
            }
            _ if !self.has_all_ways => 0,
            Objective::Setup => {
                problem.pool_ids().map(|pool| self.setup_bound(problem, pool)).sum()
            }
            Objective::Levelling | Objective::Peak | Objective::Overload => {
                let renewable = problem.pool_ids().filter(|pool| problem.pools[*pool].renewable);
                let bound = |pool: PoolId| {
                    problem.pools[pool]
                        .weight
                        .saturating_mul(self.load_bound(problem, pool, objective))
                };
                renewable.map(bound).fold(0, i64::saturating_add)
            }
        }
    }

    /// Each activity alone, or all work spread evenly over the time up to the last deadline.
    fn load_bound(&self, problem: &Problem, pool: PoolId, objective: Objective) -> i64 {
        let work =
            self.presence.least_total(problem, |one| self.least(one, |way| way.energy(pool)));
        let users =
            problem.activities().filter(|one| self.ways[*one].iter().any(|way| way.held(pool) > 0));
        let room = users.map(|one| self.latest.end[one]).fold(1, Time::max);
        if objective == Objective::Peak {
            let sure = problem.activities().filter(|one| self.presence.is_sure(*one));
            let demands = sure.map(|one| self.least(one, |way| way.held(pool)));
            return demands.fold((work + room - 1) / room, i64::max);
        }
        let Some(price) = problem.pools[pool].price(objective) else { return 0 };
        let alone = self
            .presence
            .least_total(problem, |one| self.least(one, |way| way.least_price(pool, price)));
        alone.max(price.of_spread(work, room))
    }

    /// The longest path, or the time that a pool needs for the work that must go through it.
    fn makespan_bound(&self, problem: &Problem) -> Time {
        let sure = problem.activities().filter(|activity| self.presence.is_sure(*activity));
        let path = sure
            .map(|activity| self.earliest.end[activity])
            .filter(|end| *end < NEVER)
            .max()
            .unwrap_or(0);
        let pools =
            problem.pool_ids().filter(|pool| self.has_all_ways && problem.pools[*pool].renewable);
        let busy = pools.filter_map(|pool| {
            let work = self
                .presence
                .least_total(problem, |activity| self.least(activity, |way| way.energy(pool)));
            time_to_supply(&problem.pools[pool], work + self.setup_bound(problem, pool))
        });
        busy.fold(path, Time::max)
    }

    /// Most activities can do without most pools, which the first way often shows.
    fn least(&self, activity: ActivityId, amount: impl Fn(&Way) -> i64) -> i64 {
        let amounts = self.ways[activity].iter().map(&amount);
        if amounts.clone().any(|amount| amount == 0) { 0 } else { amounts.min().unwrap_or(0) }
    }

    /// Each user pays at least its cheapest way in, except that one for each unit may come first instead.
    fn setup_bound(&self, problem: &Problem, pool: PoolId) -> Time {
        let Some(table) = &problem.pools[pool].setups else { return 0 };
        let mut users = vec![0_usize; table.class_count()];
        for activity in problem
            .activities()
            .filter(|activity| self.ways[*activity].iter().any(|way| way.held(pool) > 0))
        {
            users[table.class_of(activity)] += 1;
        }
        let classes = || (0..users.len()).filter(|class| users[*class] > 0);
        let cheapest_in = |class: usize, may_repeat: bool| {
            let before = classes().filter(|before| *before != class || may_repeat);
            before
                .map(|before| table.between_classes(Some(before), class))
                .min()
                .unwrap_or(table.between_classes(None, class))
        };
        let must_hold = |activity: ActivityId| self.least(activity, |way| way.held(pool)) > 0;
        let units = problem.pools[pool].capacity as usize;
        let saved_by_coming_first = |prices: &[Time], firsts: &dyn Fn(usize) -> usize| -> Time {
            let savings = classes().flat_map(|class| {
                std::iter::repeat_n(
                    prices[class] - table.between_classes(None, class),
                    firsts(class),
                )
            });
            let mut savings: Vec<Time> = savings.filter(|saving| *saving > 0).collect();
            savings.order();
            savings.iter().rev().take(units).sum()
        };

        let each: Vec<Time> =
            (0..users.len()).map(|class| cheapest_in(class, users[class] > 1)).collect();
        let by_activity = self.presence.least_total(problem, |activity| {
            if must_hold(activity) { each[table.class_of(activity)] } else { 0 }
        });
        // The earliest activity of a class follows another class, or nothing.
        let mut once = vec![0; users.len()];
        for activity in problem
            .activities()
            .filter(|activity| self.presence.is_sure(*activity) && must_hold(*activity))
        {
            once[table.class_of(activity)] = 1;
        }
        classes().for_each(|class| once[class] *= cheapest_in(class, false));
        let by_class = once.iter().sum::<Time>() - saved_by_coming_first(&once, &|_| 1);
        (by_activity - saved_by_coming_first(&each, &|class| users[class])).max(by_class).max(0)
    }
}

/// When the pool has offered this much capacity times time. Setups may run while capacity is down,
/// so a pool with setups counts as always whole.
fn time_to_supply(pool: &Pool, mut work: i64) -> Option<Time> {
    let whole = [(0, pool.capacity)];
    let calendar = if pool.setups.is_some() { &whole[..] } else { &pool.calendar };
    for (index, &(from, capacity)) in
        calendar.iter().enumerate().filter(|(_, (_, capacity))| *capacity > 0)
    {
        let needed = (work + capacity - 1) / capacity;
        match calendar.get(index + 1) {
            Some((until, _)) if from + needed > *until => work -= (until - from) * capacity,
            _ => return (work > 0).then_some(from + needed),
        }
    }
    None
}

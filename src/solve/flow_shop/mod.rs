//! Flow shops, whose schedules follow from one order of the jobs. `auto` and the textbook methods share this.

mod bound;
mod greedy;
mod sequence;

pub use bound::{Bound, johnson_rank};
pub use greedy::{IteratedGreedy, Move, REMOVALS};
pub use sequence::{Sequence, Ties};

use super::machine::sole_machine;
use crate::model::{
    ActivityId, Feature, Objective, Placement, PoolId, Problem, Schedule, Time, topological_order,
};
use crate::order::Order;
use std::collections::BTreeSet;

/// Jobs are chains of activities that pass the machines in one direction, and may skip some.
pub struct FlowShop<'a> {
    problem: &'a Problem,
    /// In the order in which the jobs visit them.
    pub machines: Vec<PoolId>,
    /// By job, its activities in their order.
    pub chains: Vec<Vec<ActivityId>>,
    /// A row for each job, with its time on each machine.
    times: Vec<i32>,
}

impl<'a> FlowShop<'a> {
    /// Deadlines and objectives are the caller's to watch.
    const TAKES: &'static [&'static [Feature]] = &[
        &[Feature::JobOrder, Feature::Releases, Feature::Deadlines],
        Feature::REGULAR_OBJECTIVES,
        Feature::LATER_REGULAR_OBJECTIVES,
        Feature::IRREGULAR_OBJECTIVES,
    ];

    /// None if the problem is no flow shop, or does not minimise the makespan first.
    pub fn of(problem: &'a Problem) -> Option<Self> {
        if problem.objective[0] != Objective::Makespan
            || Feature::beyond(Self::TAKES, problem).next().is_some()
        {
            return None;
        }
        let chains = chains(problem)?;
        let routes: Vec<Vec<_>> =
            chains.iter().map(|chain| route(problem, chain)).collect::<Option<_>>()?;
        let machines = machines(problem, &routes)?;
        let stops: usize = routes.iter().map(Vec::len).sum();
        let work: Time = routes.iter().flatten().map(|(_, time)| time).sum();
        let last_release = problem.tasks.iter().map(|task| task.release).max()?;
        // Where most jobs skip most machines, one order of jobs says little.
        if 2 * stops < chains.len() * machines.len() || i32::try_from(work + last_release).is_err()
        {
            return None;
        }
        let time_on = |route: &[(PoolId, Time)], machine: &PoolId| {
            route.iter().find(|(pool, _)| pool == machine).map_or(0, |(_, time)| *time as i32)
        };
        let rows = routes.iter().flat_map(|route| machines.iter().map(|one| time_on(route, one)));
        Some(Self { problem, times: rows.collect(), machines, chains })
    }

    pub fn jobs(&self) -> std::ops::Range<usize> {
        0..self.chains.len()
    }

    /// By machine; 0 where the job skips it.
    pub fn times(&self, job: usize) -> &[i32] {
        &self.times[job * self.machines.len()..][..self.machines.len()]
    }

    pub fn work(&self, job: usize) -> Time {
        self.times(job).iter().copied().map(Time::from).sum()
    }

    fn release(&self, job: usize) -> Time {
        self.problem.tasks[self.chains[job][0]].release
    }

    pub fn job_name(&self, job: usize) -> &'a str {
        self.problem.job_name(self.problem.tasks[self.chains[job][0]].job)
    }

    pub fn machine_name(&self, machine: usize) -> String {
        self.problem.pool_name(self.machines[machine])
    }

    /// Whether some optimal schedule has one order on all machines. Up to three, overtaking gains nothing.
    pub fn keeps_order(&self) -> bool {
        let is_plain = self.times.iter().all(|time| *time > 0)
            && self.jobs().all(|job| self.release(job) == 0);
        (is_plain && self.machines.len() <= 3)
            || self.machines.iter().all(|machine| self.problem.pools[*machine].keeps_order)
    }

    /// The order in which NEH inserts the jobs.
    pub fn by_falling_work(&self) -> Vec<usize> {
        let mut jobs: Vec<_> = self.jobs().map(|job| (-self.work(job), job)).collect();
        jobs.order();
        jobs.into_iter().map(|(_, job)| job).collect()
    }

    pub fn empty_sequence(&self) -> Sequence {
        let releases = self.jobs().map(|job| self.release(job) as i32).collect();
        Sequence::new(self.machines.len(), self.times.clone(), releases)
    }

    /// These jobs in this order on every machine, each operation as early as it can be.
    pub fn schedule(&self, order: &[usize]) -> Schedule {
        let problem = self.problem;
        let (mut schedule, mut free) = (Schedule::empty(problem), vec![0; problem.pools.len()]);
        for &job in order {
            let mut end = self.release(job);
            for &activity in &self.chains[job] {
                let machine = sole_machine(problem, activity);
                let start = machine.map_or(end, |machine| end.max(free[machine]));
                end = start + problem.tasks[activity].shortest_duration();
                machine.into_iter().for_each(|machine| free[machine] = end);
                schedule.placements[activity] =
                    Some(Placement { start, end, ..Placement::default() });
            }
        }
        schedule
    }
}

/// None if the network branches, a job waits for a release on its way, or a chain is not one whole job.
fn chains(problem: &Problem) -> Option<Vec<Vec<ActivityId>>> {
    let tasks = &problem.tasks;
    if tasks.iter().any(|task| task.entering.len() > 1 || task.leaving.len() > 1) {
        return None;
    }
    let chain = |first| std::iter::successors(Some(first), |one| problem.successors(*one).next());
    let firsts = problem.activities().filter(|one| tasks[*one].entering.is_empty());
    let chains: Vec<Vec<_>> = firsts.map(|first| chain(first).collect()).collect();
    let is_released_whole = |chain: &Vec<ActivityId>| {
        chain.iter().all(|one| tasks[*one].release <= tasks[chain[0]].release)
    };
    let are_jobs = chains.len() == problem.jobs.len()
        && problem.arcs.iter().all(|arc| tasks[arc.from].job == tasks[arc.to].job);
    (chains.iter().all(is_released_whole) && (are_jobs || !Feature::JobOrder.is_in(problem)))
        .then_some(chains)
}

/// Its machines and times. None if some work is not on one machine.
fn route(problem: &Problem, chain: &[ActivityId]) -> Option<Vec<(PoolId, Time)>> {
    let lengths = chain.iter().map(|one| (*one, problem.tasks[*one].shortest_duration()));
    let working = lengths.filter(|(_, time)| *time > 0);
    working.map(|(activity, time)| Some((sole_machine(problem, activity)?, time))).collect()
}

/// None unless some job moves, and none ever moves back.
fn machines(problem: &Problem, routes: &[Vec<(PoolId, Time)>]) -> Option<Vec<PoolId>> {
    let moves = routes.iter().flat_map(|route| route.windows(2));
    let moves: BTreeSet<_> = moves.map(|pair| (pair[0].0.index(), pair[1].0.index())).collect();
    let moves: Vec<_> = moves.into_iter().collect();
    let order = topological_order(problem.pools.len(), &moves);
    let used: BTreeSet<PoolId> = routes.iter().flatten().map(|(pool, _)| *pool).collect();
    (!moves.is_empty() && order.len() == problem.pools.len())
        .then(|| order.into_iter().map(PoolId::new).filter(|pool| used.contains(pool)).collect())
}

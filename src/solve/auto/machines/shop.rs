//! A problem in which each activity needs at most one machine: one unit of one pool.

use crate::model::{ActivityId, Criterion, Feature, Objective, PoolId, Problem, SetupTable, Time};
use crate::solve::survey::{NEVER, Survey};

const MOST_MACHINES: usize = 2_000;
const MOST_STATIONS_EACH: usize = 64;
/// The machine of an activity that needs none, is rejected, or is waiting to be put back.
pub const NO_MACHINE: usize = usize::MAX;

pub struct Machine<'a> {
    pub pool: PoolId,
    pub unit: usize,
    pub table: Option<&'a SetupTable>,
}

/// A mode on a machine.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub mode: usize,
    pub machine: usize,
    pub duration: Time,
}

#[derive(Clone, Copy, Debug)]
pub struct Entering {
    pub tail: usize,
    /// Its position among the tail's leaving arcs, if the tail has to choose it.
    pub branch: Option<usize>,
    pub lag: Time,
    pub leaves_finish: bool,
    pub enters_finish: bool,
}

/// What a task says of time, side by side and with no options, for the innermost loops.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub release: Time,
    pub deadline: Time,
    pub due: Time,
    pub weight: i64,
}

impl Limits {
    #[inline]
    pub fn tardiness(&self, end: Time) -> i64 {
        self.weight * (end - self.due).max(0)
    }
}

/// Nodes are the activities, then one for each machine that stands both before its first and after its last.
pub struct Shop<'a> {
    pub problem: &'a Problem,
    pub count: usize,
    pub machines: Vec<Machine<'a>>,
    pub stations: Vec<Vec<Station>>,
    pub entering: Vec<Vec<Entering>>,
    pub successors: Vec<Vec<usize>>,
    pub splits: Vec<usize>,
    pub limits: Vec<Limits>,
    /// Those that can be the last to end.
    pub finals: Vec<usize>,
    /// About the logarithm of the length of a queue.
    pub doublings: u32,
    /// By the arcs and windows alone.
    pub earliest_start: Vec<Time>,
    pub latest_end: Vec<Time>,
}

impl<'a> Shop<'a> {
    /// None unless the problem is of this kind.
    pub fn new(problem: &'a Problem, survey: &Survey) -> Option<Self> {
        use Feature::*;
        // It never splits an activity, which no rule demands.
        let taken = [Alternatives, Modes, Setups, Interruption, Releases, Deadlines, ArcLags];
        let sums = [Income, WeightedSums, Minimising(Objective::Completion)];
        let counts_completion = problem.minimises(Objective::Completion);
        if problem.tasks.len() < 2
            || Feature::beyond(&[&taken, &sums, Feature::REGULAR_OBJECTIVES], problem)
                .next()
                .is_some()
            || (counts_completion && problem.minimises(Objective::Tardiness))
        {
            return None;
        }
        let mut machines = Vec::new();
        let mut units_of = Vec::new();
        for (id, pool) in problem.pool_ids().zip(&problem.pools) {
            let units = if pool.setups.is_some() || pool.capacity == 1 {
                pool.capacity as usize
            } else {
                0
            };
            units_of.push(machines.len()..machines.len() + units);
            machines.extend((0..units).map(|unit| Machine {
                pool: id,
                unit,
                table: pool.setups.as_ref(),
            }));
        }
        let stations_of = |activity: ActivityId| {
            let mut stations = Vec::new();
            for way in &survey.ways[activity] {
                let station = |machine| Station { mode: way.mode, machine, duration: way.duration };
                match way.holds[..] {
                    [] => stations.push(station(NO_MACHINE)),
                    [(pool, 1)] if !units_of[pool].is_empty() => {
                        stations.extend(units_of[pool].clone().map(station))
                    }
                    _ => return None,
                }
            }
            (1..=MOST_STATIONS_EACH).contains(&stations.len()).then_some(stations)
        };
        let mut entering = vec![Vec::new(); problem.tasks.len()];
        for (tail, task) in problem.tasks.iter().enumerate() {
            for (position, arc) in task.leaving.iter().map(|arc| &problem.arcs[*arc]).enumerate() {
                let (leaves_finish, enters_finish) =
                    (arc.kind.leaves_finish(), arc.kind.enters_finish());
                entering[arc.to].push(Entering {
                    tail,
                    branch: task.chooses.then_some(position),
                    lag: arc.lag,
                    leaves_finish,
                    enters_finish,
                });
            }
        }
        let limits = problem.tasks.iter().map(|task| Limits {
            release: task.release,
            deadline: task.deadline.unwrap_or(NEVER),
            due: (if counts_completion { task.leaving.is_empty().then_some(0) } else { task.due })
                .filter(|_| task.weight > 0)
                .unwrap_or(NEVER),
            weight: task.weight,
        });
        Some(Self {
            problem,
            limits: limits.collect(),
            finals: problem
                .activities()
                .filter(|activity| problem.can_end_last(*activity))
                .map(ActivityId::index)
                .collect(),
            doublings: 1 + (1 + problem.tasks.len() / machines.len().max(1)).min(100).ilog2(),
            count: problem.tasks.len(),
            stations: problem.activities().map(stations_of).collect::<Option<_>>()?,
            machines: Some(machines).filter(|machines| machines.len() <= MOST_MACHINES)?,
            entering,
            successors: problem
                .activities()
                .map(|activity| problem.successors(activity).map(ActivityId::index).collect())
                .collect(),
            splits: (0..problem.tasks.len())
                .filter(|index| {
                    problem.tasks[*index].chooses && problem.tasks[*index].leaving.len() > 1
                })
                .collect(),
            earliest_start: survey.earliest.start.clone(),
            latest_end: survey.latest.end.clone(),
        })
    }

    /// Completion times count as tardiness against a due date of 0.
    pub fn factor(&self, criterion: &Criterion, objective: Objective) -> i64 {
        let alias = (objective == Objective::Tardiness).then_some(Objective::Completion);
        criterion.factor(objective) + alias.map_or(0, |alias| criterion.factor(alias))
    }

    /// The setup between two nodes that are neighbours on a machine.
    #[inline]
    pub fn setup(&self, machine: usize, before: usize, after: usize) -> Time {
        match self.machines[machine].table {
            Some(table) if after < self.count => table.between(
                (before < self.count).then(|| ActivityId::new(before)),
                ActivityId::new(after),
            ),
            _ => 0,
        }
    }
}

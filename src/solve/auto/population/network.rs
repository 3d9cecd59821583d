//! A classic project, packed for speed: all of a mode's demands fit in one machine word.

use crate::model::{ActivityId, Feature, Objective, Placement, Plan, Problem, Schedule};
use crate::solve::survey::Survey;

/// Past this size a population gets too few generations to be of use.
const MOST_ACTIVITIES: usize = 3_000;
pub const MOST_BUDGETS: usize = 4;

/// An amount for each budget that can bind.
pub type Spending = [i32; MOST_BUDGETS];

#[derive(Clone, Copy, Debug, Default)]
pub struct PackedMode {
    pub duration: u32,
    /// A bit field for each pool.
    pub demand: u64,
    pub spending: Spending,
    /// Duration times the share of each pool, summed.
    pub work: f32,
    /// Its position among the activity's modes in the instance.
    pub original: usize,
}

/// The neighbours of every activity, in one array.
pub struct Adjacency {
    offsets: Vec<u32>,
    heads: Vec<u16>,
}

impl Adjacency {
    fn new<I: Iterator<Item = ActivityId>>(
        problem: &Problem,
        neighbours: impl Fn(ActivityId) -> I,
    ) -> Self {
        let mut adjacency = Self { offsets: vec![0], heads: Vec::new() };
        for activity in problem.activities() {
            adjacency.heads.extend(neighbours(activity).map(|other| other.index() as u16));
            adjacency.offsets.push(adjacency.heads.len() as u32);
        }
        adjacency
    }

    #[inline]
    pub fn of(&self, activity: usize) -> &[u16] {
        &self.heads[self.offsets[activity] as usize..self.offsets[activity + 1] as usize]
    }
}

pub struct Network {
    pub count: usize,
    /// The usable modes of each activity; at least one.
    pub modes: Vec<Vec<PackedMode>>,
    /// Successors, then predecessors: what comes next in a forward and in a backward pass.
    pub next: [Adjacency; 2],
    /// Each pool's capacity in its field, under a guard bit that an overload clears.
    pub capacities: u64,
    pub guards: u64,
    pub budgets: Spending,
    pub with_modes: Vec<u16>,
    pub splits: Vec<u16>,
}

impl Network {
    /// None unless the problem asks for the least makespan under arcs, modes, branches and steady capacities alone.
    pub fn new(problem: &Problem, survey: &Survey) -> Option<Self> {
        use Feature::*;
        let unsupported =
            [Calendars, Setups, Locations, Releases, Deadlines, ArcLags, MaximumLags, FreeLags];
        if problem.objective[0] != Objective::Makespan
            || !(2..=MOST_ACTIVITIES).contains(&problem.tasks.len())
            || unsupported.iter().any(|feature| feature.is_in(problem))
            || survey.ways.iter().any(Vec::is_empty)
        {
            return None;
        }
        let (mut capacities, mut guards, mut width) = (0, 0, 0);
        let mut shifts = vec![0; problem.pools.len()];
        for (pool, shift) in
            problem.pools.iter().zip(&mut shifts).filter(|(pool, _)| pool.renewable)
        {
            let bits = i64::BITS - pool.capacity.leading_zeros();
            guards |= 1_u64.checked_shl(width + bits)?;
            capacities |= (pool.capacity as u64) << width;
            (*shift, width) = (width, width + bits + 1);
        }

        let spent = |activity: ActivityId, mode: usize, pool| {
            problem.tasks[activity].modes[mode].spent(pool)
        };
        let most_spent = |pool| {
            problem
                .activities()
                .filter_map(|activity| {
                    survey.ways[activity].iter().map(|way| spent(activity, way.mode, pool)).max()
                })
                .sum::<i64>()
        };
        let binding: Vec<_> = problem
            .pool_ids()
            .filter(|pool| most_spent(*pool) > problem.pools[*pool].capacity)
            .collect();
        if binding.len() > MOST_BUDGETS
            || binding.iter().any(|pool| most_spent(*pool) > i64::from(i32::MAX / 8))
        {
            return None;
        }
        let spending = |amount: &dyn Fn(_) -> i64| {
            std::array::from_fn(|index| binding.get(index).map_or(0, |pool| amount(*pool) as i32))
        };

        let mut modes = Vec::new();
        for activity in problem.activities() {
            let packed = survey.ways[activity].iter().map(|way| PackedMode {
                duration: way.duration as u32,
                demand: way
                    .holds
                    .iter()
                    .map(|(pool, amount)| (*amount as u64) << shifts[*pool])
                    .sum(),
                spending: spending(&|pool| spent(activity, way.mode, pool)),
                work: way
                    .holds
                    .iter()
                    .map(|(pool, amount)| {
                        (way.duration * amount) as f32 / problem.pools[*pool].capacity as f32
                    })
                    .sum(),
                original: way.mode,
            });
            modes.push(without_dominated(packed.collect(), guards));
        }
        let those = |test: &dyn Fn(ActivityId) -> bool| {
            problem
                .activities()
                .filter(|activity| test(*activity))
                .map(|activity| activity.index() as u16)
                .collect()
        };
        Some(Self {
            count: problem.tasks.len(),
            next: [
                Adjacency::new(problem, |activity| problem.successors(activity)),
                Adjacency::new(problem, |activity| problem.predecessors(activity)),
            ],
            capacities: capacities | guards,
            guards,
            budgets: spending(&|pool| problem.pools[pool].capacity),
            with_modes: those(&|activity| modes[activity].len() > 1),
            splits: those(&|activity| {
                problem.tasks[activity].chooses && problem.tasks[activity].leaving.len() > 1
            }),
            modes,
        })
    }

    /// The schedule for these branches, modes and starts.
    pub fn unpack(
        &self,
        problem: &Problem,
        branches: &[u16],
        modes: &[u8],
        starts: &[u32],
    ) -> Schedule {
        let chosen = |split: ActivityId| problem.tasks[split].leaving[usize::from(branches[split])];
        let plan = Plan::new(problem, chosen);
        let placement = |activity: ActivityId| {
            let mode = &self.modes[activity][usize::from(modes[activity])];
            Placement {
                mode: mode.original,
                start: starts[activity].into(),
                end: (starts[activity] + mode.duration).into(),
                next: problem.tasks[activity].chooses.then(|| problem.arcs[chosen(activity)].to),
                ..Placement::default()
            }
        };
        Schedule {
            placements: problem
                .activities()
                .map(|activity| plan.selected[activity].then(|| placement(activity)))
                .collect(),
        }
    }
}

/// Drops each mode that is no better than another in any respect.
fn without_dominated(mut modes: Vec<PackedMode>, guards: u64) -> Vec<PackedMode> {
    let dominates = |one: &PackedMode, other: &PackedMode| {
        one.duration <= other.duration
            && ((other.demand | guards) - one.demand) & guards == guards
            && one.spending.iter().zip(other.spending).all(|(one, other)| *one <= other)
    };
    let mut index = 0;
    while index < modes.len() {
        if (0..modes.len()).any(|other| other != index && dominates(&modes[other], &modes[index])) {
            modes.remove(index);
        } else {
            index += 1;
        }
    }
    modes
}

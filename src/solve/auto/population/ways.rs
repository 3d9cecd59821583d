//! The ways to run each activity, with what a pass reads most kept small.

use super::Moment;
use super::banks::Banks;
use crate::model::{ActivityId, LocationId, Objective, PoolId, Problem, Way};
use crate::solve::survey::Survey;

/// Past this many ways of one activity, comparing all pairs is not worth it.
const MOST_COMPARED: usize = 16;

/// The default is that of a rejected activity.
#[derive(Clone, Copy, Debug, Default)]
pub struct PackedWay {
    /// On the first bank.
    pub demand: u64,
    pub duration: Moment,
    /// A position in [`Ways::details`].
    pub id: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Details {
    pub mode: usize,
    pub location: Option<LocationId>,
    /// On the banks after the first.
    pub demands: Vec<(usize, u64)>,
    /// Positions in [`Ways::with_setups`], and how many units it holds there.
    pub units: Vec<(usize, i32)>,
    /// Duration times the share of each pool, summed.
    pub work: f32,
    /// Its shares of the budgets, summed.
    pub budget_share: f32,
    pub cost: f32,
    /// The way of an activity that no capacity allows.
    pub is_impossible: bool,
}

pub struct Ways {
    /// By activity; at least one each.
    pub of: Vec<Vec<PackedWay>>,
    pub details: Vec<Details>,
    /// Those that can bind.
    pub budgets: Vec<i64>,
    pub with_setups: Vec<PoolId>,
    /// How much the ways of an activity differ in duration, for each unit that they differ in cost.
    pub time_per_cost: f32,
    /// A row for each way, with an amount for each budget.
    spending: Vec<i64>,
}

impl Ways {
    /// `ends_early`: whether nothing can gain by the activity's lasting longer.
    pub fn new(
        problem: &Problem,
        survey: &Survey,
        banks: &Banks,
        ends_early: impl Fn(usize) -> bool,
    ) -> Self {
        let binding = binding_budgets(problem, survey);
        let mut ways = Self {
            of: Vec::new(),
            details: vec![Details::default()],
            budgets: binding.iter().map(|pool| problem.pools[*pool].capacity).collect(),
            with_setups: problem
                .pool_ids()
                .filter(|pool| problem.pools[*pool].setups.is_some())
                .collect(),
            time_per_cost: 0.0,
            spending: vec![0; binding.len()],
        };
        for activity in problem.activities() {
            let mut usable: Vec<&Way> = survey.ways[activity].iter().collect();
            if usable.len() <= MOST_COMPARED && ends_early(activity.index()) {
                drop_dominated(problem, activity, &binding, &mut usable);
            }
            let mut packed = Vec::new();
            for way in usable {
                let mode = &problem.tasks[activity].modes[way.mode];
                ways.spending.extend(binding.iter().map(|pool| mode.spent(*pool)));
                packed.push(ways.add(problem, banks, way, mode.cost));
            }
            if packed.is_empty() {
                packed.push(PackedWay { id: ways.details.len() as u32, ..PackedWay::default() });
                ways.details.push(Details { is_impossible: true, ..Details::default() });
                ways.spending.extend(binding.iter().map(|_| 0));
            }
            ways.of.push(packed);
        }
        ways.time_per_cost =
            ways.spread(|way| way.duration as f32) / ways.spread(|way| ways.details_of(way).cost);
        ways
    }

    /// The range of an amount within each activity, summed; at least 1.
    fn spread(&self, amount: impl Fn(&PackedWay) -> f32) -> f32 {
        let range = |ways: &Vec<PackedWay>| {
            ways.iter().map(&amount).fold(f32::MIN, f32::max)
                - ways.iter().map(&amount).fold(f32::MAX, f32::min)
        };
        self.of.iter().map(range).sum::<f32>().max(1.0)
    }

    fn add(&mut self, problem: &Problem, banks: &Banks, way: &Way, cost: i64) -> PackedWay {
        let mut demands = banks.pack(&way.holds);
        let demand = if matches!(demands.first(), Some((0, _))) { demands.remove(0).1 } else { 0 };
        let units = way.holds.iter().filter_map(|(pool, amount)| {
            Some((self.with_setups.binary_search(pool).ok()?, *amount as i32))
        });
        let work = way.holds.iter().map(|(pool, amount)| {
            (way.duration * amount) as f32 / problem.pools[*pool].capacity as f32
        });
        let (mode, location) = (way.mode, way.location);
        let (units, work, cost) = (units.collect(), work.sum(), cost as f32);
        let packed =
            PackedWay { demand, duration: way.duration as Moment, id: self.details.len() as u32 };
        let shares = self.spending(&packed).iter().zip(&self.budgets);
        let budget_share = shares.map(|(spent, budget)| *spent as f32 / (1 + budget) as f32).sum();
        self.details.push(Details {
            mode,
            location,
            demands,
            units,
            work,
            budget_share,
            cost,
            is_impossible: false,
        });
        packed
    }

    #[inline]
    pub fn details_of(&self, way: &PackedWay) -> &Details {
        &self.details[way.id as usize]
    }

    #[inline]
    pub fn spending(&self, way: &PackedWay) -> &[i64] {
        &self.spending[way.id as usize * self.budgets.len()..][..self.budgets.len()]
    }

    /// By how much the budgets are overspent, in all.
    #[inline]
    pub fn excess(&self, spent: &[i64]) -> i64 {
        spent.iter().zip(&self.budgets).map(|(spent, budget)| (spent - budget).max(0)).sum()
    }

    /// The same if one way took the place of another.
    #[inline]
    pub fn excess_with(&self, spent: &[i64], old: &PackedWay, new: &PackedWay) -> i64 {
        let changes = self.spending(new).iter().zip(self.spending(old)).map(|(new, old)| new - old);
        let left = spent.iter().zip(&self.budgets).map(|(spent, budget)| budget - spent);
        changes.zip(left).map(|(change, left)| (change - left).max(0)).sum()
    }

    /// Whether the first bank alone decides where each way of the activity fits.
    pub fn are_plain(&self, activity: usize) -> bool {
        let mut details = self.of[activity].iter().map(|way| self.details_of(way));
        details.all(|way| way.demands.is_empty() && way.units.is_empty() && !way.is_impossible)
    }
}

fn binding_budgets(problem: &Problem, survey: &Survey) -> Vec<PoolId> {
    let most_spent = |pool: PoolId| {
        let most = |activity: ActivityId| {
            let modes = &problem.tasks[activity].modes;
            survey.ways[activity].iter().map(|way| modes[way.mode].spent(pool)).max()
        };
        problem.activities().filter_map(most).sum::<i64>()
    };
    let budgets = problem.pool_ids().filter(|pool| !problem.pools[*pool].renewable);
    budgets.filter(|pool| most_spent(*pool) > problem.pools[*pool].capacity).collect()
}

/// Drops each way that is no better than another in any respect.
fn drop_dominated(
    problem: &Problem,
    activity: ActivityId,
    budgets: &[PoolId],
    ways: &mut Vec<&Way>,
) {
    // On a pool with setups a further stop can shorten the changeovers.
    let has_setups =
        |way: &Way| way.holds.iter().any(|(pool, _)| problem.pools[*pool].setups.is_some());
    let dominates = |one: &Way, other: &Way| {
        let [ours, theirs] = [one, other].map(|way| &problem.tasks[activity].modes[way.mode]);
        one.duration <= other.duration
            && (one.holds == other.holds || !has_setups(other))
            && one.holds.iter().all(|(pool, amount)| *amount <= other.held(*pool))
            && budgets.iter().all(|pool| ours.spent(*pool) <= theirs.spent(*pool))
            && (ours.cost <= theirs.cost || !problem.minimises(Objective::Cost))
    };
    let mut index = 0;
    while index < ways.len() {
        if (0..ways.len()).any(|other| other != index && dominates(ways[other], ways[index])) {
            ways.remove(index);
        } else {
            index += 1;
        }
    }
}

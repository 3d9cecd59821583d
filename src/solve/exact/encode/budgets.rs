//! Budgets, one by one and in weighted sums.
//!
//! Where modes trade one resource against another, each budget alone seems loose while no choice meets
//! them all. A sum with the right weights shows that at once (Glover, "Surrogate constraints").

use super::{Encoder, LARGEST_AMOUNT};
use crate::model::{ActivityId, PoolId, Problem, Way};
use crate::solve::exact::point::Level;
use pumpkin_core::predicates::Predicate;

const MOST_SUMMED: usize = 16;
const ROUNDS: usize = 60;
/// What the largest weight is rounded to.
const LARGEST_WEIGHT: f64 = 60.0;

/// What a way takes of a budget, or of a renewable pool's capacity times time.
fn taken(problem: &Problem, activity: ActivityId, way: &Way, pool: PoolId) -> i64 {
    problem.tasks[activity].modes[way.mode].spent(pool) + way.duration * way.held(pool)
}

impl Encoder<'_> {
    /// No budget is overspent.
    pub(super) fn add_budgets(&mut self) {
        let problem = self.problem;
        let (pools, budgets): (Vec<_>, Vec<_>) =
            problem.pool_ids().partition(|pool| problem.pools[*pool].renewable);
        budgets.iter().for_each(|budget| self.add_sum(&[(1, *budget)]));
        let has_modes = self.encoded.activities.iter().any(|variables| variables.ways.len() > 1);
        if !has_modes || self.question.near.is_some() || problem.pools.len() > MOST_SUMMED {
            return;
        }
        let plain = budgets.iter().map(|budget| (1, *budget)).collect();
        let limited = if self.makespan.is_some() { [budgets, pools].concat() } else { budgets };
        let sums = [plain, self.tightest_sum(&limited)];
        for (index, sum) in sums.iter().enumerate() {
            if sum.len() > 1
                && !sums[..index].contains(sum)
                && self.most_supply(sum) <= LARGEST_AMOUNT
            {
                self.add_sum(sum);
            }
        }
    }

    fn supply(&self, pool: PoolId) -> i64 {
        let pool = &self.problem.pools[pool];
        pool.capacity * if pool.renewable { self.horizon } else { 1 }
    }

    /// No way that is left takes more, since each fits every pool and the horizon.
    fn most_supply(&self, sum: &[(i64, PoolId)]) -> i64 {
        sum.iter().map(|(weight, pool)| weight * self.supply(*pool)).sum()
    }

    fn add_sum(&mut self, sum: &[(i64, PoolId)]) {
        let problem = self.problem;
        let mut terms = Vec::new();
        for activity in problem.activities() {
            let amount = |way: &Way| {
                sum.iter()
                    .map(|(weight, pool)| weight * taken(problem, activity, way, *pool))
                    .sum::<i64>()
            };
            if self.encoded.activities[activity].ways.iter().any(|(_, way)| amount(way) > 0) {
                terms.push((1, self.amount_of(activity, amount)));
            }
        }
        let capacity = |renewable: bool| {
            let pools = sum.iter().filter(|(_, pool)| problem.pools[*pool].renewable == renewable);
            pools.map(|(weight, pool)| weight * problem.pools[*pool].capacity).sum::<i64>()
        };
        terms.extend(
            self.makespan.map(|makespan| (-capacity(true), Level::Variable(makespan.variable))),
        );
        self.formula.at_most(terms, capacity(false), Predicate::trivially_true());
    }

    /// The weights under which the cheapest ways come nearest to using everything up.
    fn tightest_sum(&self, pools: &[PoolId]) -> Vec<(i64, PoolId)> {
        let problem = self.problem;
        let supplies: Vec<f64> =
            pools.iter().map(|pool| self.supply(*pool).max(1) as f64).collect();
        let shares_of = |activity: ActivityId, way: &Way| -> Vec<f64> {
            pools
                .iter()
                .zip(&supplies)
                .map(|(pool, supply)| taken(problem, activity, way, *pool) as f64 / supply)
                .collect()
        };
        let sure = problem.activities().filter(|activity| self.survey.presence.is_sure(*activity));
        let options: Vec<Vec<Vec<f64>>> = sure
            .map(|activity| {
                self.encoded.activities[activity]
                    .ways
                    .iter()
                    .map(|(_, way)| shares_of(activity, way))
                    .collect()
            })
            .collect();
        let size = pools.len() * options.iter().map(Vec::len).sum::<usize>();
        let (mut weights, mut best) = (vec![1.0; pools.len()], (0.0, vec![1.0; pools.len()]));
        for round in (0..ROUNDS).take_while(|_| self.watchdog.may_work(size / 8)) {
            let weighed = |shares: &[f64]| {
                shares.iter().zip(&weights).map(|(share, weight)| share * weight).sum::<f64>()
            };
            let mut used = vec![0.0; pools.len()];
            for shares in options.iter().filter_map(|ways| {
                ways.iter().min_by(|one, other| weighed(one).total_cmp(&weighed(other)))
            }) {
                used.iter_mut().zip(shares).for_each(|(used, share)| *used += share);
            }
            let tightness = weighed(&used) / weights.iter().sum::<f64>();
            if tightness > best.0 {
                best = (tightness, weights.clone());
            }
            let pace = 20.0 / (5 + round) as f64;
            weights.iter_mut().zip(used).for_each(|(weight, used)| {
                *weight *= (1.0 + pace * (used - tightness)).clamp(0.5, 2.0)
            });
        }
        let per_unit: Vec<f64> =
            best.1.iter().zip(&supplies).map(|(weight, supply)| weight / supply).collect();
        let largest = per_unit.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let rounded =
            per_unit.iter().map(|weight| (LARGEST_WEIGHT * weight / largest + 0.5) as i64);
        rounded.zip(pools.iter().copied()).filter(|(weight, _)| *weight > 0).collect()
    }
}

//! Lists the minimal resource incompatible sets of job-mode pairs (sections 3.2 and 3.3).

use super::dips::{Dip, dips};
use super::graph::event;
use super::node::{Node, Pair};
use crate::model::{ActivityId, PoolId};
use crate::solve::Run;

pub const MOST_SETS: usize = 100_000;
/// Sets that are looked at, whether or not they turn out to be incompatible.
const MOST_TRIALS: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub struct Set {
    pub pairs: Vec<Pair>,
    pub clash: Clash,
}

#[derive(Clone, Copy, Debug)]
pub enum Clash {
    /// The modes overspend a budget, even if all other jobs are as thrifty as they can be.
    Budget,
    /// The jobs cannot all run at once.
    Capacity,
    /// They cannot all run at once beside this virtual job.
    Dip(Dip),
}

pub enum Unlisted {
    TooMany,
    OutOfTime,
}

type Demands = Vec<(PoolId, i64)>;

pub fn list(node: &Node<'_>, run: &Run<'_>) -> Result<Vec<Set>, Unlisted> {
    let problem = node.problem;
    let highest: Vec<i64> = problem.pools.iter().map(|pool| pool.capacity).collect();
    let (extras, spare) = spending(node, highest.clone());
    let mut lister =
        Lister { node, run, sets: Vec::new(), trials: 0, clash: Clash::Budget, free: spare };
    lister.list(&extras)?;

    let holds = |job| node.pairs(job).map(|pair| (pair, node.way(pair).holds.clone())).collect();
    let holds: Vec<Vec<(Pair, Demands)>> = problem.activities().map(holds).collect();
    (lister.clash, lister.free) = (Clash::Capacity, highest);
    lister.list(&holds)?;
    for dip in dips(problem) {
        (lister.clash, lister.free) = (Clash::Dip(dip), dip.capacities(problem));
        lister.list(&holds)?;
    }
    Ok(lister.sets)
}

/// By job, what each mode spends beyond the job's least; and by pool, the budget beyond all those leasts.
fn spending(node: &Node<'_>, mut spare: Vec<i64>) -> (Vec<Vec<(Pair, Demands)>>, Vec<i64>) {
    let problem = node.problem;
    let mut extras = Vec::new();
    for job in problem.activities() {
        let spends = |pair: Pair| &problem.tasks[job].modes[node.way(pair).mode].spends;
        let least = |pool: PoolId| {
            let amounts =
                node.pairs(job).map(|pair| spends(pair).iter().find(|(one, _)| *one == pool));
            amounts.map(|found| found.map_or(0, |(_, amount)| *amount)).min().unwrap_or(0)
        };
        let least: Vec<i64> = problem.pool_ids().map(least).collect();
        spare.iter_mut().zip(&least).for_each(|(spare, least)| *spare -= least);
        let extra = |pair| {
            spends(pair)
                .iter()
                .map(|&(pool, amount)| (pool, amount - least[pool]))
                .filter(|(_, extra)| *extra > 0)
                .collect()
        };
        extras.push(node.pairs(job).map(|pair| (pair, extra(pair))).collect());
    }
    (extras, spare)
}

struct Lister<'a, 'b> {
    node: &'a Node<'b>,
    run: &'a Run<'b>,
    sets: Vec<Set>,
    trials: u64,
    clash: Clash,
    /// By pool, what the chosen pairs leave.
    free: Vec<i64>,
}

impl Lister<'_, '_> {
    fn list(&mut self, by_job: &[Vec<(Pair, Demands)>]) -> Result<(), Unlisted> {
        if self.free.iter().any(|free| *free < 0) {
            self.sets.push(Set { pairs: Vec::new(), clash: self.clash });
            return Ok(());
        }
        let demanding = by_job.iter().flatten().filter(|(_, demands)| !demands.is_empty());
        self.extend(&mut Vec::new(), &demanding.collect::<Vec<_>>())
    }

    /// Tries each candidate as the next member. The candidates are sorted by job.
    fn extend<'c>(
        &mut self,
        chosen: &mut Vec<&'c (Pair, Demands)>,
        candidates: &[&'c (Pair, Demands)],
    ) -> Result<(), Unlisted> {
        if self.run.stop.is_out_of_time() {
            return Err(Unlisted::OutOfTime);
        }
        if !self.could_overload(candidates) {
            return Ok(());
        }
        for (index, &member) in candidates.iter().enumerate() {
            self.trials += 1;
            if self.trials > MOST_TRIALS || self.sets.len() > MOST_SETS {
                return Err(Unlisted::TooMany);
            }
            let (pair, demands) = member;
            chosen.push(member);
            demands.iter().for_each(|(pool, amount)| self.free[*pool] -= amount);
            if demands.iter().all(|(pool, _)| self.free[*pool] >= 0) {
                let later = candidates[index + 1..].iter().copied();
                let others: Vec<_> =
                    later.filter(|(other, _)| self.may_join(pair.job, other.job)).collect();
                self.extend(chosen, &others)?;
            } else if self.is_minimal(chosen, demands) {
                self.sets.push(Set {
                    pairs: chosen.iter().map(|(pair, _)| *pair).collect(),
                    clash: self.clash,
                });
            }
            demands.iter().for_each(|(pool, amount)| self.free[*pool] += amount);
            chosen.pop();
        }
        Ok(())
    }

    /// Whether each job in its most demanding mode would be too much for some pool.
    fn could_overload(&self, candidates: &[&(Pair, Demands)]) -> bool {
        let (mut free, mut taken) = (self.free.clone(), vec![0; self.free.len()]);
        candidates.chunk_by(|one, other| one.0.job == other.0.job).any(|modes| {
            taken.fill(0);
            modes.iter().flat_map(|(_, demands)| demands).any(|&(pool, amount)| {
                free[pool] -= (amount - taken[pool]).max(0);
                taken[pool] = amount.max(taken[pool]);
                free[pool] < 0
            })
        })
    }

    /// Jobs with a path between them never run at once.
    fn may_join(&self, one: ActivityId, other: ActivityId) -> bool {
        let precedes =
            |first, second| self.node.graph.path(event(first, true), event(second, false)) >= 0;
        one != other
            && (matches!(self.clash, Clash::Budget)
                || !(precedes(one, other) || precedes(other, one)))
    }

    /// Whether leaving out any one member ends every overload that the newest caused.
    fn is_minimal(&self, chosen: &[&(Pair, Demands)], newest: &Demands) -> bool {
        newest.iter().filter(|(pool, _)| self.free[*pool] < 0).all(|(pool, _)| {
            let relieves =
                |(held, amount): &(PoolId, i64)| held == pool && self.free[*pool] + amount >= 0;
            chosen.iter().all(|(_, demands)| demands.iter().any(relieves))
        })
    }
}

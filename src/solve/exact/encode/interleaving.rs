//! What two activities that exclude each other need in all, however they are cut.
//!
//! It follows from the pieces, but the engine would have to try every cut to see it.

use super::{Encoder, TooLarge};
use crate::model::{ActivityId, PoolId};
use crate::solve::exact::formula::is_set;

const MOST_PAIRS: usize = 300;

impl Encoder<'_> {
    /// Of two such activities one goes first, or their work and restarts fit between the first start and the last end.
    pub(super) fn add_interleaving(&mut self) -> Result<(), TooLarge> {
        if self.question.near.is_some() {
            return Ok(());
        }
        let problem = self.problem;
        let has_many_cuts = |activity: &ActivityId| {
            let variables = &self.encoded.activities[*activity];
            variables.pieces.is_empty() || !variables.digits.is_empty()
        };
        let cut: Vec<_> = problem.activities().filter(has_many_cuts).collect();
        if cut.is_empty() {
            return Ok(());
        }
        let holds: Vec<_> = problem.activities().map(|one| self.held_in_every_way(one)).collect();
        let exclude = |one: ActivityId, other: ActivityId| {
            holds[one].iter().any(|&(pool, amount)| {
                let room = problem.pools[pool].capacity - amount;
                holds[other].iter().any(|&(same, more)| same == pool && more > room)
            })
        };
        let mut pairs = Vec::new();
        for &one in &cut {
            self.make_room(0)?;
            let others = problem.activities().filter(|other| {
                (*other > one || cut.binary_search(other).is_err()) && exclude(one, *other)
            });
            pairs.extend(others.map(|other| [one, other]));
            if pairs.len() > MOST_PAIRS {
                return Ok(());
            }
        }
        self.make_room(6 * pairs.len())?;
        pairs.into_iter().for_each(|pair| self.add_pair(pair));
        Ok(())
    }

    fn held_in_every_way(&self, activity: ActivityId) -> Vec<(PoolId, i64)> {
        let ways = &self.encoded.activities[activity].ways;
        let least = |pool: PoolId| ways.iter().map(|(_, way)| way.held(pool)).min().unwrap_or(0);
        let pools = ways.iter().take(1).flat_map(|(_, way)| &way.holds);
        let mut held: Vec<_> = pools.map(|(pool, _)| (*pool, least(*pool))).collect();
        held.retain(|(_, amount)| *amount > 0);
        held
    }

    fn add_pair(&mut self, [one, other]: [ActivityId; 2]) {
        let activities = &self.encoded.activities;
        let shortest = |activity: ActivityId| {
            activities[activity].ways.iter().map(|(_, way)| way.duration).min().unwrap_or(0)
        };
        let work = shortest(one) + shortest(other);
        let mut cases = Vec::new();
        for [first, second] in [[one, other], [other, one]] {
            let (leader, follower) = (&activities[first], &activities[second]);
            cases.push(((first, leader.end), (second, follower.start)));
            // Otherwise the second starts in a break of the first, and ends in one too, or has a break itself.
            if let Some(restart) = self.problem.tasks[first].restart {
                let done = leader.start.shifted(work + restart);
                cases.push(((first, done), (first, leader.end)));
                let restart = self.problem.tasks[second].restart;
                cases.extend(
                    restart.map(|more| ((first, done.shifted(more)), (second, follower.end))),
                );
            }
        }
        let mut some_case = vec![!activities[one].present, !activities[other].present];
        for (from, to) in cases {
            let holds = is_set(self.formula.flag());
            self.order(from, to, holds);
            some_case.push(holds);
        }
        self.formula.clause(some_case);
    }
}

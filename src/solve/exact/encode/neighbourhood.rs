use super::Encoder;
use crate::model::{ActivityId, Placement, PoolId, Problem, Schedule, Time};
use crate::order::Order;
use pumpkin_core::predicates::Predicate;

/// The schedules in which all but the free activities keep their ways, branches and order on each pool.
#[derive(Clone, Copy, Debug)]
pub struct Neighbourhood<'a> {
    pub base: &'a Schedule,
    /// By activity. One that the base rejects stays rejected unless it is free.
    pub free: &'a [bool],
}

/// The pairs of kept activities that may be direct neighbours on one pool.
pub(super) struct KeptNeighbours<'a> {
    near: Neighbourhood<'a>,
    /// By activity, what it follows.
    followed: Vec<Vec<Option<ActivityId>>>,
}

impl KeptNeighbours<'_> {
    pub(super) fn allows(&self, from: Option<ActivityId>, to: ActivityId) -> bool {
        from.into_iter().chain([to]).any(|activity| self.near.kept(activity).is_none())
            || self.followed[to].contains(&from)
    }
}

impl<'a> Neighbourhood<'a> {
    pub(super) fn kept(&self, activity: ActivityId) -> Option<&'a Placement> {
        self.base.get(activity).filter(|_| !self.free[activity])
    }

    pub(super) fn bars(&self, activity: ActivityId) -> bool {
        self.base.get(activity).is_none() && !self.free[activity]
    }

    /// If both are kept: the earlier, then the later.
    pub(super) fn order_of(&self, one: ActivityId, other: ActivityId) -> Option<[ActivityId; 2]> {
        Some(if self.kept(one)?.start < self.kept(other)?.start {
            [one, other]
        } else {
            [other, one]
        })
    }

    pub(super) fn kept_neighbours(&self, problem: &Problem, pool: PoolId) -> KeptNeighbours<'a> {
        let mut users = self.base.users(problem).swap_remove(pool.index());
        users.retain(|(activity, _)| !self.free[*activity]);
        let mut followed = vec![Vec::new(); problem.tasks.len()];
        for pair in self.base.changeovers(problem, pool, &users) {
            followed[pair.after].push(pair.before);
        }
        KeptNeighbours { near: *self, followed }
    }
}

impl Encoder<'_> {
    /// Kept splits keep their branch, and each kept activity follows those from which it takes over capacity.
    pub(super) fn add_neighbourhood(&mut self) {
        let Some(near) = self.question.near else { return };
        for (arc, active) in self.problem.arcs.iter().zip(&self.encoded.active) {
            if near.kept(arc.from).is_some_and(|split| split.next == Some(arc.to)) {
                self.formula.imply(self.encoded.activities[arc.from].present, *active);
            }
        }
        let mut pairs = Vec::new();
        for users in near.base.users(self.problem) {
            // Who last held some capacity, until when, and how much of it nobody has taken over.
            let mut holders: Vec<(Time, ActivityId, i64)> = Vec::new();
            for (activity, amount) in users {
                let Some(placement) =
                    near.kept(activity).filter(|placement| placement.pieces.is_empty())
                else {
                    continue;
                };
                let (ended, mut wanted) =
                    (holders.partition_point(|(end, ..)| *end <= placement.start), amount);
                for (_, holder, left) in holders[..ended].iter_mut().rev() {
                    let taken = wanted.min(*left);
                    (wanted, *left) = (wanted - taken, *left - taken);
                    pairs.extend((taken > 0).then_some((*holder, activity)));
                }
                holders.retain(|(.., left)| *left > 0);
                holders.insert(
                    holders.partition_point(|(end, ..)| *end <= placement.end),
                    (placement.end, activity, amount),
                );
            }
        }
        pairs.order();
        pairs.dedup();
        for (first, second) in pairs {
            let (end, start) =
                (self.encoded.activities[first].end, self.encoded.activities[second].start);
            self.order((first, end), (second, start), Predicate::trivially_true());
        }
    }
}

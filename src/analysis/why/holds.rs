//! Everything that stops an activity from sliding left.

use super::{Explainer, Load};
use crate::model::{ActivityId, Edge, Placement, PoolId, Subject, Time};

pub struct Hold<'a> {
    /// The earliest start that this allows.
    pub until: Time,
    pub holder: Option<ActivityId>,
    pub cause: Cause<'a>,
}

#[derive(Clone, Copy)]
pub enum Cause<'a> {
    Beginning,
    Release,
    /// A link into the activity, with its travel time.
    MinimumLag(Subject, &'a Edge, Time),
    /// A link out of the activity.
    MaximumLag(Subject, &'a Edge),
    /// The unit's previous activity, if any, and this much setup.
    Unit(PoolId, Time),
    Busy(PoolId),
    Dip(PoolId),
}

impl Cause<'_> {
    pub fn pool(self) -> Option<PoolId> {
        match self {
            Self::Unit(pool, _) | Self::Busy(pool) | Self::Dip(pool) => Some(pool),
            _ => None,
        }
    }

    pub fn subject(self) -> Option<Subject> {
        match self {
            Self::Beginning | Self::Release => None,
            Self::MinimumLag(link, ..) | Self::MaximumLag(link, _) => Some(link),
            Self::Unit(pool, _) | Self::Busy(pool) | Self::Dip(pool) => {
                Some(Subject::Resource(pool.index()))
            }
        }
    }
}

/// The earliest start that the release and the links allow.
pub fn ready(holds: &[Hold<'_>]) -> Time {
    holds
        .iter()
        .filter(|hold| hold.cause.pool().is_none())
        .map(|hold| hold.until)
        .max()
        .unwrap_or(0)
}

impl<'a> Explainer<'a> {
    /// The plainest explanations first.
    pub(super) fn holds(&self, activity: ActivityId) -> Vec<Hold<'a>> {
        let Some(own) = self.schedule.get(activity) else { return Vec::new() };
        let mut holds: Vec<Hold<'a>> = Vec::new();
        holds.extend(
            self.links[activity]
                .iter()
                .filter_map(|(subject, link)| self.link_hold(activity, own, *subject, link)),
        );
        holds.push(Hold { until: 0, holder: None, cause: Cause::Beginning });
        holds.push(Hold {
            until: self.problem.tasks[activity].release,
            holder: None,
            cause: Cause::Release,
        });
        for (pool, changeover) in &self.changeovers[activity] {
            let free = changeover
                .before
                .and_then(|before| self.schedule.get(before))
                .map_or(0, |before| before.end);
            let cause = Cause::Unit(*pool, changeover.time);
            holds.push(Hold { until: free + changeover.time, holder: changeover.before, cause });
        }
        let held = self.problem.way(activity, own.mode, own.location).map(|way| way.holds);
        let floor = holds.iter().map(|hold| hold.until).max().unwrap_or(0);
        holds.extend(
            held.into_iter()
                .flatten()
                .filter_map(|(pool, amount)| self.pool_hold(pool, amount, [floor, own.start])),
        );
        holds
    }

    fn link_hold(
        &self,
        activity: ActivityId,
        own: &Placement,
        subject: Subject,
        link: &'a Edge,
    ) -> Option<Hold<'a>> {
        let (tail, head) = (self.schedule.get(link.from)?, self.schedule.get(link.to)?);
        let gap = head.event(link.kind.enters_finish()) - tail.event(link.kind.leaves_finish());
        let (at_finish, room, holder, cause) = if link.to == activity {
            let travel = link.travel(tail.location, head.location);
            (
                link.kind.enters_finish(),
                gap - link.lag - travel,
                link.from,
                Cause::MinimumLag(subject, link, travel),
            )
        } else {
            (
                link.kind.leaves_finish(),
                link.max_lag? - gap,
                link.to,
                Cause::MaximumLag(subject, link),
            )
        };
        // The first piece of a split activity slides without its end.
        (!at_finish || own.pieces.len() < 2).then_some(Hold {
            until: own.start - room,
            holder: Some(holder),
            cause,
        })
    }

    /// The end of the last shortage between `floor` and the activity's start.
    fn pool_hold(&self, pool: PoolId, amount: i64, [floor, start]: [Time; 2]) -> Option<Hold<'a>> {
        let loads = &self.loads[pool];
        let earlier = loads.partition_point(|load| load.from < start);
        let mut until = start;
        for (index, &Load { from, amount: load, .. }) in loads[..earlier].iter().enumerate().rev() {
            if until <= floor {
                break;
            }
            let entry = &self.problem.pools[pool];
            if load + amount > entry.capacity_at(from) {
                let holder = loads.get(index + 1).and_then(|next| next.leaver);
                let holder = holder.filter(|_| amount <= entry.capacity_at(from));
                return Some(Hold {
                    until,
                    holder,
                    cause: if holder.is_some() { Cause::Busy(pool) } else { Cause::Dip(pool) },
                });
            }
            until = from;
        }
        None
    }
}

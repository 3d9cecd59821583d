//! Why an activity of a valid schedule starts when it does, and the chain of such reasons back to the start.

#[cfg(test)]
mod gap_tests;
mod gaps;
mod holds;
#[cfg(test)]
mod tests;
mod words;

use crate::model::{ActivityId, Changeover, Edge, PoolId, Problem, Schedule, Subject, Time};
use crate::order::Order;
use holds::ready;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    pub activity: ActivityId,
    /// One or two whole sentences.
    pub text: String,
    /// The activity that holds it where it is, if one does.
    pub holder: Option<ActivityId>,
    /// The arc, lag or resource through which it is held, if any.
    pub through: Option<Subject>,
    /// If nothing holds it, how early it could start without moving anything else.
    pub could_start: Option<Time>,
}

/// Indexes a schedule once, so that each question is quick.
pub struct Explainer<'a> {
    problem: &'a Problem,
    schedule: &'a Schedule,
    /// By activity, the links at it that bind.
    links: Vec<Vec<(Subject, &'a Edge)>>,
    /// By activity, what it follows on the units of pools with setups.
    changeovers: Vec<Vec<(PoolId, Changeover)>>,
    /// By pool, in time order.
    loads: Vec<Vec<Load>>,
}

/// A pool's load from a time at which it or the capacity changes.
struct Load {
    from: Time,
    amount: i64,
    /// An activity that lets go of the pool at that time.
    leaver: Option<ActivityId>,
}

impl<'a> Explainer<'a> {
    pub fn new(problem: &'a Problem, schedule: &'a Schedule) -> Self {
        let count = problem.tasks.len();
        let mut explainer = Self {
            problem,
            schedule,
            links: vec![Vec::new(); count],
            changeovers: vec![Vec::new(); count],
            loads: Vec::new(),
        };
        let arcs = (0..)
            .map(Subject::Arc)
            .zip(&problem.arcs)
            .filter(|(_, arc)| schedule.follows(problem, arc));
        for (subject, link) in arcs.chain((0..).map(Subject::Lag).zip(&problem.lags)) {
            if link.from != link.to {
                explainer.links[link.from].push((subject, link));
                explainer.links[link.to].push((subject, link));
            }
        }
        for (pool, users) in problem.pool_ids().zip(schedule.users(problem)) {
            explainer.index_pool(pool, &users);
        }
        explainer
    }

    fn index_pool(&mut self, pool: PoolId, users: &[(ActivityId, i64)]) {
        for changeover in self.schedule.changeovers(self.problem, pool, users) {
            self.changeovers[changeover.after].push((pool, changeover));
        }
        let calendar = self.problem.pools[pool].calendar.iter();
        let mut loads: Vec<Load> =
            calendar.map(|&(from, _)| Load { from, amount: 0, leaver: None }).collect();
        for &(activity, amount) in users {
            for [start, end] in
                self.schedule.get(activity).into_iter().flat_map(|placement| placement.spans())
            {
                loads.push(Load { from: start, amount, leaver: None });
                loads.push(Load { from: end, amount: -amount, leaver: Some(activity) });
            }
        }
        loads.order_by_key(|change| change.from);
        // The changes add up to loads, one for each time.
        loads.dedup_by(|later, kept| {
            later.amount += kept.amount;
            if later.from == kept.from {
                (kept.amount, kept.leaver) = (later.amount, kept.leaver.or(later.leaver));
            }
            later.from == kept.from
        });
        self.loads.push(loads);
    }

    /// The activity's own reason, then its holder's, and so on. Empty for a rejected activity.
    pub fn chain(&self, activity: ActivityId) -> Vec<Reason> {
        let (mut chain, mut seen) = (Vec::new(), vec![false; self.problem.tasks.len()]);
        let mut next = Some(activity);
        while let Some(activity) =
            next.filter(|activity| seen.get(activity.index()) == Some(&false))
        {
            seen[activity] = true;
            let Some(reason) = self.reason(activity, &seen) else { break };
            next = reason.holder;
            chain.push(reason);
        }
        chain
    }

    /// The chain behind the activity that ends last: what sets the makespan once resources count.
    pub fn critical_chain(&self) -> Vec<Reason> {
        // Of several that end last, a milestone comes after the work that it waits for.
        let order = self.problem.topological_order.iter().copied();
        let last = order
            .max_by_key(|activity| self.schedule.get(*activity).map(|placement| placement.end));
        last.map_or_else(Vec::new, |last| self.chain(last))
    }

    /// Maximum lags can make activities hold each other, so holders already `seen` come last.
    fn reason(&self, activity: ActivityId, seen: &[bool]) -> Option<Reason> {
        let start = self.schedule.get(activity)?.start;
        let holds = self.holds(activity);
        let earliest = holds.iter().map(|hold| hold.until).max()?;
        let tightest = holds.iter().filter(|hold| hold.until == earliest);
        let hold = tightest.min_by_key(|hold| hold.holder.is_some_and(|holder| seen[holder]))?;
        let is_held = earliest >= start;
        Some(Reason {
            activity,
            text: self.sentences(activity, start, hold, ready(&holds)),
            holder: hold.holder.filter(|_| is_held),
            through: hold.cause.subject().filter(|_| is_held),
            could_start: (!is_held).then_some(earliest),
        })
    }
}

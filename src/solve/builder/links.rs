//! What the links to placed activities ask of the next one.

use super::{Builder, Slot};
use crate::model::{ActivityId, Edge, Problem, Time, Way};

/// A link, seen from one of its ends.
#[derive(Clone, Copy, Debug)]
pub struct Tie<'a> {
    link: &'a Edge,
    other: ActivityId,
    /// Whether this end is the link's `to`.
    entering: bool,
    /// Whether the link binds only if its tail chooses it.
    is_branch: bool,
}

pub fn ties(problem: &Problem) -> Vec<Vec<Tie<'_>>> {
    let mut ties = vec![Vec::new(); problem.tasks.len()];
    // An arc's head is never placed before its tail, so only the head needs to know of it.
    for link in &problem.arcs {
        ties[link.to].push(Tie {
            link,
            other: link.from,
            entering: true,
            is_branch: problem.tasks[link.from].chooses,
        });
    }
    for link in &problem.lags {
        ties[link.to].push(Tie { link, other: link.from, entering: true, is_branch: false });
        if link.from != link.to {
            ties[link.from].push(Tie { link, other: link.to, entering: false, is_branch: false });
        }
    }
    ties
}

/// The range that a link leaves for one event of an activity.
struct Allowed {
    at_finish: bool,
    earliest: Option<Time>,
    latest: Option<Time>,
}

impl Builder<'_> {
    /// The earliest start that the release, the earlier jobs and the links to placed activities allow.
    /// The tails of all active arcs into the activity must be placed.
    pub fn ready(&self, activity: ActivityId, way: &Way) -> Time {
        let starts = self.ties[activity].iter().filter_map(|tie| {
            let allowed = self.allowed(activity, way, tie)?;
            Some(allowed.earliest? - if allowed.at_finish { way.duration } else { 0 })
        });
        let turn = self.agreements.as_ref().map_or(0, |agreements| agreements.ready(activity, way));
        starts.fold(self.problem.tasks[activity].release.max(turn), Time::max)
    }

    /// Each limit that a slot would pass, and by how much: the deadline or its job's turn (no activity), or a link to an
    /// activity that would have to be that much later. A link to itself names the activity itself.
    pub fn overruns(
        &self,
        activity: ActivityId,
        way: &Way,
        slot: &Slot,
    ) -> impl Iterator<Item = (Option<ActivityId>, Time)> {
        let event = |finish: bool| if finish { slot.end } else { slot.start };
        let links = self.ties[activity].iter().filter_map(move |tie| {
            if tie.other == activity {
                let gap =
                    event(tie.link.kind.enters_finish()) - event(tie.link.kind.leaves_finish());
                return Some((
                    Some(activity),
                    (tie.link.lag - gap).max(gap - tie.link.max_lag.unwrap_or(gap)),
                ));
            }
            let allowed = self.allowed(activity, way, tie)?;
            Some((Some(tie.other), event(allowed.at_finish) - allowed.latest?))
        });
        let deadline =
            self.problem.tasks[activity].deadline.map(|deadline| (None, slot.end - deadline));
        let missed_turn = (self.agreements.as_ref())
            .filter(|agreements| agreements.is_overtaken(activity, way))
            .map(|_| (None, slot.end - slot.start));
        links.chain(deadline).chain(missed_turn).filter(|(_, excess)| *excess > 0)
    }

    #[inline]
    fn allowed(&self, activity: ActivityId, way: &Way, tie: &Tie<'_>) -> Option<Allowed> {
        let (link, other) = (tie.link, &self.placed[tie.other]);
        if !other.present || (tie.is_branch && other.next != Some(activity)) {
            return None;
        }
        let event = |finish: bool| if finish { other.slot.end } else { other.slot.start };
        Some(if tie.entering {
            let origin = event(link.kind.leaves_finish());
            Allowed {
                at_finish: link.kind.enters_finish(),
                earliest: Some(origin + link.lag + link.travel(other.location, way.location)),
                latest: link.max_lag.map(|most| origin + most),
            }
        } else {
            let target = event(link.kind.enters_finish());
            Allowed {
                at_finish: link.kind.leaves_finish(),
                earliest: link.max_lag.map(|most| target - most),
                latest: Some(target - link.lag),
            }
        })
    }
}

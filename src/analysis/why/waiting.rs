//! What an earlier start would do to the objectives, where later can be better.

use super::Explainer;
use crate::analysis::full_title;
use crate::check;
use crate::model::{ActivityId, Schedule, Time};

pub enum Effect {
    /// With words such as `earliness would be 5 instead of 0`.
    Worse(String),
    Better(String),
    None,
}

impl Explainer<'_> {
    /// None if an earlier end is never worse anyway.
    pub(super) fn effect_of_start(&self, activity: ActivityId, start: Time) -> Option<Effect> {
        let problem = Some(self.problem).filter(|problem| !problem.is_regular())?;
        let now = check::values(problem, self.schedule);
        let then = check::values(problem, &self.with_start(activity, start)?);
        let changed = problem.objective.iter().find(|entry| now.get(**entry) != then.get(**entry));
        let Some(&criterion) = changed else { return Some(Effect::None) };
        let [now, then] = [now, then].map(|values| values.get(criterion));
        let show = |value| problem.scale().of(criterion).grouped(value);
        let name = full_title(problem, criterion).to_lowercase();
        let words = format!("{name} would be {} instead of {}", show(then), show(now));
        Some(if then > now { Effect::Worse(words) } else { Effect::Better(words) })
    }

    /// Of a split activity, only the first piece moves.
    fn with_start(&self, activity: ActivityId, start: Time) -> Option<Schedule> {
        let (mut schedule, closures) = (self.schedule.clone(), self.pauses.of(activity));
        let own = schedule.placements[activity].as_mut()?;
        let (shift, work) = (start - own.start, closures.open_time(own.start, own.end));
        if own.pieces.len() < 2 {
            own.end = closures.span(start, work)?[1];
        }
        own.start = start;
        own.pieces.iter_mut().take(1).flatten().for_each(|time| *time += shift);
        own.profile.iter_mut().flat_map(|block| &mut block[..2]).for_each(|time| *time += shift);
        Some(schedule)
    }
}

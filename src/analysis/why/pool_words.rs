//! In words, when a pool lacked room for an activity, and when it had some.

use super::Explainer;
use super::gaps::{Obstacle, Wish};
use super::shortage::{Relief, Shortage};
use super::waiting::Effect;
use crate::model::{ActivityId, PoolId, Time};

impl Explainer<'_> {
    pub(super) fn shortage(&self, shortage: &Shortage, start: Time) -> String {
        let Shortage { pool, since, until, claim, relief } = *shortage;
        let need = match claim.setup_on {
            Some(machine) => format!(
                "its setup on {} takes {}, and ",
                self.pool(machine),
                self.time(claim.end - claim.start)
            ),
            None if claim.start > start => {
                format!("it needs {} from {} on, and ", claim.amount, self.time(claim.start))
            }
            None => String::new(),
        };
        let from = |time: Time| {
            if time > 0 { format!("from {} ", self.time(time)) } else { String::new() }
        };
        let (name, then) = (self.pool(pool), self.moment(until, start));
        let ending = match relief {
            Relief::MoreCapacity => {
                let mut steps = self.problem.pools[pool].calendar.iter();
                let (since, capacity) = *steps.rfind(|(from, _)| *from < until).unwrap_or(&(0, 0));
                return format!(
                    "{need}the capacity of {name} is down to {capacity} {}until {then}",
                    from(since)
                );
            }
            Relief::None => then,
            Relief::Leaver(leaver) => {
                let who = self.name(leaver.activity);
                let event = match leaver.setup_on {
                    Some(_) => format!("the setup for {who} is done"),
                    None if self.load_of(leaver.activity, pool, until) > 0 => {
                        format!("{who} needs less of it")
                    }
                    None => format!("{who} lets go of it"),
                };
                if until == start { event } else { format!("{event} at {then}") }
            }
        };
        format!("{need}too little of {name} is free {}until {ending}", from(since))
    }

    pub(super) fn gap_sentence(
        &self,
        pool: PoolId,
        wish: &Wish,
        before: Time,
        scored: Option<ActivityId>,
    ) -> Option<String> {
        let (gap, obstacle) = self.passed_gap(pool, wish, before)?;
        let length = self.time(wish.length);
        let verdict = match obstacle {
            Obstacle::TooEarly(ready) if ready >= gap.until => {
                format!("but that is too early: it cannot start before {}", self.time(ready))
            }
            Obstacle::TooEarly(ready) => format!(
                "but that is too early: it cannot start before {}, and runs for {length}",
                self.time(ready)
            ),
            Obstacle::TooShort => format!("but that is too short: it runs for {length}"),
            Obstacle::OtherPool(other) => {
                format!("but too little of {} is free for long enough then", self.pool(other))
            }
            Obstacle::Setups => "but there it would have other setups, which may not fit".into(),
            Obstacle::None(start) => {
                match scored.and_then(|one| self.effect_of_start(one, start)) {
                    Some(Effect::Worse(words)) => {
                        format!("and it could start at {}, but {words}", self.time(start))
                    }
                    _ => format!(
                        "and it could start at {} without moving anything else",
                        self.time(start)
                    ),
                }
            }
        };
        let [from, until] = [gap.from, gap.until].map(|time| self.time(time));
        Some(format!("Earlier, {} has room from {from} to {until}, {verdict}.", self.pool(pool)))
    }
}

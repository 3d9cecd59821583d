//! What holds an activity, in a sentence.

use super::Explainer;
use super::gaps::{Obstacle, Wish};
use super::holds::{Cause, Hold};
use crate::model::{ActivityId, Edge, PoolId, Time, quoted};

impl Explainer<'_> {
    /// What holds the activity, and then why it is not in an earlier gap of the same pool, if there is one.
    pub(super) fn sentences(
        &self,
        activity: ActivityId,
        start: Time,
        hold: &Hold<'_>,
        ready: Time,
    ) -> String {
        let wish =
            hold.cause.pool().filter(|_| hold.until >= start).zip(self.wish(activity, ready));
        let Some((pool, wish)) = wish else { return self.sentence(activity, start, hold, 0) };
        let (gaps, known_from) = self.gaps(pool, &wish);
        let short_since = gaps.first().map_or(known_from, |gap| gap.until);
        let sentence = self.sentence(activity, start, hold, short_since);
        // The time that its own setup takes is no gap.
        let before = if let Cause::Unit(_, setup) = hold.cause { start - setup } else { start };
        match self.gap_sentence(pool, &wish, before) {
            Some(more) => format!("{sentence} {more}"),
            None => sentence,
        }
    }

    fn gap_sentence(&self, pool: PoolId, wish: &Wish, before: Time) -> Option<String> {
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
                format!("and it could start at {} without moving anything else", self.time(start))
            }
        };
        let [from, until] = [gap.from, gap.until].map(|time| self.time(time));
        Some(format!("Earlier, {} has room from {from} to {until}, {verdict}.", self.pool(pool)))
    }

    /// A pool that holds the activity has had too little free from `short_since` on.
    fn sentence(
        &self,
        activity: ActivityId,
        start: Time,
        hold: &Hold<'_>,
        short_since: Time,
    ) -> String {
        let (who, when) = (self.name(activity), self.time(start));
        if hold.until < start {
            return format!(
                "Nothing holds {who} at {when}: it could start at {} without moving anything else.",
                self.time(hold.until)
            );
        }
        let holder = hold.holder.map(|holder| self.name(holder));
        let since = |time: Time| {
            if time > 0 { format!("from {} ", self.time(time)) } else { String::new() }
        };
        let reason = match (hold.cause, holder) {
            (Cause::Beginning, _) => return format!("{who} starts at 0, when the project begins."),
            (Cause::Release, _) => "it is not released before then".into(),
            (Cause::MinimumLag(_, link, travel), _) => self.minimum_lag(link, travel),
            (Cause::MaximumLag(_, link), _) => self.maximum_lag(link),
            (Cause::Unit(pool, setup), None) => {
                format!("{} needs a first setup of {}", self.pool(pool), self.time(setup))
            }
            (Cause::Unit(pool, 0), Some(holder)) => {
                format!("it follows {holder} on {}, and that runs until then", self.pool(pool))
            }
            (Cause::Unit(pool, setup), Some(holder)) => format!(
                "{holder} is on {} until {}, and the setup after it takes {}",
                self.pool(pool),
                self.time(start - setup),
                self.time(setup)
            ),
            (Cause::Busy(pool), Some(holder)) => {
                format!(
                    "too little of {} is free {}until {holder} lets go of it",
                    self.pool(pool),
                    since(short_since)
                )
            }
            (Cause::Busy(pool) | Cause::Dip(pool), _) => {
                let mut steps = self.problem.pools[pool].calendar.iter();
                let (from, capacity) = *steps.rfind(|(from, _)| *from < start).unwrap_or(&(0, 0));
                format!(
                    "the capacity of {} is down to {capacity} {}until then",
                    self.pool(pool),
                    since(from)
                )
            }
        };
        format!("{who} starts at {when} because {reason}.")
    }

    fn minimum_lag(&self, link: &Edge, travel: Time) -> String {
        let when = match link.lag {
            0 => "before".into(),
            lag if lag > 0 => format!("until {} after", self.time(lag)),
            lag => format!("more than {} before", self.time(-lag)),
        };
        let trip = match (travel, self.place(link.from), self.place(link.to)) {
            (1.., Some(origin), Some(target)) if origin == target => {
                format!(", and travel within {origin} takes {}", self.time(travel))
            }
            (1.., Some(origin), Some(target)) => {
                format!(", and travel from {origin} to {target} takes {}", self.time(travel))
            }
            _ => String::new(),
        };
        let own = verb(link.kind.enters_finish());
        format!("it cannot {own} {when} {}{trip}", self.event(link.from, link.kind.leaves_finish()))
    }

    fn maximum_lag(&self, link: &Edge) -> String {
        let when = match link.max_lag.unwrap_or(0) {
            0 => "before".into(),
            most if most > 0 => format!("more than {} before", self.time(most)),
            most => format!("until {} after", self.time(-most)),
        };
        let own = verb(link.kind.leaves_finish());
        format!(
            "of a maximum lag: it cannot {own} {when} {}",
            self.event(link.to, link.kind.enters_finish())
        )
    }

    /// As in `"weld" ends at 3`.
    fn event(&self, activity: ActivityId, finish: bool) -> String {
        let time = self.schedule.get(activity).map_or(0, |placement| placement.event(finish));
        format!("{} {}s at {}", self.name(activity), verb(finish), self.time(time))
    }

    fn time(&self, time: Time) -> String {
        self.problem.scale().show(time)
    }

    fn name(&self, activity: ActivityId) -> String {
        quoted(self.problem.name(activity))
    }

    fn pool(&self, pool: PoolId) -> String {
        quoted(&self.problem.pool_name(pool))
    }

    fn place(&self, activity: ActivityId) -> Option<String> {
        Some(quoted(&self.problem.instance.locations[self.schedule.get(activity)?.location?]))
    }
}

fn verb(finish: bool) -> &'static str {
    if finish { "end" } else { "start" }
}

//! The earlier times at which a pool had room for an activity, and why it does not run there.

use super::Explainer;
use super::shortage::MOST_CHANGES;
use crate::model::{ActivityId, PoolId, Time};

/// A stretch in which the pool has room throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    pub from: Time,
    pub until: Time,
}

/// Why an activity is not in a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Too little of it is left from this time on, before which the release or links let nothing start.
    TooEarly(Time),
    TooShort,
    /// Another pool has no room then.
    OtherPool(PoolId),
    /// It would have other neighbours there.
    Setups,
    /// Nothing: it could start at this time.
    None(Time),
}

/// What an activity, or its first piece, asks of a gap.
pub struct Wish {
    /// By the release, the links and the order of jobs.
    pub ready: Time,
    pub start: Time,
    pub length: Time,
    pub holds: Vec<(PoolId, i64)>,
}

impl Explainer<'_> {
    /// The gaps before the start, the latest first, and the time back to which they are known.
    fn gaps(&self, pool: PoolId, wish: &Wish) -> (Vec<Gap>, Time) {
        let amount = wish.holds.iter().find(|(held, _)| *held == pool).map_or(0, |held| held.1);
        let loads = &self.loads[pool];
        let earlier = &loads[..loads.partition_point(|load| load.from < wish.start)];
        let (mut gaps, mut until) = (Vec::<Gap>::new(), wish.start);
        for load in earlier.iter().rev().take(MOST_CHANGES) {
            if load.amount + amount <= self.problem.pools[pool].capacity_at(load.from) {
                match gaps.last_mut().filter(|gap| gap.from == until) {
                    Some(gap) => gap.from = load.from,
                    None => gaps.push(Gap { from: load.from, until }),
                }
            }
            until = load.from;
        }
        (gaps, until)
    }

    /// Of the gaps that begin before `before`, the one most worth telling of.
    pub(super) fn passed_gap(
        &self,
        pool: PoolId,
        wish: &Wish,
        before: Time,
    ) -> Option<(Gap, Obstacle)> {
        let (mut gaps, known_from) = self.gaps(pool, wish);
        gaps.retain(|gap| gap.from < before && (gap.from > known_from || known_from == 0));
        let others: Vec<_> = (wish.holds.iter().filter(|(other, _)| *other != pool))
            .map(|(other, _)| (*other, self.gaps(*other, wish)))
            .collect();
        let judged =
            gaps.into_iter().filter_map(|gap| Some((gap, self.obstacle(gap, wish, &others)?)));
        judged.max_by_key(|(gap, obstacle)| match obstacle {
            Obstacle::None(_) => (2, -gap.from),
            Obstacle::OtherPool(_) | Obstacle::Setups => (1, gap.from),
            Obstacle::TooEarly(_) | Obstacle::TooShort => (0, gap.from),
        })
    }

    /// None if the other pools are not known that far back.
    fn obstacle(
        &self,
        gap: Gap,
        wish: &Wish,
        others: &[(PoolId, (Vec<Gap>, Time))],
    ) -> Option<Obstacle> {
        // A gap that reaches the start goes on into the time that the activity itself would leave.
        let is_long_enough =
            |gap: &Gap| gap.until == wish.start || gap.until - gap.from >= wish.length;
        let usable = Gap { from: gap.from.max(wish.ready), ..gap };
        if gap.until > wish.ready && !is_long_enough(&gap) {
            return Some(Obstacle::TooShort);
        }
        if gap.until <= wish.ready || !is_long_enough(&usable) {
            return Some(Obstacle::TooEarly(wish.ready));
        }
        let mut common = vec![usable];
        for (other, (gaps, known_from)) in others {
            if *known_from > usable.from {
                return None;
            }
            let overlaps = common.iter().flat_map(|one| {
                gaps.iter().map(|other| Gap {
                    from: one.from.max(other.from),
                    until: one.until.min(other.until),
                })
            });
            common = overlaps.filter(|gap| gap.from < gap.until && is_long_enough(gap)).collect();
            if common.is_empty() {
                return Some(Obstacle::OtherPool(*other));
            }
        }
        if wish.holds.iter().any(|(pool, _)| self.problem.pools[*pool].setups.is_some()) {
            return Some(Obstacle::Setups);
        }
        common.iter().map(|gap| gap.from).min().map(Obstacle::None)
    }

    /// None unless it asks the same of every gap: not if it pauses, has flexible work, or needs a crew.
    pub(super) fn wish(&self, activity: ActivityId, ready: Time) -> Option<Wish> {
        let has_crew = self.claims[activity].iter().any(|(_, claim)| claim.setup_on.is_some());
        let is_plain = !has_crew && self.pauses.of(activity).is_empty();
        let own = self.schedule.get(activity).filter(|own| is_plain && own.profile.is_empty())?;
        let [start, end] = own.spans().next()?;
        let holds = self.problem.way(activity, own.mode, own.location)?.holds;
        Some(Wish { ready, start, length: end - start, holds })
    }
}

//! The ways to resolve an incompatible set.

use super::dips::FOREVER;
use super::graph::{FINISH, ORIGIN, Wait, event};
use super::node::{Node, Pair};
use super::sets::{Clash, Set};
use crate::model::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Avoid(Pair),
    Assign(Pair),
    /// A schedule arc.
    Arc(Wait),
}

impl Decision {
    /// Each branch takes the opposite of its elder siblings, so that no schedule is met twice.
    pub fn opposite(self) -> Self {
        match self {
            Self::Avoid(pair) => Self::Assign(pair),
            Self::Assign(pair) => Self::Avoid(pair),
            Self::Arc(Wait { from, to, weight }) => {
                Self::Arc(Wait { from: to, to: from, weight: 1 - weight })
            }
        }
    }
}

impl Node<'_> {
    /// Whether the schedule of earliest starts and shortest modes runs into the set.
    #[inline]
    pub fn suffers(&self, set: &Set) -> bool {
        let (mut from, mut until) = match set.clash {
            Clash::Dip(dip) => (dip.from, dip.until),
            Clash::Budget | Clash::Capacity => (0, FOREVER),
        };
        set.pairs.iter().all(|&pair| {
            from = from.max(self.graph.time(event(pair.job, false)));
            until = until.min(self.graph.time(event(pair.job, true)));
            self.shortest(pair.job) == pair && (from < until || matches!(set.clash, Clash::Budget))
        })
    }

    /// Every decision that resolves the set and is not ruled out yet, with the longest path through it.
    pub fn resolutions(&self, set: &Set, found: &mut Vec<(Time, Decision)>) {
        found.clear();
        for &pair in &set.pairs {
            let (start, end) = (event(pair.job, false), event(pair.job, true));
            if let Some(other) = self.pairs(pair.job).find(|other| *other != pair) {
                let path = self.graph.time(start)
                    + self.way(other).duration
                    + self.graph.path(end, FINISH);
                found.push((path, Decision::Avoid(pair)));
            }
            let mut offer = |from, to, weight| {
                let wait = Wait { from, to, weight };
                if self.graph.admits(wait) {
                    found.push((
                        self.graph.time(from) + weight + self.graph.path(to, FINISH),
                        Decision::Arc(wait),
                    ));
                }
            };
            match set.clash {
                Clash::Budget => continue,
                Clash::Capacity => {}
                Clash::Dip(dip) => {
                    offer(end, ORIGIN, -dip.from);
                    if dip.until < FOREVER {
                        offer(ORIGIN, start, dip.until);
                    }
                }
            }
            for other in set.pairs.iter().filter(|other| **other != pair) {
                offer(end, event(other.job, false), 0);
            }
        }
    }

    /// A job whose links stretch it beyond its shortest mode, so that its mode must be decided.
    pub fn stretched(&self) -> Option<Pair> {
        self.problem.activities().map(|job| self.shortest(job)).find(|pair| {
            let span =
                self.graph.time(event(pair.job, true)) - self.graph.time(event(pair.job, false));
            span != self.way(*pair).duration
        })
    }
}

//! How a search compares lists whose schedules may break a rule.

use super::trace::score;
use crate::model::{Problem, Score};

/// For a search that has seen no valid schedule.
pub const ADVICE: &str = "The method exact can tell whether there is a schedule.";

/// Less is better, and any valid schedule beats any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rating {
    /// By how much deadlines, budgets and the like are overrun; 0 for a valid schedule.
    pub overrun: i64,
    pub score: Score,
}

impl Rating {
    /// For a list that leaves this many activities, or slices of them, with no slot at all.
    pub fn incomplete(unplaced: usize) -> Self {
        Self { overrun: i64::MAX / 2 + unplaced as i64, score: Score::default() }
    }

    pub fn is_valid(self) -> bool {
        self.overrun == 0
    }

    pub fn words(self, problem: &Problem) -> String {
        match self.overrun {
            0 => score(problem, self.score),
            overrun if overrun >= i64::MAX / 2 => "no complete schedule".into(),
            // A sum of ticks and amounts is no time that could be shown.
            overrun if problem.scale().ticks() > 1 => {
                format!("{} (penalty {overrun} for limits overrun)", score(problem, self.score))
            }
            overrun => format!("{} (limits overrun by {overrun})", score(problem, self.score)),
        }
    }
}

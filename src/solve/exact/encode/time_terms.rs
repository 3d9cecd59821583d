//! The objectives on activities' ends and modes, as weighted amounts that are no less than the truth.

use super::objectives::Terms;
use super::{Encoder, TooLarge};
use crate::model::{ActivityId, Task, Time};
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::{Level, Point};
use pumpkin_core::predicates::Predicate;

impl Encoder<'_> {
    /// The weighted time past `due`, over the activities that have one.
    pub(super) fn delay_terms(&mut self, due: fn(&Task) -> Option<Time>) -> Terms {
        let (always, mut terms) = (Predicate::trivially_true(), Vec::new());
        for (task, variables) in self.problem.tasks.iter().zip(&self.encoded.activities) {
            if let Some(due) =
                due(task).filter(|due| task.weight > 0 && *due < variables.end.last())
            {
                let late = self.formula.point(0, variables.end.last() - due, always);
                self.formula.order(variables.end, late.shifted(due), always, false);
                terms.push((task.weight, Level::Variable(late.variable)));
            }
        }
        terms
    }

    pub(super) fn longest_delay_terms(&mut self) -> Terms {
        let always = Predicate::trivially_true();
        let longest = self.formula.point(0, self.horizon, always);
        for (task, variables) in self.problem.tasks.iter().zip(&self.encoded.activities) {
            if let Some(due) = task.due {
                self.formula.order(variables.end, longest.shifted(due), always, false);
            }
        }
        vec![(1, Level::Variable(longest.variable))]
    }

    pub(super) fn late_terms(&mut self) -> Terms {
        let mut terms = Vec::new();
        for (task, variables) in self.problem.tasks.iter().zip(&self.encoded.activities) {
            if let Some(due) = task.due.filter(|_| task.weight > 0) {
                let is_late = self.formula.flag();
                self.formula.clause([
                    is_set(is_late),
                    !variables.present,
                    variables.end.not_after(due),
                ]);
                terms.push((task.weight, Level::Variable(is_late)));
            }
        }
        terms
    }

    pub(super) fn earliness_terms(&mut self) -> Terms {
        let (always, mut terms) = (Predicate::trivially_true(), Vec::new());
        for (task, variables) in self.problem.tasks.iter().zip(&self.encoded.activities) {
            if let Some(due) =
                task.due.filter(|due| task.early_weight > 0 && variables.end.first() < *due)
            {
                let reached = self.formula.point(variables.end.first(), due, always);
                self.formula.order(reached, variables.end, always, true);
                terms.push((task.early_weight, Level::Fixed(due)));
                terms.push((-task.early_weight, Level::Variable(reached.variable)));
            }
        }
        terms
    }

    pub(super) fn cost_terms(&mut self) -> Result<Terms, TooLarge> {
        self.problem.activities().map(|activity| Ok((1, self.cost_of(activity)?))).collect()
    }

    fn cost_of(&mut self, activity: ActivityId) -> Result<Level, TooLarge> {
        let (task, end) = (&self.problem.tasks[activity], self.encoded.activities[activity].end);
        let at_ends = |mode: usize| [end.first(), end.last()].map(|time| task.cost(mode, time));
        let least =
            self.amount_of(activity, |way| at_ends(way.mode).into_iter().min().unwrap_or(0));
        if task.discount.is_none() || task.modes.iter().all(|mode| mode.cost == 0) {
            return Ok(least);
        }
        let most = (0..task.modes.len()).flat_map(at_ends).fold(0, i64::max);
        let cost = Level::Variable(self.formula.variable(self.formula.range(least).0, most));
        self.formula.at_most([(1, least), (-1, cost)], 0, Predicate::trivially_true());
        for (chosen, way) in self.encoded.activities[activity].ways.clone() {
            let [first, last] = at_ends(way.mode);
            self.add_bulk(first.abs_diff(last).min(end.last().abs_diff(end.first())) as usize / 4)?;
            let worth = |time| task.cost(way.mode, time);
            for time in changes(end, worth) {
                self.formula.clause(match first > last {
                    true => [!chosen, end.not_before(time), cost.at_least(worth(time - 1))],
                    false => [!chosen, end.not_after(time - 1), cost.at_least(worth(time))],
                });
            }
        }
        Ok(cost)
    }
}

/// The times of a point at which a monotone amount differs from the time before.
fn changes(point: Point, amount: impl Fn(Time) -> i64) -> Vec<Time> {
    let (mut found, mut ranges) = (Vec::new(), vec![[point.first(), point.last()]]);
    while let Some([first, last]) = ranges.pop() {
        if first < last && amount(first) != amount(last) {
            match (first + last) / 2 {
                middle if middle == first => found.push(last),
                middle => ranges.extend([[middle, last], [first, middle]]),
            }
        }
    }
    found
}

use super::{Encoder, LARGEST_AMOUNT, TooLarge};
use crate::model::Objective;
use crate::solve::exact::point::Level;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;

/// An objective is at most `offset` plus the variable.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub variable: DomainId,
    pub offset: i64,
    most: i64,
}

impl Goal {
    /// None if the variable cannot express so low a limit.
    pub fn at_most(&self, value: i64) -> Option<Predicate> {
        (value >= self.offset)
            .then(|| Level::Variable(self.variable).at_most((value - self.offset).min(self.most)))
    }
}

impl Encoder<'_> {
    /// No objective is above its limit.
    pub(super) fn add_objectives(&mut self) -> Result<(), TooLarge> {
        for &(objective, limit) in &self.question.limits {
            let terms = match objective.single().unwrap_or(Objective::Cost) {
                Objective::Makespan => {
                    self.encoded.goal = self.makespan.map(|makespan| Goal {
                        variable: makespan.variable,
                        offset: 0,
                        most: self.horizon,
                    });
                    continue;
                }
                Objective::Setup => std::mem::take(&mut self.setup_terms),
                Objective::Tardiness => self.tardiness_terms()?,
                _ => self.cost_terms(),
            };
            let most = limit.clamp(0, LARGEST_AMOUNT);
            let goal =
                Goal { variable: self.formula.variable(0, most), offset: limit - most, most };
            self.formula.at_most(
                terms.into_iter().chain([(-1, Level::Variable(goal.variable))]),
                goal.offset,
                Predicate::trivially_true(),
            );
            self.encoded.goal = Some(goal);
        }
        Ok(())
    }

    /// No selected activity ends after the makespan.
    pub(super) fn add_makespan(&mut self) {
        if self.question.limit(self.problem, Objective::Makespan).is_none() {
            return;
        }
        let always = Predicate::trivially_true();
        let makespan = self.formula.point(0, self.horizon, always);
        for (activity, variables) in self.problem.activities().zip(&self.encoded.activities) {
            if self.problem.can_end_last(activity) {
                self.formula.order(variables.end, makespan, always, false);
            }
        }
        self.makespan = Some(makespan);
    }

    fn tardiness_terms(&mut self) -> Result<Vec<(i64, Level)>, TooLarge> {
        let always = Predicate::trivially_true();
        let (mut terms, mut largest) = (Vec::new(), 0_i64);
        for (task, variables) in self.problem.tasks.iter().zip(&self.encoded.activities) {
            if let Some(due) = task.due.filter(|due| task.weight > 0 && *due < variables.end.last())
            {
                let late = self.formula.point(0, variables.end.last() - due, always);
                self.formula.order(variables.end, late.shifted(due), always, false);
                largest = largest.checked_add(2 * task.weight * late.last()).ok_or(TooLarge)?;
                terms.push((task.weight, Level::Variable(late.variable)));
            }
        }
        Ok(terms)
    }

    fn cost_terms(&mut self) -> Vec<(i64, Level)> {
        let problem = self.problem;
        problem
            .activities()
            .map(|activity| {
                (1, self.amount_of(activity, |way| problem.tasks[activity].modes[way.mode].cost))
            })
            .collect()
    }
}

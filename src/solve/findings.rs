//! The sum of all events so far: the best schedule, the best bound, and what follows from them.

use super::{Conflict, Event, Solution};
use crate::model::{Outcome, Problem, Score, Status};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub best: Option<Solution>,
    pub gave_up: Option<String>,
    /// Faults of ours, to be shown. After one, no proof is believed.
    pub faults: Vec<String>,
    bound: Option<Score>,
    conflict: Option<Conflict>,
}

impl Findings {
    /// Returns whether the event was news.
    pub fn absorb(&mut self, event: &Event) -> bool {
        match event {
            Event::Schedule(found)
                if self.best.as_ref().is_none_or(|best| found.score < best.score) =>
            {
                self.best = Some(found.clone())
            }
            Event::Bound(score) if Some(*score) > self.bound => self.bound = Some(*score),
            Event::Infeasible(conflict) if self.conflict.is_none() => {
                self.conflict = Some(conflict.clone())
            }
            Event::GaveUp(reason) => self.gave_up = Some(reason.clone()),
            Event::Fault(fault) if !self.faults.contains(fault) => self.faults.push(fault.clone()),
            _ => return false,
        }
        let refuted = self
            .best
            .as_ref()
            .is_some_and(|best| self.conflict.is_some() || self.bound > Some(best.score));
        if refuted && self.faults.is_empty() {
            debug_assert!(false, "a checked schedule refutes a proof: {self:?}");
            self.faults.push("A checked schedule refutes a proof, so nothing is claimed as proved. This is a fault in Changeover.".into());
        }
        true
    }

    /// No schedule has a lower score.
    pub fn bound(&self) -> Option<Score> {
        self.bound.filter(|_| self.faults.is_empty() && self.conflict.is_none())
    }

    /// The position of the first objective on which the best schedule is not proved optimal.
    pub fn first_open(&self) -> Option<usize> {
        let (bound, best) = (self.bound().unwrap_or_default(), self.best.as_ref()?.score);
        bound.0.iter().zip(best.0).position(|(bound, best)| *bound < best)
    }

    pub fn conflict(&self) -> Option<&Conflict> {
        self.conflict.as_ref().filter(|_| self.faults.is_empty())
    }

    pub fn status(&self) -> Status {
        match &self.best {
            Some(best) if self.bound() == Some(best.score) => Status::Optimal,
            Some(_) => Status::Feasible,
            None if self.conflict().is_some() => Status::Infeasible,
            None => Status::Unknown,
        }
    }

    /// Whether there is nothing left to search for.
    pub fn is_settled(&self) -> bool {
        matches!(self.status(), Status::Optimal | Status::Infeasible)
    }

    pub fn outcome(&self, problem: &Problem) -> Outcome {
        let reason = self
            .faults
            .first()
            .or(self.conflict().map(|conflict| &conflict.reason))
            .or(self.gave_up.as_ref());
        Outcome {
            status: self.status(),
            ticks: problem.instance.ticks.filter(|ticks| *ticks > 1),
            bound: self.bound().map(Score::first),
            values: self
                .best
                .as_ref()
                .map(|best| best.values.stating(|objective| problem.minimises(objective))),
            schedule: self.best.as_ref().map(|best| best.schedule.entries(problem)),
            reason: reason.cloned(),
        }
    }
}

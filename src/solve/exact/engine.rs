//! One encoded question, and the clause-learning search for its answer.

use super::brancher::ActivityBrancher;
use super::encode::{Encoded, Neighbourhood, Question, TooLarge, encode};
use super::point::Level;
use super::resolver::Resolver;
use super::watchdog::Watchdog;
use crate::model::{Objective, Problem, Schedule};
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use pumpkin_core::Solver;
use pumpkin_core::results::{ProblemSolution, SatisfactionResultUnderAssumptions as Answer};
use pumpkin_core::termination::TerminationCondition;
use std::rc::Rc;

#[derive(Debug)]
pub enum Verdict {
    Found(Schedule),
    /// Nothing meets the question, or nothing within the probe if there was one.
    Exhausted,
    /// The search may go on.
    Paused,
    /// The engine is of no further use, and has shown nothing.
    Broken,
}

pub struct Engine {
    /// None once it is known that nothing meets the question.
    solver: Option<Solver>,
    brancher: ActivityBrancher,
    resolver: Resolver,
    watchdog: Rc<Watchdog>,
    encoded: Encoded,
    is_broken: bool,
}

impl Engine {
    pub fn new(
        problem: &Problem,
        survey: &Survey,
        question: &Question<'_>,
        stop: &StopRule,
    ) -> Result<Self, TooLarge> {
        let watchdog = Rc::new(Watchdog::new(stop));
        let (formula, decisions, encoded) = encode(problem, survey, question, &watchdog)?;
        Ok(Self {
            solver: formula.into_solver(&watchdog),
            brancher: ActivityBrancher::new(decisions, Rc::clone(&watchdog)),
            resolver: Resolver::new(Rc::clone(&watchdog)),
            watchdog,
            encoded,
            is_broken: false,
        })
    }

    /// Whether the encoding leaves out no schedule that the question allows, so that exhausting it is a proof.
    pub fn is_complete(&self) -> bool {
        self.encoded.is_complete
    }

    pub fn conflicts(&self) -> u64 {
        self.watchdog.conflicts.get()
    }

    /// Makes the search try values near this schedule first.
    pub fn aim_at(&mut self, problem: &Problem, schedule: &Schedule) {
        self.encoded.guide(problem, schedule, &mut |variable, value| {
            self.brancher.guide[variable.id() as usize] = Some(value as i32)
        });
    }

    /// Lowers the limit on the objective that is being minimised. False if that needs a new engine.
    pub fn require_at_most(&mut self, value: i64) -> bool {
        let Some(limit) = self.encoded.goal.as_ref().and_then(|goal| goal.at_most(value)) else {
            return false;
        };
        if let Some(solver) = &mut self.solver {
            let tag = solver.new_constraint_tag();
            solver.add_clause([limit], tag);
        }
        true
    }

    /// Nothing that meets the question has less of the objective that is being minimised.
    pub fn lower_bound(&self) -> Option<i64> {
        let goal = self.encoded.goal.as_ref().filter(|_| !self.is_broken)?;
        let lower = i64::from(self.solver.as_ref()?.lower_bound(&goal.variable));
        (lower > 0).then_some(goal.offset + lower)
    }

    /// Searches for about this many conflicts. `probe` is a lower limit on the objective, for this call only.
    pub fn search(&mut self, problem: &Problem, conflicts: u64, probe: Option<i64>) -> Verdict {
        let Some(solver) = &mut self.solver else { return Verdict::Exhausted };
        self.is_broken |= self.watchdog.has_stalled();
        let assumption =
            probe.map(|value| self.encoded.goal.as_ref().and_then(|goal| goal.at_most(value)));
        if self.is_broken || assumption == Some(None) {
            return if self.is_broken { Verdict::Broken } else { Verdict::Paused };
        }
        let mut turn = Turn {
            watchdog: &self.watchdog,
            until: self.watchdog.conflicts.get() + conflicts,
            is_over: false,
        };

        self.watchdog.just_decided.set(false);
        let (verdict, is_final) = match solver.satisfy_under_assumptions(
            &mut self.brancher,
            &mut turn,
            &mut self.resolver,
            assumption.flatten().as_slice(),
        ) {
            Answer::Satisfiable(_) if self.watchdog.has_stalled() => (Verdict::Broken, false),
            Answer::Satisfiable(found) => {
                let solution = found.solution();
                let value = |level: Level| match level {
                    Level::Fixed(amount) => amount,
                    Level::Variable(variable) => solution.get_integer_value(variable).into(),
                };
                (Verdict::Found(self.encoded.schedule(problem, &value)), false)
            }
            Answer::UnsatisfiableUnderAssumptions(_) => (Verdict::Exhausted, false),
            Answer::Unsatisfiable(_) => (Verdict::Exhausted, true),
            Answer::Unknown(_) if turn.is_over => (Verdict::Broken, false),
            Answer::Unknown(_) => (Verdict::Paused, false),
        };
        self.is_broken = matches!(verdict, Verdict::Broken);
        if is_final {
            self.solver = None;
        }
        verdict
    }
}

/// The same choices and order with no needless wait or split, which the search itself does not care about.
/// Where waiting can pay, no wait counts as needless.
pub fn compacted(
    problem: &Problem,
    survey: &Survey,
    schedule: Schedule,
    stop: &StopRule,
) -> Schedule {
    const CONFLICTS: u64 = 30;
    if !problem.is_regular() {
        return schedule;
    }
    let values = crate::check::values(problem, &schedule);
    let limited = Objective::ALL
        .into_iter()
        .filter(|objective| *objective == Objective::Makespan || problem.minimises(*objective));
    let question = Question {
        limits: limited.map(|objective| (objective.into(), values.get(objective))).collect(),
        most_pieces: schedule
            .placed()
            .map(|(_, placement)| placement.pieces.len())
            .fold(1, usize::max),
        near: Some(Neighbourhood { base: &schedule, free: &vec![false; problem.tasks.len()] }),
    };
    match Engine::new(problem, survey, &question, stop)
        .map(|mut engine| engine.search(problem, CONFLICTS, None))
    {
        Ok(Verdict::Found(compact)) => compact,
        _ => schedule,
    }
}

struct Turn<'a> {
    watchdog: &'a Watchdog,
    until: u64,
    /// Stopped at a point from which Pumpkin may not be able to resume.
    is_over: bool,
}

impl TerminationCondition for Turn<'_> {
    fn should_stop(&mut self) -> bool {
        self.is_over = !self.watchdog.may_propagate(100);
        self.is_over
            || (self.watchdog.just_decided.take() && self.watchdog.conflicts.get() >= self.until)
    }
}

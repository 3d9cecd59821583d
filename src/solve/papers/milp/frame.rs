//! What both formulations share: process plans, links, budgets and objectives.

use super::formulation::Formulation;
use super::program::{Built, Family, Program};
use super::sum::{Sum, not, total};
use crate::model::{ActivityId, Edge, Objective, PoolId, Problem, Time, Way};

/// A program, with what its variables mean.
pub struct Frame<'a> {
    pub problem: &'a Problem,
    pub program: Program,
    /// Some optimal schedule ends by then.
    pub horizon: Time,
    /// By activity.
    pub parts: Vec<Part>,
    /// By arc, 1 if it is active.
    pub active: Vec<Sum>,
    pub setup: Sum,
}

/// One activity in terms of the variables.
#[derive(Clone, Default)]
pub struct Part {
    pub selected: Sum,
    pub start: Sum,
    pub end: Sum,
    /// Each with the binary that chooses it.
    pub ways: Vec<(Way, Sum)>,
    pub units: Vec<(PoolId, usize, Sum)>,
    /// If it may be split, the times at which a slice of its work may end.
    pub slices: Vec<(Time, Sum)>,
}

/// Variable names count activities from 1, and keep 0 for the start of the project.
pub fn number(activity: ActivityId) -> usize {
    activity.index() + 1
}

impl<'a> Frame<'a> {
    /// `formulate` adds what is the formulation's own.
    pub fn build(
        problem: &'a Problem,
        horizon: Time,
        program: Program,
        formulate: impl FnOnce(&mut Self) -> Built,
    ) -> Built<Self> {
        let mut frame = Self {
            problem,
            program,
            horizon,
            parts: vec![Part::default(); problem.tasks.len()],
            active: vec![Sum::from(1); problem.arcs.len()],
            setup: Sum::default(),
        };
        frame.select()?;
        formulate(&mut frame)?;
        frame.keep_budgets()?;
        let mut objectives = problem.objective.iter().filter_map(|criterion| criterion.single());
        objectives.try_for_each(|objective| frame.measure(objective))?;
        Ok(frame)
    }

    /// With its numbers in the paper of the sequence formulation, and in that of the time-indexed one.
    fn family(&self, title: &'static str, [in_sequence, in_time]: [&'static str; 2]) -> Family {
        let is_sequence = self.program.formulation == Formulation::Sequence;
        Family { title, equations: if is_sequence { in_sequence } else { in_time } }
    }

    /// The selected activities are exactly one process plan, also in a network that is not nested.
    fn select(&mut self) -> Built {
        let problem = self.problem;
        if !problem.has_alternatives() {
            self.parts.iter_mut().for_each(|part| part.selected = Sum::from(1));
            return Ok(());
        }
        for activity in problem.activities() {
            self.parts[activity].selected =
                self.program.binary(format!("v_{}", number(activity)))?;
        }
        for (active, arc) in self.active.iter_mut().zip(&problem.arcs) {
            *active = match (problem.tasks[arc.from].chooses, problem.tasks[arc.to].entering.len())
            {
                (false, _) => self.parts[arc.from].selected.clone(),
                (true, 1) => self.parts[arc.to].selected.clone(),
                (true, _) => {
                    self.program.binary(format!("a_{}_{}", number(arc.from), number(arc.to)))?
                }
            };
        }
        let [split, entry, first] = [
            self.family("One branch at a split", ["(1)", ""]),
            self.family("Selected when an active arc enters", ["(2), (3)", ""]),
            self.family("First activities are selected", ["(4)", ""]),
        ];
        for (task, part) in problem.tasks.iter().zip(&self.parts) {
            let entering = || task.entering.iter().map(|arc| &self.active[*arc]);
            if task.chooses {
                self.program.zero(
                    split,
                    total(task.leaving.iter().map(|arc| &self.active[*arc])) - &part.selected,
                )?;
            }
            if task.entering.is_empty() {
                self.program.zero(first, &part.selected - 1)?;
            } else {
                self.program.not_negative(entry, total(entering()) - &part.selected)?;
                entering().try_for_each(|active| {
                    self.program.not_negative(entry, &part.selected - active)
                })?;
            }
        }
        Ok(())
    }

    /// Every link that binds leaves its gap.
    pub fn link(&mut self) -> Built {
        let problem = self.problem;
        for (arc, active) in problem.arcs.iter().zip(self.active.clone()) {
            self.keep_gap(arc, &not(&active))?;
        }
        for lag in &problem.lags {
            self.keep_gap(
                lag,
                &(not(&self.parts[lag.from].selected) + not(&self.parts[lag.to].selected)),
            )?;
        }
        Ok(())
    }

    fn keep_gap(&mut self, link: &Edge, excuse: &Sum) -> Built {
        let (tail, head) = (&self.parts[link.from], &self.parts[link.to]);
        let gap = if link.kind.enters_finish() { &head.end } else { &head.start }
            - if link.kind.leaves_finish() { &tail.end } else { &tail.start };
        let family = self.family("Minimum lags", ["(7)", "(9)"]);
        self.program.not_negative_unless(family, &gap - link.lag, excuse)?;
        if let Some(most) = link.max_lag {
            let family = self.family("Maximum lags", ["", ""]);
            self.program.not_negative_unless(family, Sum::from(most) - &gap, excuse)?;
        }
        let family = self.family("Travel", ["", ""]);
        for origin in self.problem.locations().map(Some).filter(|_| link.has_travel()) {
            let there = tail.ways.iter().filter(|(way, _)| way.location == origin);
            let there = total(there.map(|(_, chosen)| chosen));
            let trip = total(
                head.ways.iter().map(|(way, chosen)| chosen * link.travel(origin, way.location)),
            );
            if there != Sum::default() {
                self.program.not_negative_unless(
                    family,
                    &gap - link.lag - trip,
                    &(excuse + not(&there)),
                )?;
            }
        }
        Ok(())
    }

    fn keep_budgets(&mut self) -> Built {
        let problem = self.problem;
        let mut left: Vec<Sum> =
            problem.pools.iter().map(|pool| Sum::from(pool.capacity)).collect();
        for (task, part) in problem.tasks.iter().zip(&self.parts) {
            for (way, chosen) in &part.ways {
                task.modes[way.mode]
                    .spends
                    .iter()
                    .for_each(|(pool, amount)| left[*pool] += chosen * -amount);
            }
        }
        let family = self.family("Budgets", ["", ""]);
        left.into_iter().try_for_each(|left| self.program.not_negative(family, left))
    }

    /// Adds a variable that is at least the objective's value, and equals it when minimised.
    fn measure(&mut self, objective: Objective) -> Built {
        let (problem, family) = (self.problem, self.family("Objectives", ["", "(8)"]));
        let latest =
            self.parts.iter().map(|part| self.program.highest(&part.end)).max().unwrap_or(0);
        let mut value = match objective {
            Objective::Makespan => self.program.variable("latest".into(), self.horizon, false)?,
            Objective::Setup => self.setup.clone(),
            _ => Sum::default(),
        };
        for ((activity, task), part) in problem.activities().zip(&problem.tasks).zip(&self.parts) {
            match (objective, task.due) {
                (Objective::Makespan, _) => self.program.not_negative_unless(
                    family,
                    &value - &part.end,
                    &not(&part.selected),
                )?,
                (Objective::Tardiness, Some(due)) if due < latest => {
                    let late = self.program.variable(
                        format!("late_{}", number(activity)),
                        latest - due,
                        false,
                    )?;
                    self.program.not_negative_unless(
                        family,
                        &late + due - &part.end,
                        &not(&part.selected),
                    )?;
                    value += &late * task.weight;
                }
                (Objective::Cost, _) => {
                    value += total(
                        part.ways.iter().map(|(way, chosen)| chosen * task.modes[way.mode].cost),
                    )
                }
                _ => {}
            }
        }
        let most = self.program.highest(&value);
        let variable =
            self.program.variable(objective.to_string(), most, most <= i32::MAX.into())?;
        self.program.objectives.push((objective, variable.terms[0].0));
        self.program.zero(family, variable - value)
    }
}

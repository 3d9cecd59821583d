//! Solves a program with `microlp`, one objective after another. One iteration is one node of its
//! branch and bound.

use super::build::{self, build};
use super::formulation::Formulation;
use super::frame::Frame;
use super::method::FORMULATION;
use super::program::{Program, ProgramError};
use crate::check::check;
use crate::model::Score;
use crate::solve::papers::trace::{Trace, score};
use crate::solve::{Conflict, Run, Search, Step};
use microlp::{
    ComparisonOp, OptimizationDirection, ResumeOptions, SolveOptions, SolveOutcome, Variable,
};
use std::time::Duration;

/// Beyond this the solver would spend any ordinary time limit on its first relaxation.
const MOST_COEFFICIENTS: usize = 100_000;
/// The solver takes 0.000001 for 0. Times a larger number, that could add up to a whole time unit.
const LARGEST_TRUSTED: i64 = 10_000;
/// Nodes between two reports.
const BATCH: u64 = 50;
const TOO_LARGE: &str = "The integer program is too large for the built-in solver. Use a smaller instance or a larger time unit, or export it as an LP file for another solver.";

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| {
        let mut trace = Trace::new(run);
        let formulation = Formulation::named(run.settings.text(&FORMULATION));
        // A program that will not be solved is only worth finishing for the step that shows its size.
        let most = if run.settings.steps { build::MOST_COEFFICIENTS } else { MOST_COEFFICIENTS };
        match build(run.problem, formulation, most, &run.stop) {
            Ok(frame) => solve(&frame, run, &mut trace),
            Err(ProgramError::TooLarge) => run.give_up(TOO_LARGE.into()),
            Err(error) => run.give_up(error.to_string()),
        }
        trace.finish(run);
    }
}

fn solve(frame: &Frame<'_>, run: &mut Run<'_>, trace: &mut Trace) {
    let program = &frame.program;
    trace.tell(run, || {
        let (variables, whole) = program.variable_counts();
        let text = format!(
            "The {} has {variables} variables, {whole} of them whole numbers, and {} constraints.",
            program.formulation.title(),
            program.rows.len()
        );
        Step { tables: vec![program.size()], ..Step::new("Model", text) }
    });
    if program.coefficients > MOST_COEFFICIENTS {
        return run.give_up(TOO_LARGE.into());
    }
    let mut stages =
        Stages { frame, settled: Score::default(), is_trusted: is_trusted(program), trace };
    for stage in 0..program.objectives.len() {
        match stages.minimise(stage, run) {
            Ok(Some(optimum)) => stages.settled.0[stage] = optimum,
            Ok(None) => return,
            Err(microlp::Error::Infeasible) if stages.is_trusted && run.best().is_none() => {
                let reason = "No whole numbers meet all constraints of the integer program.".into();
                return run.prove_infeasible(Conflict { reason, subjects: Vec::new() });
            }
            Err(_) => break,
        }
    }
    if !run.findings().is_settled() {
        run.give_up(
            "Rounding in the solver leaves its answer unproved. A larger time unit may help."
                .into(),
        );
    }
}

fn is_trusted(program: &Program) -> bool {
    let coefficients =
        program.rows.iter().flat_map(|row| &row.sum.terms).map(|(_, factor)| factor.abs());
    coefficients
        .chain(program.variables.iter().map(|variable| variable.most / 100))
        .all(|size| size <= LARGEST_TRUSTED)
}

struct Stages<'a> {
    frame: &'a Frame<'a>,
    /// The optima of the objectives that are done.
    settled: Score,
    /// Whether the solver's bounds may be reported as proofs.
    is_trusted: bool,
    trace: &'a mut Trace,
}

impl Stages<'_> {
    /// The optimum of one objective; none if the budget runs out first.
    fn minimise(&mut self, stage: usize, run: &mut Run<'_>) -> Result<Option<i64>, microlp::Error> {
        let (model, variables) = self.model(stage);
        let mut options = SolveOptions::default();
        ResumeOptions { time_limit: options.time_limit, node_limit: options.node_limit, .. } =
            limits(run);
        let mut outcome = model.solve_with(options)?;
        let mut counted = 0;
        loop {
            let nodes = outcome.stats().nodes_solved;
            run.stop.count(nodes - std::mem::replace(&mut counted, nodes));
            let found = self.take_schedule(&outcome, &variables, run);
            let reached = outcome.solution().map(|solution| solution.objective().round() as i64);
            if outcome.is_optimal() {
                self.is_trusted &= found.map(|score| score.0[stage]) == reached;
                self.take_bound(stage, reached, run);
                return Ok(reached);
            }
            // The margin keeps a bound of 7.00001 from counting as 8.
            let bound = outcome.stats().best_bound.map(|bound| (bound - 0.25).ceil() as i64);
            self.take_bound(stage, bound, run);
            if run.should_stop() {
                return Ok(None);
            }
            outcome = outcome.resume_with(limits(run))?;
        }
    }

    fn model(&self, stage: usize) -> (microlp::Problem, Vec<Variable>) {
        let program = &self.frame.program;
        let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
        let variables: Vec<Variable> = (program.variables.iter().enumerate())
            .map(|(index, variable)| {
                let weight = f64::from(u8::from(index == program.objectives[stage].1));
                match variable.is_whole {
                    true => model.add_integer_var(weight, (0, variable.most as i32)),
                    false => model.add_var(weight, (0.0, variable.most as f64)),
                }
            })
            .collect();
        for row in &program.rows {
            let terms = row
                .sum
                .terms
                .iter()
                .map(|&(variable, factor)| (variables[variable], factor as f64));
            let relation = if row.is_equation { ComparisonOp::Eq } else { ComparisonOp::Ge };
            model.add_constraint(terms, relation, -row.sum.constant as f64);
        }
        for (&(_, variable), optimum) in program.objectives[..stage].iter().zip(self.settled.0) {
            model.add_constraint([(variables[variable], 1.0)], ComparisonOp::Le, optimum as f64);
        }
        (model, variables)
    }

    /// Rounding could spoil a solution, which is no fault of the model, so it is checked before it is offered.
    fn take_schedule(
        &mut self,
        outcome: &SolveOutcome,
        variables: &[Variable],
        run: &mut Run<'_>,
    ) -> Option<Score> {
        let (solution, problem) = (outcome.solution()?, self.frame.problem);
        let values: Vec<i64> =
            variables.iter().map(|variable| solution.var_value(*variable).round() as i64).collect();
        let schedule = self.frame.schedule(&values);
        let found = check(problem, &schedule).ok()?.score(&problem.objective);
        if run.would_improve(found) {
            let nodes = run.stop.iterations();
            self.trace.milestone(run, || {
                let text = format!("Within {nodes} nodes the solver has whole numbers that meet every constraint: a schedule with {}.", score(problem, found));
                Step { schedule: Some(schedule.clone()), ..Step::new("Schedule", text) }
            });
            run.offer(schedule);
        }
        Some(found)
    }

    fn take_bound(&mut self, stage: usize, value: Option<i64>, run: &mut Run<'_>) {
        let Some(value) = value.filter(|_| self.is_trusted) else { return };
        let mut bound = self.settled;
        bound.0[stage] = value.max(0);
        if Some(bound) > run.findings().bound() {
            let (objective, _) = self.frame.program.objectives[stage];
            let schedule = run.best().map(|best| best.schedule.clone());
            let least = run.problem.scale().of(objective).show(bound.0[stage]);
            self.trace.tell(run, || {
                let text = format!("Even with fractions allowed, no branch that is left gets the {objective} below {least}.");
                Step { schedule: schedule.as_deref().cloned(), ..Step::new("Bound", text) }
            });
            run.prove_bound(bound);
        }
    }
}

fn limits(run: &Run<'_>) -> ResumeOptions {
    let mut options = ResumeOptions::default();
    let nodes_left = run.settings.iterations.map(|most| most.saturating_sub(run.stop.iterations()));
    options.node_limit = Some(nodes_left.unwrap_or(BATCH).min(BATCH));
    let seconds_left = run.settings.time_limit().map(|most| (most - run.stop.elapsed()).max(0.0));
    options.time_limit = seconds_left.map(Duration::from_secs_f64);
    options
}

//! The textbook schedule generation schemes: one activity at a time, chosen by a priority rule.
//! One iteration is one schedule: the first, or one round of forward-backward improvement.

mod budgets;
mod generation;
mod improvement;
mod queues;
mod rules;
mod story;
#[cfg(test)]
mod tests;
mod theorems;
mod urgency;

use super::trace::Trace;
use crate::model::{ArcId, Placement, Plan, Problem, Schedule};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use crate::solve::{Run, Step};
use generation::{Generation, Scheme};
use rand::SeedableRng;
use rules::{RULE, Rule};

const IMPROVE: Parameter = Parameter {
    name: "improve",
    title: "Forward-backward improvement",
    default: "false",
    kind: ParameterKind::Switch,
};

pub mod serial {
    use crate::model::Feature;
    use crate::solve::{Method, Run, Search};

    pub const METHOD: Method = Method {
        name: "serial",
        title: "Serial scheme",
        summary: "Takes the eligible activity with the best priority and gives it the earliest slot that is left.",
        takes: &[Feature::VERSION_1, Feature::LATER_RULES, Feature::LATER_REGULAR_OBJECTIVES],
        limit: |_| None,
        parameters: &[super::RULE, super::IMPROVE],
        uses_lanes: false,
    };

    pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
        |run: &mut Run<'_>| super::solve(super::Scheme::Serial, run)
    }
}

pub mod parallel {
    use crate::solve::{Method, Run, Search};

    pub const METHOD: Method = Method {
        name: "parallel",
        title: "Parallel scheme",
        summary: "Moves a clock forward and starts whatever can start at each moment, best priority first.",
        ..super::serial::METHOD
    };

    pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
        |run: &mut Run<'_>| super::solve(super::Scheme::Parallel, run)
    }
}

fn solve(scheme: Scheme, run: &mut Run<'_>) {
    let (problem, mut trace) = (run.problem, Trace::new(run));
    let survey = Survey::within(problem, &run.stop);
    let plan = quickest_plan(problem, &survey);
    let rule = Rule::named(run.settings.text(&RULE));
    let priorities = rule.priorities(problem, &plan, &mut run.random);
    let mut generation =
        Generation::new(problem, &plan, &survey.ways, scheme, priorities, &run.stop);
    run.stop.count(1);
    while !generation.is_complete() {
        match generation.place_next() {
            Ok(stage) => trace.tell(run, || story::describe(&generation, &stage, rule)),
            Err(stuck) => {
                let reason = story::explain(problem, stuck);
                trace.milestone(run, || Step {
                    schedule: Some(generation.builder.schedule()),
                    focus: vec![stuck.activity],
                    ..Step::new("Dead end", reason.clone())
                });
                run.give_up(reason);
                return trace.finish(run);
            }
        }
    }
    run.offer(generation.builder.schedule());
    if run.settings.switch(&IMPROVE) {
        improvement::forward_backward(run, &mut trace);
    }
    theorems::prove(run, &mut trace, rule);
    trace.finish(run);
}

/// The schedule of the serial scheme with its default rule, if that finds one.
pub fn quick_schedule(problem: &Problem, survey: &Survey, stop: &StopRule) -> Option<Schedule> {
    let plan = quickest_plan(problem, survey);
    let priorities =
        Rule::named(RULE.default).priorities(problem, &plan, &mut Random::seed_from_u64(0));
    Generation::new(problem, &plan, &survey.ways, Scheme::Serial, priorities, stop).complete()
}

/// Without times: at each split the branch that can start latest, and each activity's shortest mode.
fn quickest_plan(problem: &Problem, survey: &Survey) -> Schedule {
    let latest = survey.earliest.latest(problem, problem.horizon);
    let mut next = vec![None; problem.tasks.len()];
    let plan = Plan::new(problem, |split| {
        let leaving = problem.tasks[split].leaving.iter().copied();
        let urgency = |arc: &ArcId| {
            let arc = &problem.arcs[*arc];
            arc.lag - latest.event(arc.to, arc.kind.enters_finish())
        };
        let chosen = leaving.min_by_key(urgency).expect("a split has a branch");
        next[split] = Some(problem.arcs[chosen].to);
        chosen
    });
    let placements = problem.activities().map(|activity| {
        let shortest = survey.ways[activity].iter().min_by_key(|way| way.duration);
        let mode = shortest.map_or(0, |way| way.mode);
        plan.selected[activity].then(|| Placement {
            mode,
            next: next[activity],
            ..Placement::default()
        })
    });
    Schedule { placements: placements.collect() }
}

//! Where a priority rule is known to be optimal: on one machine, with all jobs there from the start.

use super::rules::Rule;
use super::urgency::{priority_of, weight_per_time};
use crate::model::{Feature, Objective, Problem, Score, Task, Time, Values};
use crate::order::Order;
use crate::solve::machine::is_one_machine;
use crate::solve::papers::trace::Trace;
use crate::solve::{Run, Step};

const SMITH: &str = "No order has a lower weighted sum of completion times (Smith's rule). If a job stands before one with more weight for its duration, swapping the two gains more than it loses.";
const JACKSON: &str = "No order has a lower greatest tardiness (Jackson's rule). If a job stands before one that is due sooner, swapping the two makes neither later than the second was.";

/// The bound comes from an order of its own, so that it holds whatever the scheme did.
pub fn prove(run: &mut Run<'_>, trace: &mut Trace, rule: Rule) {
    let problem = run.problem;
    // Without deadlines no optimum is higher.
    let taken =
        [&[Feature::Deadlines], Feature::REGULAR_OBJECTIVES, Feature::LATER_REGULAR_OBJECTIVES];
    if Feature::beyond(&taken, problem).next().is_some() || !is_one_machine(problem) {
        return;
    }
    let mut jobs: Vec<&Task> =
        problem.tasks.iter().filter(|task| task.shortest_duration() > 0).collect();
    let why = match (rule, problem.objective[0].single()) {
        (Rule::Shortest | Rule::WeightedShortest, Some(Objective::Completion)) => {
            // Ratios of numbers within the model's limit differ by far more than they are rounded.
            let ratio = |task: &Task| weight_per_time(task.weight, task.shortest_duration());
            jobs.order_by_key(|task| priority_of(-ratio(task)));
            SMITH
        }
        (Rule::DueDate, Some(Objective::MaxTardiness)) => {
            jobs.order_by_key(|task| task.due.unwrap_or(Time::MAX));
            JACKSON
        }
        _ => return,
    };
    let least = value(problem, &jobs);
    run.prove_bound(problem.least_score(Score::default(), 0, least));
    if let Some(best) = run.best().filter(|best| best.score.first() == least).cloned() {
        trace.milestone(run, || Step {
            schedule: Some((*best.schedule).clone()),
            ..Step::new("Proof", why)
        });
    }
}

fn value(problem: &Problem, order: &[&Task]) -> i64 {
    let mut values = Values::default();
    for task in order {
        values.include(task, 0, values.makespan + task.shortest_duration());
    }
    values.get(problem.objective[0])
}

//! The classic methods for flow shops. Each finds one order of the jobs for all machines.

pub mod greedy;
pub mod johnson;
pub mod neh;
#[cfg(test)]
mod tests;

use super::trace::Trace;
use crate::model::{Feature, Objective, Problem, Score, quoted};
use crate::solve::flow_shop::{Bound, FlowShop};
use crate::solve::{Run, Step};

/// A longer order is cut short in the middle.
const MOST_JOBS_SHOWN: usize = 12;

const TAKES: &[&[Feature]] =
    &[&[Feature::JobOrder, Feature::Releases, Feature::Minimising(Objective::Makespan)]];

fn limit(problem: &Problem) -> Option<String> {
    FlowShop::of(problem).is_none().then(|| "a project that is not a flow shop".into())
}

fn shop_of<'a>(run: &Run<'a>) -> FlowShop<'a> {
    FlowShop::of(run.problem).expect("the method declines any other problem")
}

/// Shows these jobs in this order, and stresses some.
fn step(shop: &FlowShop<'_>, order: &[usize], focus: &[usize], phase: &str, text: String) -> Step {
    Step {
        schedule: Some(shop.schedule(order)),
        focus: focus.iter().flat_map(|job| &shop.chains[*job]).copied().collect(),
        ..Step::new(phase, text)
    }
}

fn order_words(shop: &FlowShop<'_>, order: &[usize]) -> String {
    let mut names: Vec<&str> = order.iter().map(|job| shop.job_name(*job)).collect();
    if names.len() > MOST_JOBS_SHOWN {
        names.splice(MOST_JOBS_SHOWN / 2..names.len() - MOST_JOBS_SHOWN / 2, ["…"]);
    }
    names.join(", ")
}

fn prove(run: &mut Run<'_>, bound: Bound) {
    run.prove_bound(run.problem.least_score(Score::default(), 0, bound.makespan()));
}

/// Says why no schedule is shorter, if the best one meets the bound.
fn explain(run: &mut Run<'_>, trace: &mut Trace, shop: &FlowShop<'_>, bound: Bound) {
    let Some(best) = run.best().filter(|best| best.values.makespan == bound.makespan()) else {
        return;
    };
    let (schedule, least) = (best.schedule.clone(), run.problem.scale().show(bound.makespan()));
    let name = |machine| quoted(&shop.machine_name(machine));
    let reason = match bound {
        Bound::Job { job, .. } => {
            format!("job {} takes until {least} even if it never waits", quoted(shop.job_name(job)))
        }
        Bound::Machine { machine, .. } => format!(
            "the work on {}, with the least time before a job can reach it and the least that a job needs after it, comes to {least}",
            name(machine)
        ),
        Bound::Pair { machines: [first, second], .. } => format!(
            "it takes until {least} even if jobs queue only at {} and {}, and for two machines Johnson's order is the best",
            name(first),
            name(second)
        ),
    };
    trace.milestone(run, || Step {
        schedule: Some((*schedule).clone()),
        ..Step::new("Proof", format!("No schedule is shorter: {reason}."))
    });
}

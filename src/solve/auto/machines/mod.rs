//! The machine search: on the queues of machines, for problems in which no activity needs more than one.
//!
//! It anneals under any objective. The makespan of a plain job shop is left to tabu search on the same
//! queues, which comes several times closer to the optimum there.

mod annealing;
mod arrangement;
mod exchange;
mod outlook;
mod prices;
mod queues;
mod rebuild;
mod shifts;
mod shop;
mod sums;
mod tabu;
mod undoable;
mod window;

use super::Helper;
use crate::model::{Feature, Objective, Time};
use crate::solve::Run;
use crate::solve::opening::first_branches;
use crate::solve::survey::Survey;
use annealing::Annealing;
use queues::Queues;
use shop::Shop;
use tabu::Tabu;

/// None if the problem is not of a kind that it takes.
pub fn helper<'a>(run: &Run<'a>, survey: &Survey) -> Option<Box<dyn Helper + 'a>> {
    let problem = run.problem;
    // A deadline that is later than a known makespan holds in every better schedule.
    let makespan = run.best().map_or(Time::MAX, |best| best.values.makespan);
    let is_job_shop = problem.tasks.len() <= tabu::MOST_ACTIVITIES
        && problem
            .tasks
            .iter()
            .all(|task| task.deadline.is_none_or(|deadline| deadline > makespan))
        && ![Feature::Alternatives, Feature::ArcLags].iter().any(|feature| feature.is_in(problem));
    let shop = Shop::new(problem, survey)?;
    let queues = Queues::arranged(&shop, first_branches(problem, survey), None);
    Some(match problem.objective[0].single() {
        Some(Objective::Makespan) if is_job_shop => Box::new(Tabu::new(shop, queues)),
        _ => Box::new(Annealing::new(shop, queues)),
    })
}

//! Searches on the queues of machines, for problems in which no activity needs more than one.

mod annealing;
mod arrangement;
mod exchange;
mod queues;
mod rebuild;
mod shop;
mod tabu;
mod undoable;

use super::Helper;
use crate::model::{Feature, Objective};
use crate::solve::Run;
use crate::solve::opening::first_branches;
use crate::solve::survey::Survey;
use annealing::Annealing;
use queues::Queues;
use shop::Shop;
use tabu::Tabu;

/// None if the problem is not of a kind that either search takes.
pub fn helper<'a>(run: &mut Run<'a>, survey: &Survey) -> Option<Box<dyn Helper + 'a>> {
    let problem = run.problem;
    let is_job_shop = problem.tasks.len() <= tabu::MOST_ACTIVITIES
        && ![Feature::Alternatives, Feature::Deadlines, Feature::ArcLags]
            .iter()
            .any(|feature| feature.is_in(problem));
    let shop_and_queues = || {
        let shop = Shop::new(problem, survey)?;
        Some((Queues::arranged(&shop, first_branches(problem, survey), None), shop))
    };
    match problem.objective[0] {
        Objective::Setup if Feature::Setups.is_in(problem) => shop_and_queues()
            .map(|(queues, shop)| Box::new(Annealing::new(shop, queues, &mut run.random)) as _),
        Objective::Makespan if is_job_shop => {
            shop_and_queues().map(|(queues, shop)| Box::new(Tabu::new(shop, queues)) as _)
        }
        _ => None,
    }
}

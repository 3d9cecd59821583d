//! The search for a flow shop: iterated greedy on the order of the jobs.

use super::portfolio::Helper;
use crate::model::{Problem, Score};
use crate::solve::Run;
use crate::solve::flow_shop::{FlowShop, IteratedGreedy, Move, REMOVALS};

/// An insertion takes one unit of work for each activity, and a unit takes a few nanoseconds.
const WORK_OF_A_TURN: usize = 1_000_000;
/// Checking and reporting a schedule takes as long as some hundred insertions.
const FEWEST_INSERTIONS: usize = 1_000;
const MOST_ROUNDS: usize = 50;
const INSERTIONS_PER_LOOK: usize = 64;
/// Past this many activities no other search adds anything.
const MOST_FOR_OTHERS: usize = 300;

pub struct JobOrderSearch<'a> {
    shop: FlowShop<'a>,
    greedy: IteratedGreedy,
    offered: i32,
}

impl<'a> JobOrderSearch<'a> {
    /// Reports a bound and a first schedule. None if the problem is no flow shop under the makespan.
    pub fn new(run: &mut Run<'a>) -> Option<Self> {
        let shop = FlowShop::of(run.problem)?;
        let greedy = IteratedGreedy::new(&shop, REMOVALS, &run.stop);
        let mut search = Self { shop, greedy, offered: i32::MAX };
        search.offer_best(run);
        if run.lane.index + 1 == run.lane.count {
            let makespan = search.shop.bound().makespan();
            run.prove_bound(run.problem.least_score(Score::default(), 0, makespan));
        }
        Some(search)
    }

    /// Whether the shortest order of jobs is all that there is to find.
    fn covers(&self, problem: &Problem) -> bool {
        let deadline = problem.instance.deadline;
        self.shop.keeps_order()
            && problem.objective.len() == 1
            && problem.tasks.iter().all(|task| task.deadline == deadline)
    }

    /// Whether it should have the lane to itself.
    pub fn suffices(&self, run: &Run<'_>) -> bool {
        self.covers(run.problem)
            && run.best().is_some()
            && run.problem.tasks.len() > MOST_FOR_OTHERS
    }

    /// Its weight among the other searches, before and after there is a schedule. Small shops are left to the prover.
    pub fn shares(&self, problem: &Problem) -> [f64; 2] {
        match problem.tasks.len() {
            _ if !self.covers(problem) => [1.0, 0.7],
            0..=40 => [1.0, 1.0],
            41..=80 => [3.0, 3.0],
            _ => [3.0, 10.0],
        }
    }

    fn offer_best(&mut self, run: &mut Run<'_>) {
        let (order, makespan) = &self.greedy.best;
        let is_news = std::mem::replace(&mut self.offered, *makespan) > *makespan;
        if is_news && run.best().is_none_or(|best| i64::from(*makespan) < best.values.makespan) {
            let (schedule, tasks) = (self.shop.schedule(order), &run.problem.tasks);
            let is_in_time = schedule.placed().all(|(activity, placement)| {
                tasks[activity].deadline.is_none_or(|deadline| placement.end <= deadline)
            });
            if is_in_time {
                run.offer(schedule);
            }
        }
    }
}

impl Helper for JobOrderSearch<'_> {
    /// One iteration is one round.
    fn take_turn(&mut self, run: &mut Run<'_>) {
        let mut rounds = 0;
        for count in 1..=(WORK_OF_A_TURN / run.problem.tasks.len()).max(FEWEST_INSERTIONS) {
            let ends_round = matches!(self.greedy.advance(&mut run.random), Move::Judged { .. });
            rounds += usize::from(ends_round);
            run.stop.count(ends_round.into());
            let looks = ends_round || count % INSERTIONS_PER_LOOK == 0;
            if rounds == MOST_ROUNDS || (looks && run.should_stop()) {
                break;
            }
        }
        self.offer_best(run);
    }
}

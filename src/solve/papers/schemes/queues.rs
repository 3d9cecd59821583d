//! One order of jobs: an activity waits until the jobs that began before its own are done with its pools.

use crate::model::{ActivityId, JobId, PoolId, Problem, Schedule, Way};
use std::collections::VecDeque;

pub struct JobQueues<'a> {
    problem: &'a Problem,
    /// By activity, the pools with one order that it may hold.
    pools: Vec<Vec<PoolId>>,
    /// By job, those of its unplaced activities, with repeats.
    needs: Vec<Vec<PoolId>>,
    has_begun: Vec<bool>,
    /// By pool, the begun jobs that still need it, the earliest first.
    queues: Vec<VecDeque<JobId>>,
}

impl<'a> JobQueues<'a> {
    pub fn new(problem: &'a Problem, plan: &Schedule, ways: &[Vec<Way>]) -> Self {
        let mut pools = vec![Vec::new(); problem.tasks.len()];
        let mut needs = vec![Vec::new(); problem.jobs.len()];
        for (activity, _) in plan.placed() {
            for &(pool, _) in ways[activity].iter().flat_map(|way| &way.holds) {
                if problem.pools[pool].keeps_order && !pools[activity].contains(&pool) {
                    pools[activity].push(pool);
                    needs[problem.tasks[activity].job].push(pool);
                }
            }
        }
        let queues = vec![VecDeque::new(); problem.pools.len()];
        Self { problem, pools, has_begun: vec![false; needs.len()], needs, queues }
    }

    pub fn holds_back(&self, activity: ActivityId) -> bool {
        let mut firsts = self.pools[activity].iter().filter_map(|pool| self.queues[*pool].front());
        firsts.any(|first| *first != self.problem.tasks[activity].job)
    }

    /// For an activity that was not held back.
    pub fn note(&mut self, activity: ActivityId, way: &Way) {
        let job = self.problem.tasks[activity].job;
        let needs = &mut self.needs[job];
        for pool in &self.pools[activity] {
            if let Some(place) = needs.iter().position(|needed| needed == pool) {
                needs.swap_remove(place);
            }
            if !needs.contains(pool) {
                self.queues[*pool].pop_front();
            }
        }
        let begins = way.holds.iter().any(|(pool, _)| self.problem.pools[*pool].keeps_order);
        if begins && !std::mem::replace(&mut self.has_begun[job], true) {
            for pool in needs {
                let queue = &mut self.queues[*pool];
                queue.extend((queue.back() != Some(&job)).then_some(job));
            }
        }
    }
}

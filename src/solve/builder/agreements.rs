//! What the placed activities settle for the others: shared modes, and the order of jobs.
//!
//! Jobs are ordered as they first appear, so a list should have each job's activities together.

use crate::model::{ActivityId, Problem, Time, Way};

/// How far the jobs have got on a pool that keeps their order.
#[derive(Clone, Copy, Debug, Default)]
struct Queue {
    /// The place of the last job there, from 1.
    rank: usize,
    /// When all other jobs have ended there, and when all have.
    others_end: Time,
    end: Time,
}

#[derive(Clone, Debug)]
pub struct Agreements<'a> {
    problem: &'a Problem,
    /// By activity, the lists of `same_mode` that name it; and by list, its mode once it has one.
    lists_of: Vec<Vec<usize>>,
    modes: Vec<Option<usize>>,
    /// By job, its place from 1 once it has one.
    ranks: Vec<Option<usize>>,
    ranked: usize,
    queues: Vec<Queue>,
}

impl<'a> Agreements<'a> {
    /// None if the problem has none.
    pub fn new(problem: &'a Problem) -> Option<Self> {
        if problem.same_mode.is_empty() && !problem.pools.iter().any(|pool| pool.keeps_order) {
            return None;
        }
        let mut lists_of = vec![Vec::new(); problem.tasks.len()];
        for (list, members) in problem.same_mode.iter().enumerate() {
            members.iter().for_each(|member| lists_of[*member].push(list));
        }
        Some(Self {
            problem,
            lists_of,
            modes: vec![None; problem.same_mode.len()],
            ranks: vec![None; problem.jobs.len()],
            ranked: 0,
            queues: vec![Queue::default(); problem.pools.len()],
        })
    }

    pub fn clear(&mut self) {
        self.modes.fill(None);
        self.ranks.fill(None);
        self.ranked = 0;
        self.queues.fill(Queue::default());
    }

    pub fn allow(&self, activity: ActivityId, mode: usize) -> bool {
        self.lists_of[activity]
            .iter()
            .all(|list| self.modes[*list].is_none_or(|shared| shared == mode))
    }

    fn rank(&self, activity: ActivityId) -> usize {
        self.ranks[self.problem.tasks[activity].job].unwrap_or(self.ranked + 1)
    }

    /// When the other jobs have left its pools.
    pub fn ready(&self, activity: ActivityId, way: &Way) -> Time {
        let (rank, queues) =
            (self.rank(activity), way.holds.iter().map(|(pool, _)| self.queues[*pool]));
        queues
            .map(|queue| if queue.rank == rank { queue.others_end } else { queue.end })
            .fold(0, Time::max)
    }

    /// Whether a later job has already been on one of its pools.
    pub fn is_overtaken(&self, activity: ActivityId, way: &Way) -> bool {
        way.holds.iter().any(|(pool, _)| self.queues[*pool].rank > self.rank(activity))
    }

    pub fn note(&mut self, activity: ActivityId, way: &Way, end: Time) {
        self.lists_of[activity].iter().for_each(|list| self.modes[*list] = Some(way.mode));
        let rank = self.rank(activity);
        for (pool, _) in way.holds.iter().filter(|(pool, _)| self.problem.pools[*pool].keeps_order)
        {
            (self.ranks[self.problem.tasks[activity].job], self.ranked) =
                (Some(rank), self.ranked.max(rank));
            let queue = &mut self.queues[*pool];
            if queue.rank < rank {
                (queue.rank, queue.others_end) = (rank, queue.end);
            }
            queue.end = queue.end.max(end);
        }
    }
}

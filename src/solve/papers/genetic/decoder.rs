//! The serial scheme over genes. A gene carries on where its activity stopped if it can, and
//! otherwise waits for room for a restart as well.

use super::chromosome::{Chromosome, Gene, duration};
use crate::model::{ActivityId, Placement, PoolId, Problem, Schedule, Time, Values};
use crate::order::Order;
use crate::solve::builder::{Timeline, earliest_on_all};
use crate::solve::papers::rating::Rating;
use crate::solve::stop::StopRule;

pub struct Decoder<'a> {
    pub problem: &'a Problem,
    holds: Vec<Vec<(PoolId, i64)>>,
    timelines: Vec<Timeline>,
    /// By activity, its pieces so far.
    pieces: Vec<Vec<[Time; 2]>>,
    done: Vec<Time>,
    /// The genes as they were placed, one for each piece, with its start.
    placed: Vec<(Time, Gene)>,
    /// By activity, where its last piece is in `placed`.
    last_placed: Vec<usize>,
    is_complete: bool,
    stop: StopRule,
}

impl<'a> Decoder<'a> {
    pub fn new(problem: &'a Problem, stop: &StopRule) -> Self {
        let count = problem.tasks.len();
        let holds =
            |activity| problem.way(activity, 0, None).map(|way| way.holds).unwrap_or_default();
        Self {
            problem,
            holds: problem.activities().map(holds).collect(),
            timelines: problem.pools.iter().map(|pool| Timeline::new(&pool.calendar)).collect(),
            pieces: vec![Vec::new(); count],
            done: vec![0; count],
            placed: Vec::new(),
            last_placed: vec![0; count],
            is_complete: false,
            stop: stop.clone(),
        }
    }

    pub fn decode(&mut self, chromosome: &Chromosome) -> Rating {
        for (timeline, pool) in self.timelines.iter_mut().zip(&self.problem.pools) {
            timeline.reset(&pool.calendar);
        }
        self.pieces.iter_mut().for_each(Vec::clear);
        self.done.fill(0);
        self.placed.clear();
        self.is_complete = (chromosome.0.iter().enumerate())
            .all(|(index, gene)| !self.stop.is_overdue_at(index) && self.place(*gene).is_some());
        if !self.is_complete {
            return Rating::incomplete(
                self.pieces.iter().filter(|pieces| pieces.is_empty()).count(),
            );
        }
        let (mut values, mut overrun) = (Values::default(), 0);
        for (activity, task) in self.problem.activities().zip(&self.problem.tasks) {
            let end = self.end(activity);
            values.makespan = values.makespan.max(end);
            values.setup += task.restart.unwrap_or(0) * (self.pieces[activity].len() as Time - 1);
            values.tardiness = values.tardiness.saturating_add(task.tardiness(end));
            values.cost += task.modes[0].cost;
            overrun += task.deadline.map_or(0, |deadline| (end - deadline).max(0));
        }
        Rating { overrun, score: values.score(&self.problem.objective) }
    }

    fn place(&mut self, gene: Gene) -> Option<()> {
        let (activity, task) = (gene.activity, &self.problem.tasks[gene.activity]);
        let work = gene.through - std::mem::replace(&mut self.done[activity], gene.through);
        let stopped = self.pieces[activity].last().map(|[_, end]| *end);
        let (from, length) = match stopped {
            None => (
                self.problem
                    .predecessors(activity)
                    .map(|one| self.end(one))
                    .fold(task.release, Time::max),
                work,
            ),
            Some(end) if self.earliest(activity, end, work) == Some(end) => (end, work),
            Some(end) => (end + 1, task.restart.unwrap_or(0) + work),
        };
        let start = self.earliest(activity, from, length)?;
        for &(pool, amount) in &self.holds[activity] {
            self.timelines[pool].take(start, start + length, amount);
        }
        match self.pieces[activity].last_mut() {
            Some([_, end]) if *end == start => {
                *end += length;
                self.placed[self.last_placed[activity]].1 = gene;
            }
            _ => {
                self.pieces[activity].push([start, start + length]);
                self.last_placed[activity] = self.placed.len();
                self.placed.push((start, gene));
            }
        }
        Some(())
    }

    fn earliest(&self, activity: ActivityId, from: Time, length: Time) -> Option<Time> {
        earliest_on_all(&self.timelines, &self.holds[activity], from, length)
    }

    fn end(&self, activity: ActivityId) -> Time {
        self.pieces[activity].last().map_or(0, |[_, end]| *end)
    }

    /// Lists the pieces just decoded by start, so that a crossover joins stretches of time and cuts
    /// that led to no interruption disappear.
    pub fn rewrite(&mut self, chromosome: &mut Chromosome) {
        if self.is_complete {
            self.placed.order_by_key(|(start, _)| *start);
            chromosome.0.clear();
            chromosome.0.extend(self.placed.iter().map(|(_, gene)| *gene));
        }
    }

    pub fn fingerprint(&self) -> u64 {
        let times = self.pieces.iter().flatten().flatten();
        times.fold(0, |print: u64, time| {
            (print.rotate_left(5) ^ *time as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }

    pub fn schedule(&self) -> Schedule {
        let placement = |activity: ActivityId| {
            let (task, pieces) = (&self.problem.tasks[activity], &self.pieces[activity]);
            (self.done[activity] == duration(self.problem, activity)).then_some(())?;
            Some(Placement {
                start: pieces.first()?[0],
                end: self.end(activity),
                next: self.problem.successors(activity).next().filter(|_| task.chooses),
                pieces: if pieces.len() > 1 { pieces.clone() } else { Vec::new() },
                ..Placement::default()
            })
        };
        Schedule { placements: self.problem.activities().map(placement).collect() }
    }
}

//! One machine whose jobs are all due at once, under earliness and tardiness.
//!
//! Some best order is a V: towards the due date the jobs get shorter for their weight, and after it longer again
//! (Biskup and Feldmann, "Benchmarks for scheduling on a single machine against restrictive and unrestrictive common
//! due dates"). So annealing need only choose each job's side.

use super::Helper;
use super::cycle::Cycle;
use crate::model::{Feature, Objective, Placement, Problem, Schedule, Time};
use crate::solve::Run;
use rand::RngExt;

const JOBS_PER_TURN: usize = 1_000_000;
const FIRST_CYCLE_MOVES_EACH: f64 = 200.0;

#[derive(Clone, Copy)]
struct Job {
    index: usize,
    duration: Time,
    /// For each unit of time before the due date, and after it.
    prices: [i64; 2],
}

pub struct CommonDueDate {
    due: Time,
    /// All jobs in their order if they are early, and if they are late.
    sides: [Vec<Job>; 2],
    is_late: Vec<bool>,
    price: i64,
    best: i64,
    cycle: Cycle,
    moves: u64,
}

impl CommonDueDate {
    /// None unless the problem is of this kind.
    pub fn new(problem: &Problem) -> Option<Self> {
        use Objective::{Earliness, Tardiness};
        let taken =
            [Feature::WeightedSums, Feature::Minimising(Earliness), Feature::Minimising(Tardiness)];
        let (first, due) = (problem.objective[0], problem.tasks.first()?.due?);
        let holds_the_machine =
            |task: &crate::model::Task| matches!(task.modes[0].holds[..], [(_, 1)]);
        let is_of_kind = Feature::beyond(&[&taken], problem).next().is_none()
            && first.terms().map(|(_, objective)| objective).eq([Tardiness, Earliness])
            && problem.arcs.is_empty()
            && matches!(&problem.pools[..], [machine] if machine.capacity == 1)
            && problem.tasks.iter().all(|task| task.due == Some(due) && holds_the_machine(task));
        let jobs = problem.tasks.iter().enumerate().map(|(index, task)| Job {
            index,
            duration: task.modes[0].duration,
            prices: [
                first.factor(Earliness) * task.early_weight,
                first.factor(Tardiness) * task.weight,
            ],
        });
        let jobs: Vec<Job> = is_of_kind.then(|| jobs.collect())?;
        let sides = [0, 1].map(|side| {
            let mut sorted = jobs.clone();
            let urgency =
                |job: &Job| job.prices[side] as f64 / job.duration as f64 * [1.0, -1.0][side];
            sorted.sort_by(|one, other| urgency(one).total_cmp(&urgency(other)));
            sorted
        });
        let cycle = Cycle::first(FIRST_CYCLE_MOVES_EACH * jobs.len() as f64);
        let is_late = jobs.iter().map(|job| job.prices[1] < job.prices[0]).collect();
        Some(Self { due, sides, is_late, price: i64::MAX, best: i64::MAX, cycle, moves: 0 })
    }

    /// Visits each job with its end, in the order in which they run.
    #[inline]
    fn run_from(&self, start: Time, mut visit: impl FnMut(&Job, Time, bool)) {
        let mut end = start;
        for (side, jobs) in self.sides.iter().enumerate() {
            for job in jobs {
                let is_here = self.is_late[job.index] == (side == 1);
                end += job.duration * Time::from(is_here);
                visit(job, end, is_here);
            }
        }
    }

    /// The least price and its start: either the early jobs end at the due date, or the first starts at 0.
    fn best_start(&self) -> (i64, Time) {
        let early =
            self.sides[0].iter().map(|job| job.duration * Time::from(!self.is_late[job.index]));
        let wait = (self.due - early.sum::<Time>()).max(0);
        let mut prices = [0; 2];
        self.run_from(0, |job, end, is_here| {
            for (price, end) in prices.iter_mut().zip([end + wait, end]) {
                let own = (job.prices[0] * (self.due - end)).max(job.prices[1] * (end - self.due));
                *price += own * i64::from(is_here);
            }
        });
        (prices[0], wait).min((prices[1], 0))
    }

    fn schedule(&self, problem: &Problem, start: Time) -> Schedule {
        let mut schedule = Schedule::empty(problem);
        self.run_from(start, |job, end, is_here| {
            if is_here {
                schedule.placements[job.index] =
                    Some(Placement { start: end - job.duration, end, ..Placement::default() });
            }
        });
        schedule
    }
}

impl Helper for CommonDueDate {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        let (count, mut found) = (self.is_late.len(), None);
        let moves = 1 + JOBS_PER_TURN / (2 * count + 20);
        self.cycle.renew(run, self.moves, 2.0);
        for _ in 0..moves {
            let left = (1.0 - self.cycle.progress_by_work(self.moves)).max(0.0);
            let temperature = self.price as f64 / (count * count) as f64 * left * left;
            let flipped = [0; 3].map(|_| run.random.random_range(0..count));
            let flipped = &flipped[..[1, 2, 2, 3][run.random.random_range(0..4)]];
            flipped.iter().for_each(|job| self.is_late[*job] ^= true);
            let (price, start) = self.best_start();
            if price as f64 <= self.price as f64 + temperature * run.random.random::<f64>() {
                self.price = price;
                if price < self.best {
                    (self.best, found) = (price, Some((self.is_late.clone(), start)));
                }
            } else {
                flipped.iter().for_each(|job| self.is_late[*job] ^= true);
            }
            self.moves += 1;
        }
        run.stop.count(moves as u64);
        if let Some((is_late, start)) = found {
            let current = std::mem::replace(&mut self.is_late, is_late);
            run.offer(self.schedule(run.problem, start));
            self.is_late = current;
        }
    }
}

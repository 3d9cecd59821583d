//! Lower bounds on a flow shop's makespan, from one job, one machine or two machines.

use super::FlowShop;
use crate::model::Time;
use crate::order::Order;

/// Pairs of machines times jobs. Past it, each machine is paired with its next few only.
const MOST_PAIR_WORK: usize = 100_000;

/// No schedule ends sooner than `makespan`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Job {
        job: usize,
        makespan: Time,
    },
    /// Its work, after the soonest that any job reaches it, and before the least that any job has left.
    Machine {
        machine: usize,
        makespan: Time,
    },
    /// Johnson's order on these two, if those between them could take any number of jobs at once:
    /// Lageweg, Lenstra and Rinnooy Kan, *A general bounding scheme for the permutation flow-shop problem*.
    Pair {
        machines: [usize; 2],
        makespan: Time,
    },
}

impl Bound {
    pub fn makespan(self) -> Time {
        let (Self::Job { makespan, .. }
        | Self::Machine { makespan, .. }
        | Self::Pair { makespan, .. }) = self;
        makespan
    }
}

/// Johnson's rule as a key: first the jobs that are quicker on the first machine, by rising time
/// there, and then the others, by falling time on the second.
pub fn johnson_rank(first: Time, second: Time) -> (bool, Time) {
    if first <= second { (false, first) } else { (true, -second) }
}

/// When a job, if it were alone, would reach a machine and leave it, and how much work it has after that.
#[derive(Clone, Copy)]
struct Visit {
    start: Time,
    end: Time,
    rest: Time,
}

impl FlowShop<'_> {
    /// The highest, and among equals the simplest.
    pub fn bound(&self) -> Bound {
        let visits: Vec<Vec<Visit>> = self.jobs().map(|job| self.visits(job)).collect();
        let count = self.machines.len();
        let jobs =
            self.jobs().map(|job| Bound::Job { job, makespan: self.release(job) + self.work(job) });
        let machines =
            (0..count).map(|machine| Bound::Machine { machine, makespan: alone(&visits, machine) });
        // With no machine between two, overtaking gains nothing on them.
        let reach = if self.keeps_order() { (MOST_PAIR_WORK / self.times.len()).max(2) } else { 1 };
        let pairs = (0..count)
            .flat_map(|first| (first + 1..count).take(reach).map(move |second| [first, second]))
            .map(|machines| Bound::Pair { machines, makespan: paired(&visits, machines) });
        let higher =
            |best: Bound, next: Bound| if next.makespan() > best.makespan() { next } else { best };
        jobs.chain(machines).chain(pairs).reduce(higher).expect("a flow shop has a job")
    }

    fn visits(&self, job: usize) -> Vec<Visit> {
        let (mut end, mut rest) = (self.release(job), self.work(job));
        let visit = |time: &i32| {
            let start = end;
            (end, rest) = (start + Time::from(*time), rest - Time::from(*time));
            Visit { start, end, rest }
        };
        self.times(job).iter().map(visit).collect()
    }
}

impl Visit {
    fn time(self) -> Time {
        self.end - self.start
    }
}

fn alone(visits: &[Vec<Visit>], machine: usize) -> Time {
    let own = visits.iter().map(|job| job[machine]).filter(|visit| visit.time() > 0);
    let least = |measure: fn(Visit) -> Time| own.clone().map(measure).min().unwrap_or(0);
    least(|visit| visit.start)
        + own.clone().map(Visit::time).sum::<Time>()
        + least(|visit| visit.rest)
}

/// Counts only the jobs that visit both.
fn paired(visits: &[Vec<Visit>], machines: [usize; 2]) -> Time {
    let both = visits.iter().map(|job| machines.map(|machine| job[machine]));
    let mut jobs: Vec<[Visit; 2]> = both.filter(|job| job.iter().all(|at| at.time() > 0)).collect();
    jobs.order_by_key(|[first, second]| {
        johnson_rank(second.start - first.start, second.end - first.end)
    });
    let mut free = [jobs.iter().map(|[first, _]| first.start).min().unwrap_or(0), 0];
    for [first, second] in &jobs {
        free[0] += first.time();
        free[1] = free[1].max(free[0] + second.start - first.end) + second.time();
    }
    free[1] + jobs.iter().map(|[_, second]| second.rest).min().unwrap_or(0)
}

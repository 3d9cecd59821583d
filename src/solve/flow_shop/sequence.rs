//! An order of jobs, in which all places for one more are tried in the time that one makespan takes:
//! Taillard, *Some efficient heuristic methods for the flow shop sequencing problem*.
//!
//! A job that skips a machine counts as passing it in no time, so the real makespan can be a little shorter.

/// Which of several places with the same makespan to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    First,
    /// The one where the longest paths through the job's operations are least in sum.
    Roomiest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub position: usize,
    pub makespan: i32,
}

pub struct Sequence {
    machines: usize,
    times: Vec<i32>,
    releases: Vec<i32>,
    order: Vec<usize>,
    /// Row `k`: when each machine is done with the first `k` jobs.
    heads: Vec<i32>,
    /// Row `k`: how long it takes from starting the last `k` jobs on each machine to the end.
    tails: Vec<i32>,
    /// Entry `k`: the makespan of the last `k` jobs alone, which their releases may decide.
    tail_makespans: Vec<i32>,
    /// The last rows that are up to date.
    known_heads: usize,
    known_tails: usize,
}

impl Sequence {
    /// `times` has a row for each job. They and the latest release must sum to less than 2³¹.
    pub fn new(machines: usize, times: Vec<i32>, releases: Vec<i32>) -> Self {
        Self {
            machines,
            heads: vec![0; times.len() + machines],
            tails: vec![0; times.len() + machines],
            tail_makespans: vec![0; releases.len() + 1],
            order: Vec::with_capacity(releases.len()),
            times,
            releases,
            known_heads: 0,
            known_tails: 0,
        }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn set_order(&mut self, order: &[usize]) {
        order.clone_into(&mut self.order);
        (self.known_heads, self.known_tails) = (0, 0);
    }

    pub fn insert(&mut self, position: usize, job: usize) {
        self.forget(position, self.order.len() - position);
        self.order.insert(position, job);
    }

    pub fn remove(&mut self, position: usize) -> usize {
        self.forget(position, self.order.len() - position - 1);
        self.order.remove(position)
    }

    fn forget(&mut self, jobs_before: usize, jobs_after: usize) {
        self.known_heads = self.known_heads.min(jobs_before);
        self.known_tails = self.known_tails.min(jobs_after);
    }

    /// Puts a job that is not in the order where the makespan is least.
    pub fn insert_best(&mut self, job: usize, ties: Ties) -> Place {
        self.refresh();
        let (mut best, mut least_paths) = (Place { position: 0, makespan: i32::MAX }, i64::MAX);
        for position in 0..=self.order.len() {
            if let Some((makespan, paths)) = self.try_place(job, position, best.makespan)
                && (makespan < best.makespan || (ties == Ties::Roomiest && paths < least_paths))
            {
                (best, least_paths) = (Place { position, makespan }, paths);
            }
        }
        self.insert(best.position, job);
        best
    }

    /// By position, the makespan if the job went there.
    pub fn makespans_with(&mut self, job: usize) -> Vec<i32> {
        self.refresh();
        let places = (0..=self.order.len()).filter_map(|at| self.try_place(job, at, i32::MAX));
        places.map(|(makespan, _)| makespan).collect()
    }

    /// The makespan and the sum of the paths through the job, unless the makespan is above `most`.
    #[inline]
    fn try_place(&self, job: usize, position: usize, most: i32) -> Option<(i32, i64)> {
        let (width, after) = (self.machines, self.order.len() - position);
        let heads = &self.heads[position * width..][..width];
        let tails = &self.tails[after * width..][..width];
        let (mut end, mut makespan, mut paths) =
            (self.releases[job], self.tail_makespans[after], 0);
        for ((time, head), tail) in self.times[job * width..][..width].iter().zip(heads).zip(tails)
        {
            end = end.max(*head) + time;
            makespan = makespan.max(end + tail);
            if makespan > most {
                return None;
            }
            paths += i64::from(end + tail);
        }
        Some((makespan, paths))
    }

    fn refresh(&mut self) {
        let (width, count) = (self.machines, self.order.len());
        for known in self.known_heads..count {
            let job = self.order[known];
            let (above, row) = self.heads[known * width..][..2 * width].split_at_mut(width);
            let mut end = self.releases[job];
            for ((slot, free), time) in row.iter_mut().zip(above).zip(&self.times[job * width..]) {
                end = end.max(*free) + time;
                *slot = end;
            }
        }
        for known in self.known_tails..count {
            let job = self.order[count - 1 - known];
            let (above, row) = self.tails[known * width..][..2 * width].split_at_mut(width);
            let (times, mut rest) = (&self.times[job * width..][..width], 0);
            for ((slot, later), time) in row.iter_mut().zip(above).zip(times).rev() {
                rest = rest.max(*later) + time;
                *slot = rest;
            }
            self.tail_makespans[known + 1] =
                self.tail_makespans[known].max(self.releases[job] + rest);
        }
        (self.known_heads, self.known_tails) = (count, count);
    }
}

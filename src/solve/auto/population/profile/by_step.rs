//! A word for each step of the profile, so that size and speed do not depend on the durations.

use super::{Bank, Moment, Profile, fits};
use crate::solve::auto::population::NEVER;

pub struct ByStep {
    /// Step `k` lasts from `times[k]` to `times[k + 1]`.
    times: Vec<Moment>,
    free: Vec<u64>,
    guards: u64,
    length: Moment,
}

impl ByStep {
    #[inline]
    fn step_at(&self, time: Moment) -> usize {
        self.times.partition_point(|from| *from <= time) - 1
    }

    #[inline]
    fn cut(&mut self, step: usize, time: Moment) {
        self.times.insert(step + 1, time);
        self.free.insert(step + 1, self.free[step]);
    }
}

impl Profile for ByStep {
    fn new(bank: &Bank, length: Moment) -> Self {
        Self { times: Vec::new(), free: Vec::new(), guards: bank.guards, length }
    }

    fn reset(&mut self, bank: &Bank, direction: usize, anchor: Moment, _used: Moment) {
        self.times.clear();
        self.free.clear();
        bank.steps(direction, anchor, |from, capacities| {
            if from < self.length {
                self.times.push(from);
                self.free.push(capacities);
            }
        });
        self.times.push(self.length);
    }

    #[inline]
    fn earliest(&self, from: Moment, duration: Moment, demand: u64) -> Moment {
        let first = self.step_at(from);
        let mut start = from;
        for (&free, &until) in self.free[first..].iter().zip(&self.times[first + 1..]) {
            if !fits(free, demand, self.guards) {
                start = until;
            }
            if until - start >= duration {
                return start;
            }
        }
        NEVER
    }

    fn free_until(&self, from: Moment, demand: u64, limit: Moment) -> Moment {
        let full = (self.step_at(from)..self.free.len()).find(|step| {
            self.times[*step] >= limit || !fits(self.free[*step], demand, self.guards)
        });
        full.map_or(self.length, |step| self.times[step]).min(limit)
    }

    #[inline]
    fn take(&mut self, start: Moment, end: Moment, demand: u64) {
        if demand == 0 {
            return;
        }
        let mut step = self.step_at(start);
        if self.times[step] < start {
            self.cut(step, start);
            step += 1;
        }
        while self.times[step] < end {
            if self.times[step + 1] > end {
                self.cut(step, end);
            }
            self.free[step] -= demand;
            step += 1;
        }
    }
}

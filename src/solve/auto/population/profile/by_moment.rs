//! A word for each moment: the faster profile when durations are short.

use super::{Bank, Moment, Profile, fits};
use crate::solve::auto::population::NEVER;

pub struct ByMoment {
    free: Vec<u64>,
    guards: u64,
}

impl Profile for ByMoment {
    fn new(bank: &Bank, length: Moment) -> Self {
        Self { free: vec![bank.calendar[0].1; length as usize], guards: bank.guards }
    }

    fn reset(&mut self, bank: &Bank, direction: usize, anchor: Moment, used: Moment) {
        if let [(_, capacities)] = bank.calendar[..] {
            return self.free[..used as usize].fill(capacities);
        }
        let (mut since, mut capacities) = (0, 0);
        bank.steps(direction, anchor, |from, next| {
            let until = self.free.len().min(from as usize);
            self.free[since..until].fill(capacities);
            (since, capacities) = (until, next);
        });
        self.free[since..].fill(capacities);
    }

    #[inline(always)]
    fn earliest(&self, from: Moment, duration: Moment, demand: u64) -> Moment {
        // Counting the run of fitting moments needs no branch that depends on the profile.
        let (mut time, mut run) = (from, 0);
        for &free in self.free.get(from as usize..).unwrap_or_default() {
            if run == duration {
                return time - duration;
            }
            run = (run + 1) & -Moment::from(fits(free, demand, self.guards));
            time += 1;
        }
        NEVER
    }

    fn free_until(&self, from: Moment, demand: u64, limit: Moment) -> Moment {
        let moments = self.free[from as usize..].iter().take((limit - from) as usize);
        from + moments.take_while(|free| fits(**free, demand, self.guards)).count() as Moment
    }

    #[inline(always)]
    fn take(&mut self, start: Moment, end: Moment, demand: u64) {
        for free in &mut self.free[start as usize..end as usize] {
            *free -= demand;
        }
    }
}

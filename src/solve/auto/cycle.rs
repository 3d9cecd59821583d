//! A stretch of the run in which a search goes from exploring to converged.

use crate::solve::Run;

pub struct Cycle {
    work_before: u64,
    progress_before: f64,
    length: f64,
}

impl Cycle {
    /// `length` is in the search's own unit of work.
    pub fn first(length: f64) -> Self {
        Self { work_before: 0, progress_before: 0.0, length }
    }

    pub fn starting_now(run: &Run<'_>, work: u64, length: f64) -> Self {
        Self { work_before: work, progress_before: run.stop.progress(), length }
    }

    /// From 0 to 1, by its own length or by the run's, whichever ends sooner.
    pub fn progress(&self, run: &Run<'_>, work: u64) -> f64 {
        let of_run = (run.stop.progress() - self.progress_before) / (1.0 - self.progress_before);
        of_run.max(self.progress_by_work(work))
    }

    /// By its own length alone, which reads no clock.
    pub fn progress_by_work(&self, work: u64) -> f64 {
        (work - self.work_before) as f64 / self.length
    }

    /// If it is over, begins one that is `growth` times as long, and says so.
    pub fn renew(&mut self, run: &Run<'_>, work: u64, growth: f64) -> bool {
        let is_over = self.progress(run, work) >= 1.0;
        if is_over {
            *self = Self::starting_now(run, work, growth * self.length);
        }
        is_over
    }
}

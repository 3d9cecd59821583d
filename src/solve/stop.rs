//! When a search must end: after a time, or a number of iterations.

use crate::settings::Settings;
use web_time::Instant;

const PLACEMENTS_PER_LOOK: usize = 32;

#[derive(Clone, Debug)]
pub struct StopRule {
    began: Instant,
    seconds: Option<f64>,
    most_iterations: Option<u64>,
    iterations: u64,
}

impl StopRule {
    pub fn new(settings: &Settings) -> Self {
        Self {
            began: Instant::now(),
            seconds: settings.time_limit(),
            most_iterations: settings.iterations,
            iterations: 0,
        }
    }

    pub fn never() -> Self {
        Self { began: Instant::now(), seconds: None, most_iterations: None, iterations: 0 }
    }

    pub fn count(&mut self, iterations: u64) {
        self.iterations += iterations;
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    pub fn elapsed(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    pub fn is_out_of_time(&self) -> bool {
        self.seconds.is_some_and(|seconds| self.elapsed() >= seconds)
    }

    /// Whether even a schedule that is being built must be given up. That comes a little after the
    /// limit, so that the shortest limit still gives a small instance its first schedule.
    pub fn is_overdue(&self) -> bool {
        self.has_used(1.0)
    }

    /// The same for a loop over placements: the clock is read only at every so many values of `count`.
    #[inline]
    pub fn is_overdue_at(&self, count: usize) -> bool {
        count % PLACEMENTS_PER_LOOK == PLACEMENTS_PER_LOOK - 1 && self.is_overdue()
    }

    /// Whether a first schedule should cut corners to be done in time. Never in a run that must repeat.
    pub fn is_pressed(&self) -> bool {
        self.most_iterations.is_none() && self.has_used(0.4)
    }

    fn has_used(&self, share: f64) -> bool {
        self.seconds.is_some_and(|seconds| self.elapsed() >= share * (1.02 * seconds + 0.02))
    }

    pub fn is_met(&self) -> bool {
        self.most_iterations.is_some_and(|most| self.iterations >= most) || self.is_out_of_time()
    }

    /// The share of the budget that is used, from 0 to 1. Iterations go first, so that runs repeat.
    pub fn progress(&self) -> f64 {
        let share = match (self.most_iterations, self.seconds) {
            (Some(most), _) => self.iterations as f64 / most as f64,
            (None, Some(seconds)) => self.elapsed() / seconds,
            (None, None) => 0.0,
        };
        share.min(1.0)
    }
}

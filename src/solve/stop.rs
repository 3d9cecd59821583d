//! When a search must end: after a time, or a number of iterations.

use super::Settings;
use web_time::Instant;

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

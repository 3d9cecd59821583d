//! How to solve: the options of the command line, the script interface and a link.

mod parameter;

pub use parameter::{Parameter, ParameterKind};

use crate::model::{Criterion, Objective};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::time::Duration;

/// Links store these fields under these names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub method: String,
    /// Replaces the instance's objectives, unless it is empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub objective: Vec<Criterion>,
    /// If absent, [`Self::DEFAULT_SECONDS`], or no limit when `iterations` is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// Each method says what it counts. With this limit a run uses one lane, so that it repeats exactly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iterations: Option<u64>,
    pub seed: u64,
    /// If absent, as many as the machine has cores, up to [`Self::DEFAULT_MOST_THREADS`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub threads: Option<usize>,
    /// Values for the method's own parameters, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, String>,
    /// Schedules with more of this objective do not count. Only `exact` searches with it in mind.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceiling: Option<(Objective, i64)>,
    /// Whether the method reports its steps.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub steps: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: "auto".into(),
            objective: Vec::new(),
            seconds: None,
            iterations: None,
            seed: 0,
            threads: None,
            parameters: BTreeMap::new(),
            ceiling: None,
            steps: false,
        }
    }
}

impl Settings {
    pub const DEFAULT_SECONDS: f64 = 10.0;
    pub const MOST_SECONDS: f64 = 1e7;
    pub const DEFAULT_MOST_THREADS: usize = 4;
    pub const MOST_THREADS: usize = 64;

    pub fn time_limit(&self) -> Option<f64> {
        self.seconds.or(self.iterations.is_none().then_some(Self::DEFAULT_SECONDS))
    }

    /// Counts the time that reading took towards the limit, but leaves the search at least `least_share` of it.
    pub fn deduct(&mut self, spent: Duration, least_share: f64) {
        self.seconds =
            self.time_limit().map(|limit| (limit - spent.as_secs_f64()).max(least_share * limit));
    }

    /// A parameter's value, or its default.
    pub fn text(&self, parameter: &Parameter) -> &str {
        self.parameters.get(parameter.name).map_or(parameter.default, String::as_str)
    }

    pub fn whole(&self, parameter: &Parameter) -> i64 {
        self.text(parameter).parse().unwrap_or(0)
    }

    pub fn switch(&self, parameter: &Parameter) -> bool {
        self.text(parameter) == "true"
    }
}

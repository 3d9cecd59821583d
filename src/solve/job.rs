//! A problem with settings that have been checked against its method.

use super::{Flow, Method, Run, Search, registry};
use crate::model::{Problem, did_you_mean, quoted};
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

#[derive(Clone, Debug)]
pub struct Job {
    /// Under the settings' objectives, if they list any.
    pub problem: Problem,
    pub settings: Settings,
    pub method: &'static Method,
    /// A simpler problem that the method solves on the side: see [`Run::aside`].
    pub(super) aside: OnceLock<Box<Job>>,
}

/// One of the threads or workers that share a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lane {
    pub index: usize,
    pub count: usize,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Lane {
    pub const ONLY: Self = Self { index: 0, count: 1 };
}

/// Why a job cannot start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("There is no method {}.{} Choose from {}.", quoted(.0), did_you_mean(.0, method_names()), method_names().join(", "))]
    UnknownMethod(String),
    #[error(
        "The method {method} cannot handle {features}. The methods auto and exact take every instance."
    )]
    Declined { method: &'static str, features: String },
    #[error("{0}")]
    Objective(String),
    #[error("The method {method} has no setting {}. Its settings: {known}.", quoted(.name))]
    UnknownParameter { method: &'static str, name: String, known: String },
    #[error("The setting {name} must be {range}, not {}.", quoted(.value))]
    OutOfRange { name: &'static str, range: String, value: String },
}

fn method_names() -> Vec<&'static str> {
    registry::methods().map(|method| method.name).collect()
}

impl Job {
    pub fn new(problem: Problem, settings: Settings) -> Result<Self, Refusal> {
        let method = registry::method_named(&settings.method)
            .ok_or_else(|| Refusal::UnknownMethod(settings.method.clone()))?;
        check_limits(&settings)?;
        check_parameters(method, &settings)?;
        let problem = problem.with_objective(&settings.objective);
        if let Some(cause) = problem.unfit_objective() {
            return Err(Refusal::Objective(cause));
        }
        match method.declines(&problem) {
            Some(features) => Err(Refusal::Declined { method: method.name, features }),
            None => Ok(Self { problem, settings, method, aside: OnceLock::new() }),
        }
    }

    /// How many lanes to search in, on a machine with this many cores.
    pub fn lane_count(&self, cores: usize) -> usize {
        if !self.method.uses_lanes || self.settings.iterations.is_some() || self.settings.steps {
            return 1;
        }
        self.settings.threads.unwrap_or(cores.clamp(1, Settings::DEFAULT_MOST_THREADS))
    }

    /// The caller advances the search until it is done or [`Run::should_stop`].
    pub fn start<'a>(&self, run: &mut Run<'a>) -> Box<dyn Search + 'a> {
        let search = registry::start(self.method, run);
        Box::new(Accountable(search.expect("a job's method comes from the registry")))
    }

    /// Searches in one lane, on this thread, to the end.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn solve_here(&self, observer: impl FnMut(super::Event)) -> super::Findings {
        let mut run = Run::new(self, Lane::ONLY, observer);
        let mut search = self.start(&mut run);
        while search.advance(&mut run) == Flow::Continue && !run.should_stop() {}
        run.into_findings()
    }
}

/// A search that never ends early in silence, even if its method has no reason of its own to give.
pub(super) struct Accountable<'a>(pub Box<dyn Search + 'a>);

impl Search for Accountable<'_> {
    fn advance(&mut self, run: &mut Run<'_>) -> Flow {
        let flow = self.0.advance(run);
        if flow == Flow::Done {
            run.account_for_early_end(|| {
                "The method has nothing left to try, and has found no schedule.".into()
            });
        }
        flow
    }
}

fn check_limits(settings: &Settings) -> Result<(), Refusal> {
    let refuse = |name, range: String, value: &dyn ToString| {
        Err(Refusal::OutOfRange { name, range, value: value.to_string() })
    };
    if let Some(seconds) =
        settings.seconds.filter(|seconds| !(*seconds > 0.0 && *seconds <= Settings::MOST_SECONDS))
    {
        return refuse(
            "seconds",
            format!("above 0 and at most {}", Settings::MOST_SECONDS),
            &seconds,
        );
    }
    if settings.iterations == Some(0) {
        return refuse("iterations", "1 or more".into(), &0);
    }
    match settings.threads.filter(|threads| !(1..=Settings::MOST_THREADS).contains(threads)) {
        Some(threads) => {
            refuse("threads", format!("from 1 to {}", Settings::MOST_THREADS), &threads)
        }
        None => Ok(()),
    }
}

fn check_parameters(method: &'static Method, settings: &Settings) -> Result<(), Refusal> {
    for (name, value) in &settings.parameters {
        let Some(parameter) = method.parameters.iter().find(|parameter| parameter.name == name)
        else {
            let names: Vec<&str> =
                method.parameters.iter().map(|parameter| parameter.name).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            return Err(Refusal::UnknownParameter {
                method: method.name,
                name: name.clone(),
                known,
            });
        };
        if !parameter.accepts(value) {
            return Err(Refusal::OutOfRange {
                name: parameter.name,
                range: parameter.range(),
                value: value.clone(),
            });
        }
    }
    Ok(())
}

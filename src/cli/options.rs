//! The flags that say how to solve.

use crate::formats::table::Role;
use crate::model::Criterion;
use crate::settings::Settings;

#[derive(clap::Args)]
pub struct SolveOptions {
    /// The method; `changeover methods` lists them [default: auto]
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// What to minimise, most important first: names such as makespan, setup, late or levelling, or sums such as 5*tardiness+cost [default: the instance's]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    objective: Vec<Criterion>,
    /// The time limit [default: 10, or none with --iterations]
    #[arg(long, value_name = "S")]
    seconds: Option<f64>,
    /// Stop after this many iterations, so that the run repeats exactly
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// The seed of the method's random choices [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads search [default: the machine's cores, up to 4]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// One of the method's own settings; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

#[derive(Debug, thiserror::Error)]
pub enum FlagError {
    #[error("write it as NAME=VALUE")]
    NoAssignment,
    #[error("choose the role from {}", Role::ALL.iter().map(|role| role.name()).collect::<Vec<_>>().join(", "))]
    UnknownRole,
    #[error("choose sequence or time")]
    UnknownFormulation,
}

pub fn assignment(text: &str) -> Result<(String, String), FlagError> {
    let (name, value) = text.rsplit_once('=').ok_or(FlagError::NoAssignment)?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

impl SolveOptions {
    /// The given settings, with each flag in place of what they say.
    pub fn over(&self, mut settings: Settings) -> Settings {
        if let Some(method) = self.method.as_ref().filter(|method| **method != settings.method) {
            settings.method.clone_from(method);
            settings.parameters.clear();
        }
        if !self.objective.is_empty() {
            settings.objective.clone_from(&self.objective);
        }
        if self.seconds.is_some() || self.iterations.is_some() {
            (settings.seconds, settings.iterations) = (self.seconds, self.iterations);
        }
        settings.parameters.extend(self.set.iter().cloned());
        Settings {
            seed: self.seed.unwrap_or(settings.seed),
            threads: self.threads.or(settings.threads),
            steps: false,
            ..settings
        }
    }
}

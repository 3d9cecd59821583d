//! `changeover convert`.

use super::input::{self, Input};
use super::options::SolveOptions;
use super::{Failure, check, output, solve};
use crate::check::check_entries;
use crate::formats::export::{self, Written};
use crate::formats::json;
use crate::model::{Entry, Instance};
use crate::solve::Job;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Convert {
    #[command(flatten)]
    input: Input,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Write the file even if the format cannot hold all of the instance's rules
    #[arg(long)]
    lossy: bool,
    /// The result to write or draw, as `solve --json` prints it [default: solve now]
    #[arg(long, value_name = "FILE")]
    result: Option<PathBuf>,
    #[command(flatten)]
    options: SolveOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    /// The instance, whole
    Json,
    /// The instance as a task list
    Csv,
    /// The instance as a .sm or .mm file
    #[value(aliases = ["sm", "mm"])]
    Psplib,
    /// A schedule as a table
    ScheduleCsv,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        let (problem, settings) = self.input.load()?;
        let settings = self.options.over(settings);
        let problem = problem.with_objective(&settings.objective);
        let job = || Job::new(problem.clone(), settings.clone());
        output::print(match self.to {
            Target::Json if settings.objective.is_empty() => json::write(&*problem.instance),
            Target::Json => json::write(&Instance {
                objective: settings.objective,
                ..(*problem.instance).clone()
            }),
            Target::Csv => self.admit(export::task_list(&problem))?,
            Target::Psplib => self.admit(export::psplib(&problem))?,
            Target::ScheduleCsv => export::schedule_csv(&self.schedule(&job()?)?),
        })
    }

    fn admit(&self, written: Written) -> Result<String, Failure> {
        match written.losses() {
            Some(losses) if !written.lost_rules.is_empty() && !self.lossy => {
                return Err(Failure::Lossy(losses));
            }
            Some(losses) => output::remark(format_args!("warning: The output lacks {losses}.")),
            None => {}
        }
        Ok(written.text)
    }

    /// A schedule that has passed the checker.
    fn schedule(&self, job: &Job) -> Result<Vec<Entry>, Failure> {
        let (outcome, name) = match &self.result {
            Some(path) => (check::read_result(path)?, input::name(path)),
            None => (solve::solve(job, false).outcome(&job.problem), job.method.name.to_owned()),
        };
        outcome.reason.iter().for_each(|reason| output::remark(output::inert(reason)));
        let entries = outcome.schedule.ok_or(Failure::NoSchedule(name))?;
        check_entries(&job.problem, &entries, outcome.values).map_err(|faults| {
            faults.iter().for_each(output::remark);
            Failure::BrokenRule
        })?;
        Ok(entries)
    }
}

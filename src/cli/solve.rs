//! `changeover solve`.

use super::input::Input;
use super::options::SolveOptions;
use super::{Failure, output};
use crate::formats::json;
use crate::model::{Entry, Outcome, Problem, Status};
use crate::solve::{Event, Job, Standing};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    options: SolveOptions,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Report no progress
    #[arg(long, short)]
    quiet: bool,
}

impl Solve {
    pub fn run(self) -> Result<(), Failure> {
        let (problem, settings) = self.input.load()?;
        let job = Job::new(problem, self.options.over(settings))?;
        let outcome = solve(&job, self.quiet).outcome(&job.problem);
        output::print(if self.json {
            json::write(&outcome)
        } else {
            describe(&job.problem, &outcome)
        })
    }
}

/// Solves, and reports each better schedule or bound; the longer it runs, the more seldom.
pub fn solve(job: &Job, quiet: bool) -> Standing {
    let (began, mut next_report) = (Instant::now(), 0.0);
    let (mut best, mut bound) = (String::from("none yet"), String::new());
    let standing = job.solve(|event| {
        match event {
            Event::Schedule(found) => best = found.score.first().to_string(),
            Event::Bound(score) => bound = format!(", bound {}", score.first()),
            _ => return,
        }
        let seconds = began.elapsed().as_secs_f64();
        if !quiet && seconds >= next_report {
            output::remark(format_args!(
                "{seconds:7.2} s  {} {best}{bound}",
                job.problem.objective[0]
            ));
            next_report = seconds * 1.2 + 0.02;
        }
    });
    standing.faults.iter().for_each(|fault| output::remark(format_args!("warning: {fault}")));
    standing
}

fn describe(problem: &Problem, outcome: &Outcome) -> String {
    let verdict = match outcome.status {
        Status::Optimal => "Optimal, proved.",
        Status::Feasible => "Feasible: the best found, not proved optimal.",
        Status::Infeasible => "Infeasible, proved.",
        Status::Unknown => "Unknown: no schedule was found, and nothing was proved.",
    };
    let rows: Vec<_> = outcome.schedule.iter().flatten().map(|entry| row(entry, problem)).collect();
    let headings = ["activity", "start", "end", "mode", "next", "location", "units", "pieces"];
    let lines = [
        (!rows.is_empty()).then(|| output::table(headings, &rows)),
        Some(verdict.to_owned()),
        outcome.reason.clone(),
        outcome.values.map(|values| format!("Values: {}.", output::values(values))),
        (outcome.bound.filter(|_| outcome.status != Status::Optimal))
            .map(|bound| format!("Lower bound on {}: {bound}.", problem.objective[0])),
    ];
    lines.into_iter().flatten().map(|line| line + "\n").collect()
}

fn row(entry: &Entry, problem: &Problem) -> [String; 8] {
    let has_modes = problem.tasks.iter().any(|task| task.modes.len() > 1);
    let units = entry.units.iter().map(|(resource, units)| format!("{resource} {units:?}"));
    let pieces = entry.pieces.iter().map(|[start, end]| format!("{start}-{end}"));
    [
        entry.id.clone(),
        entry.start.to_string(),
        entry.end.to_string(),
        if has_modes { entry.mode.to_string() } else { String::new() },
        entry.next.clone().unwrap_or_default(),
        entry.location.clone().unwrap_or_default(),
        units.collect::<Vec<_>>().join(", "),
        pieces.collect::<Vec<_>>().join(", "),
    ]
}

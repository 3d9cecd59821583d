//! `changeover bench`.

use super::input::{self, Reading};
use super::options::SolveOptions;
use super::reference::{self, Reference};
use super::{Failure, output, solve};
use crate::formats::json;
use crate::model::{Status, TimeScale};
use crate::settings::Settings;
use crate::solve::Job;
use serde::Serialize;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Bench {
    /// A folder with instances, and a reference.csv with the columns instance, lower and upper
    folder: PathBuf,
    #[command(flatten)]
    options: SolveOptions,
    #[command(flatten)]
    reading: Reading,
    /// Solve only every Nth file, from the first
    #[arg(long, value_name = "N", default_value = "1")]
    every: NonZeroUsize,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Default, Serialize)]
struct Row {
    instance: String,
    status: Status,
    /// Of the value, the bound and the reference.
    #[serde(skip_serializing_if = "Option::is_none")]
    ticks: Option<i64>,
    value: Option<i64>,
    bound: Option<i64>,
    reference: Reference,
    /// In per cent above the best known value.
    gap: Option<f64>,
    seconds: f64,
    contradiction: Option<String>,
    error: Option<String>,
}

#[derive(Serialize)]
struct Summary {
    files: usize,
    schedules: usize,
    /// Files with a known schedule for which none was found. The mean gap leaves them out.
    missed: usize,
    proved: usize,
    mean_gap: Option<f64>,
    mean_seconds: f64,
    contradictions: usize,
    errors: usize,
}

impl Bench {
    pub fn run(self) -> Result<(), Failure> {
        let files: Vec<_> = self.files()?.into_iter().step_by(self.every.get()).collect();
        let width = files.iter().map(|(name, _)| name.len().clamp(8, 60)).max();
        let width = width.ok_or_else(|| Failure::NoInstances(input::name(&self.folder)))?;
        let show = |line: String| {
            if !self.json {
                return output::print(line + "\n");
            }
            output::remark(line);
            Ok(())
        };
        show(line(
            width,
            ["instance", "status", "value", "bound", "known", "gap %", "seconds", ""]
                .map(String::from),
        ))?;
        let mut rows = Vec::new();
        for (instance, reference) in files {
            let mut row = Row { instance, reference, ..Row::default() };
            row.error = self.measure(&mut row).err().map(|failure| failure.to_string());
            show(line(width, row.cells()))?;
            rows.push(row);
        }
        let summary = Summary::of(&rows);
        output::print(if self.json {
            json::write(&serde_json::json!({ "summary": summary, "files": rows }))
        } else {
            summary.describe()
        })?;
        match summary {
            Summary { contradictions: count @ 1.., .. } => Err(Failure::Contradicted(count)),
            Summary { errors: count @ 1.., .. } => Err(Failure::Unsolved(count)),
            _ => Ok(()),
        }
    }

    /// Those that the reference lists; without one, all.
    fn files(&self) -> Result<Vec<(String, Reference)>, Failure> {
        let listed = self.folder.join(reference::FILE_NAME);
        if listed.exists() {
            return reference::read(&listed);
        }
        let entries = self
            .folder
            .read_dir()
            .map_err(|error| Failure::Open { name: input::name(&self.folder), error })?;
        let mut names: Vec<String> = (entries.flatten().filter(|entry| entry.path().is_file()))
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .filter(|name| !name.starts_with('.'))
            .collect();
        names.sort();
        output::remark(format_args!(
            "warning: The folder has no {}, so there are no gaps to report.",
            reference::FILE_NAME
        ));
        Ok(names.into_iter().map(|name| (name, Reference::default())).collect())
    }

    fn measure(&self, row: &mut Row) -> Result<(), Failure> {
        let (problem, _) = self.reading.load(&self.folder.join(&row.instance), true)?;
        if self.reading.unlimited {
            // What is proved with limits need not hold without them.
            (row.reference.lower, row.reference.infeasible) = (None, false);
        }
        let measured = problem.objective[0];
        let job = Job::new(problem, self.options.over(Settings::default()))?;
        let began = Instant::now();
        let findings = solve::solve(&job, true);
        row.seconds = began.elapsed().as_secs_f64();
        let outcome = findings.outcome(&job.problem);
        row.status = outcome.status;
        row.ticks = Some(job.problem.scale().of(measured).ticks()).filter(|ticks| *ticks > 1);
        row.value = outcome.values.map(|values| values.get(measured));
        row.bound = outcome.bound.filter(|_| job.problem.objective[0] == measured);
        row.gap = row.value.and_then(|value| row.reference.gap(value));
        row.contradiction = row
            .reference
            .contradiction(row.status, row.value, row.bound)
            .or(findings.faults.first().cloned());
        Ok(())
    }
}

fn line(
    width: usize,
    [instance, status, value, bound, known, gap, seconds, remark]: [String; 8],
) -> String {
    let line = format!(
        "{instance:width$}  {status:10} {value:>7} {bound:>7} {known:>10} {gap:>7} {seconds:>8}  {remark}"
    );
    output::inert(line.trim_end())
}

impl Row {
    fn cells(&self) -> [String; 8] {
        let scale = TimeScale::new(self.ticks.unwrap_or(1));
        let number = |number: Option<i64>| number.map_or("-".into(), |number| scale.show(number));
        let unit = if self.ticks.is_some() { " (in ticks)" } else { "" };
        let contradiction =
            self.contradiction.as_ref().map(|what| format!("CONTRADICTION{unit}: {what}"));
        [
            self.instance.clone(),
            format!("{:?}", self.status).to_lowercase(),
            number(self.value),
            number(self.bound),
            if self.reference.infeasible {
                "infeasible".into()
            } else {
                number(self.reference.upper)
            },
            self.gap.map_or("-".into(), |gap| format!("{gap:.2}")),
            format!("{:.3}", self.seconds),
            contradiction.or(self.error.clone()).unwrap_or_default(),
        ]
    }
}

impl Summary {
    fn of(rows: &[Row]) -> Self {
        let count = |counts: fn(&&Row) -> bool| rows.iter().filter(counts).count();
        let gaps: Vec<f64> = rows.iter().filter_map(|row| row.gap).collect();
        Self {
            files: rows.len(),
            schedules: count(|row| row.value.is_some()),
            missed: count(|row| row.value.is_none() && row.reference.upper.is_some()),
            proved: count(|row| matches!(row.status, Status::Optimal | Status::Infeasible)),
            mean_gap: (!gaps.is_empty()).then(|| gaps.iter().sum::<f64>() / gaps.len() as f64),
            mean_seconds: rows.iter().map(|row| row.seconds).sum::<f64>() / rows.len() as f64,
            contradictions: count(|row| row.contradiction.is_some()),
            errors: count(|row| row.error.is_some()),
        }
    }

    fn describe(&self) -> String {
        let Self { files, schedules, missed, proved, mean_seconds, contradictions, .. } = self;
        let gap = self.mean_gap.map_or("unknown".into(), |gap| format!("{gap:.3}%"));
        format!(
            "\nFiles {files}, schedules {schedules}, missed {missed}, proved {proved}, contradictions {contradictions}; mean gap {gap}, mean time {mean_seconds:.3} s\n"
        )
    }
}

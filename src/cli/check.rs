//! `changeover check`.

use super::input::{self, Input};
use super::{Failure, output};
use crate::check::check_entries;
use crate::formats::json;
use crate::model::Outcome;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// A result as `solve --json` prints it, or - for standard input
    result: PathBuf,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        let (problem, _) = self.input.load()?;
        let outcome = read_result(&self.result)?;
        let entries =
            outcome.schedule.ok_or_else(|| Failure::NoSchedule(input::name(&self.result)))?;
        let verdict = check_entries(&problem, &entries, outcome.values)
            .map_err(|faults| faults.into_iter().map(|fault| fault.message).collect::<Vec<_>>());
        let printed = output::print(match (&verdict, self.json) {
            (Ok(values), true) => {
                let mut verdict = serde_json::json!({ "valid": true, "values": values });
                problem
                    .instance
                    .ticks
                    .into_iter()
                    .for_each(|ticks| verdict["ticks"] = ticks.into());
                json::write(&verdict)
            }
            (Err(faults), true) => {
                json::write(&serde_json::json!({ "valid": false, "faults": faults }))
            }
            (Ok(values), false) => {
                format!("The schedule is valid: {}.\n", output::values(&problem, *values))
            }
            (Err(faults), false) => faults.join("\n") + "\n",
        });
        verdict.map_or(Err(Failure::BrokenRule), |_| printed)
    }
}

pub fn read_result(path: &Path) -> Result<Outcome, Failure> {
    json::parse(&input::source(path)?.text).map_err(input::unreadable(path))
}

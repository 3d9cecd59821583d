//! Why a command did not succeed, and the exit status that says so.

use super::output;
use crate::formats::ReadError;
use crate::generate::GenerateError;
use crate::solve::Refusal;
use std::io;
use std::process::ExitCode;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{name}: {error}")]
    Open { name: String, error: io::Error },
    #[error("{name}: {error}")]
    Read { name: String, error: ReadError },
    #[error("Cannot write the output: {0}")]
    Write(io::Error),
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Generate(#[from] GenerateError),
    #[error("{0}: The result has no schedule to check.")]
    NoSchedule(String),
    #[error(
        "{name}: Line {line}: Expected a file name, a lower bound and an upper bound; each bound is a whole number, \"infeasible\" or empty."
    )]
    Reference { name: String, line: u64 },
    #[error("{0}: The folder has no instances.")]
    NoInstances(String),
    #[error("{0} of the files could not be solved; the report says why.")]
    Unsolved(usize),
    #[error("The schedule is not valid.")]
    BrokenRule,
    #[error("{0} of the results contradict the reference.")]
    Contradicted(usize),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        // The reader has all that it wants, as in `changeover … | head`.
        if matches!(&self, Self::Write(error) if error.kind() == io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        output::remark(format_args!("error: {self}"));
        ExitCode::from(if matches!(self, Self::BrokenRule | Self::Contradicted(_)) { 1 } else { 2 })
    }
}

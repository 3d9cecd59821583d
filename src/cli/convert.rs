//! `changeover convert`.

use super::input::Input;
use super::{Failure, output};
use crate::formats::json;

#[derive(clap::Args)]
pub struct Convert {
    #[command(flatten)]
    input: Input,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: Target,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    Json,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        let (problem, _) = self.input.load()?;
        output::print(match self.to {
            Target::Json => json::write(&*problem.instance),
        })
    }
}

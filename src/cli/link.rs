//! `changeover link`.

use super::input::Input;
use super::options::SolveOptions;
use super::{Failure, output};
use crate::formats::link;
use crate::model::Extra;
use crate::model::limits::grouped;
use crate::solve::Job;

#[derive(clap::Args)]
pub struct Link {
    #[command(flatten)]
    input: Input,
    /// The address of the page
    #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
    base: String,
    #[command(flatten)]
    options: SolveOptions,
}

impl Link {
    pub fn run(self) -> Result<(), Failure> {
        let (problem, settings) = self.input.load()?;
        let job = Job::new(problem, self.options.over(settings))?;
        let base = self.base.split('#').next().unwrap_or("");
        let address =
            format!("{base}#{}", link::encode(&job.problem.instance, &job.settings, &Extra::new()));
        if address.len() > link::SAFE_LENGTH {
            output::remark(format_args!(
                "warning: The link has {} characters. Mail and chat may cut one of more than {}, so a file is safer.",
                grouped(address.len()),
                grouped(link::SAFE_LENGTH)
            ));
        }
        output::print(address + "\n")
    }
}

//! `changeover generate`, with a subcommand for each generator and a flag for each of its parameters.

use super::input::Reading;
use super::{Failure, output};
use crate::formats::json;
use crate::generate::{Choices, GENERATORS, Generator, generator_named};
use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Command, FromArgMatches, Subcommand, value_parser};
use std::path::PathBuf;

pub struct Generate {
    generator: &'static Generator,
    choices: Choices,
    seed: u64,
    base: Option<PathBuf>,
}

impl Generate {
    pub fn run(self) -> Result<(), Failure> {
        let instance = match &self.base {
            Some(path) => {
                let (base, _) = Reading::default().load(path, true)?;
                self.generator.add_to((*base.instance).clone(), &self.choices, self.seed)?
            }
            None => self.generator.generate(&self.choices, self.seed)?,
        };
        output::print(json::write(&instance))
    }
}

fn command(generator: &Generator) -> Command {
    let flags = generator.parameters.iter().map(|parameter| {
        let help = format!("{}: {}", parameter.title, parameter.range());
        Arg::new(parameter.name)
            .long(parameter.name)
            .value_name("VALUE")
            .default_value(parameter.default)
            .help(help)
    });
    let seed = Arg::new("seed")
        .long("seed")
        .value_name("N")
        .default_value("1")
        .value_parser(value_parser!(u64));
    let base = Arg::new("vary")
        .long("vary")
        .value_name("INPUT")
        .value_parser(value_parser!(PathBuf))
        .help("Add this kind's feature to a given instance, instead of making a new one");
    Command::new(generator.name)
        .about(generator.summary)
        .args(flags)
        .args(generator.vary.map(|_| base.conflicts_with("activities")))
        .arg(seed.help("The same seed gives the same instance"))
}

impl Subcommand for Generate {
    fn augment_subcommands(parent: Command) -> Command {
        parent.subcommands(GENERATORS.iter().copied().map(command))
    }

    fn augment_subcommands_for_update(parent: Command) -> Command {
        Self::augment_subcommands(parent)
    }

    fn has_subcommand(name: &str) -> bool {
        generator_named(name).is_some()
    }
}

impl FromArgMatches for Generate {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (generator, flags) = (matches.subcommand())
            .and_then(|(name, flags)| Some((generator_named(name)?, flags)))
            .ok_or_else(|| clap::Error::new(ErrorKind::MissingSubcommand))?;
        let choices = (generator.parameters.iter())
            .filter_map(|parameter| {
                Some((parameter.name, flags.get_one::<String>(parameter.name)?))
            })
            .collect();
        let base = generator.vary.and_then(|_| flags.get_one("vary").cloned());
        Ok(Self { generator, choices, base, seed: flags.get_one("seed").copied().unwrap_or(1) })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

//! The INPUT of a command: a file, standard input or a share link.

use super::{Failure, output};
use crate::formats::{Format, ReadError, Source, link};
use crate::model::{Problem, limits};
use crate::solve::Settings;
use clap::ValueEnum;
use clap::builder::PossibleValue;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Input {
    /// A file in any format that Changeover reads, - for standard input, or a share link
    input: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

/// What the content of a file may leave open.
#[derive(clap::Args)]
pub struct Reading {
    /// The input's format, where its content fits several
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

impl Input {
    /// The problem, and the settings that a link brings along. Prints the instance's warnings.
    pub fn load(&self) -> Result<(Problem, Settings), Failure> {
        const SHOWN: usize = 10;
        let (problem, settings) = self.reading.load(&self.input)?;
        let warnings = problem.warnings();
        warnings
            .iter()
            .take(SHOWN)
            .for_each(|warning| output::remark(format_args!("warning: {}", warning.message)));
        if warnings.len() > SHOWN {
            output::remark("warning: More warnings follow these.");
        }
        Ok((problem, settings))
    }
}

impl Reading {
    pub fn load(&self, path: &Path) -> Result<(Problem, Settings), Failure> {
        let source = Source { format: self.from, ..source(path)? };
        let problem = source.problem().map_err(unreadable(path))?;
        let settings = match source.format() {
            Ok(Format::Link) => link::decode(&source.text).map_err(unreadable(path))?.settings,
            _ => Settings::default(),
        };
        Ok((problem, settings))
    }
}

pub fn source(path: &Path) -> Result<Source, Failure> {
    let text = path.to_string_lossy();
    let source = match &*text {
        "-" => Source::new(&bytes(Ok(io::stdin()), path)?, None),
        _ if is_link(path) => Source::new(text.as_bytes(), None),
        _ => Source::new(&bytes(File::open(path), path)?, Some(&text)),
    };
    source.map_err(unreadable(path))
}

/// Stops just past the limit, so that an endless input is refused too.
fn bytes(reader: io::Result<impl Read>, path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(limits::INPUT_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::Open { name: name(path), error })?;
    Ok(bytes)
}

fn is_link(path: &Path) -> bool {
    link::fits(&path.to_string_lossy()) && !path.exists()
}

pub fn unreadable(path: &Path) -> impl Fn(ReadError) -> Failure {
    |error| Failure::Read { name: name(path), error }
}

/// What messages call the input.
pub fn name(path: &Path) -> String {
    match &*path.to_string_lossy() {
        "-" => "standard input".into(),
        _ if is_link(path) => "the link".into(),
        text => output::inert(text),
    }
}

//! The INPUT of a command: a file, standard input or a share link.

use super::options::{FlagError, assignment};
use super::{Failure, output, preview};
use crate::formats::table::{Answers, Role, Table, TableError};
use crate::formats::{self, Format, ReadError, Source, aslib_partner, link};
use crate::model::{Problem, limits};
use crate::settings::Settings;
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
#[derive(clap::Args, Default)]
pub struct Reading {
    /// Take it that no resource has a limit or setups, as the critical path method does; closures still count
    #[arg(long)]
    pub unlimited: bool,
    /// The input's format, where its content fits several
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// Which sheet of a workbook to read [default: the one most like a schedule]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The code page of a file that is not in Unicode, such as windows-1250, GBK or Shift_JIS [default: a guess]
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// A resource's capacity, for a table; may be repeated
    #[arg(long, value_name = "NAME=N", value_parser = assignment)]
    capacity: Vec<(String, String)>,
    /// What a table's column holds, such as name, id, duration, predecessors, resource or ignore; may be repeated
    #[arg(long, value_name = "HEADING=ROLE", value_parser = column)]
    column: Vec<(String, Role)>,
    /// Changes an assumption about a table, as the notes on its reading name it; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = assignment)]
    assume: Vec<(String, String)>,
}

fn column(text: &str) -> Result<(String, Role), FlagError> {
    let (heading, name) = assignment(text)?;
    Ok((heading, Role::named(&name).ok_or(FlagError::UnknownRole)?))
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
    pub fn is_piped(&self) -> bool {
        self.input.as_os_str() == "-"
    }

    /// The problem, and the settings that a link brings along. Prints the instance's warnings.
    pub fn load(&self) -> Result<(Problem, Settings), Failure> {
        self.load_saying_less(false)
    }

    pub fn load_saying_less(&self, is_quiet: bool) -> Result<(Problem, Settings), Failure> {
        const SHOWN: usize = 10;
        let (problem, settings) = self.reading.load(&self.input, is_quiet)?;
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
    /// Says what it assumed; unless `is_quiet`, also all that it read.
    pub fn load(&self, path: &Path, is_quiet: bool) -> Result<(Problem, Settings), Failure> {
        let answers = Answers {
            roles: self.column.iter().cloned().collect(),
            capacities: self.capacity.iter().cloned().collect(),
            choices: self.assume.iter().cloned().collect(),
            is_unlimited: self.unlimited,
        };
        let source = Source { format: self.from, answers, ..self.with_partner(path)? };
        let source = self.chosen(source).map_err(unreadable(path))?;
        let flag = if source.encoding.is_some() { "--encoding LABEL" } else { "--sheet NAME" };
        if let Some(remark) = source.origin_remark() {
            output::remark(format_args!("warning: {remark} Add {flag} for another."));
        }
        let reading = source.reading().map_err(unreadable(path))?;
        let settings = match reading.format() {
            Format::Link => link::decode(&source.text).map_err(unreadable(path))?.settings,
            _ => Settings::default(),
        };
        let problem = match reading {
            formats::Reading::Table(table) => previewed(*table, is_quiet),
            formats::Reading::Other { instance, remarks, .. } => {
                remarks.iter().for_each(|remark| output::remark(format_args!("warning: {remark}")));
                source.validate(*instance)
            }
        };
        let problem = problem.map_err(unreadable(path))?;
        Ok((if self.unlimited { problem.unlimited() } else { problem }, settings))
    }

    fn chosen(&self, mut source: Source) -> Result<Source, ReadError> {
        if let Some(label) = &self.encoding {
            source = source.with_encoding(label)?;
        }
        match &self.sheet {
            Some(name) => source.with_sheet_named(name),
            None => Ok(source),
        }
    }

    /// Either file of an ASLIB pair stands for both.
    fn with_partner(&self, path: &Path) -> Result<Source, Failure> {
        let own = source(path)?;
        let partner = aslib_partner(&own.file_name)
            .filter(|_| matches!(self.from, None | Some(Format::Aslib)));
        let partner = partner.and_then(|name| source(&path.with_file_name(name)).ok());
        Ok(partner.and_then(|partner| Source::join(vec![own.clone(), partner]).ok()).unwrap_or(own))
    }
}

fn previewed(table: Table, is_quiet: bool) -> Result<Problem, ReadError> {
    preview::print(&table, is_quiet);
    let idle = table.report.idle_choices().next().cloned();
    let instance = table.instance()?;
    match idle {
        Some(key) => Err(TableError::UnknownChoice(key).into()),
        None => Ok(Problem::new(instance)?),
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

//! From bytes to an instance: decodes them, finds their format and calls its reader.

use super::classic::{self, aslib, flow_shop, minizinc, patterson, progen_max, psplib, shop};
use super::origin::Origin;
use super::table::{self, Answers, Table};
use super::{Cause, Format, ReadError, foreign, json, link, text};
use crate::model::{Instance, Invalid, Problem};

/// Reads any format, recognised by content. The file's name becomes the instance's, where the format has none.
pub fn read(bytes: &[u8], file_name: Option<&str>) -> Result<Instance, ReadError> {
    Source::new(bytes, file_name)?.read()
}

/// An input as text, with what its user has said about it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Source {
    pub text: String,
    pub file_name: String,
    /// Without one, the content decides.
    pub format: Option<Format>,
    /// For a table.
    pub answers: Answers,
    /// Which of [`Self::sheet_names`] the text is.
    pub sheet: usize,
    /// The label of its legacy code page; none for Unicode and for workbooks.
    pub encoding: Option<String>,
    pub origin: Origin,
}

impl Source {
    /// One input from files that were opened together: a single one, or the two of an ASLIB instance.
    pub fn join(sources: Vec<Self>) -> Result<Self, ReadError> {
        match &sources[..] {
            [only] => Ok(only.clone()),
            [first, second] | [second, first]
                if !aslib::is_second_part(&first.text) && aslib::is_second_part(&second.text) =>
            {
                Ok(Self { text: format!("{}\n{}", first.text, second.text), ..first.clone() })
            }
            _ => Err(Cause::SeveralFiles(sources.len()).into()),
        }
    }

    /// The formats that it looks like at first sight. Only files of bare numbers have several.
    pub fn candidates(&self) -> Vec<Format> {
        let head = text::head(&self.text);
        let only = match self.format {
            Some(format) => format,
            None if json::fits(&self.text) && !begins_with_bracketed_word(head) => Format::Json,
            None if psplib::fits(head) => Format::Psplib,
            None if flow_shop::has_labels(head) => Format::FlowShop,
            None if minizinc::fits(head) => Format::MiniZinc,
            None if table::is_framed(head) => Format::Table,
            None if foreign::is_foreign(head) && !link::fits(head) => return Vec::new(),
            None if table::has_headings(head) => Format::Table,
            None => return self.candidates_without_marks(),
        };
        vec![only]
    }

    fn candidates_without_marks(&self) -> Vec<Format> {
        // Alone, ASLIB's first file would pass for a project in which every branch is carried out.
        let is_aslib = self.file_name.to_ascii_lowercase().starts_with("aslib");
        match (classic::by_first_line(&self.text), Format::by_extension(&self.file_name)) {
            ([Format::Patterson, ..], _) if is_aslib => vec![Format::Aslib],
            ([], _) if link::fits(text::head(&self.text)) => vec![Format::Link],
            ([], None) if table::is_likely(&self.text, &self.answers) => vec![Format::Table],
            ([], None) if !self.sheet_names().is_empty() => vec![Format::Table],
            ([], suggested) => suggested.into_iter().collect(),
            (formats, _) => formats.to_vec(),
        }
    }

    pub fn read(&self) -> Result<Instance, ReadError> {
        self.read_with_format().map(|(_, instance)| instance)
    }

    /// What was assumed on the way to the instance, or left out, in sentences.
    pub fn remarks(&self) -> Vec<String> {
        let table = self.is_table().then(|| self.table().ok()).flatten();
        let of_table =
            table.into_iter().flat_map(|table| [table.report.assumptions, table.report.omissions]);
        let of_format =
            self.format_remarks().into_iter().chain(of_table.flatten().map(|remark| remark.text));
        self.origin_remark().into_iter().chain(of_format).collect()
    }

    /// Whether it is read as a table.
    pub fn is_table(&self) -> bool {
        let candidates = self.candidates();
        candidates == [Format::Table]
            || (self.is_bare_numbers(&candidates)
                && candidates.iter().all(|format| self.read_as(*format).is_err())
                && table::is_likely(&self.text, &self.answers))
    }

    /// Such a file is a table, of arrows for example, only if it fits no benchmark format.
    fn is_bare_numbers(&self, candidates: &[Format]) -> bool {
        self.format.is_none()
            && !candidates.is_empty()
            && candidates == classic::by_first_line(&self.text)
    }

    /// Those of a format other than tables.
    pub fn format_remarks(&self) -> Vec<String> {
        // Any other format is not worth reading twice.
        let is_shop = |format: &Format| matches!(format, Format::FlowShop | Format::JobShop);
        let read = self.candidates().iter().any(is_shop).then(|| self.read_with_format());
        match read {
            Some(Ok((Format::FlowShop, _))) => {
                let count = flow_shop::instances(&self.text);
                let first = format!(
                    "The file holds {count} instances, and only the first is read. For another, copy it to a file of its own."
                );
                (count > 1)
                    .then_some(first)
                    .into_iter()
                    .chain([flow_shop::OVERTAKING.into()])
                    .collect()
            }
            Some(Ok((Format::JobShop, shop)))
                if self.format.is_none() && flow_shop::has_one_route(&shop) =>
            {
                vec![format!(
                    "All jobs take the same route, as in a flow shop. {}",
                    flow_shop::OVERTAKING
                )]
            }
            _ => Vec::new(),
        }
    }

    fn read_with_format(&self) -> Result<(Format, Instance), ReadError> {
        let candidates = self.candidates();
        let suggested = Format::by_extension(&self.file_name);
        let (mut fitting, mut errors) = (Vec::new(), Vec::new());
        for &format in &candidates {
            let is_meant = [self.format, suggested].contains(&Some(format));
            match self.read_as(format) {
                Ok(instance) if is_meant => return Ok((format, instance)),
                Ok(instance) => fitting.push((format, instance)),
                Err(error) if is_meant || classic::begins_as(format, &self.text) => {
                    errors.push(ReadError {
                        read_as: (candidates.len() > 1).then_some(format),
                        ..error
                    });
                }
                Err(_) => {}
            }
        }
        // Flow shops have the fewest marks of all, and some are job shops too, so they yield to any other format.
        if fitting.len() > 1 {
            fitting.retain(|(format, _)| *format != Format::FlowShop);
        }
        if fitting.len() > 1 {
            return Err(
                Cause::Ambiguous(fitting.iter().map(|(format, _)| *format).collect()).into()
            );
        }
        if fitting.is_empty()
            && self.is_bare_numbers(&candidates)
            && table::is_likely(&self.text, &self.answers)
        {
            return Ok((Format::Table, self.read_as(Format::Table)?));
        }
        // The reader that got furthest most likely had the right format.
        let likeliest = errors.into_iter().rev().max_by_key(|error| {
            (error.read_as == suggested, error.line, matches!(*error.cause, Cause::CutOff { .. }))
        });
        fitting.pop().ok_or_else(|| likeliest.unwrap_or(Cause::UnknownFormat.into()))
    }

    fn stem(&self) -> &str {
        self.file_name.rsplit_once('.').map_or(&self.file_name, |(stem, _)| stem)
    }

    /// Its reading as a table, with all that there is to say of it.
    pub fn table(&self) -> Result<Table, ReadError> {
        let mut table = Table::read_beside(&self.text, &self.other_sheets(), &self.answers)?;
        table.sketch.name = self.stem().to_owned();
        Ok(table)
    }

    fn read_as(&self, format: Format) -> Result<Instance, ReadError> {
        let (text, mut name) = (self.text.as_str(), self.stem());
        if format == Format::Aslib {
            name = name.strip_suffix('a').unwrap_or(name);
        }
        let unnamed = match format {
            Format::Json => return json::read(text),
            Format::Link => return Ok(link::decode(text)?.instance),
            Format::Table => self.table()?.instance(),
            Format::Psplib => psplib::read(text),
            Format::Patterson => patterson::read(text),
            Format::Aslib => aslib::read(text),
            Format::ProgenMax => progen_max::read(text),
            Format::JobShop => shop::read_plain(text),
            Format::FlexibleJobShop => shop::read_flexible(text),
            Format::JobShopSetups => shop::read_with_setups(text),
            Format::FlowShop => flow_shop::read(text),
            Format::MiniZinc => minizinc::read(text),
        };
        Ok(Instance { name: name.to_owned(), ..unnamed? })
    }

    /// Reads and validates.
    pub fn problem(&self) -> Result<Problem, ReadError> {
        Problem::new(self.read()?).map_err(|invalid| self.locate(invalid))
    }

    /// Adds the line of the first error, where the format allows.
    pub fn locate(&self, invalid: Invalid) -> ReadError {
        let path = invalid.0.first().map(|error| error.path.clone()).unwrap_or_default();
        let line = (self.candidates() == [Format::Json])
            .then(|| json::line_of(&self.text, &path))
            .flatten();
        ReadError { line, path, ..invalid.into() }
    }
}

/// As settings files and Markdown do, but no JSON.
fn begins_with_bracketed_word(head: &str) -> bool {
    let inside = head.trim_start().strip_prefix('[').unwrap_or("");
    inside.starts_with(|letter: char| letter.is_alphabetic() || letter == '!')
}

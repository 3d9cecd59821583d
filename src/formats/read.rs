//! From bytes to an instance: decodes them, finds their format and calls its reader.

use super::{Cause, Format, ReadError, classic, json, link, text};
use crate::model::{Instance, Invalid, Problem};

/// Reads any format, recognised by content. The file's name becomes the instance's, where the format has none.
pub fn read(bytes: &[u8], file_name: Option<&str>) -> Result<Instance, ReadError> {
    Source::new(bytes, file_name)?.read()
}

/// An input as text, with what is known about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub text: String,
    pub file_name: String,
    /// The user's choice. Without one, the content decides.
    pub format: Option<Format>,
}

impl Source {
    pub fn new(bytes: &[u8], file_name: Option<&str>) -> Result<Self, ReadError> {
        let file_name = file_name.unwrap_or("").rsplit(['/', '\\']).next().unwrap_or("").to_owned();
        Ok(Self { text: text::decode(bytes)?, file_name, format: None })
    }

    pub fn format(&self) -> Result<Format, ReadError> {
        match self.format {
            Some(format) => Ok(format),
            None if json::fits(&self.text) => Ok(Format::Json),
            None if link::fits(&self.text) => Ok(Format::Link),
            None if classic::psplib::fits(&self.text) => Ok(Format::Psplib),
            None => Err(Cause::UnknownFormat.into()),
        }
    }

    pub fn read(&self) -> Result<Instance, ReadError> {
        let unnamed = match self.format()? {
            Format::Json => return json::read(&self.text),
            Format::Link => return Ok(link::decode(&self.text)?.instance),
            Format::Psplib => classic::psplib::read(&self.text)?,
        };
        Ok(Instance { name: self.stem().to_owned(), ..unnamed })
    }

    /// Reads and validates.
    pub fn problem(&self) -> Result<Problem, ReadError> {
        Problem::new(self.read()?).map_err(|invalid| self.locate(invalid))
    }

    /// Adds the line of the first error, where the format allows.
    fn locate(&self, invalid: Invalid) -> ReadError {
        let path = invalid.0[0].path.clone();
        let line =
            (self.format() == Ok(Format::Json)).then(|| json::line_of(&self.text, &path)).flatten();
        ReadError { line, path, ..invalid.into() }
    }

    fn stem(&self) -> &str {
        self.file_name.rsplit_once('.').map_or(&self.file_name, |(stem, _)| stem)
    }
}

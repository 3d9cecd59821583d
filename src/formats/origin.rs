//! What a [`Source`]'s text was taken from: a sheet of a workbook, or bytes in some code page.

use super::code_pages::PARTLY_UTF8;
use super::heavy;
use super::source::Origin;
use super::{CODE_PAGES, Cause, ReadError, Source, decoding, some_of, table};
use crate::model::{limits, quoted};

impl Source {
    pub fn new(bytes: &[u8], file_name: Option<&str>) -> Result<Self, ReadError> {
        if bytes.len() > limits::INPUT_BYTES {
            return Err(Cause::TooLarge.into());
        }
        let file_name = file_name.unwrap_or("").rsplit(['/', '\\']).next().unwrap_or("").to_owned();
        let named = Self { file_name, ..Self::default() };
        if !heavy::is_container(bytes) {
            let (text, encoding) = decoding::decode(bytes)?;
            let origin = Origin { bytes: bytes.into(), ..Origin::default() };
            return Ok(Self { text, encoding, origin, ..named });
        }
        let sheets = heavy::sheets(bytes)?;
        // Among equals, the first.
        let best =
            sheets.iter().enumerate().rev().max_by_key(|(_, sheet)| table::merit(&sheet.text));
        let (sheet, text) =
            best.map(|(index, sheet)| (index, sheet.text.clone())).unwrap_or_default();
        Ok(Self {
            text,
            sheet,
            origin: Origin { sheets: sheets.into(), ..Origin::default() },
            ..named
        })
    }

    /// Whether the page should load the heavy readers first, for [`Self::new`] or [`Self::with_encoding`].
    pub fn may_need_heavy_readers(bytes: &[u8]) -> bool {
        heavy::is_container(bytes) || decoding::lacks_encoding(bytes)
    }

    /// The visible sheets that hold something. Text has none.
    pub fn sheet_names(&self) -> Vec<String> {
        self.origin.sheets.iter().map(|sheet| sheet.name.clone()).collect()
    }

    /// The name and the text of each sheet but its own.
    pub(super) fn other_sheets(&self) -> Vec<(&str, &str)> {
        let others =
            self.origin.sheets.iter().enumerate().filter(|(index, _)| *index != self.sheet);
        others.map(|(_, sheet)| (sheet.name.as_str(), sheet.text.as_str())).collect()
    }

    /// The same file at another of [`Self::sheet_names`]. An index past them changes nothing.
    pub fn with_sheet(&self, index: usize) -> Self {
        match self.origin.sheets.get(index) {
            Some(sheet) => Self { sheet: index, ..self.with_chosen(sheet.text.clone()) },
            None => self.clone(),
        }
    }

    pub fn with_sheet_named(&self, name: &str) -> Result<Self, ReadError> {
        let names = self.sheet_names();
        let loosely = |name: &str| name.trim().to_lowercase();
        let index = (names.iter().position(|other| other == name))
            .or_else(|| names.iter().position(|other| loosely(other) == loosely(name)));
        match index {
            Some(index) => Ok(self.with_sheet(index)),
            None if names.is_empty() => Err(Cause::NoSheets.into()),
            None => Err(Cause::NoSuchSheet {
                name: name.into(),
                others: some_of(names.iter().map(|name| quoted(name))),
            }
            .into()),
        }
    }

    /// The same file in another code page, such as one of [`CODE_PAGES`]. A byte-order mark goes before it.
    pub fn with_encoding(&self, label: &str) -> Result<Self, ReadError> {
        if !self.origin.sheets.is_empty() {
            return Err(Cause::NoCodePage.into());
        }
        let decoded = heavy::decode(&self.origin.bytes, Some(label))?;
        let encoding = Some(decoded.label).filter(|label| !label.starts_with("UTF-"));
        Ok(Self { encoding, ..self.with_chosen(decoding::tidy(&decoded.text)?) })
    }

    fn with_chosen(&self, text: String) -> Self {
        Self { text, origin: Origin { is_chosen: true, ..self.origin.clone() }, ..self.clone() }
    }

    /// Which sheet or code page was assumed, if there was a choice and the user has not made it.
    pub fn origin_remark(&self) -> Option<String> {
        if self.origin.is_chosen {
            return None;
        }
        if self.encoding.as_deref() == Some(PARTLY_UTF8) {
            return Some(
                "The file is only partly in UTF-8, and the rest is read as Western European."
                    .into(),
            );
        } else if let Some(label) = self.encoding.as_deref() {
            let title =
                CODE_PAGES.iter().find(|page| page.label == label).map_or(label, |page| page.title);
            return Some(format!(
                "The file does not say its code page, and is read as {title} ({label})."
            ));
        }
        let mut others = self.sheet_names();
        let own =
            (others.len() > 1 && self.sheet < others.len()).then(|| others.remove(self.sheet))?;
        Some(format!(
            "The tasks are taken from the sheet {}; the workbook also has {}.",
            quoted(&own),
            some_of(others.iter().map(|name| quoted(name)))
        ))
    }
}

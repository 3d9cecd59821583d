//! OpenDocument's workbooks.
//!
//! calamine spells out their repeated rows and cells before any limit of ours could apply, so that a
//! kilobyte can take gigabytes, and it drops the mark of a percentage. So this walks the XML itself.

use super::grid::Grids;
use super::value;
use crate::formats::heavy::error::{HeavyError, damaged};
use crate::model::limits;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::collections::BTreeSet;
use std::ops::Range;

pub fn read(content: &str) -> Result<Grids, HeavyError> {
    let mut reader = Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let mut grids = Grids::default();
    let (mut style, mut hidden_styles) = (String::new(), BTreeSet::new());
    let (mut rows, mut columns) = (0..0, 0..0);
    let mut merges = Vec::new();
    loop {
        let element = match reader.read_event().map_err(damaged)? {
            Event::Start(element) => element,
            Event::End(element) if element.local_name().as_ref() == "body" => return Ok(grids),
            Event::End(element) if element.local_name().as_ref() == "table" => {
                merges.drain(..).try_for_each(|(first, last)| grids.merge(first, last))?;
                continue;
            }
            Event::Eof => return Err(HeavyError::Damaged),
            _ => continue,
        };
        let attribute = |name| attribute(&element, name).unwrap_or_default();
        match element.local_name().as_ref() {
            "style" => style = attribute("name"),
            "table-properties" if attribute("display") == "false" => {
                hidden_styles.insert(std::mem::take(&mut style));
            }
            "table" if !hidden_styles.contains(&attribute("style-name")) => {
                grids.begin_sheet(&attribute("name"))?;
                rows = 0..0;
            }
            // A hidden sheet, and the tables inside charts and the record of changes.
            "table" | "shapes" | "tracked-changes" => {
                reader.read_to_end(element.name()).map_err(damaged)?;
            }
            "table-row" => {
                (rows, columns) = (after(&rows, &attribute("number-rows-repeated")), 0..0);
            }
            "table-cell" | "covered-table-cell" => {
                columns = after(&columns, &attribute("number-columns-repeated"));
                let last = |first: u32, span| {
                    first.saturating_add(attribute(span).parse().unwrap_or(1_u32).saturating_sub(1))
                };
                let first = (rows.start, columns.start);
                let last =
                    (last(first.0, "number-rows-spanned"), last(first.1, "number-columns-spanned"));
                merges.extend((first != last).then_some((first, last)));
                let shown = paragraphs(&mut reader)?;
                let content = typed_value(&element).unwrap_or(shown);
                for row in rows.clone().take_while(|_| !content.is_empty()) {
                    columns.clone().try_for_each(|column| grids.set((row, column), &content))?;
                }
            }
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

/// The rows or columns that follow these. They are never none, so that a cell past all limits is refused.
fn after(last: &Range<u32>, repeats: &str) -> Range<u32> {
    let start = last.end.min(u32::MAX - 1);
    start..start.saturating_add(repeats.parse().unwrap_or(1).max(1))
}

/// What is shown of a number or a date depends on the author's language; these attributes do not.
fn typed_value(cell: &BytesStart<'_>) -> Option<String> {
    let attribute = |name| attribute(cell, name);
    let Some(kind) = attribute("value-type") else {
        // Never calculated. Unlike an empty cell, a formula is refused where its value matters.
        return attribute("formula").map(|formula| formula.trim_start_matches("of:").to_owned());
    };
    match kind.as_str() {
        "float" | "currency" | "percentage" => {
            Some(value::number(attribute("value")?.parse().ok()?, kind == "percentage"))
        }
        "date" => Some(value::date(&attribute("date-value")?)),
        "time" => Some(value::iso_span(&attribute("time-value")?)),
        "boolean" => Some(value::truth(attribute("boolean-value")?.eq_ignore_ascii_case("true"))),
        _ => attribute("string-value").filter(|text| !text.is_empty()),
    }
}

/// Reads to the end of a cell. Comments and drawings in it are not its text.
fn paragraphs(reader: &mut Reader<&[u8]>) -> Result<String, HeavyError> {
    let (mut text, mut depth, mut is_first) = (String::new(), 0, true);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => {
                match (depth, element.local_name().as_ref()) {
                    (0, "p" | "h") if is_first => is_first = false,
                    (0, "p" | "h") | (1.., "line-break") => text.push('\n'),
                    (0, _) => {
                        reader.read_to_end(element.name()).map_err(damaged)?;
                        continue;
                    }
                    (_, "tab") => text.push('\t'),
                    (_, "s") => {
                        let count = attribute(&element, "c").and_then(|count| count.parse().ok());
                        let count = count.unwrap_or(1);
                        if count > limits::INPUT_BYTES.saturating_sub(text.len()) {
                            return Err(HeavyError::TooLarge);
                        }
                        text.push_str(&" ".repeat(count));
                    }
                    _ => {}
                }
                depth += 1;
            }
            Event::End(_) if depth == 0 => return Ok(text),
            Event::End(_) => depth -= 1,
            Event::Text(piece) if depth > 0 => text.push_str(&piece.xml10_content()),
            Event::CData(piece) if depth > 0 => text.push_str(&piece.xml10_content()),
            Event::GeneralRef(name) if depth > 0 => {
                match name.resolve_char_ref().map_err(damaged)? {
                    Some(letter) => text.push(letter),
                    None => text.extend(resolve_predefined_entity(&name.xml10_content())),
                }
            }
            Event::Eof => return Err(HeavyError::Damaged),
            _ => {}
        }
    }
}

//! Turns a file, however it was saved, into text whose lines end in `\n`.

use super::{Cause, ReadError};
use crate::model::limits;

/// Windows-1252 from 0x80 to 0x9F. Its other bytes equal their code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

const OTHER_FILES: [(&[u8], &str); 6] = [
    (
        b"PK\x03\x04",
        "a workbook or a zip archive. Save the sheet as CSV, copy and paste its cells, or unpack the archive.",
    ),
    (
        b"\xD0\xCF\x11\xE0",
        "an Excel workbook or another Office file. Save the sheet as CSV, or copy and paste its cells.",
    ),
    (b"\x1F\x8B", "a gzip archive. Unpack it first."),
    (b"%PDF-", "a PDF document. Open the file that it was made from."),
    (b"\x89PNG", "a picture. Open the instance that it was made from."),
    (b"{\\rtf", "rich text. Save it as plain text."),
];

pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    if bytes.len() > limits::INPUT_BYTES {
        return Err(Cause::TooLarge.into());
    }
    if let Some((_, what)) = OTHER_FILES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Cause::NotText(what).into());
    }
    let decoded = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ if mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => String::from_utf8(bytes.to_vec()).ok(),
        _ => Some(utf8_or_windows_1252(bytes)),
    };
    let decoded =
        decoded.ok_or(Cause::NotText("damaged or cut-off text. Save it again as UTF-8."))?;
    // DOS ended files with Ctrl-Z, and some programs pad them with zeros.
    let text = decoded.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(Cause::NotText("not a text file. Save it as CSV or JSON.").into());
    }
    if text.trim().is_empty() {
        return Err(Cause::Empty.into());
    }
    Ok(if text.contains('\r') { unify_line_ends(text) } else { text.to_owned() })
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// UTF-16 without a byte-order mark shows in the zero half of each digit, space and Latin letter.
fn mostly_zero(bytes: &[u8], half: usize) -> bool {
    let pairs = bytes.as_chunks::<2>().0.iter().take(200);
    pairs.clone().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 3 > pairs.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

/// Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file.
fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    let table: Vec<char> = WINDOWS_1252.chars().collect();
    let letter = |byte: &u8| {
        table.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(char::from(*byte))
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(letter));
    }
    text
}

/// As much of the text as recognising its format needs, so that a huge file in none is refused quickly.
pub(super) fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(200_000)]
}

/// Whether a line is a remark, in the style of any common tool, or the fence around text copied from a chat.
pub(super) fn is_comment(line: &str) -> bool {
    ["#", "//", "%", "```"].iter().any(|mark| line.trim_start().starts_with(mark))
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let clean = "Tâche;durée\n“Œuf” €;3\n";
        let units = |mark: &str| format!("{mark}{clean}").encode_utf16().collect::<Vec<_>>();
        let mut saved = vec![
            format!("\u{feff}{clean}").into_bytes(),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            format!("{clean}\u{1a}").into_bytes(),
            b"T\xe2che;dur\xe9e\n\x93\x8cuf\x94 \x80;3\n".to_vec(),
            b"T\xc3\xa2che;dur\xc3\xa9e\n\x93\x8cuf\x94 \x80;3\n".to_vec(),
            format!("\u{feff}{clean}")
                .chars()
                .flat_map(|letter| u32::from(letter).to_le_bytes())
                .collect(),
        ];
        for mark in ["", "\u{feff}"] {
            saved.push(units(mark).into_iter().flat_map(u16::to_le_bytes).collect());
            saved.push(units(mark).into_iter().flat_map(u16::to_be_bytes).collect());
        }
        for bytes in saved {
            assert_eq!(decode(&bytes).as_deref(), Ok(clean), "{bytes:?}");
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        let message = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert!(message(b"PK\x03\x04....").contains("Save the sheet as CSV"));
        assert!(message(b"\xFF\xFEa\0b").contains("cut-off"));
        assert!(message(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03").contains("text"));
        assert!(message(b" \r\n").contains("empty"));
    }
}

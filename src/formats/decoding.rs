//! Turns a file, however it was saved, into text whose lines end in `\n`.

use super::code_pages::{self, PARTLY_UTF8, WESTERN};
use super::heavy::{self, HeavyError};
use super::text::unify_line_ends;
use super::{Cause, ReadError, table};

const OTHER_FILES: [(&[u8], &str); 4] = [
    (b"\x1F\x8B", "a gzip archive. Unpack it first."),
    (b"%PDF-", "a PDF document. Open the file that it was made from."),
    (b"\x89PNG", "a picture. Open the instance that it was made from."),
    (b"{\\rtf", "rich text. Save it as plain text."),
];

/// The text, and the code page that was guessed if it is not Unicode.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, Option<String>), ReadError> {
    if lacks_encoding(bytes) && !code_pages::is_mostly_utf8(bytes) {
        let (text, label) = guess(bytes)?;
        return Ok((tidy(&text)?, Some(label)));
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
        _ if lacks_encoding(bytes) => {
            return Ok((tidy(&code_pages::utf8_or_western(bytes))?, Some(PARTLY_UTF8.into())));
        }
        _ => Some(code_pages::utf8_or_western(bytes)),
    };
    let decoded =
        decoded.ok_or(Cause::NotText("damaged or cut-off text. Save it again as UTF-8."))?;
    Ok((tidy(&decoded)?, None))
}

/// Whether it is text, but in no form of Unicode.
pub(super) fn lacks_encoding(bytes: &[u8]) -> bool {
    let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    let unpadded =
        bytes.iter().rposition(|byte| !matches!(byte, 0 | 0x1A)).map_or(0, |last| last + 1);
    str::from_utf8(bytes).is_err()
        && !bytes[..unpadded].contains(&0)
        && !OTHER_FILES
            .iter()
            .map(|(magic, _)| magic)
            .chain(&marks)
            .any(|start| bytes.starts_with(start))
}

fn guess(bytes: &[u8]) -> Result<(String, String), HeavyError> {
    let mut likeliest = (code_pages::utf8_or_western(bytes), WESTERN.to_owned());
    if !code_pages::is_plainly_western(bytes) {
        match heavy::decode(bytes, None) {
            Ok(decoded) if decoded.label != WESTERN => likeliest = (decoded.text, decoded.label),
            Err(error @ HeavyError::NotLoaded) => return Err(error),
            // Any bytes can be read as Western, and the user is told so.
            _ => {}
        }
    }
    Ok(by_headings(bytes, &likeliest.0).unwrap_or(likeliest))
}

/// A short table gives a detector little to go on, but its headings are words only in the right code page.
fn by_headings(bytes: &[u8], guessed: &str) -> Option<(String, String)> {
    const COMMON: [&str; 7] =
        [WESTERN, "windows-1250", "windows-1251", "GBK", "Big5", "Shift_JIS", "EUC-KR"];
    let lines = bytes.split_inclusive(|byte| *byte == b'\n').take(5);
    let top = &bytes[..lines.map(<[u8]>::len).take_while(|length| *length < 10_000).sum()];
    let known = |label: &&str| {
        heavy::decode(top, Some(label)).map_or(0, |top| table::foreign_headings(&top.text))
    };
    let best = COMMON
        .into_iter()
        .rev()
        .max_by_key(known)
        .filter(|best| known(best) > table::foreign_headings(guessed))?;
    heavy::decode(bytes, Some(best)).ok().map(|decoded| (decoded.text, decoded.label))
}

/// Takes off what is no part of the content, and unifies the line ends.
pub(super) fn tidy(decoded: &str) -> Result<String, ReadError> {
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
            assert_eq!(decode(&bytes).unwrap().0, clean, "{bytes:?}");
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        let message = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert!(message(b"%PDF-1.7\n%\xe2\xe3").contains("PDF"));
        assert!(message(b"\xFF\xFEa\0b").contains("cut-off"));
        assert!(message(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03").contains("text"));
        assert!(message(b" \r\n").contains("empty"));
    }
}

//! Text in a legacy code page, which nothing in a file names. The guess is the one that Firefox makes.

use super::HeavyError;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_8859_2, WINDOWS_1250};
use serde::{Deserialize, Serialize};

/// More of a file would not change the guess.
const BYTES_WEIGHED: usize = 200_000;

#[derive(Debug, PartialEq, Deserialize, Serialize)]
pub struct Decoded {
    /// As the Encoding Standard spells it.
    pub label: String,
    pub text: String,
}

pub fn decode(bytes: &[u8], label: Option<&str>) -> Result<Decoded, HeavyError> {
    let encoding = label.map_or_else(|| Ok(guess(bytes)), named)?;
    let (text, encoding, has_errors) = encoding.decode(bytes);
    let label = encoding.name().to_owned();
    if has_errors {
        return Err(HeavyError::WrongCodePage(label));
    }
    Ok(Decoded { label, text: text.into_owned() })
}

fn named(label: &str) -> Result<&'static Encoding, HeavyError> {
    // Windows and Python call these by number, which the Encoding Standard does only for the others.
    let standard = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    Encoding::for_label_no_replacement(standard.as_bytes())
        .ok_or_else(|| HeavyError::UnknownCodePage(label.to_owned()))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + BYTES_WEIGHED);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The byte of "ą" in Windows is "š" in ISO, which the detector likes better. Files from Windows are commoner.
    if guess == ISO_8859_2 && is_polish_in_windows(&bytes[..end]) { WINDOWS_1250 } else { guess }
}

fn is_polish_in_windows(bytes: &[u8]) -> bool {
    let text = WINDOWS_1250.decode_without_bom_handling(bytes).0.to_lowercase();
    text.chars().all(|letter| letter.is_ascii() || "ąćęłńóśźż".contains(letter))
}

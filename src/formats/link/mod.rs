//! Share links. The fragment is `v1.` and then, in base64url:
//!
//! | bytes | content |
//! |---|---|
//! | 4 | the number of bytes in all, little-endian |
//! | 4 | the CRC-32 of what follows, little-endian |
//! | any | raw DEFLATE of one line of JSON with `settings` and `view`, then the instance as JSON |
//! | 1 to 3 | zeros, up to a multiple of 3, so that no link ends in a `-` or `_` that a chat would drop |
//!
//! Because the length is known, whatever mail and chat put inside or after a link can be skipped.

mod error;

pub use error::LinkError;

use super::{Cause, ReadError, json};
use crate::model::limits;
use crate::model::{Extra, Instance};
use crate::settings::Settings;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
const HEADER_BYTES: usize = 8;
static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
/// Some mail and chat programs cut longer links.
pub const SAFE_LENGTH: usize = 2_000;
/// The longest solve that opening a link can start.
pub const MOST_SECONDS: f64 = 60.0;

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shared {
    pub instance: Instance,
    pub settings: Settings,
    /// What the page shows. Any JSON object; a reader skips the fields that it does not know.
    pub view: Extra,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Preamble {
    settings: Settings,
    #[serde(skip_serializing_if = "Extra::is_empty")]
    view: Extra,
}

/// The fragment, without its `#`.
pub fn encode(instance: &Instance, settings: &Settings, view: &Extra) -> String {
    let preamble = Preamble { settings: settings.clone(), view: view.clone() };
    let lines = [serde_json::to_string(&preamble), serde_json::to_string(instance)];
    seal(lines.map(|line| line.expect("our documents have text keys")).join("\n").as_bytes())
}

pub(super) fn seal(content: &[u8]) -> String {
    // The best level takes seconds on megabytes, and such a link is too long to send anyway.
    let level = if content.len() < 200_000 { 9 } else { 1 };
    let mut body = miniz_oxide::deflate::compress_to_vec(content, level);
    let length = (HEADER_BYTES + body.len() + 1).next_multiple_of(3);
    body.resize(length - HEADER_BYTES, 0);
    let header = [length as u32, CRC_32.checksum(&body)].map(u32::to_le_bytes);
    format!("v{VERSION}.{}", BASE64.encode([header.as_flattened(), &body].concat()))
}

/// Whether the text is meant as a link, whole or not.
pub fn fits(text: &str) -> bool {
    let start = text.trim_start().trim_start_matches(['<', '(', '"', '\'']);
    let first_word = start.split_whitespace().next().unwrap_or("");
    let is_address = ["http:", "https:", "file:", "http%3", "https%3"].iter().any(|scheme| {
        first_word.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    });
    let is_base64 = |data: &str| data.bytes().take(12).filter(is_base64url).count() == 12;
    let mut words = start.split_whitespace().take(100);
    is_address
        || words.any(|word| versioned(&unescape(word)).is_some_and(|(_, data)| is_base64(data)))
}

/// Reads a whole link or just its fragment. The settings come back with a bounded budget.
pub fn decode(link: &str) -> Result<Shared, ReadError> {
    let content =
        decompress_to_vec_with_limit(&unseal(link)?, limits::INPUT_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => Cause::TooLarge,
                _ => LinkError::Altered.into(),
            }
        })?;
    let content = str::from_utf8(&content).map_err(|_| LinkError::Altered)?;
    let (preamble, instance) = content.split_once('\n').ok_or(LinkError::Altered)?;
    let without_line = |error| ReadError { line: None, ..error };
    let Preamble { settings, view } = json::parse(preamble).map_err(without_line)?;
    Ok(Shared {
        instance: json::read(instance).map_err(without_line)?,
        settings: bounded(settings),
        view,
    })
}

fn bounded(settings: Settings) -> Settings {
    let is_bounded = settings.time_limit().is_some_and(|seconds| seconds <= MOST_SECONDS);
    Settings {
        seconds: if is_bounded { settings.seconds } else { Some(MOST_SECONDS) },
        ceiling: None,
        threads: settings.threads.map(|threads| threads.min(Settings::DEFAULT_MOST_THREADS)),
        ..settings
    }
}

/// The compressed body, once its length and checksum are right.
fn unseal(link: &str) -> Result<Vec<u8>, LinkError> {
    let link: String =
        unescape(link).split(|letter: char| letter.is_whitespace() || letter == '>').collect();
    let data = match versioned(&link).ok_or(LinkError::Missing)? {
        (VERSION, data) => data.bytes().filter(is_base64url).collect::<Vec<u8>>(),
        (0, _) => return Err(LinkError::Altered),
        (newer, _) => return Err(LinkError::Newer(newer)),
    };
    let bytes = |characters: usize| {
        data.get(..characters).and_then(|data| BASE64.decode(data).ok()).ok_or(LinkError::Altered)
    };
    let word = |bytes: &[u8]| u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
    let header = bytes(12)?;
    let length = word(&header) as usize;
    if !(HEADER_BYTES..=limits::INPUT_BYTES).contains(&length) || !length.is_multiple_of(3) {
        return Err(LinkError::Altered);
    }
    let characters = length / 3 * 4;
    if data.len() < characters {
        return Err(LinkError::Cut(characters - data.len()));
    }
    let body = bytes(characters)?.split_off(HEADER_BYTES);
    if CRC_32.checksum(&body) == word(&header[4..]) { Ok(body) } else { Err(LinkError::Altered) }
}

/// The fragment's version, and all that follows its dot.
fn versioned(link: &str) -> Option<(u32, &str)> {
    let mut fragments = link.split("#v").skip(1).chain(link.strip_prefix('v'));
    fragments.find_map(|fragment| {
        let (version, data) = fragment.split_once('.')?;
        Some((version.parse().ok()?, data))
    })
}

fn is_base64url(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_')
}

/// Undoes percent-encoding, however often it was applied.
fn unescape(link: &str) -> String {
    let mut bytes = Vec::with_capacity(link.len());
    for byte in link.bytes() {
        bytes.push(byte);
        while let [.., b'%', high, low] = bytes[..]
            && let [Some(high), Some(low)] = [high, low].map(|digit| char::from(digit).to_digit(16))
        {
            bytes.truncate(bytes.len() - 3);
            bytes.push((high * 16 + low) as u8);
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

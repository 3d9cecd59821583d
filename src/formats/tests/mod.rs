//! Tests that span formats, and helpers for those of each.

mod json;
mod limits;
mod link;
mod properties;
mod versions;
mod writers;

use super::read;
use crate::model::Instance;

pub const SAMPLES: [&str; 8] = [
    "version-1.json",
    "shed.csv",
    "two-modes.mm",
    "patterson.rcp",
    "lags.sch",
    "job-shop.txt",
    "flexible-job-shop.txt",
    "job-shop-setups.dat",
];

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub fn sample(name: &str) -> Instance {
    read(fixture(name).as_bytes(), Some(name)).unwrap()
}

/// The message with which the text is refused.
pub fn refusal(text: &str) -> String {
    let problem = super::Source::new(text.as_bytes(), None).and_then(|source| source.problem());
    problem.map(drop).expect_err(&text[..text.floor_char_boundary(200)]).to_string()
}

#[test]
fn each_format_is_known_by_its_content_however_it_was_saved() {
    for name in SAMPLES {
        let clean = fixture(name);
        let saved = [
            clean.clone().into_bytes(),
            format!("```text\n{clean}```\n").into_bytes(),
            format!("\u{feff}{}", clean.replace('\n', "\r\n")).into_bytes(),
            format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            format!("\n# saved by hand\n\n{}", clean.replace('\n', "  \n\n")).into_bytes(),
            clean.replace('\n', "\r").trim_end().as_bytes().to_vec(),
        ];
        for bytes in saved {
            let read = read(&bytes, Some("misleading.sch"))
                .unwrap_or_else(|error| panic!("{name}: {error}"));
            assert_eq!(Instance { name: sample(name).name, ..read }, sample(name), "{name}");
        }
    }
}

#[test]
fn prose_is_in_no_format() {
    assert!(refusal("Dear class,\nplease find the exercise attached.\n").contains("in no format"));
}

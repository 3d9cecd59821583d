//! Tests that span formats, and helpers for those of each.

mod json;
mod limits;
mod link;
mod properties;
mod versions;
mod writers;

use super::{ReadError, Source, read};
use crate::model::{Instance, Problem};

pub const SAMPLES: [&str; 15] = [
    "version-1.json",
    "shed.csv",
    "two-modes.mm",
    "patterson.rcp",
    "lags.sch",
    "job-shop.txt",
    "flexible-job-shop.txt",
    "job-shop-setups.dat",
    "flow-shop.txt",
    "project.dzn",
    "availability-cost.dzn",
    "earliness-tardiness.dzn",
    "tardiness.txt",
    "tardiness-setups.instance",
    "transfer-times.sm",
];

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub fn sample(name: &str) -> Instance {
    read(fixture(name).as_bytes(), Some(name)).unwrap()
}

impl Source {
    pub fn problem(&self) -> Result<Problem, ReadError> {
        self.validate(self.read()?)
    }

    /// Also those of a table that has questions to ask.
    pub fn remarks(&self) -> Vec<String> {
        let of_content = self.reading().map(|reading| reading.remarks()).unwrap_or_default();
        self.origin_remark().into_iter().chain(of_content).collect()
    }
}

/// The message with which the text is refused.
pub fn refusal(text: &str) -> String {
    let problem = Source::new(text.as_bytes(), None).and_then(|source| source.problem());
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
fn what_is_in_no_format_gets_one_sentence() {
    let texts = [
        "Dear class,\nplease find the exercise attached.\n",
        "Give each task a name, duration and so on by Monday.\nRead the chapters on the critical path, 4, and answer all of the questions in it.\n",
        "import csv\n\ndef read(name, duration, predecessors):\n    total = add(1, 2, 3)\n    return total\n",
        "// Name, duration, and so on.\nimport { name, duration, id } from \"./a.js\";\nplan(a, 2, 4);\nplan(b, 3, 4);\n",
        "#include <stdio.h>\nint main() {\n  plan(name, duration, 3);\n  plan(a, 2, 4);\n}\n",
        "<!doctype html>\n<html><body><p>name, duration, 3</p>\n<p>a, 2, 4</p></body></html>\n",
        "<?xml version=\"1.0\"?>\n<project>\n1 2\n</project>\n",
        "[package]\nname = \"shed\"\nversion = \"1\"\n",
        "12 7\n30 41 9\n5\n",
        "17 4\n31 9\n58 2\n77 6\n",
        "3 1 4 1\n5 9 2 6\n5 3 5 8\n",
        "26 24 79 46 32 35 73\n14 67 86 46 78 40 29\n",
        "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n2 2 1 1 9 9\nTimes\n3 4\n5 1\nMachines\n1 2\n2 1\n",
    ];
    for text in texts {
        assert_eq!(refusal(text), super::Cause::UnknownFormat.to_string(), "{text}");
    }
}

#[test]
fn a_table_whose_names_look_like_code_or_prose_is_still_a_table() {
    let texts = [
        "name;duration;\nimport data;3;\nuse glue;2;\nlet it dry;4;\n",
        "name, duration\nimport data, 3\nreturn the tools (all), 2\nlet it dry, 4\n",
        "This is the plan that we all agreed on.\nname, duration\nDig a hole for the shed, 3\nPut up all four walls, 2\nLay the felt on the roof, 4\n",
    ];
    for text in texts {
        assert_eq!(read(text.as_bytes(), None).map(|list| list.activities.len()), Ok(3), "{text}");
    }
}

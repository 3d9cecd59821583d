//! Round trips and damaged input, on seeded random cases.

use super::{SAMPLES, fixture};
use crate::formats::{Source, export, json, link, read};
use crate::model::{Activity, Extra, Instance, Link, LinkKind, Problem, Resource};
use crate::settings::Settings;
use crate::testing::{Mix, mixed};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// Pieces that mean something to a browser, a spreadsheet or one of our readers.
const AWKWARD: &[&str] = &[
    "<script>", "=", "+", "-", "@", "'", "\"", ",", ";", "\t", "\n", " ", "|", "#", "//", "%",
    "\\", "(", ")", "[", "]", "{", "}", ":", ".", "0", "1", "2", "FS", "SS", "a", "A", "é", "色",
    "\u{202e}", "none", "capacity", "duration", "name", "1e9",
];

fn awkward_text() -> impl Strategy<Value = String> {
    vec(select(AWKWARD), 1..4).prop_map(|pieces| pieces.concat())
}

/// A chain of activities with one resource: what a task list can hold.
fn awkward_instance() -> impl Strategy<Value = Instance> {
    (
        btree_set(awkward_text(), 1..5),
        awkward_text(),
        awkward_text(),
        select(&LinkKind::ALL[..]),
        -1..2i64,
    )
        .prop_map(|(ids, resource, note, kind, lag)| {
            let activity = |id: &String| Activity {
                id: id.clone(),
                duration: 2,
                demands: [(resource.clone(), 1)].into(),
                class: Some(note.clone()),
                note: note.clone(),
                ..Activity::default()
            };
            Instance {
                activities: ids.iter().map(activity).collect(),
                arcs: ids
                    .iter()
                    .zip(ids.iter().skip(1))
                    .map(|(from, to)| Link { kind, lag, ..Link::new(from, to) })
                    .collect(),
                resources: vec![Resource {
                    id: resource.clone(),
                    capacity: 2,
                    ..Resource::default()
                }],
                ..Instance::default()
            }
        })
}

fn comes_back_through_our_formats(instance: &Instance) -> bool {
    let texts =
        [json::write(instance), link::encode(instance, &Settings::default(), &Extra::new())];
    texts.iter().all(|text| read(text.as_bytes(), None).as_ref() == Ok(instance))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_feature_comes_back(seed: u64) {
        prop_assert!(comes_back_through_our_formats(&mixed(&Mix::everything(6, 9), seed)));
    }

    #[test]
    fn any_text_comes_back_and_starts_no_formula(instance in awkward_instance()) {
        prop_assert!(comes_back_through_our_formats(&instance));
        let written = export::task_list(&Problem::new(instance.clone()).unwrap());
        prop_assert_eq!(read(written.text.as_bytes(), None), Ok(instance), "{}", written.text);
        // Outside quotation marks a comma or a line break starts a cell.
        let starts_formula = |cell: &str| cell.starts_with(['=', '+', '-', '@']);
        let parts: Vec<&str> = written.text.split('"').collect();
        prop_assert!(!parts.iter().step_by(2).flat_map(|part| part.split([',', '\n'])).any(starts_formula));
        prop_assert!(!parts.windows(2).step_by(2).any(|pair| !pair[0].is_empty() && starts_formula(pair[1])));
    }

    #[test]
    fn lesser_formats_stay_readable_whatever_they_lose(seed: u64) {
        let problem = Problem::new(mixed(&Mix::everything(6, 9), seed)).unwrap();
        for written in [export::task_list(&problem), export::psplib(&problem)] {
            let read = Source::new(written.text.as_bytes(), None).and_then(|source| source.problem());
            prop_assert!(read.is_ok_and(|read| read.arcs.len() >= problem.arcs.len()), "{}", written.text);
        }
    }

    #[test]
    fn damaged_input_is_refused_on_one_of_its_lines_or_read_consistently(
        name in select(&SAMPLES[..]),
        damage in vec((any::<Index>(), 0..6usize, select(AWKWARD)), 1..4),
    ) {
        let mut bytes = fixture(name).into_bytes();
        for (place, length, text) in damage {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), text.bytes());
        }
        match Source::new(&bytes, None).and_then(|source| source.problem()) {
            Ok(problem) => prop_assert!(comes_back_through_our_formats(&problem.instance)),
            Err(error) => prop_assert!(error.line.is_none_or(|line| (1..=bytes.split(|byte| *byte == b'\n').count()).contains(&line)), "{}", error),
        }
    }
}

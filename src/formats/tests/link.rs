use super::{fixture, refusal, sample};
use crate::formats::link::{MOST_SECONDS, SAFE_LENGTH, Shared, decode, encode};
use crate::formats::read;
use crate::generate::generator_named;
use crate::model::{Extra, Objective};
use crate::settings::Settings;

fn frozen() -> String {
    fixture("version-1.link").trim().to_owned()
}

#[test]
fn the_frozen_link_of_version_1_opens_as_itself() {
    let settings = Settings {
        objective: vec![Objective::Cost.into()],
        seconds: Some(2.5),
        seed: 7,
        ..Settings::default()
    };
    assert_eq!(
        decode(&frozen()),
        Ok(Shared { instance: sample("version-1.json"), settings, view: Extra::new() })
    );
}

#[test]
fn the_view_comes_back() {
    let view = Extra::from_iter([("tab".into(), serde_json::json!({"later": [1, "é"]}))]);
    assert_eq!(
        decode(&encode(&sample("shed.csv"), &Settings::default(), &view)).unwrap().view,
        view
    );
}

#[test]
fn a_link_survives_mail_and_chat() {
    let link = frozen();
    let wrapped = |gap: &str, width| {
        link.as_bytes()
            .chunks(width)
            .map(|line| str::from_utf8(line).unwrap())
            .collect::<Vec<_>>()
            .join(gap)
    };
    let sent = [
        link.replace('#', "%23").replace('-', "%2d").replace('_', "%5F"),
        link.replace('#', "%2523").replace(':', "%253A"),
        wrapped("\r\n", 72),
        wrapped("\n> ", 30),
        wrapped("%20", 60),
        format!("<{link}>"),
        format!("({link}). See you on Monday!"),
        format!("Here it is: {link}_"),
        link.split_once('#').unwrap().1.to_owned(),
    ];
    for text in sent {
        assert_eq!(read(text.as_bytes(), None), Ok(sample("version-1.json")), "{text}");
    }
}

#[test]
fn a_link_cut_or_altered_anywhere_says_so() {
    let link = frozen();
    for at in link.find("#v1.").unwrap() + 4..link.len() {
        let other = if &link[at..=at] == "B" { "C" } else { "B" };
        for damaged in [link[..at].to_owned(), format!("{}{other}{}", &link[..at], &link[at + 1..])]
        {
            let message = decode(&damaged).unwrap_err().to_string();
            assert!(message.contains("cut") && message.contains("altered"), "{message}");
        }
    }
}

#[test]
fn a_link_from_a_newer_version_says_so() {
    assert!(refusal(&frozen().replace("#v1.", "#v2.")).contains("newer Changeover"));
}

#[test]
fn a_link_cannot_start_an_unbounded_solve() {
    let greedy = [
        Settings { seconds: Some(1e6), threads: Some(64), ..Settings::default() },
        Settings { iterations: Some(u64::MAX), ..Settings::default() },
    ];
    for settings in greedy {
        let opened =
            decode(&encode(&sample("shed.csv"), &settings, &Extra::new())).unwrap().settings;
        assert_eq!(
            (opened.time_limit(), opened.iterations),
            (Some(MOST_SECONDS), settings.iterations)
        );
        assert!(opened.threads <= Some(Settings::DEFAULT_MOST_THREADS));
    }
}

#[test]
fn thirty_activities_with_three_modes_fit_a_safe_link() {
    let instance = generator_named("project")
        .unwrap()
        .generate(&[("activities", 32), ("modes", 3)].into_iter().collect(), 0)
        .unwrap();
    assert!(encode(&instance, &Settings::default(), &Extra::new()).len() < SAFE_LENGTH - 200);
}

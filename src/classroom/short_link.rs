//! Links to what comes with the page, such as `#lesson=setups` and `#example=bakery&view=steps&present`.

use super::lesson::Lesson;
use super::{EXAMPLES, Staging};
use crate::model::{Extra, Instance, quoted};
use crate::settings::Settings;
use serde_json::Value;

#[derive(Debug, thiserror::Error)]
pub enum ShortLinkError {
    #[error("This link names the {0} {key}, but there is none. It may be cut short. Choose from the menu.", key = quoted(.1))]
    Unknown(&'static str, String),
    #[error("This link has a setting that cannot be used: {0}.")]
    Setting(#[from] serde_json::Error),
}

/// None if the fragment is not a short link.
pub fn short_link(fragment: &str) -> Option<Result<(Instance, Settings, Staging), ShortLinkError>> {
    (fragment.starts_with("example=") || fragment.starts_with("lesson=")).then(|| read(fragment))
}

fn read(fragment: &str) -> Result<(Instance, Settings, Staging), ShortLinkError> {
    let field = |part: &str| match part.split_once('=') {
        Some((name, value)) => {
            (name.to_owned(), value.parse::<u64>().map_or_else(|_| value.into(), Value::from))
        }
        None => (part.to_owned(), Value::from(true)),
    };
    let fields: Extra = fragment.trim_end_matches(['.', ',', ')']).split('&').map(field).collect();
    let (kind, key) =
        fields.iter().next().map_or(("", ""), |(kind, key)| (kind, key.as_str().unwrap_or("")));
    let staging = Staging::from_link(fields.clone())?;
    if kind == "lesson" {
        let lesson =
            Lesson::named(key).ok_or_else(|| ShortLinkError::Unknown("lesson", key.into()))?;
        return Ok(lesson.at_page(staging.page, &staging));
    }
    let example = EXAMPLES.iter().find(|example| example.key == key);
    let example = example.ok_or_else(|| ShortLinkError::Unknown("example", key.into()))?;
    let settings: Settings = serde_json::from_value(Value::Object(fields))?;
    // Whatever else it asks for, a short link starts no long solve.
    Ok((
        example.instance(),
        Settings { seconds: Some(Settings::DEFAULT_SECONDS), threads: None, ..settings },
        staging,
    ))
}

#[test]
fn a_short_link_fixes_the_view_and_the_run() {
    let (instance, settings, staging) =
        short_link("example=bakery&view=steps&present&seed=7&iterations=50.").unwrap().unwrap();
    assert_eq!(
        (instance.name.as_str(), settings.seed, settings.iterations),
        ("Bakery", 7, Some(50))
    );
    assert_eq!(staging, Staging { view: super::View::Steps, present: true, ..Staging::default() });
    let (.., staging) = short_link("lesson=setups&page=99").unwrap().unwrap();
    assert_eq!(staging.page + 1, Lesson::named("setups").unwrap().pages.len());
    assert!(short_link("example=bak").unwrap().unwrap_err().to_string().contains("cut short"));
    assert!(short_link("v1.abc").is_none());
}

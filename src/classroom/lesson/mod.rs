//! The lessons, read from `www/lessons`. A text holds no number: it names a fact, which a test verifies.

mod situation;
#[cfg(test)]
mod tests;

pub use situation::Situation;

use super::Staging;
use crate::formats::json;
use crate::model::{Extra, Instance};
use crate::settings::Settings;
use serde::Deserialize;

use std::sync::LazyLock;

macro_rules! files {
    ($($key:literal),*) => { [$(($key, include_str!(concat!("../../../www/lessons/", $key, ".json")))),*] };
}

const FILES: [(&str, &str); 10] = files![
    "critical-path",
    "priority-rules",
    "setups",
    "alternatives",
    "trade-off",
    "deadlines",
    "modes",
    "calendars",
    "locations",
    "proof"
];

/// In the order of a course.
pub static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    FILES
        .map(|(key, text)| Lesson {
            key,
            ..serde_json::from_str(text).expect("a test reads every lesson")
        })
        .into()
});

#[derive(Debug, Deserialize)]
pub struct Lesson {
    /// As the short link `#lesson=…` spells it.
    #[serde(skip)]
    pub key: &'static str,
    pub title: String,
    pub summary: String,
    instance: serde_json::Value,
    /// Each has its `value`, and says how a test computes that.
    facts: Extra,
    pub pages: Vec<Page>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Page {
    pub text: String,
    /// What is on screen when the page opens.
    #[serde(default)]
    pub show: Situation,
    pub question: Option<Question>,
    pub task: Option<Task>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub ask: String,
    /// The name of a fact.
    answer: String,
    pub because: String,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Task {
    pub ask: String,
    pub goal: Situation,
    /// What to say once the goal is reached.
    pub then: String,
}

impl Lesson {
    pub fn named(key: &str) -> Option<&'static Self> {
        LESSONS.iter().find(|lesson| lesson.key == key)
    }

    fn instance(&self) -> Instance {
        json::read(&self.instance.to_string()).expect("a test reads every lesson")
    }

    /// Each page starts afresh, so that its numbers hold whatever was done on the one before.
    pub fn at_page(&self, page: usize, room: &Staging) -> (Instance, Settings, Staging) {
        let page = page.min(self.pages.len() - 1);
        let show = &self.pages[page].show;
        let staging = Staging {
            present: room.present,
            embed: room.embed,
            lesson: Some(self.key.into()),
            page,
            ..Staging::default()
        };
        (
            show.instance(&self.instance()),
            show.settings(&Settings::default()),
            show.staging(&staging),
        )
    }

    /// The text, with each `{name}` replaced by that fact's value.
    pub fn filled(&self, text: &str) -> String {
        self.facts.iter().fold(text.to_owned(), |text, (name, fact)| {
            text.replace(&format!("{{{name}}}"), &fact["value"].to_string())
        })
    }

    pub fn answer(&self, question: &Question) -> i64 {
        self.facts[&question.answer]["value"].as_i64().expect("a test reads every fact")
    }
}

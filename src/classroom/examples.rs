//! The instances that come with the page.

use crate::formats::json;
use crate::model::Instance;

pub struct Example {
    /// As the short link `#example=…` spells it.
    pub key: &'static str,
    pub title: &'static str,
    /// The features that it shows.
    pub topic: &'static str,
    text: &'static str,
}

macro_rules! example {
    ($key:literal, $title:literal, $topic:literal) => {
        Example {
            key: $key,
            title: $title,
            topic: $topic,
            text: include_str!(concat!("../../www/examples/", $key, ".json")),
        }
    };
}

/// The page opens on the first.
pub const EXAMPLES: &[Example] = &[
    example!("bicycle", "Bicycle workshop", "Alternative plans and setup times"),
    example!("house", "Garden studio", "A plain project with a small crew"),
    example!("print", "Print shop", "Two presses, ink changes and due dates"),
    example!("launch", "Product launch", "Modes, a budget and costs"),
    example!("boatyard", "Boatyard", "Shifts, and work that can be interrupted"),
    example!("bakery", "Bakery", "Minimum and maximum time lags"),
    example!("plants", "Two plants", "Locations and travel"),
    example!("workflow", "Grid workflow", "Processors and file transfers, from a paper"),
    example!("rush", "Rush order", "A deadline that cannot be met"),
];

impl Example {
    pub fn instance(&self) -> Instance {
        json::read(self.text).expect("a test reads every example")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Feature;
    use crate::model::Problem;

    #[test]
    fn the_examples_are_sound_and_cover_every_feature() {
        let problems: Vec<Problem> =
            EXAMPLES.iter().map(|example| Problem::new(example.instance()).unwrap()).collect();
        for (example, problem) in EXAMPLES.iter().zip(&problems) {
            assert_eq!(
                (problem.instance.name.as_str(), problem.warnings()),
                (example.title, vec![])
            );
        }
        for feature in
            Feature::VERSION_1.iter().filter(|feature| !matches!(feature, Feature::Minimising(_)))
        {
            assert!(problems.iter().any(|problem| feature.is_in(problem)), "{feature:?}");
        }
    }
}

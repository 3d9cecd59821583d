//! The colour of each activity. It shows the setup class or the job, so that batches and routes can be seen at a glance.

use crate::model::Instance;
use indexmap::IndexSet;
use std::collections::HashMap;

/// `(style class, fill, stroke)`. The colours are the light theme's, for pictures that leave the page.
const HUES: [(&str, &str, &str); 10] = [
    ("hue-0", "#e2e8f0", "#64748b"),
    ("hue-1", "#d6e6ff", "#2f6fe0"),
    ("hue-2", "#fdecc4", "#b7790c"),
    ("hue-3", "#d9f3e7", "#1f8f65"),
    ("hue-4", "#eae3fb", "#7c5cd6"),
    ("hue-5", "#fde0e4", "#d04763"),
    ("hue-6", "#d3f1f7", "#13889f"),
    ("hue-7", "#e9f3c9", "#6b8a14"),
    ("hue-8", "#f9def6", "#b348a8"),
    ("hue-9", "#eee2d6", "#94683c"),
];

/// A class that is named after a colour gets that colour: a blue bar for red paint would mislead.
const COLOUR_WORDS: [(&str, u8); 8] = [
    ("blue", 1),
    ("yellow", 2),
    ("green", 3),
    ("purple", 4),
    ("red", 5),
    ("cyan", 6),
    ("pink", 8),
    ("brown", 9),
];

/// The default is the neutral grey of an activity without a class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hue(u8);

impl Hue {
    /// The colours other than grey, round and round.
    pub fn numbered(number: usize) -> Self {
        Self(1 + (number % (HUES.len() - 1)) as u8)
    }

    /// The style class that sets `--fill` and `--stroke`.
    pub fn class(self) -> &'static str {
        HUES[usize::from(self.0)].0
    }

    pub fn fill(self) -> &'static str {
        HUES[usize::from(self.0)].1
    }

    pub fn stroke(self) -> &'static str {
        HUES[usize::from(self.0)].2
    }
}

/// What the colours stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colours {
    /// Without classes they stand for jobs, and without those they tell activities apart.
    #[default]
    ByClass,
    ByJob,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Palette {
    /// By activity.
    pub activities: Vec<Hue>,
    /// The classes in the order in which the resources list them, or the jobs.
    pub legend: Vec<(String, Hue)>,
    pub shows_jobs: bool,
}

impl Palette {
    pub fn new(instance: &Instance) -> Self {
        Self::with(instance, Colours::default())
    }

    pub fn with(instance: &Instance, colours: Colours) -> Self {
        let setups = instance.resources.iter().filter_map(|resource| resource.setups.as_ref());
        let listed = setups.flat_map(|setups| &setups.classes);
        let stated = instance.activities.iter().filter_map(|activity| activity.class.as_ref());
        let classes: IndexSet<&str> = listed.chain(stated).map(String::as_str).collect();
        let jobs: IndexSet<&str> =
            instance.activities.iter().filter_map(|activity| activity.job.as_deref()).collect();
        let shows_jobs = !jobs.is_empty() && (colours == Colours::ByJob || classes.is_empty());
        let names = if shows_jobs { jobs } else { classes };

        let taken: Vec<Hue> = names.iter().filter_map(|name| named_colour(name)).collect();
        let mut free: Vec<Hue> =
            (0..HUES.len() - 1).map(Hue::numbered).filter(|hue| !taken.contains(hue)).collect();
        // Ten jobs are common enough to be worth the grey.
        free.extend(shows_jobs.then(Hue::default));
        let mut next_free = || {
            free.rotate_left(1);
            free[free.len() - 1]
        };
        let hues: HashMap<&str, Hue> = names
            .iter()
            .map(|name| (*name, named_colour(name).unwrap_or_else(&mut next_free)))
            .collect();

        let activities = instance.activities.iter().enumerate().map(|(index, activity)| {
            if names.is_empty()
                && activity.each_mode().any(|mode| mode.duration > 0 || mode.work.is_some())
            {
                Hue::numbered(index)
            } else {
                let name = if shows_jobs { activity.job_name() } else { activity.class_name() };
                hues.get(name).copied().unwrap_or_default()
            }
        });
        Self {
            activities: activities.collect(),
            shows_jobs,
            legend: names.iter().map(|name| ((*name).to_owned(), hues[name])).collect(),
        }
    }
}

fn named_colour(class: &str) -> Option<Hue> {
    let found = COLOUR_WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(class));
    found.map(|(_, hue)| Hue(*hue))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::instance;
    use serde_json::json;

    #[test]
    fn activities_of_a_class_share_a_colour_that_fits_its_name() {
        let palette = Palette::new(&instance(json!({"activities": [
            {"id": "a", "class": "matt"}, {"id": "b", "class": "Blue"}, {"id": "c", "class": "matt"}, {"id": "d"}
        ]})));
        assert_eq!(palette.activities, [Hue(2), Hue(1), Hue(2), Hue::default()]);
    }

    #[test]
    fn jobs_get_the_colours_on_request_or_if_there_are_no_classes() {
        let mut shop = instance(json!({"version": 2, "activities": [
            {"id": "a", "job": "hinge", "class": "matt"}, {"id": "b", "job": "bolt", "class": "matt"}, {"id": "c", "job": "hinge"}
        ]}));
        let by_job = [Hue(1), Hue(2), Hue(1)];
        assert_eq!(Palette::new(&shop).activities, [Hue(1), Hue(1), Hue::default()]);
        assert_eq!(Palette::with(&shop, Colours::ByJob).activities, by_job);
        shop.activities.iter_mut().for_each(|activity| activity.class = None);
        assert_eq!(Palette::new(&shop).activities, by_job);
    }

    #[test]
    fn exported_pictures_have_the_colours_of_the_page() {
        let styles = include_str!("../../www/styles/tokens.css");
        for (class, fill, stroke) in HUES {
            let rule = styles.lines().find(|line| line.starts_with(&format!(".{class} "))).unwrap();
            assert!(rule.contains(fill) && rule.contains(stroke), "{rule}");
        }
    }
}

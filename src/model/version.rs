//! Format versions. Version 2 gives a meaning to names that are unknown fields in version 1, so a
//! field is put to work only by a file that says 2, and is renamed when its document is upgraded.

use super::{Estimate, Extra, Instance};
use serde_json::Value;

/// The highest version of the JSON format that this build reads.
pub const NEWEST_VERSION: i64 = 2;

/// Objectives of version 2 that no method here minimises.
pub const UNSUPPORTED_OBJECTIVES: [&str; 7] =
    ["completion", "max_tardiness", "late", "earliness", "levelling", "peak", "overload"];

/// Put before the name of an unknown field while its document is of version 2.
const SET_ASIDE: &str = "unused_";

/// The kinds of object in an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Instance,
    Resource,
    Change,
    Setups,
    Activity,
    Mode,
    Link,
}

impl Part {
    /// The fields that version 2 adds, and that this build reads.
    pub fn added_fields(self) -> &'static [&'static str] {
        match self {
            Self::Instance => &["ticks"],
            Self::Activity => &["job", "group", "estimate"],
            Self::Mode => &["estimate"],
            _ => &[],
        }
    }

    /// The fields that version 2 adds, and that this build refuses.
    pub fn unsupported_fields(self) -> &'static [&'static str] {
        match self {
            Self::Instance => &["deadline", "discount", "same_order", "same_mode", "calendar"],
            Self::Resource => &["regular", "weight"],
            Self::Setups => &["demands"],
            Self::Activity => &["pauses", "work", "early_weight"],
            Self::Mode => &["work"],
            Self::Change | Self::Link => &[],
        }
    }

    pub fn is_of_version_2(self, field: &str) -> bool {
        self.added_fields().contains(&field) || self.unsupported_fields().contains(&field)
    }
}

impl Instance {
    /// Sets the version to the least that holds the instance. One that does not exist is left for validation to name.
    pub fn settle_version(&mut self) {
        self.ticks.take_if(|ticks| *ticks == 1);
        let mut needs_2 = self.ticks.is_some()
            || self.activities.iter().any(|activity| {
                activity.job.is_some()
                    || !activity.group.is_empty()
                    || activity.estimate.is_some()
                    || activity.modes.iter().any(|mode| mode.estimate.is_some())
            });
        if self.version == 2 {
            // What is unsupported or malformed must go on being refused.
            self.each_extra(|part, extra| {
                needs_2 |= extra.keys().any(|field| part.is_of_version_2(field))
            });
        }
        if needs_2 {
            self.upgrade();
        } else if self.version == 2 {
            self.version = 1;
            self.rename_extra(|field| field.strip_prefix(SET_ASIDE).unwrap_or(field).to_owned());
        }
    }

    /// From version 1 to 2, with the same meaning. [`Self::settle_version`] undoes it if it was needless.
    pub fn upgrade(&mut self) {
        if self.version == 1 {
            self.version = 2;
            self.rename_extra(|field| format!("{SET_ASIDE}{field}"));
        }
    }

    /// Renames the unknown fields that are called as in version 2, or were set aside for that, in their places.
    fn rename_extra(&mut self, rename: impl Fn(&str) -> String) {
        self.each_extra(|part, extra| {
            let clashes =
                |field: &String| part.is_of_version_2(field.trim_start_matches(SET_ASIDE));
            if extra.keys().any(clashes) {
                let renamed =
                    |(field, value)| (if clashes(&field) { rename(&field) } else { field }, value);
                *extra = std::mem::take(extra).into_iter().map(renamed).collect();
            }
        });
    }

    /// Visits the unknown fields of each part that version 2 adds to.
    fn each_extra(&mut self, mut visit: impl FnMut(Part, &mut Extra)) {
        visit(Part::Instance, &mut self.extra);
        for resource in &mut self.resources {
            visit(Part::Resource, &mut resource.extra);
            resource.setups.iter_mut().for_each(|setups| visit(Part::Setups, &mut setups.extra));
        }
        for activity in &mut self.activities {
            visit(Part::Activity, &mut activity.extra);
            activity.modes.iter_mut().for_each(|mode| visit(Part::Mode, &mut mode.extra));
        }
    }

    /// Completes reading. A malformed value stays among the unknown fields, where validation finds it.
    pub(super) fn with_fields_of_its_version(mut self) -> Self {
        if self.version != 2 {
            return self;
        }
        let estimate = |value: &Value| Estimate::from_json(value).ok();
        self.ticks = take(&mut self.extra, "ticks", Value::as_i64);
        for activity in &mut self.activities {
            activity.job = take(&mut activity.extra, "job", text);
            activity.group = take(&mut activity.extra, "group", names).unwrap_or_default();
            activity.estimate = take(&mut activity.extra, "estimate", estimate);
            for mode in &mut activity.modes {
                mode.estimate = take(&mut mode.extra, "estimate", estimate);
            }
        }
        self.settle_version();
        self
    }
}

fn take<T>(extra: &mut Extra, field: &str, read: impl Fn(&Value) -> Option<T>) -> Option<T> {
    let value = extra.get(field)?;
    let taken = read(value);
    if taken.is_some() || value.is_null() {
        extra.shift_remove(field);
    }
    taken
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

fn names(value: &Value) -> Option<Vec<String>> {
    match value {
        Value::Array(names) => names.iter().map(text).collect(),
        _ => text(value).map(|name| vec![name]),
    }
}

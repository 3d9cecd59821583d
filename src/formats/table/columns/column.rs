//! One column, and what is known of it.

use super::profile::Profile;
use crate::formats::table::headings::{self, Hint, Meaning};
use crate::formats::table::role::Role;

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// Its heading, or "Column 3" if it has none. No two are alike.
    pub label: String,
    pub role: Role,
    pub(in crate::formats::table) heading: String,
    pub(in crate::formats::table) hint: Hint,
    /// Whether the user gave the role.
    pub(in crate::formats::table) is_answered: bool,
    pub(super) profile: Profile,
}

impl Column {
    /// The name of the resource that it would demand, and the capacity that its heading states.
    pub(in crate::formats::table) fn resource(&self) -> (&str, Option<&str>) {
        match headings::stated_capacity(&self.heading) {
            Some((name, capacity, _)) => (name, Some(capacity)),
            None if self.heading.is_empty() => (&self.label, None),
            None => (&self.heading, None),
        }
    }

    /// Whether it has cells, and nobody has given it a use.
    pub(super) fn is_free(&self) -> bool {
        self.role == Role::Ignore && !self.is_answered && self.profile.filled > 0
    }

    pub(super) fn holds_lengths(&self) -> bool {
        self.profile.filled > 0 && self.profile.mostly(self.profile.lengths)
    }

    pub(super) fn is_unknown(&self) -> bool {
        self.is_free() && self.hint.meaning == Meaning::Unknown
    }
}

//! Text that was typed and refused. It stays in its field until it is mended or discarded, and
//! meanwhile no result answers what is on the screen.

use super::refusal::Refusal;
use super::{ActivityField, Entry, Field};
use crate::model::Instance;

#[derive(Clone, Debug, PartialEq)]
pub struct RefusedEntry {
    pub field: Field,
    pub text: String,
    pub cause: Refusal,
}

impl RefusedEntry {
    /// None for a list of choices, which goes back to showing the true value by itself.
    pub(super) fn new(
        instance: &Instance,
        field: Field,
        text: String,
        cause: Refusal,
    ) -> Option<Self> {
        let stays = cause != Refusal::Gone && !matches!(field.entry(instance), Entry::Choice(_));
        stays.then_some(Self { field, text, cause })
    }

    /// After an edit elsewhere; none if that removed the field or gave it another value.
    pub(super) fn followed(&self, before: &Instance, after: &Instance) -> Option<Self> {
        let field = self.field.followed(before, after)?;
        let is_unchanged = Some(field.read(after)?) == self.field.read(before);
        // A list of predecessors also changes when one of them is merely renamed.
        let is_list = matches!(field, Field::Activity(_, ActivityField::Predecessors));
        (is_unchanged || is_list).then(|| Self { field, ..self.clone() })
    }
}

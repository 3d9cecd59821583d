//! The documents that a browser keeps between visits.
//!
//! Each draft is one entry of a key-value store: a line of JSON that describes it, then a share link's
//! fragment. There is no shared index, so a write is whole or absent, and tabs cannot undo each other's.

#[cfg(test)]
mod tests;

use super::{ReadError, link};
use crate::order::Order;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

const PREFIX: &str = "changeover/draft/";
/// Of documents that were only opened. Edited ones are never dropped.
const MOST_UNEDITED: usize = 8;

/// The browser's local storage, or a map in tests.
pub trait Shelf {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), NoRoom>;
    fn remove(&self, key: &str);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoRoom;

/// One saved state of a draft. Browsers store these fields under these names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Draft {
    #[serde(skip)]
    pub id: String,
    /// Drawn at random for each save. A new draft takes its first revision as its id.
    pub revision: String,
    pub name: String,
    pub activities: usize,
    /// In milliseconds since 1970.
    pub saved: u64,
    /// Whether it holds work that exists nowhere else.
    pub edited: bool,
}

pub struct Drafts<S>(pub S);

impl<S: Shelf> Drafts<S> {
    /// The newest first.
    pub fn list(&self) -> Vec<Draft> {
        let keys = self.0.keys();
        let mut drafts: Vec<Draft> =
            keys.iter().filter_map(|key| Some(self.entry(key.strip_prefix(PREFIX)?)?.0)).collect();
        drafts.order_by_key(|draft| Reverse(draft.saved));
        drafts
    }

    pub fn open(&self, id: &str) -> Option<Result<(Draft, link::Shared), ReadError>> {
        self.entry(id).map(|(draft, fragment)| Ok((draft, link::decode(&fragment)?)))
    }

    /// Saves in place of `earlier`; but beside it if another tab has saved there since.
    pub fn save(
        &self,
        earlier: Option<&Draft>,
        draft: Draft,
        fragment: &str,
    ) -> Result<Draft, NoRoom> {
        let is_ours = |earlier: &&Draft| {
            self.entry(&earlier.id).is_none_or(|(stored, _)| stored.revision == earlier.revision)
        };
        let id = earlier.filter(is_ours).map_or(&draft.revision, |earlier| &earlier.id).clone();
        let draft = Draft { id, ..draft };
        let value = format!(
            "{}\n{fragment}",
            serde_json::to_string(&draft).expect("a draft is plain data")
        );
        let mut spare = self.list();
        spare.retain(|other| !other.edited && other.id != draft.id);
        while self.0.set(&format!("{PREFIX}{}", draft.id), &value).is_err() {
            self.remove(&spare.pop().ok_or(NoRoom)?.id);
        }
        for (newer, other) in spare.iter().enumerate().filter(|_| !draft.edited) {
            if newer + 1 >= MOST_UNEDITED
                || self.entry(&other.id).is_some_and(|(_, stored)| stored == fragment)
            {
                self.remove(&other.id);
            }
        }
        Ok(draft)
    }

    pub fn remove(&self, id: &str) {
        self.0.remove(&format!("{PREFIX}{id}"));
    }

    fn entry(&self, id: &str) -> Option<(Draft, String)> {
        let value = self.0.get(&format!("{PREFIX}{id}"))?;
        let (description, fragment) = value.split_once('\n').unwrap_or(("", &value));
        // What cannot be understood may still be somebody's work.
        let draft =
            serde_json::from_str(description).unwrap_or(Draft { edited: true, ..Draft::default() });
        Some((Draft { id: id.to_owned(), ..draft }, fragment.to_owned()))
    }
}

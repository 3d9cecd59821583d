//! The browser's storage. It may be blocked or full, so nothing here counts on it.

use crate::formats::drafts::{Drafts, NoRoom, Shelf};
use gloo::utils::window;
use web_sys::Storage;

/// In a tab's own storage, which outlives a reload: the id of its draft, or empty for none.
const CURRENT: &str = "changeover/current";

pub fn drafts() -> Option<Drafts<Storage>> {
    window().local_storage().ok().flatten().map(Drafts)
}

/// None in a new tab.
pub fn current() -> Option<String> {
    Shelf::get(&window().session_storage().ok()??, CURRENT)
}

pub fn set_current(id: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        storage.set_item(CURRENT, id).ok();
    }
}

impl Shelf for Storage {
    fn keys(&self) -> Vec<String> {
        (0..self.length().unwrap_or(0)).filter_map(|index| self.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), NoRoom> {
        self.set_item(key, value).map_err(|_| NoRoom)
    }

    fn remove(&self, key: &str) {
        self.remove_item(key).ok();
    }
}

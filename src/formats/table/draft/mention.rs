//! A link as a cell states it.

use crate::formats::notation::Terms;

/// A link whose lag is still as it was written.
pub struct Mention {
    pub from: usize,
    pub to: usize,
    pub terms: Terms,
    pub line: usize,
    /// The end that was named by a word which fits several rows.
    pub unclear: Option<usize>,
}

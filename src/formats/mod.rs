//! Files and links, in and out.
//!
//! Bytes are decoded to text once, the text's content decides its [`Format`], and each format has a
//! module. Reading does not validate: the editor must be able to open an instance that needs mending.

pub mod cells;
mod classic;
mod code_pages;
mod decoding;
#[cfg(any(feature = "web", test))]
pub mod drafts;
mod error;
pub mod export;
mod foreign;
mod format;
pub mod heavy;
pub mod json;
pub mod link;
pub mod notation;
mod number;
mod origin;
mod reading;
mod source;
pub mod table;
#[cfg(test)]
pub mod tests;
pub mod text;
mod wording;

pub use classic::aslib::partner as aslib_partner;
pub use code_pages::CODE_PAGES;
pub use error::{Cause, Obstacle, ReadError};
pub use format::Format;
pub use reading::Reading;
pub use source::{Source, read};
use wording::{listed, some_of};

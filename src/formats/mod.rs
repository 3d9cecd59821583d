//! Files and links, in and out.
//!
//! Bytes are decoded to text once, the text's content decides its [`Format`], and each format has a
//! module. Reading does not validate: the editor must be able to open an instance that needs mending.

mod classic;
mod error;
mod format;
pub mod json;
pub mod link;
mod number;
mod read;
pub mod text;

pub use error::{Cause, ReadError};
pub use format::Format;
pub use read::{Source, read};

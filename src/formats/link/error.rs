//! Why a share link cannot be opened.

use crate::model::limits::grouped;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LinkError {
    #[error(
        "This link holds no instance: the part after its # is missing or altered. Ask for the whole link, or for a file."
    )]
    Missing,
    #[error("This link is cut short or altered: {} of its characters are missing. Copy all of it, or ask for a file.", grouped(.0))]
    Cut(usize),
    #[error(
        "This link was cut or altered on its way, so it cannot be trusted. Copy it again, or ask for a file."
    )]
    Altered,
    #[error(
        "This link has format version {0}, from a newer Changeover. Update Changeover, or reload the page, to open it."
    )]
    Newer(u32),
}

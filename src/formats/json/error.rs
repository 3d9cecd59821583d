//! What can be wrong with JSON.

use crate::model::{did_you_mean, quoted};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum JsonError {
    #[error(
        "This is not valid JSON at column {column}: {problem}. Look for a missing comma, quotation mark or bracket there or just before."
    )]
    Syntax { problem: String, column: usize },
    #[error("The field \"{field}\" is missing. {}", remedy(field, .near))]
    Missing { field: String, near: Option<String> },
    #[error("The field {} is given twice. Keep one.", quoted(.0))]
    Twice(String),
    #[error("{} is not allowed here.{} Choose from {}.", quoted(.found), did_you_mean(.found, .known.iter().map(String::as_str)), .known.join(", "))]
    Choice { found: String, known: Vec<String> },
    #[error("Expected {expected}, but found {found}.")]
    Type { expected: &'static str, found: String },
    #[error(
        "This instance has format version {0}, from a newer Changeover. Update Changeover, or reload the page, to open it."
    )]
    Newer(i64),
    #[error("{0}")]
    Sum(String),
}

fn remedy(field: &str, near: &Option<String>) -> String {
    match near {
        Some(near) => format!("Did you mean it where you wrote {}?", quoted(near)),
        None if field == "version" => "An instance begins with \"version\": 1.".into(),
        None => "Add it.".into(),
    }
}

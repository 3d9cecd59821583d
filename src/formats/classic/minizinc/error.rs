//! What can be wrong with MiniZinc data.

use crate::model::quoted;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MiniZincError {
    #[error("This is data for another model than MiniZinc's {0}, since it lacks {1}.")]
    Lacks(&'static str, String),
    #[error(
        "This is data for another model than MiniZinc's {0}, since it also sets {1}, which would be ignored."
    )]
    Surplus(&'static str, String),
    #[error("{} is set twice. Remove one.", quoted(.0))]
    Twice(String),
    #[error("Expected {expected}, but found {}.", quoted(.found))]
    Unexpected { expected: &'static str, found: String },
    #[error("{name} has {found} entries where n_tasks and n_res call for {expected}.")]
    Length { name: String, found: usize, expected: usize },
    #[error("The rows of rr must be one for each resource, with an entry for each task.")]
    Rows,
    #[error("The rows of deadline must be one for each task, with a start time and two weights.")]
    DeadlineRows,
}

//! What can be wrong with a task list.

use super::Role;
use crate::formats::listed;
use crate::model::quoted;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TaskListError {
    #[error(
        "A quotation mark opens a cell here and is not closed. The file may be cut off; otherwise close or remove it."
    )]
    OpenQuote,
    #[error("No column holds the {}. Head one with \"{}\".", .0.title().to_lowercase(), .0.name())]
    NoColumn(Role),
    #[error("There is no column {}.{hint}", quoted(.label))]
    UnknownColumn { label: String, hint: String },
    #[error("The columns {} and {} both hold the {}. Keep one.", quoted(.first), quoted(.second), .role.title().to_lowercase())]
    RoleTwice { role: Role, first: String, second: String },
    #[error("Two columns are headed {}. Rename or remove one.", quoted(.0))]
    ResourceTwice(String),
    #[error("There are headings but no tasks. The file may be cut off.")]
    NoTasks,
    #[error("{} stands under no heading. If a cell holds a comma, as in \"A, B\", put the cell in quotation marks.", quoted(.0))]
    NoHeading(String),
    #[error("This task has no name. Give it one, or remove the row.")]
    NoName,
    #[error("{} is already used on line {first_line}. Rename or remove one.", quoted(.name))]
    NameTwice { name: String, first_line: usize },
    #[error("{} has no duration. Give it one: 0 for a milestone.", quoted(.0))]
    NoDuration(String),
    #[error("{} is in {unit}, but other times are in {other}. Use one unit throughout.", quoted(.found))]
    MixedUnits { found: String, unit: String, other: String },
    #[error("{} is linked to {}, which is no task in the list.{hint} Write links like A, A;B or 3FS+2.", quoted(.task), quoted(.found))]
    UnknownTask { task: String, found: String, hint: String },
    #[error("{} is the name of several tasks. Refer to it by its id.", quoted(.0))]
    UnclearTask(String),
    #[error("No capacity is given for {}. Write it in the heading, as in \"crew (3)\", or add a row named \"capacity\".", listed(.0.iter().map(|name| quoted(name)), "or"))]
    NoCapacity(Vec<String>),
    #[error("There is no resource {}.{hint}", quoted(.name))]
    UnknownResource { name: String, hint: String },
}

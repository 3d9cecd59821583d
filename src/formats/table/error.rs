//! What can be wrong or unclear in a table.

use super::role::Role;
use crate::formats::listed;
use crate::model::quoted;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TableError {
    #[error(
        "A quotation mark opens a cell here and is not closed. The file may be cut off; otherwise close or remove it."
    )]
    OpenQuote,
    #[error(
        "This looks like a matrix of setup times, which holds no tasks. Open a project, and paste or drop the matrix onto a resource."
    )]
    SetupMatrix,
    #[error("No column is recognised as the {}.{}", .role.title().to_lowercase(), could_be(.candidates))]
    NoColumn { role: Role, candidates: Vec<String> },
    #[error("There is no column {}.{hint}", quoted(.label))]
    UnknownColumn { label: String, hint: String },
    #[error("The columns {} and {} could both hold the {}.", quoted(.first), quoted(.second), .role.title().to_lowercase())]
    RoleTwice { role: Role, first: String, second: String },
    #[error("Does the column {} hold links between tasks? {reason}", quoted(.label))]
    MightBeLinks { label: String, reason: String },
    #[error("The column {} names other tasks. Are they summary tasks, or predecessors?", quoted(.0))]
    ParentOrLink(String),
    #[error("{0} names tasks in two columns. Does it list links?")]
    MightListLinks(String),
    #[error("Two columns are headed {}. Rename or remove one.", quoted(.0))]
    ResourceTwice(String),
    #[error("There are headings but no tasks. The file may be cut off.")]
    NoTasks,
    #[error("{} stands under no heading. If a cell holds a comma, as in \"A, B\", put the cell in quotation marks.", quoted(.0))]
    NoHeading(String),
    #[error("This task has no name. Give it one, or remove the row.")]
    NoName,
    #[error("{} is already used on line {first_line}.", quoted(.name))]
    NameTwice { name: String, first_line: usize },
    #[error("{names} {} no duration.", if *.count == 1 { "has" } else { "have" })]
    NoDuration { names: String, count: usize },
    #[error("{} is linked to {}, which is no task in the list.{hint}", quoted(.task), quoted(.found))]
    UnknownTask { task: String, found: String, hint: String },
    #[error("{} is the name of several tasks. Give each its own name or an id.", quoted(.0))]
    UnclearTask(String),
    #[error("{} is no type of link. Write FS, SS, FF or SF.", quoted(.0))]
    UnknownLinkType(String),
    #[error("The Dutch link types BE and EB each have two meanings.")]
    UnclearCodes,
    #[error("{} has {given} entries for {links} links. Give one for all, or one for each.", quoted(.found))]
    UnevenList { found: String, given: usize, links: usize },
    #[error("The job {} has the same step in several places.", quoted(.0))]
    StepsAgain(String),
    #[error("Several columns hold times. If each is a machine or a step, all of them count.")]
    MightBeMachines,
    #[error(
        "Nothing shows whether the jobs stand down the side and the machines on top, or the other way round."
    )]
    UnclearDirection,
    #[error("Is {0} a date, or an arrow between two events?")]
    MightBeArrows(String),
    #[error("This arrow lacks one of its two events.")]
    NoEvent,
    #[error("{} is no list of machines and times. Write it like saw[3] -> drill[2].", quoted(.0))]
    UnclearRoute(String),
    #[error("The row names {machines} machines but gives {times} times.")]
    UnevenRoute { machines: usize, times: usize },
    #[error("The times of {} are not in the order optimistic, most likely, pessimistic.", quoted(.0))]
    UnorderedEstimate(String),
    #[error("The crash duration of {} is longer than its normal one.", quoted(.0))]
    SlowCrash(String),
    #[error("{} is no date.", quoted(.0))]
    NoDate(String),
    #[error("Dates such as {} could begin with the day or with the month.", quoted(.0))]
    UnclearDate(String),
    #[error("{} finishes before it starts.", quoted(.0))]
    Backwards(String),
    #[error("No capacity is given for {}.", listed(.0.iter().map(|name| quoted(name)), "or"))]
    NoCapacity(Vec<String>),
    #[error("There is no resource {}.{hint}", quoted(.name))]
    UnknownResource { name: String, hint: String },
    #[error("{} is no answer to {}. Choose {values}.", quoted(.found), quoted(.key))]
    UnknownOption { key: String, found: String, values: String },
    #[error("Reading this table involves no assumption called {}.", quoted(.0))]
    UnknownChoice(String),
}

fn could_be(candidates: &[String]) -> String {
    match candidates {
        [] => " None has cells that fit.".to_owned(),
        _ => {
            format!(" It could be {}.", listed(candidates.iter().map(|label| quoted(label)), "or"))
        }
    }
}

//! What a column holds, and the headings by which people say so.

use crate::model::misspelt_field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Name,
    /// A short code by which links refer to a task.
    Id,
    Duration,
    Predecessors,
    Successors,
    /// The demand for the resource that the heading names.
    Resource,
    /// The same, for a non-renewable resource.
    Budget,
    /// The names of the resources that a task needs.
    ResourceNames,
    Release,
    Deadline,
    Due,
    Weight,
    Class,
    Cost,
    Note,
    Ignore,
}

pub const CAPACITY_WORDS: &[&str] = &[
    "capacity",
    "capacities",
    "available",
    "availability",
    "limit",
    "limits",
    "max",
    "maximum",
    "cap",
];

/// Each role's name on the command line, its title, and its other headings as [`key`] spells them.
#[rustfmt::skip]
const ROLES: [(Role, &str, &str, &str); 16] = [
    (Role::Name, "name", "Name", "task tasks taskname activity activities activityname job jobname operation title vorgang aufgabe tâche activité nom tarea actividad nombre název úkol činnost"),
    (Role::Id, "id", "Id", "no nr number code key taskid activityid jobid taskno activityno tasknumber"),
    (Role::Duration, "duration", "Duration", "durations dur time length processingtime taskduration activityduration dauer durée duración durata trvání"),
    (Role::Predecessors, "predecessors", "Predecessors", "predecessor pred preds immediatepredecessors immediatepredecessor precededby dependson depends dependencies dependency prerequisites after vorgänger prédécesseurs antécédents predecesoras předchůdci"),
    (Role::Successors, "successors", "Successors", "successor succ succs immediatesuccessors followedby nachfolger successeurs"),
    (Role::Resource, "resource", "Resource demand", ""),
    (Role::Budget, "budget", "Use of a budget", ""),
    (Role::ResourceNames, "resource-names", "Resource names", ""),
    (Role::Release, "release", "Release", "releasetime releasedate earlieststart notbefore ready readytime"),
    (Role::Deadline, "deadline", "Deadline", "latestfinish latestend frist"),
    (Role::Due, "due", "Due date", "duedate duetime dueby"),
    (Role::Weight, "weight", "Weight of lateness", "tardinessweight penalty"),
    (Role::Class, "class", "Setup class", "setupclass family setupfamily"),
    (Role::Cost, "cost", "Cost", "costs kosten coût"),
    (Role::Note, "note", "Note", "notes description comment comments remark remarks"),
    // Results of another planning tool, which are numbers but no demands.
    (Role::Ignore, "ignore", "Not read", "start finish end startdate enddate finishdate es ef ls lf earlystart earlyfinish latestart latefinish slack float totalslack totalfloat complete progress priority wbs level outlinelevel"),
];

/// A heading's letters and digits in lower case.
pub fn key(heading: &str) -> String {
    heading
        .chars()
        .take(80)
        .filter(|letter| letter.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

impl Role {
    pub const ALL: [Self; ROLES.len()] = {
        let (mut all, mut index) = ([Self::Ignore; ROLES.len()], 0);
        while index < all.len() {
            all[index] = ROLES[index].0;
            index += 1;
        }
        all
    };

    pub fn name(self) -> &'static str {
        ROLES[self as usize].1
    }

    pub fn title(self) -> &'static str {
        ROLES[self as usize].2
    }

    pub fn is_demand(self) -> bool {
        matches!(self, Self::Resource | Self::Budget)
    }

    pub(super) fn is_time(self) -> bool {
        matches!(self, Self::Duration | Self::Release | Self::Deadline | Self::Due)
    }

    pub(super) fn may_repeat(self) -> bool {
        self.is_demand()
            || matches!(
                self,
                Self::Predecessors
                    | Self::Successors
                    | Self::ResourceNames
                    | Self::Note
                    | Self::Ignore
            )
    }

    pub(super) fn of_heading(heading: &str) -> Option<Self> {
        let known = || {
            let own = ROLES.iter().filter(|(.., others)| !others.is_empty());
            own.flat_map(|(role, name, _, others)| {
                others.split(' ').chain([*name]).map(|word| (*role, word))
            })
        };
        let key = if heading == "#" { "id".to_owned() } else { key(heading) };
        // A short word is too near to others: a "tank" is no misspelt "task".
        let is_slip = |word: &str| {
            word.len() >= 8
                && key.len().abs_diff(word.len()) <= 4
                && misspelt_field(&key, &[word]).is_some()
        };
        known()
            .find(|(_, word)| *word == key)
            .or_else(|| known().find(|(_, word)| is_slip(word)))
            .map(|(role, _)| role)
    }
}

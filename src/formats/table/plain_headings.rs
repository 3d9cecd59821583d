//! The plainest headings. Programs read results by id, so what a list under these means must stay as it is,
//! whatever words `headings.txt` gains. Never add to them.

use super::headings;
use super::role::Role;
use crate::model::misspelt_field;

#[rustfmt::skip]
const HEADINGS: [(Role, &str); 11] = [
    (Role::Name, "name task tasks taskname activity activities activityname job jobname operation title vorgang aufgabe tâche activité nom tarea actividad nombre název úkol činnost"),
    (Role::Id, "id no nr number code key taskid activityid jobid taskno activityno tasknumber"),
    (Role::Duration, "duration durations dur time length processingtime taskduration activityduration dauer durée duración durata trvání"),
    (Role::Predecessors, "predecessors predecessor pred preds immediatepredecessors immediatepredecessor precededby dependson depends dependencies dependency prerequisites after vorgänger prédécesseurs antécédents predecesoras předchůdci"),
    (Role::Successors, "successors successor succ succs immediatesuccessors followedby nachfolger successeurs"),
    (Role::Release, "release releasetime releasedate earlieststart notbefore ready readytime"),
    (Role::Deadline, "deadline latestfinish latestend frist"),
    (Role::Due, "due duedate duetime dueby"),
    (Role::Weight, "weight tardinessweight penalty"),
    (Role::Class, "class setupclass family setupfamily"),
    (Role::Cost, "cost costs kosten coût"),
];

pub fn role(heading: &str) -> Option<Role> {
    let name = headings::split(heading).0;
    let letters = name.chars().take(80).filter(|letter| letter.is_alphanumeric());
    let key: String =
        if name == "#" { "id".into() } else { letters.flat_map(char::to_lowercase).collect() };
    let known =
        || HEADINGS.iter().flat_map(|(role, words)| words.split(' ').map(|word| (*role, word)));
    let is_slip = |word: &str| {
        word.len() >= 8
            && key.len().abs_diff(word.len()) <= 4
            && misspelt_field(&key, &[word]).is_some()
    };
    let found =
        known().find(|(_, word)| *word == key).or_else(|| known().find(|(_, word)| is_slip(word)));
    found.map(|(role, _)| role)
}

/// Whether a time has no unit, or an English one.
pub fn is_plain_time(cell: &str) -> bool {
    const UNITS: &str = "s sec second min minute h hr hour d day w wk week mo mon month";
    let unit = cell.trim_matches(|letter: char| !letter.is_alphabetic()).to_lowercase();
    unit.is_empty()
        || UNITS.split(' ').any(|known| known == unit || unit.strip_suffix('s') == Some(known))
}

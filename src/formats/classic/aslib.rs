//! ASLIB (Servranckx and Vanhoucke): a Patterson file `NAMEa.RCP`, then the branches in `NAMEb.RCP`.

use super::numbers::Numbers;
use super::patterson;
use crate::formats::{Cause, ReadError, number};
use crate::model::{Branching, Instance, limits};
use std::collections::{BTreeMap, BTreeSet};

/// The name of the pair's other file, if this name could be that of either.
pub fn partner(file_name: &str) -> Option<String> {
    let (stem, extension) = file_name.rsplit_once('.')?;
    let pairs = [('a', 'b'), ('b', 'a'), ('A', 'B'), ('B', 'A')];
    let other = pairs
        .iter()
        .find_map(|(own, other)| Some(format!("{}{other}", stem.strip_suffix(*own)?)))?;
    extension.eq_ignore_ascii_case("rcp").then(|| format!("{other}.{extension}"))
}

/// The second part begins with a line of three fractions, which describe the generator's settings.
pub fn is_second_part(text: &str) -> bool {
    Numbers::below_title(text).peek_line().is_some_and(is_settings)
}

fn is_settings(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    let is_fraction = |word: &&str| {
        number::is_number(word)
            && ["0.", "1.", "0,", "1,"].iter().any(|start| word.starts_with(start))
    };
    words.len() == 3 && words.iter().all(is_fraction)
}

/// Whether a whole Patterson file is followed by a second part.
pub(super) fn has_branches(text: &str) -> bool {
    let mut numbers = Numbers::below_title(text);
    text.contains(['.', ','])
        && patterson::network(&mut numbers).is_ok()
        && numbers.peek_line().is_some_and(is_settings)
}

pub fn read(text: &str) -> Result<Instance, ReadError> {
    if is_second_part(text) {
        return Err(Cause::HalfOfPair.into());
    }
    let mut numbers = Numbers::below_title(text);
    let mut instance = patterson::network(&mut numbers)?;
    numbers.take_line().ok_or(Cause::HalfOfPair)?;
    let subgraphs: Vec<BTreeSet<i64>> = (1..=numbers.count("subgraphs", 0..=limits::ACTIVITIES)?)
        .map(|subgraph| branches(&mut numbers, "subgraph", subgraph))
        .collect::<Result<_, _>>()?;
    let mut first_of_branch = BTreeMap::new();
    for number in 1..=instance.activities.len() {
        let member_of = branches(&mut numbers, "activity", number)?;
        if let (1, Some(branch)) = (member_of.len(), member_of.first()) {
            first_of_branch.entry(*branch).or_insert(number.to_string());
        }
    }
    numbers.finish("the branches of the last activity")?;
    let heads = subgraphs.iter().map(|branches| {
        branches.iter().map(|branch| first_of_branch.get(branch).map(String::as_str)).collect()
    });
    mark_splits(&mut instance, heads)?;
    Ok(instance)
}

fn branches(
    numbers: &mut Numbers<'_>,
    noun: &str,
    number: usize,
) -> Result<BTreeSet<i64>, ReadError> {
    (0..numbers.within(
        1..=limits::ACTIVITIES,
        format_args!("the number of branches of {noun} {number}"),
    )?)
        .map(|_| numbers.amount(format_args!("a branch of {noun} {number}")))
        .collect()
}

/// A subgraph's split is the activity whose successors are the first activities of its branches.
fn mark_splits<'a>(
    instance: &mut Instance,
    heads: impl Iterator<Item = Option<BTreeSet<&'a str>>>,
) -> Result<(), Cause> {
    let mut successors: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for arc in &instance.arcs {
        successors.entry(&arc.from).or_default().insert(&arc.to);
    }
    let present: BTreeSet<_> = successors.values().collect();
    let wanted: BTreeSet<_> = (1..)
        .zip(heads)
        .map(|(subgraph, heads)| {
            heads.filter(|heads| present.contains(heads)).ok_or(Cause::NoSplit(subgraph))
        })
        .collect::<Result<_, _>>()?;
    for activity in &mut instance.activities {
        if successors.get(activity.id.as_str()).is_some_and(|heads| wanted.contains(heads)) {
            activity.out = Branching::Alternative;
        }
    }
    Ok(())
}

//! The events that arrows join.

use super::names::loosely;
use crate::formats::notation::unwrapped;
use crate::model::topological_order;
use std::collections::HashMap;

/// The events of `1-2`, `(1,2)` or `A (1→2)`.
pub fn events(cell: &str) -> Option<(&str, &str)> {
    let bracketed = cell.strip_suffix(')').and_then(|open| open.rsplit_once('('));
    let pair = bracketed.map_or(unwrapped(cell), |(_, pair)| pair);
    let marks = ["-->", "->", "→", "–", "—", "-", ",", ";", " to "];
    let (from, to) = marks.into_iter().find_map(|mark| pair.split_once(mark))?;
    let is_event =
        |text: &str| (1..=4).contains(&text.len()) && text.chars().all(char::is_alphanumeric);
    let (from, to) = (from.trim(), to.trim());
    (is_event(from) && is_event(to)).then_some((from, to))
}

/// Whether arrows form one network without a cycle, with one first event or one last.
pub fn is_network<'a>(
    arrows: impl Iterator<Item = Option<(&'a str, &'a str)>>,
    strictly: bool,
) -> bool {
    let mut numbers = HashMap::new();
    let mut number = |event: &str| {
        let next = numbers.len();
        *numbers.entry(loosely(event)).or_insert(next)
    };
    let arrows = arrows.map(|arrow| arrow.map(|(from, to)| (number(from), number(to))));
    let Some(arrows) = arrows.collect::<Option<Vec<_>>>() else { return false };
    let (mut leaves, mut enters) = (vec![false; numbers.len()], vec![false; numbers.len()]);
    arrows.iter().for_each(|(from, to)| (leaves[*from], enters[*to]) = (true, true));
    let firsts = enters.iter().filter(|entered| !**entered).count();
    let lasts = leaves.iter().filter(|left| !**left).count();
    firsts + lasts < numbers.len()
        && if strictly {
            firsts == 1 && (lasts == 1 || 3 * lasts < numbers.len())
        } else {
            firsts == 1 || lasts == 1
        }
        && topological_order(numbers.len(), &arrows).len() == numbers.len()
}

//! Arcs and lags, and the cycles that arcs may not close.

use super::activities::find;
use super::lists::{take, within};
use super::refusal::Refusal;
use crate::analysis::structure::Graph;
use crate::model::{Instance, Link, Subject, did_you_mean, limits};
use std::collections::HashSet;

pub fn link(instance: &Instance, subject: Subject) -> Option<&Link> {
    match subject {
        Subject::Arc(index) => instance.arcs.get(index),
        Subject::Lag(index) => instance.lags.get(index),
        Subject::Activity(_) | Subject::Resource(_) => None,
    }
}

pub fn link_mut(instance: &mut Instance, subject: Subject) -> Result<&mut Link, Refusal> {
    let found = match subject {
        Subject::Arc(index) => instance.arcs.get_mut(index),
        Subject::Lag(index) => instance.lags.get_mut(index),
        Subject::Activity(_) | Subject::Resource(_) => None,
    };
    found.ok_or(Refusal::Gone)
}

/// The id that a typed name means: its own, or the only one that differs just in letter case.
pub fn known(instance: &Instance, name: &str) -> Result<String, Refusal> {
    if find(instance, name).is_some() {
        return Ok(name.to_owned());
    }
    let ids = || instance.activities.iter().map(|activity| activity.id.as_str());
    match ids().filter(|id| id.trim().eq_ignore_ascii_case(name)).collect::<Vec<_>>()[..] {
        [only] => Ok(only.to_owned()),
        _ => {
            Err(Refusal::UnknownActivity { name: name.to_owned(), hint: did_you_mean(name, ids()) })
        }
    }
}

pub fn add(instance: &mut Instance, link: Link, as_lag: bool) -> Result<Subject, Refusal> {
    within(instance.arcs.len() + instance.lags.len() + 1, limits::LINKS, "links")?;
    if as_lag {
        instance.lags.push(Link { travel: None, ..link });
        Ok(Subject::Lag(instance.lags.len() - 1))
    } else {
        instance.arcs.push(link);
        Ok(Subject::Arc(instance.arcs.len() - 1))
    }
}

/// Makes an arc a lag, or a lag an arc.
pub fn convert(instance: &mut Instance, subject: Subject) -> Result<Subject, Refusal> {
    let (link, as_lag) = match subject {
        Subject::Arc(index) => (take(&mut instance.arcs, index)?, true),
        Subject::Lag(index) => (take(&mut instance.lags, index)?, false),
        Subject::Activity(_) | Subject::Resource(_) => return Err(Refusal::Gone),
    };
    add(instance, link, as_lag)
}

/// Refuses an edit that doubles an arc or closes a cycle, where there was no such fault before.
pub fn check_arcs(before: &Instance, after: &Instance) -> Result<(), Refusal> {
    if before.arcs == after.arcs {
        return Ok(());
    }
    if let Some(arc) = doubled(after).filter(|_| doubled(before).is_none()) {
        return Err(Refusal::SecondArc(arc.from.clone(), arc.to.clone()));
    }
    let graph = Graph::new(after);
    if graph.is_acyclic() || !Graph::new(before).is_acyclic() {
        return Ok(());
    }
    let cycle: Vec<&Link> = short_cycle(&graph).into_iter().map(|arc| &after.arcs[arc]).collect();
    let parts = cycle.iter().flat_map(|link| {
        let arc = before.arcs.iter().position(|arc| (&arc.from, &arc.to) == (&link.from, &link.to));
        [find(before, &link.from).map(Subject::Activity), arc.map(Subject::Arc)]
    });
    let mut names: Vec<&str> = cycle.iter().chain(cycle.first()).map(|link| &*link.from).collect();
    if names.len() > 9 {
        names.splice(4..names.len() - 4, ["…"]);
    }
    Err(Refusal::Cycle { path: names.join(" → "), subjects: parts.flatten().collect() })
}

fn doubled(instance: &Instance) -> Option<&Link> {
    let mut seen = HashSet::new();
    instance.arcs.iter().find(|arc| !seen.insert((&arc.from, &arc.to)))
}

/// The arcs of a shortest cycle through some activity, the newest arc last.
fn short_cycle(graph: &Graph) -> Vec<usize> {
    let mut clear = vec![false; graph.activity_count()];
    graph.order.iter().for_each(|activity| clear[*activity] = true);
    // Each activity that is not clear has a predecessor that is not either, so walking back ends up
    // going round a cycle.
    let back = |activity: &usize| {
        graph.entering[*activity].iter().map(|(_, from)| *from).find(|from| !clear[*from])
    };
    let mut walk = std::iter::successors(clear.iter().position(|clear| !clear), back);
    let Some(start) = walk.nth(clear.len()) else { return Vec::new() };
    let ways = graph.ways_to(start);
    let onwards =
        |arc: &usize| graph.arcs[*arc].filter(|(_, to)| *to != start).and_then(|(_, to)| ways[to]);
    let mut cycle: Vec<usize> = std::iter::successors(ways[start], onwards).collect();
    let newest = (0..cycle.len()).max_by_key(|step| cycle[*step]).map_or(0, |step| step + 1);
    cycle.rotate_left(newest);
    cycle
}

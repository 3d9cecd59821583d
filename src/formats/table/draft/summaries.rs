//! A summary row is no task: it passes its links and its windows on to the tasks under it.

use super::outline::{Parents, ancestors};
use super::{Dependency, Draft};
use crate::formats::table::report::Report;
use std::cmp::Reverse;
use std::collections::HashMap;

pub fn dissolve(draft: &mut Draft, parents: &Parents, report: &mut Report) {
    let mut is_summary = vec![false; parents.len()];
    parents.iter().flatten().for_each(|parent| is_summary[*parent] = true);
    let summaries: Vec<usize> = (0..parents.len())
        .filter(|row| is_summary[*row] && !draft.tasks[*row].is_dropped)
        .collect();
    if summaries.is_empty() {
        return;
    }
    report.omit(format!(
        "These summaries pass their links to the tasks under them: {}.",
        draft.titles(&summaries)
    ));
    let has_own = |summary: &usize| !draft.tasks[*summary].modes[0].demands.is_empty();
    let staffed: Vec<usize> = summaries.iter().copied().filter(has_own).collect();
    if !staffed.is_empty() {
        report
            .omit(format!("The resources of a summary are not read: {}.", draft.titles(&staffed)));
    }
    let mut parts = vec![Vec::new(); parents.len()];
    for row in (0..parents.len()).filter(|row| !is_summary[*row]) {
        for summary in
            ancestors(parents, row).filter(|_| !draft.tasks[row].is_dropped).collect::<Vec<_>>()
        {
            parts[summary].push(row);
            inherit(draft, row, summary);
        }
    }
    pass_links(draft, parents, &parts, report);
    summaries.into_iter().for_each(|summary| draft.tasks[summary].is_dropped = true);
}

/// Called from the innermost summary outwards.
fn inherit(draft: &mut Draft, row: usize, summary: usize) {
    let summary = &draft.tasks[summary];
    let (title, release, deadline) = (summary.title(), summary.release, summary.deadline);
    let task = &mut draft.tasks[row];
    task.group.retain(|name| *name != title);
    task.group.insert(0, title);
    task.release = task.release.max(release);
    task.deadline = task.deadline.into_iter().chain(deadline).reduce(f64::min);
}

/// A link needs only the first or the last parts, since the others follow from the links among them.
fn pass_links(draft: &mut Draft, parents: &Parents, parts: &[Vec<usize>], report: &mut Report) {
    let mut links = std::mem::take(&mut draft.links);
    // Inner summaries first, so that their links count among those of the outer ones.
    let depth = |row: usize| {
        if parts[row].is_empty() { usize::MAX } else { ancestors(parents, row).count() }
    };
    links.sort_by_cached_key(|link| Reverse(depth(link.from).min(depth(link.to))));
    // For each task, those that it must wait for and those that must wait for it.
    let mut neighbours = [vec![Vec::new(); parts.len()], vec![Vec::new(); parts.len()]];
    let mut ends: HashMap<(usize, bool), Vec<usize>> = HashMap::new();
    let is_under =
        |row: usize, summary: usize| ancestors(parents, row).any(|above| above == summary);
    for link in links {
        if is_under(link.from, link.to) || is_under(link.to, link.from) {
            report.omit("Links between a summary and a task under it are not read.");
            continue;
        }
        let mut end = |row: usize, is_finish: bool| {
            let is_outer = |part: &usize| {
                !neighbours[usize::from(is_finish)][*part].iter().any(|other| is_under(*other, row))
            };
            match &parts[row][..] {
                [] => vec![row],
                parts => ends
                    .entry((row, is_finish))
                    .or_insert_with(|| parts.iter().copied().filter(is_outer).collect())
                    .clone(),
            }
        };
        let (froms, tos) =
            (end(link.from, link.kind.leaves_finish()), end(link.to, link.kind.enters_finish()));
        if (!link.kind.leaves_finish() && froms.len() > 1)
            || (link.kind.enters_finish() && tos.len() > 1)
        {
            report.state("A link from a summary's start, or to its finish, binds all of its first or last tasks. That is stricter than binding one of them.");
        }
        for (from, to) in froms.iter().flat_map(|from| tos.iter().map(|to| (*from, *to))) {
            if link.keeps_apart() {
                neighbours[0][to].push(from);
                neighbours[1][from].push(to);
            }
            if !draft.link(Dependency { from, to, ..link }, report) {
                return;
            }
        }
    }
    draft.links.sort_by_key(|link| link.line);
}

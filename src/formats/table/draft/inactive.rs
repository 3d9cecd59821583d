//! Tasks that a planning tool keeps in its list but not in its plan.

use super::outline::{Parents, ancestors};
use super::{Dependency, Draft};
use crate::formats::notation::is_yes;
use crate::formats::table::Role;
use crate::formats::table::columns::Sheet;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use std::collections::HashSet;

pub(super) fn drop(sheet: &Sheet, draft: &mut Draft, parents: &Parents, report: &mut Report) {
    let Some(column) = sheet.column(Role::Active) else { return };
    let is_marked = |row: usize| is_yes(sheet.grid.rows[row].cell(column)) == Some(false);
    let mut is_off: Vec<bool> = (0..parents.len())
        .map(|row| is_marked(row) || ancestors(parents, row).any(is_marked))
        .collect();
    // A summary with nothing left under it goes too.
    let mut has_work = vec![None; parents.len()];
    parents.iter().flatten().for_each(|summary| has_work[*summary] = Some(false));
    for row in (0..parents.len()).filter(|row| !is_off[*row]) {
        if has_work[row].is_none() {
            ancestors(parents, row).for_each(|summary| has_work[summary] = Some(true));
        }
    }
    (0..parents.len()).for_each(|row| is_off[row] |= has_work[row] == Some(false));
    let inactive: Vec<usize> = (0..parents.len()).filter(|row| is_off[*row]).collect();
    let options = [("skip", "left out"), ("read", "read like the others")];
    let choice = Choice::new(
        "inactive",
        format!("The inactive tasks {} are", draft.titles(&inactive)),
        &options,
    );
    if inactive.is_empty() || !report.leaves_out(choice) {
        return;
    }
    inactive.iter().for_each(|task| draft.tasks[*task].is_dropped = true);
    let links = std::mem::take(&mut draft.links);
    draft.links =
        links.iter().copied().filter(|link| !is_off[link.from] && !is_off[link.to]).collect();
    let bridges = bridges(&links, &is_off);
    let known: HashSet<(usize, usize)> =
        draft.links.iter().map(|link| (link.from, link.to)).collect();
    let bridges: Vec<Dependency> =
        bridges.into_iter().filter(|link| !known.contains(&(link.from, link.to))).collect();
    let options = [
        ("keep", "still waits for what came before it"),
        ("drop", "no longer waits for what came before it"),
    ];
    if !bridges.is_empty()
        && report
            .assume(Choice::new("inactive-links", "What followed an inactive task", &options), 0)
            == 0
    {
        bridges.into_iter().all(|bridge| draft.link(bridge, report));
    }
}

/// A link for each chain of finish-start links that leads through inactive tasks only.
fn bridges(links: &[Dependency], is_off: &[bool]) -> Vec<Dependency> {
    let mut entering = vec![Vec::new(); is_off.len()];
    links
        .iter()
        .filter(|link| link.keeps_apart())
        .for_each(|link| entering[link.to].push(link.from));
    let (mut bridges, mut seen_for) = (Vec::new(), vec![usize::MAX; is_off.len()]);
    for link in
        links.iter().filter(|link| link.keeps_apart() && is_off[link.from] && !is_off[link.to])
    {
        let mut waiting = vec![link.from];
        while let Some(task) = waiting.pop() {
            if std::mem::replace(&mut seen_for[task], link.to) == link.to {
                continue;
            }
            if is_off[task] {
                waiting.extend(&entering[task]);
            } else {
                bridges.push(Dependency::plain(task, link.to, link.line));
            }
        }
        if bridges.len() > 2 * crate::model::limits::LINKS {
            break;
        }
    }
    bridges
}

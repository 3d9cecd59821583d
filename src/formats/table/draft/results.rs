//! "Earliest start" and "Latest finish" are a release and a deadline, unless they are the answers
//! of the critical path method.

use super::{Draft, Task};
use crate::formats::table::Role;
use crate::formats::table::columns::Sheet;
use crate::formats::table::headings::Meaning;
use crate::formats::table::report::Report;

pub fn set_aside(sheet: &mut Sheet, draft: &mut Draft, report: &mut Report) {
    let doubtful = |role, meaning| {
        sheet.column(role).filter(|column| {
            sheet.columns[*column].hint.meaning == meaning && !sheet.columns[*column].is_answered
        })
    };
    let (start, finish) = (
        doubtful(Role::Release, Meaning::EarliestStart),
        doubtful(Role::Deadline, Meaning::LatestFinish),
    );
    let is_full =
        |column: usize| draft.kept().all(|task| !sheet.grid.rows[task.row].cell(column).is_empty());
    let has_starts = start.is_some_and(|column| is_full(column) && is_forward_pass(draft));
    // A pass that was worked by hand may hold slips, so either column speaks for both.
    let are_results = has_starts && !draft.links.is_empty()
        || finish.is_some_and(|column| is_full(column) && is_backward_pass(draft));
    for (column, words) in
        [(start, "holds releases, which bind"), (finish, "holds deadlines, which bind")]
    {
        match column {
            Some(column) if are_results => {
                let is_release = std::mem::replace(&mut sheet.columns[column].role, Role::Ignore)
                    == Role::Release;
                draft.tasks.iter_mut().for_each(|task| {
                    if is_release { task.release = 0.0 } else { task.deadline = None }
                });
            }
            Some(column) => report.state(sheet.remark(column, words, &[Role::Ignore])),
            None => {}
        }
    }
}

fn length(task: &Task) -> f64 {
    task.duration().unwrap_or(0.0)
}

/// Whether three in four tasks have the time that their neighbours give them.
fn mostly_agree(
    draft: &Draft,
    stated: impl Fn(&Task) -> f64,
    derived: &[Option<f64>],
    otherwise: f64,
) -> bool {
    let tasks = draft.tasks.iter().zip(derived).filter(|(task, _)| !task.is_dropped);
    let agreeing =
        tasks.filter(|(task, derived)| (stated(task) - derived.unwrap_or(otherwise)).abs() < 0.02);
    4 * agreeing.count() >= 3 * draft.kept().count()
}

fn is_forward_pass(draft: &Draft) -> bool {
    let mut earliest = vec![None; draft.tasks.len()];
    for link in &draft.links {
        let (from, to) = (&draft.tasks[link.from], &draft.tasks[link.to]);
        let start = from.release + gap(link, from, to);
        earliest[link.to] = Some(start.max(earliest[link.to].unwrap_or(start)));
    }
    let first = draft.kept().map(|task| task.release).fold(f64::INFINITY, f64::min);
    first <= 1.0 && mostly_agree(draft, |task| task.release, &earliest, first)
}

fn is_backward_pass(draft: &Draft) -> bool {
    let finish = |task: &Task| task.deadline.unwrap_or(0.0);
    let mut latest = vec![None; draft.tasks.len()];
    for link in &draft.links {
        let (from, to) = (&draft.tasks[link.from], &draft.tasks[link.to]);
        let end = finish(to) - length(to) - gap(link, from, to) + length(from);
        latest[link.from] = Some(end.min(latest[link.from].unwrap_or(end)));
    }
    !draft.links.is_empty()
        && mostly_agree(draft, finish, &latest, draft.kept().map(finish).fold(0.0, f64::max))
}

/// The least time from one start to the other.
fn gap(link: &super::Dependency, from: &Task, to: &Task) -> f64 {
    link.lag + if link.kind.leaves_finish() { length(from) } else { 0.0 }
        - if link.kind.enters_finish() { length(to) } else { 0.0 }
}

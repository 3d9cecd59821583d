//! Rows without a duration: titles of sections, milestones, or gaps to ask about.

use super::Draft;
use super::outline::Parents;
use crate::formats::cells::Row;
use crate::formats::notation::is_blank;
use crate::formats::table::columns::Sheet;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::{Report, lines};
use crate::formats::table::{Role, TableError, headings};

const INSTANTS: &str = "start begin end finish dummy milestone projectstart projectend inicio fin final fim debut anfang ende fine inizio ficticia fictive schein начало конец 开始 结束 虚工作";

/// Whether a name is that of something that takes no time.
pub fn is_instant(name: &str) -> bool {
    let key = headings::key(name);
    INSTANTS.split(' ').any(|word| word == key.trim_end_matches(char::is_numeric))
}

pub fn is_called_milestone(row: &Row) -> bool {
    row.filled().any(|cell| cell.eq_ignore_ascii_case("milestone"))
}

/// A row with a single cell, in a table of several, heads the rows below it.
pub fn drop_titles(sheet: &Sheet, draft: &mut Draft, parents: &Parents, report: &mut Report) {
    let rows = &sheet.grid.rows;
    let mut is_used = vec![false; rows.len()];
    draft
        .links
        .iter()
        .flat_map(|link| [link.from, link.to])
        .chain(parents.iter().flatten().copied())
        .for_each(|row| is_used[row] = true);
    let only_cell = |row: usize| {
        let mut filled = rows[row].filled().filter(|cell| !is_blank(cell));
        filled.next().filter(|cell| {
            filled.next().is_none()
                && !is_used[row]
                && !is_instant(cell)
                && draft.tasks[row].duration().is_none()
        })
    };
    let lone: Vec<(usize, String)> =
        (0..rows.len()).filter_map(|row| Some((row, only_cell(row)?.to_owned()))).collect();
    // Otherwise it is a task whose duration was forgotten.
    let has_two_keys = sheet.has(Role::Id) && sheet.has(Role::Name);
    let heads_table = lone
        .first()
        .is_some_and(|(row, title)| *row == 0 && (lone.len() > 1 || title.contains(' ')));
    if lone.is_empty() || lone.len() == rows.len() || !(has_two_keys || heads_table) {
        return;
    }
    let at: Vec<usize> = lone.iter().map(|(row, _)| rows[*row].line).collect();
    let options = [("skip", "the title of a section, and no task"), ("read", "a task")];
    if !report.leaves_out(Choice::new(
        "titles",
        format!("A row with a single cell, on {}, is", lines(&at)),
        &options,
    )) {
        return;
    }
    let ends = lone.iter().skip(1).map(|(row, _)| *row).chain([rows.len()]);
    for ((row, title), end) in lone.iter().zip(ends) {
        draft.tasks[*row].is_dropped = true;
        draft.tasks[row + 1..end].iter_mut().for_each(|task| task.group.insert(0, title.clone()));
    }
}

pub fn fill_durations(
    sheet: &Sheet,
    draft: &mut Draft,
    is_no_task: &mut [bool],
    report: &mut Report,
) {
    let has_column = sheet
        .columns
        .iter()
        .any(|column| column.role.is_length() || matches!(column.role, Role::Route | Role::Start));
    let lacks = |task: &usize| {
        let task = &draft.tasks[*task];
        !task.is_dropped
            && task.faults.is_empty()
            && task.modes.iter().any(|work| work.duration.is_none())
    };
    let is_milestone = |task: &usize| {
        let task = &draft.tasks[*task];
        let row = &sheet.grid.rows[task.row];
        let is_dashed = sheet.cell(row, Role::Duration).contains(['-', '–', '—']);
        let headed = |role| {
            sheet
                .columns
                .iter()
                .position(|column| column.hint.is(role))
                .map(|column| row.cell(column))
        };
        let is_a_moment = headed(Role::Start)
            .is_some_and(|start| !start.is_empty() && Some(start) == headed(Role::Finish));
        is_a_moment
            || is_dashed
            || is_instant(&task.name)
            || is_instant(&task.code)
            || is_called_milestone(row)
    };
    let (milestones, gaps): (Vec<usize>, Vec<usize>) =
        (0..draft.tasks.len()).filter(|_| has_column).filter(lacks).partition(is_milestone);
    if !milestones.is_empty() {
        report.state(format!("These take no time: {}.", draft.titles(&milestones)));
    }
    let Some(first) = gaps.first() else { return };
    let error = TableError::NoDuration { names: draft.titles(&gaps), count: gaps.len() };
    let mut is_linked = vec![false; draft.tasks.len()];
    draft.links.iter().for_each(|link| (is_linked[link.from], is_linked[link.to]) = (true, true));
    // Leaving out a linked task would cut its chain.
    let options = [("zero", "a milestone, which takes no time"), ("skip", "left out")];
    let options = &options[..if gaps.iter().any(|task| is_linked[*task]) { 1 } else { 2 }];
    let choice = Choice::new("no-duration", "A task without a duration is", options);
    if report.ask(choice, Some(draft.tasks[*first].line), error) == Some(1) {
        for task in gaps {
            draft.tasks[task].is_dropped = true;
            is_no_task[draft.tasks[task].row] = true;
        }
    }
}

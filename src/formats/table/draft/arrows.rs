//! Activities on arrows: each follows all that end at the event where it begins.

use super::{Dependency, Draft};
use crate::formats::notation::is_blank;
use crate::formats::table::columns::Sheet;
use crate::formats::table::events::events;
use crate::formats::table::names::loosely;
use crate::formats::table::report::Report;
use crate::formats::table::{Role, Shape, TableError};
use std::collections::HashMap;

pub fn connect(sheet: &Sheet, draft: &mut Draft, report: &mut Report) {
    let has_events = sheet.has(Role::Arrow) || (sheet.has(Role::From) && sheet.has(Role::To));
    if sheet.shape != Shape::Arrows || !has_events {
        return;
    }
    let mut ending_at: HashMap<String, Vec<usize>> = HashMap::new();
    let mut beginnings = Vec::new();
    for (index, (row, task)) in sheet.grid.rows.iter().zip(&mut draft.tasks).enumerate() {
        let pair = sheet.cell(row, Role::Arrow);
        let columns = Some((sheet.cell(row, Role::From), sheet.cell(row, Role::To)));
        let Some((from, to)) =
            events(pair).or(columns).filter(|(from, to)| !is_blank(from) && !is_blank(to))
        else {
            task.fault(TableError::NoEvent);
            continue;
        };
        let is_dummy = is_blank(&task.name) || super::gaps::is_instant(&task.name);
        if is_dummy && is_blank(&task.code) {
            task.modes[0].duration = task.duration().or((!task.name.is_empty()).then_some(0.0));
            task.name = if pair.is_empty() { format!("{from}-{to}") } else { pair.to_owned() };
        } else if task.code.is_empty() {
            task.code = format!("{from}-{to}");
        }
        ending_at.entry(loosely(to)).or_default().push(index);
        beginnings.push((index, loosely(from), row.line));
    }
    for (task, event, line) in beginnings {
        for before in ending_at.get(&event).into_iter().flatten() {
            if !draft.link(Dependency::plain(*before, task, line), report) {
                return;
            }
        }
    }
}

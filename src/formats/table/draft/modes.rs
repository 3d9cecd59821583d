//! Crash tables: a mode for each whole time between the normal duration and the shortest.

use super::clock::Clock;
use super::rows::cost;
use super::{Draft, Task, Work};
use crate::formats::Cause;
use crate::formats::notation::is_blank;
use crate::formats::table::columns::Sheet;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::formats::table::{Role, TableError};
use crate::model::{limits, quoted};

pub fn crash(sheet: &Sheet, clock: &Clock, draft: &mut Draft, report: &mut Report) {
    for task in draft.tasks.iter_mut().filter(|task| !task.is_dropped && task.modes.len() == 1) {
        match shortest(sheet, clock, task, report) {
            Ok(Some(shortest)) => task.modes = steps(&task.modes[0], &shortest, report),
            Ok(None) => {}
            Err(fault) => report.fault(task.line, fault),
        }
    }
}

/// None if the task cannot be shortened.
fn shortest(
    sheet: &Sheet,
    clock: &Clock,
    task: &Task,
    report: &mut Report,
) -> Result<Option<Work>, Cause> {
    let (row, normal) = (&sheet.grid.rows[task.row], &task.modes[0]);
    let filled = |role| {
        sheet
            .column(role)
            .map(|column| (row.cell(column), column))
            .filter(|(cell, _)| !is_blank(cell))
    };
    let what = |role: Role| {
        move || format!("the {} of {}", role.title().to_lowercase(), quoted(&task.title()))
    };
    let time =
        |role| filled(role).map(|(cell, column)| clock.time(cell, column, what(role))).transpose();
    let Some(duration) = normal.duration else { return Ok(None) };
    let saved =
        time(Role::CrashDuration)?.map(|crashed| duration - crashed).or(time(Role::CrashLimit)?);
    let saved = match saved {
        Some(saved) if saved < 0.0 || saved > duration => {
            return Err(TableError::SlowCrash(task.title()).into());
        }
        Some(saved) if saved > 0.0 => saved,
        _ => return Ok(None),
    };
    let mut price = |role| filled(role).map(|(cell, _)| cost(cell, what(role), report)).transpose();
    let extra = match (price(Role::CrashCost)?, price(Role::CrashRate)?) {
        (Some(stated), _) if stated >= normal.cost => stated - normal.cost,
        (Some(stated), _) => {
            report.state("A crash cost below the normal cost is paid on top of it.");
            stated
        }
        (None, rate) => rate.unwrap_or(0.0) * saved,
    };
    Ok(Some(Work {
        duration: Some(duration - saved),
        cost: normal.cost + extra,
        estimate: None,
        ..normal.clone()
    }))
}

fn steps(normal: &Work, shortest: &Work, report: &mut Report) -> Vec<Work> {
    let (longest, least) = (normal.duration.unwrap_or(0.0), shortest.duration.unwrap_or(0.0));
    let options =
        [("steps", "by any whole time, at a cost in proportion"), ("whole", "fully or not at all")];
    let has_steps = report.assume(
        Choice::new("crashing", "Each task has modes, in which it is shortened", &options),
        0,
    ) == 0;
    let saved = longest - least;
    let step = (saved / (limits::MODES - 1) as f64).ceil();
    if has_steps && step > 1.0 {
        report.state(format!(
            "A task has at most {} modes, so a long one is shortened in larger steps.",
            limits::MODES
        ));
    }
    let savings = (1..limits::MODES)
        .map(|count| count as f64 * step)
        .take_while(|saving| has_steps && *saving < saved - 1e-9);
    let between = savings.map(|saving| Work {
        duration: Some(longest - saving),
        cost: normal.cost + (shortest.cost - normal.cost) * saving / saved,
        ..shortest.clone()
    });
    [normal.clone()].into_iter().chain(between).chain([shortest.clone()]).collect()
}

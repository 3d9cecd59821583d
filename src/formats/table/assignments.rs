//! GanttProject's column of assignments, `0:50.00;2:100.00`: each resource's id, and its load in per cent.

use super::grid::Grid;
use super::headings;
use super::report::{Answers, Report};
use super::role::Role;
use crate::model::quoted;

/// Spells them as `Ann[50%]`, and returns the answers with the roles that follow from that.
pub fn spell_out(
    grid: &mut Grid,
    others: &[Grid],
    answers: &Answers,
    report: &mut Report,
) -> Answers {
    let (hints, mut answers) = (headings::hints(&grid.headings), answers.clone());
    let is_answered = |answers: &Answers, heading: &str, role| {
        answers
            .roles
            .iter()
            .any(|(label, given)| label.eq_ignore_ascii_case(heading) && *given != role)
    };
    let holds_loads = |column: &usize| {
        let mut filled = grid.cells(*column).filter(|cell| !cell.is_empty()).peekable();
        let heading = &grid.headings[*column];
        !hints[*column].is_time()
            && !heading.is_empty()
            && !is_answered(&answers, heading, Role::ResourceNames)
            && filled.peek().is_some()
            && filled.all(|cell| loads(cell).is_some())
    };
    let Some(column) = (0..hints.len()).find(holds_loads) else { return answers };
    let named =
        (0..hints.len()).find(|other| *other != column && hints[*other].is(Role::ResourceNames));
    for row in grid.rows.iter_mut().filter(|row| !row.cell(column).is_empty()) {
        let loads = loads(row.cell(column)).unwrap_or_default();
        let beside: Vec<&str> =
            named.map_or("", |named| row.cell(named)).split_terminator(';').collect();
        let spelt = loads.iter().enumerate().map(|(place, (id, load))| {
            let name = listed_name(others, id)
                .or_else(|| (beside.len() == loads.len()).then(|| beside[place]));
            let name =
                name.map_or(format!("Resource {id}"), |name| name.trim().replace([',', ';'], ""));
            format!("{name}[{load}%]")
        });
        row.cells[column] = spelt.collect::<Vec<_>>().join("; ");
    }
    let heading = &grid.headings[column];
    report.state(format!(
        "The column {} gives resources by their ids, and their loads in per cent.",
        quoted(heading)
    ));
    answers.roles.insert(heading.clone(), Role::ResourceNames);
    // It names the same resources, without their loads.
    if let Some(named) =
        named.filter(|named| !is_answered(&answers, &grid.headings[*named], Role::Ignore))
    {
        answers.roles.insert(grid.headings[named].clone(), Role::Ignore);
    }
    answers
}

/// A load always has decimals, which tells it from minutes.
fn loads(cell: &str) -> Option<Vec<(&str, f64)>> {
    let loads = cell.split_terminator(';').map(|item| {
        let (id, load) = item.trim().split_once(':')?;
        let (whole, decimals) = load.split_once(['.', ','])?;
        let is_load = decimals.len() <= 2
            && [id, whole, decimals].iter().all(|digits| digits.parse::<u32>().is_ok());
        Some((id, load.replace(',', ".").parse().ok().filter(|_| is_load)?))
    });
    loads.collect()
}

/// In the table of resources that follows the tasks.
fn listed_name<'a>(others: &'a [Grid], id: &str) -> Option<&'a str> {
    const MOST_SEARCHED: usize = 1000;
    let listed = others.first()?.rows.iter().take(MOST_SEARCHED).find(|row| row.cell(0) == id)?;
    Some(listed.cell(1)).filter(|name| name.contains(char::is_alphabetic))
}

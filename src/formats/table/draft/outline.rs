//! Finds the summary task above each row: by a column of parents, levels, outline numbers, indents or dates.

use super::Draft;
use crate::formats::cells::Row;
use crate::formats::notation::{Hyphen, date, is_blank, links};
use crate::formats::table::columns::Sheet;
use crate::formats::table::headings;
use crate::formats::table::remedy::{Choice, Remedy};
use crate::formats::table::report::Report;
use crate::formats::table::{Role, Shape};
use crate::formats::{Cause, number};
use crate::model::quoted;
use std::collections::{HashMap, HashSet};

const DEEPEST: usize = 32;

pub type Parents = Vec<Option<usize>>;

pub fn parents(sheet: &Sheet, draft: &Draft, report: &mut Report) -> Parents {
    let flat = vec![None; draft.tasks.len()];
    let sources = [Role::Parent, Role::Level, Role::Outline, Role::Id, Role::Name];
    let shown = sources.into_iter().filter_map(|role| {
        let column = sheet.column(role)?;
        let parents =
            match role {
                Role::Parent => by_column(sheet, column),
                Role::Level => by_levels(
                    sheet.grid.cells(column).map(|cell| number::whole(cell, String::new).ok()),
                    1,
                ),
                Role::Outline | Role::Id => by_numbers(sheet.grid.cells(column), draft),
                _ => by_levels(
                    sheet.grid.rows.iter().map(|row| {
                        (!row.cell(column).is_empty()).then(|| row.indent(column).into())
                    }),
                    2,
                ),
            };
        Some((column, parents))
    });
    let mut found = shown.chain(std::iter::once_with(|| by_dates(sheet, draft)).flatten());
    let Some((column, mut parents)) = found
        .find(|(_, parents)| sheet.shape == Shape::Tasks && parents.iter().any(Option::is_some))
    else {
        return flat;
    };
    if (0..parents.len()).any(|row| ancestors(&parents, row).nth(DEEPEST).is_some()) {
        report.obstruct(
            None,
            Cause::TooMany { things: "levels in the outline", limit: DEEPEST },
            Remedy::None,
        );
        return flat;
    }
    let own = &sheet.columns[column];
    // A bare "Level" may be anything, such as a task's depth in the network.
    let is_declared = own.role == Role::Outline
        || (own.role == Role::Level && (own.is_answered || headings::key(&own.heading).len() > 8));
    let is_outline = own.role == Role::Parent || is_plausible(draft, &parents, is_declared);
    if is_whole_project(draft, &parents) {
        parents.iter_mut().skip(1).for_each(|parent| *parent = parent.or(Some(0)));
    }
    if own.role == Role::Level && sheet.grid.cells(column).any(is_blank) {
        report.state("A row without a level stands outside the outline.");
    }
    let lead = format!("By the column {}, a row with others under it is", quoted(&own.label));
    let choice = Choice::new(
        "summaries",
        lead,
        &[("yes", "a summary, and no task"), ("no", "a task like any other")],
    );
    if report.assume(choice, usize::from(!is_outline)) == 0 { parents } else { flat }
}

/// Microsoft Project sums up the plan in a task 0, which it does not set apart.
fn is_whole_project(draft: &Draft, parents: &Parents) -> bool {
    let first = &draft.tasks[0];
    first.code == "0"
        && parents[0].is_none()
        && draft.tasks.iter().all(|task| task.duration() <= first.duration())
        && draft.links.iter().all(|link| link.from != 0 && link.to != 0)
}

/// From the innermost outwards.
pub fn ancestors(parents: &Parents, row: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(parents[row], |parent| parents[*parent])
}

fn by_column(sheet: &Sheet, column: usize) -> Parents {
    let names = sheet.names(sheet.best_key(&[column]));
    let parent = |(row, cell)| {
        links(cell, &names, Hyphen::List)
            .found
            .first()
            .map(|(found, _)| found.task)
            .filter(|parent| *parent != row)
    };
    sheet.grid.cells(column).enumerate().map(parent).collect()
}

/// A row lies under the last one whose level is at least `step` lower.
fn by_levels(levels: impl Iterator<Item = Option<i64>>, step: i64) -> Parents {
    let mut open: Vec<(usize, i64)> = Vec::new();
    let parent = |(row, level): (usize, Option<i64>)| {
        let level = level?;
        while open.pop_if(|(_, above)| *above + step > level).is_some() {}
        let parent = open.last().map(|(parent, _)| *parent);
        open.push((row, level));
        parent
    };
    levels.enumerate().map(parent).collect()
}

/// `2.1` lies under `2` and under `2.0`, and `D1` under a `D` that has no duration.
fn by_numbers<'a>(numbers: impl Iterator<Item = &'a str> + Clone, draft: &Draft) -> Parents {
    let bare = |number: &'a str| {
        let number = number.trim_end_matches('.');
        number.strip_suffix(".0").unwrap_or(number)
    };
    let mut rows = HashMap::new();
    numbers.clone().enumerate().for_each(|(row, number)| {
        rows.entry(bare(number)).or_insert(row);
    });
    let parent = |number: &'a str| {
        let cuts = bare(number).rmatch_indices('.').take(DEEPEST);
        let letters = Some(number.trim_end_matches(char::is_numeric))
            .filter(|letters| !letters.is_empty() && *letters != number);
        let lettered =
            || rows.get(letters?).copied().filter(|row| draft.tasks[*row].duration().is_none());
        cuts.into_iter()
            .find_map(|(cut, _)| rows.get(&number[..cut]).copied().filter(|_| cut > 0))
            .or_else(lettered)
    };
    numbers.map(parent).collect()
}

/// An export may lose its outline. A summary still shows: its dates are exactly those of the rows
/// below it, it has no resources, and no link joins it to them. Returns the column of starts too.
fn by_dates(sheet: &Sheet, draft: &Draft) -> Option<(usize, Parents)> {
    let headed = |role| sheet.columns.iter().position(|column| column.hint.is(role));
    let (start, finish) = headed(Role::Start).zip(headed(Role::Finish))?;
    let spans = |day_first| {
        let span = |row: &Row| {
            date(row.cell(start), day_first)
                .zip(date(row.cell(finish), day_first))
                .filter(|(start, finish)| start <= finish)
        };
        sheet.grid.rows.iter().map(span).collect::<Vec<_>>()
    };
    let spans = [spans(true), spans(false)]
        .into_iter()
        .max_by_key(|spans| spans.iter().flatten().count())?;
    let linked: HashSet<(usize, usize)> =
        draft.links.iter().flat_map(|link| [(link.from, link.to), (link.to, link.from)]).collect();
    let (mut parents, mut ends) = (vec![None; spans.len()], vec![spans.len(); spans.len()]);
    for (row, (first, last)) in
        spans.iter().enumerate().filter_map(|(row, span)| Some((row, (*span)?)))
    {
        let is_inside = |part: &usize| {
            !linked.contains(&(row, *part))
                && spans[*part].is_some_and(|(start, finish)| first <= start && finish <= last)
        };
        let parts: Vec<usize> = (row + 1
            ..parents[row].map_or(spans.len(), |parent: usize| ends[parent]))
            .take_while(is_inside)
            .collect();
        let inner = || parts.iter().filter_map(|part| spans[*part]);
        let is_spanned =
            inner().any(|(start, _)| start == first) && inner().any(|(_, finish)| finish == last);
        // Tasks that run side by side often share their dates, but then none follows another.
        let follows = |pair: &[usize]| {
            spans[pair[0]]
                .zip(spans[pair[1]])
                .is_some_and(|((_, finish), (start, _))| finish < start)
        };
        let has_chain =
            parts.windows(2).any(|pair| linked.contains(&(pair[0], pair[1])) || follows(pair));
        if is_spanned
            && has_chain
            && first < last
            && draft.tasks[row].modes[0].demands.is_empty()
            && ancestors(&parents, row).count() < DEEPEST
        {
            ends[row] = row + 1 + parts.len();
            parts.into_iter().for_each(|part| parents[part] = Some(row));
        }
    }
    Some((start, parents))
}

/// A summary lasts as long as its longest part, if it says at all, and no part waits for it.
fn is_plausible(draft: &Draft, parents: &Parents, is_declared: bool) -> bool {
    let summaries: HashSet<usize> = parents.iter().flatten().copied().collect();
    let waited_for =
        draft.links.iter().filter(|link| parents[link.to] == Some(link.from) && link.keeps_apart());
    let mut odd: HashSet<usize> = waited_for.map(|link| link.from).collect();
    for (part, summary) in
        parents.iter().enumerate().filter_map(|(part, summary)| Some((part, (*summary)?)))
    {
        let durations = draft.tasks[summary].duration().zip(draft.tasks[part].duration());
        if !is_declared && durations.is_some_and(|(whole, part)| whole > 0.0 && whole < part) {
            odd.insert(summary);
        }
    }
    2 * odd.len() < summaries.len()
}

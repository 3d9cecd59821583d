//! The links that a table's cells state.

use super::clock::Clock;
use super::mention::Mention;
use super::{Dependency, Task, too_many_links};
use crate::formats::Cause;
use crate::formats::cells::Row;
use crate::formats::notation::{Hyphen, Lag, Links, Tasks, Terms, is_blank, is_yes, items, links};
use crate::formats::some_of;
use crate::formats::table::columns::Sheet;
use crate::formats::table::names::{Key, Names};
use crate::formats::table::remedy::{Choice, Remedy};
use crate::formats::table::report::Report;
use crate::formats::table::{Role, TableError, headings};
use crate::model::{LinkKind, did_you_mean, limits, quoted};
use std::collections::HashMap;

/// A piece of a cell that names no task.
struct Stray {
    row: usize,
    column: usize,
    text: String,
}

pub fn read(sheet: &Sheet, report: &mut Report) -> Vec<Mention> {
    let names = sheet.names(sheet.key);
    let columns: Vec<usize> =
        sheet.having(Role::Predecessors).chain(sheet.having(Role::Successors)).collect();
    let hyphen = if report.answer("dash") == Some("range") { Hyphen::Range } else { Hyphen::List };
    let (mut mentions, mut strays, mut remarks) = (Vec::<Mention>::new(), Vec::new(), Vec::new());
    let (mut sound, mut origins, mut detailed) =
        (vec![0; sheet.columns.len()], Vec::new(), HashMap::new());
    for (position, column) in columns.iter().copied().enumerate() {
        let kind = headings::link_kind(&sheet.columns[column].heading);
        if let Some(kind) = kind {
            report.state(format!(
                "The links under {} are {}.",
                quoted(&sheet.columns[column].label),
                kind.name()
            ));
        }
        for (own, row) in
            sheet.grid.rows.iter().enumerate().filter(|(_, row)| !row.cell(column).is_empty())
        {
            let cell = row.cell(column);
            let mut read = links(cell, &names, hyphen);
            // A task 0 that "follows 0" follows nothing.
            read.found.retain(|(found, _)| found.task != own || cell != "0");
            let own_column = &sheet.columns[column];
            for (_, terms) in
                read.found.iter_mut().filter(|(_, terms)| terms.kind == LinkKind::FinishStart)
            {
                terms.kind = kind.unwrap_or_default();
            }
            let is_first_role = own_column.role == sheet.columns[columns[0]].role;
            add_columns_of_terms(
                sheet,
                row,
                (position, columns.len()),
                is_first_role,
                &mut read,
                report,
            );
            explain(&read, report);
            sound[column] += read.found.len();
            remarks.extend(read.remarks);
            strays.extend(read.unknown.into_iter().take(100).map(|text| Stray {
                row: own,
                column,
                text,
            }));
            for (found, terms) in read.found {
                let is_successor = sheet.columns[column].role == Role::Successors;
                let (from, to) = if is_successor { (own, found.task) } else { (found.task, own) };
                if !terms.is_plain() && kind.is_none() {
                    detailed.insert((from, to), column);
                }
                origins.push(column);
                mentions.push(Mention {
                    from,
                    to,
                    terms,
                    line: row.line,
                    unclear: found.is_shared.then_some(found.task),
                });
            }
            if mentions.len() > 2 * limits::LINKS || strays.len() > limits::LINKS {
                report.fault(row.line, too_many_links());
                return Vec::new();
            }
        }
    }
    // Listed in two columns, a link may have its type and its lag in only one.
    let mut origins = origins.into_iter();
    mentions.retain(|Mention { from, to, terms, .. }| {
        let origin = origins.next();
        !terms.is_plain()
            || detailed.get(&(*from, *to)).is_none_or(|column| Some(*column) == origin)
    });
    if !remarks.is_empty() {
        report.omit(format!(
            "Remarks beside links are not read: {}.",
            some_of(remarks.iter().map(|remark| quoted(remark)))
        ));
    }
    sheet
        .key_remark()
        .filter(|_| !mentions.is_empty())
        .into_iter()
        .for_each(|remark| report.state(remark));
    report_strays(sheet, &strays, &sound, report);
    mentions.extend(marks(sheet, &names, report));
    mentions
}

fn explain(read: &Links, report: &mut Report) {
    if read.has_doubtful_dash {
        let options =
            [("list", "just those two tasks"), ("range", "all tasks from one to the other")];
        report.assume(Choice::new("dash", "A link such as \"A-D\" means", &options), 0);
    }
    if read.has_colons {
        report.state("A link such as \"2:5\" names two tasks.");
    }
    if read.is_run_together {
        report.state("Letters that run together in a link, such as \"AB\", are one task each.");
    }
}

/// Types and lags may have columns of their own. `place` is that of the links' column among all such.
fn add_columns_of_terms(
    sheet: &Sheet,
    row: &Row,
    place: (usize, usize),
    is_first_role: bool,
    read: &mut Links,
    report: &mut Report,
) {
    for role in [Role::LinkType, Role::Lag] {
        let columns: Vec<usize> = sheet.having(role).collect();
        let column = if columns.len() == place.1 {
            columns.get(place.0)
        } else {
            columns.first().filter(|_| is_first_role)
        };
        let Some(cell) = column.map(|column| row.cell(*column)).filter(|cell| !is_blank(cell))
        else {
            continue;
        };
        let count = read.found.len();
        let entries = if count > 1 { items(cell, &[',', ';']) } else { vec![cell] };
        if entries.len() > 1 && entries.len() != count {
            let error =
                TableError::UnevenList { found: cell.into(), given: entries.len(), links: count };
            report.fault(row.line, error);
            continue;
        }
        for ((_, terms), entry) in read
            .found
            .iter_mut()
            .zip(entries.into_iter().cycle())
            .filter(|(_, entry)| !is_blank(entry))
        {
            match (role, Lag::parse(entry)) {
                (Role::LinkType, _) if terms.set_kind(entry) => {}
                (Role::LinkType, _) => match Terms::parse(entry, false) {
                    Some(both) => *terms = both,
                    None => report.fault(row.line, TableError::UnknownLinkType(entry.into())),
                },
                (_, Some(Lag::Time(mut span))) => {
                    let unit =
                        column.and_then(|column| headings::unit(&sheet.columns[*column].heading));
                    span.terms
                        .iter_mut()
                        .for_each(|term| term.1 = term.1.or(unit.map(|(unit, _)| unit)));
                    let heading = column.map(|column| {
                        headings::key(headings::split(&sheet.columns[*column].heading).0)
                    });
                    if matches!(heading.as_deref(), Some("lead" | "overlap")) {
                        span.terms.iter_mut().for_each(|term| term.0 = -term.0.abs());
                    }
                    terms.lag = Lag::Time(span);
                }
                (_, Some(share)) => terms.lag = share,
                _ => report.fault(
                    row.line,
                    Cause::NotANumber { what: "a lag".into(), found: entry.into() },
                ),
            }
        }
    }
}

fn report_strays(sheet: &Sheet, strays: &[Stray], sound: &[usize], report: &mut Report) {
    let keys = [Role::Name, Role::Id].map(|role| sheet.column(role));
    let all_names = || keys.into_iter().flatten().flat_map(|column| sheet.grid.cells(column));
    for strays in strays.chunk_by(|one, other| one.column == other.column) {
        let column = strays[0].column;
        // Leaving it out is an answer only while another column holds the links.
        let is_spare = sound.iter().sum::<usize>() > sound[column] && sound[column] < strays.len();
        if !sheet.columns[column].is_answered && is_spare {
            let reason = format!("Entries such as {} name no task.", quoted(&strays[0].text));
            sheet.ask_about(column, reason, report);
            continue;
        }
        // An extract of a larger plan names tasks that it lacks. Where most links fail, the fault is another.
        let may_drop = sound[column] > strays.len()
            && strays.iter().take(100).all(|stray| looks_like_an_id(sheet, &stray.text));
        let named = some_of(strays.iter().map(|stray| quoted(&stray.text)));
        let choice = Choice::new(
            "unknown-links",
            format!("The links to {named} are"),
            &[("drop", "left out, since those tasks lie outside this plan")],
        );
        if may_drop && report.answer(&choice.key).is_some() {
            report.leaves_out(choice);
            continue;
        }
        for Stray { row, text, .. } in strays.iter().take(100) {
            if report.is_full() {
                return;
            }
            let row = &sheet.grid.rows[*row];
            let task = keys
                .into_iter()
                .flatten()
                .map(|column| row.cell(column))
                .find(|name| !name.is_empty());
            let mut hint = did_you_mean(text, all_names());
            let longer =
                all_names().find(|name| text.chars().count() > 3 && name.contains(text.as_str()));
            if let Some(longer) = longer.filter(|_| hint.is_empty()) {
                hint = format!(" Did you mean {}?", quoted(longer));
            }
            let remedy = if may_drop && hint.is_empty() {
                Remedy::Choice(choice.clone())
            } else {
                Remedy::None
            };
            let error = TableError::UnknownTask {
                task: task.unwrap_or("This task").into(),
                found: text.clone(),
                hint,
            };
            report.obstruct(Some(row.line), error, remedy);
        }
    }
}

/// Whether it is built like the table's ids, which "All" or "4.5" among whole numbers is not.
fn looks_like_an_id(sheet: &Sheet, text: &str) -> bool {
    let pattern = |id: &str| {
        let class = |letter: char| {
            if letter.is_numeric() {
                '0'
            } else if letter.is_alphabetic() {
                'a'
            } else {
                letter
            }
        };
        let mut classes: Vec<char> = id.chars().map(class).collect();
        classes.dedup();
        classes
    };
    let mut cuts = text.char_indices().map(|(at, _)| at).skip(1).take(40).chain([text.len()]);
    let ids: Vec<Vec<char>> = match sheet.key {
        Key::Column(column) => {
            sheet.grid.cells(column).take(300).map(pattern).filter(|id| id.contains(&'0')).collect()
        }
        Key::Rows(_) => vec![vec!['0']],
    };
    cuts.any(|cut| {
        Terms::parse(&text[cut..], false).is_some() && ids.contains(&pattern(&text[..cut]))
    })
}

/// A mark stands for a link from the earlier task to the later, if all marks lie on one side of the diagonal.
fn marks(sheet: &Sheet, names: &Names<'_>, report: &mut Report) -> Vec<Mention> {
    let mut marked = Vec::new();
    for column in sheet.having(Role::LinkMark) {
        let heading = &sheet.columns[column].heading;
        let Some(other) = names.named(heading) else {
            let error = TableError::UnknownTask {
                task: "A mark".into(),
                found: heading.clone(),
                hint: String::new(),
            };
            report.fault(sheet.grid.line, error);
            continue;
        };
        let rows = sheet
            .grid
            .cells(column)
            .enumerate()
            .filter(|(row, cell)| *row != other.task && is_yes(cell) == Some(true));
        marked.extend(
            rows.map(|(row, _)| (row, other.task))
                .take(limits::LINKS + 1 - marked.len().min(limits::LINKS)),
        );
    }
    if marked.is_empty() {
        return Vec::new();
    }
    let options = [("before", "comes before the column's"), ("after", "comes after the column's")];
    let choice = Choice::new("marks", "A mark means that the row's task", &options);
    let below = marked.iter().filter(|(row, other)| row > other).count();
    let is_after = report.assume(choice, usize::from(2 * below > marked.len())) == 1;
    let mention = |(row, other): (usize, usize)| {
        let (from, to) = if is_after { (other, row) } else { (row, other) };
        Mention {
            from,
            to,
            terms: Terms::default(),
            line: sheet.grid.rows[row].line,
            unclear: None,
        }
    };
    marked.into_iter().map(mention).collect()
}

pub fn resolve(
    mentions: Vec<Mention>,
    tasks: &[Task],
    clock: &Clock,
    report: &mut Report,
) -> Vec<Dependency> {
    let resolved = |Mention { from, to, terms, line, unclear }| {
        let lag = match &terms.lag {
            Lag::Time(span) => clock.length(span, None),
            Lag::Share(share) => {
                report.state("A lag in per cent is that share of the predecessor's duration.");
                share * Task::duration(&tasks[from]).unwrap_or(0.0)
            }
        };
        let max_lag = terms.max_lag.map(|span| clock.length(&span, None));
        Dependency { from, to, kind: terms.kind, lag, max_lag, line, unclear }
    };
    mentions.into_iter().map(resolved).collect()
}

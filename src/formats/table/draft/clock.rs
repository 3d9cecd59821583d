//! The one unit in which a table's times are counted, and how the others convert into it.

use super::mention::Mention;
use crate::formats::Cause;
use crate::formats::notation::{Lag, Span, Unit, WorkingTime, is_blank};
use crate::formats::number::{self, Doubt};
use crate::formats::table::columns::Sheet;
use crate::formats::table::length::Length;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::formats::table::{Role, headings, route};
use crate::model::{limits, quoted};
use std::collections::BTreeSet;

pub struct Clock {
    pub unit: Option<Unit>,
    /// The unit as the table calls it.
    pub label: String,
    pub working: WorkingTime,
    /// Whether the mark in `1,500` groups thousands.
    grouped: Option<bool>,
    /// What each column's bare numbers count.
    column_units: Vec<Option<Unit>>,
    /// What a letter is read as, and what it means here.
    renamed: Vec<(Unit, Unit)>,
}

impl Clock {
    pub fn new(sheet: &Sheet, mentions: &[Mention], report: &mut Report) -> Self {
        let timed: Vec<usize> =
            (0..sheet.columns.len()).filter(|column| is_timed(sheet, *column)).collect();
        let column_units: Vec<_> =
            (0..sheet.columns.len()).map(|column| unit_of(sheet, column, report)).collect();
        let (mut of_work, mut all, mut has_bare_work, mut is_elapsed) =
            (BTreeSet::new(), BTreeSet::new(), false, false);
        let mut note = |span: &Span, own: Option<Unit>, is_work: bool| {
            let is_bare = span.terms.iter().any(|(amount, unit)| *amount != 0.0 && unit.is_none());
            let units = || span.units().chain(own.filter(|_| is_bare));
            all.extend(units());
            of_work.extend(units().filter(|_| is_work));
            has_bare_work |= is_work && is_bare && own.is_none();
            is_elapsed |= span.is_elapsed;
        };
        for column in timed.iter().copied() {
            let role = sheet.columns[column].role;
            for cell in sheet.grid.cells(column).filter(|cell| !is_blank(cell)) {
                let stops = (role == Role::Route).then(|| route::stops(cell)).flatten();
                let texts = stops.map_or_else(
                    || vec![cell.to_owned()],
                    |stops| stops.into_iter().map(|(_, time)| time).collect(),
                );
                for length in texts.iter().filter_map(|text| Length::parse(text, Some(false)).ok())
                {
                    length.spans().iter().for_each(|span| {
                        note(span, column_units[column], role.is_length() || role == Role::Route)
                    });
                }
            }
        }
        for mention in mentions {
            let lag = if let Lag::Time(lag) = &mention.terms.lag { Some(lag) } else { None };
            lag.into_iter().chain(&mention.terms.max_lag).for_each(|span| note(span, None, false));
        }

        let renamed = other_meanings(sheet, &timed, &all, report);
        for units in [&mut of_work, &mut all] {
            *units = units.iter().map(|unit| meant(&renamed, *unit)).collect();
        }
        let headed =
            timed.iter().filter(|column| sheet.columns[**column].role.is_length()).chain(&timed);
        let headed: Vec<_> =
            headed.filter_map(|column| headings::unit(&sheet.columns[*column].heading)).collect();
        let likeliest = |units: &BTreeSet<Unit>| units.get(&Unit::Day).or(units.first()).copied();
        let in_seconds = timed.iter().any(|column| is_in_seconds(sheet, *column));
        let mut unit = (in_seconds.then_some(Unit::Hour))
            .or_else(|| {
                headed
                    .first()
                    .map(|(unit, _)| *unit)
                    .filter(|unit| of_work.contains(unit) || of_work.is_empty())
            })
            .or_else(|| likeliest(&of_work))
            .or_else(|| likeliest(&all));
        if let Some(found) = unit.filter(|_| has_bare_work) {
            let units = [
                Unit::Second,
                Unit::Minute,
                Unit::Hour,
                Unit::Day,
                Unit::Week,
                Unit::Month,
                Unit::Year,
            ];
            let choice = Choice::new(
                "unit",
                "Times without a unit are in",
                &units.map(|unit| (unit.plural(), unit.plural())),
            );
            unit = Some(units[report.assume(choice, found as usize)]);
        }
        all.extend(unit);
        if is_elapsed {
            report.state("Elapsed times are counted as working times.");
        }
        let word =
            headed.iter().find(|(own, _)| Some(*own) == unit).map(|(_, word)| (*word).to_owned());
        // On its own, "m" reads as metres.
        let word = word.filter(|word| word != "m");
        let label = word.or(unit.map(|unit| unit.symbol().to_owned())).unwrap_or_default();
        Self {
            unit,
            label,
            working: working_time(&all, report),
            grouped: separator(sheet, &timed, report),
            column_units,
            renamed,
        }
    }

    pub fn length(&self, span: &Span, column: Option<usize>) -> f64 {
        let own = column.and_then(|column| self.column_units[column]);
        let terms = span
            .terms
            .iter()
            .map(|(amount, unit)| (*amount, unit.map(|unit| meant(&self.renamed, unit)).or(own)))
            .collect();
        Span { terms, ..*span }.length(self.unit, self.working)
    }

    /// The one, two or three times in a cell.
    pub fn times(
        &self,
        cell: &str,
        column: usize,
        what: impl FnOnce() -> String,
    ) -> Result<Vec<f64>, Cause> {
        // A doubtful separator has been asked about.
        let length = Length::parse(cell, self.grouped.or(Some(false)));
        let times = length.map(|length| {
            length.spans().iter().map(|span| self.length(span, Some(column))).collect::<Vec<_>>()
        });
        match times {
            Ok(times) if times.iter().all(|time| time.abs() <= limits::NUMBER as f64) => Ok(times),
            Ok(_) => Err(Cause::HugeNumber { what: what(), found: cell.to_owned() }),
            Err(doubt) => Err(doubt.cause(what(), cell)),
        }
    }

    pub fn time(&self, cell: &str, column: usize, what: impl Fn() -> String) -> Result<f64, Cause> {
        match self.times(cell, column, &what)?[..] {
            [time] => Ok(time),
            _ => Err(Doubt::Word.cause(what(), cell)),
        }
    }
}

fn meant(renamed: &[(Unit, Unit)], unit: Unit) -> Unit {
    renamed.iter().find(|(read, _)| *read == unit).map_or(unit, |(_, meant)| *meant)
}

/// Beside days or weeks, "s" is a semaine or semana, and "m" may be a month.
fn other_meanings(
    sheet: &Sheet,
    timed: &[usize],
    units: &BTreeSet<Unit>,
    report: &mut Report,
) -> Vec<(Unit, Unit)> {
    let mut renamed = Vec::new();
    for (letter, short, long) in [('s', Unit::Second, Unit::Week), ('m', Unit::Minute, Unit::Month)]
    {
        let amounts =
            timed.iter().flat_map(|column| sheet.grid.cells(*column)).filter_map(|cell| {
                let digits = cell
                    .trim_end_matches('?')
                    .strip_suffix([letter, letter.to_ascii_uppercase()])?;
                number::real(digits.trim(), Some(false)).ok()
            });
        let Some(largest) = amounts.reduce(f64::max).filter(|_| units.last() >= Some(&Unit::Day))
        else {
            continue;
        };
        let is_long = letter == 's' || (largest <= 12.0 && !units.contains(&Unit::Hour));
        let options = [short, long].map(|unit| (unit.plural(), unit.plural()));
        let choice =
            Choice::new(&letter.to_string(), format!("The unit \"{letter}\" means"), &options);
        renamed.extend((report.assume(choice, usize::from(is_long)) == 1).then_some((short, long)));
    }
    renamed
}

fn is_timed(sheet: &Sheet, column: usize) -> bool {
    let role = sheet.columns[column].role;
    (role.is_time() && role != Role::Lag)
        || matches!(role, Role::Route | Role::Start | Role::Finish)
}

/// Jira writes its estimates in seconds, without saying so.
fn is_in_seconds(sheet: &Sheet, column: usize) -> bool {
    let in_minutes =
        |cell: &str| cell.is_empty() || cell.parse::<u32>().is_ok_and(|seconds| seconds % 60 == 0);
    let is_jira = sheet.columns.iter().any(|column| {
        matches!(&*headings::key(&column.heading), "issuekey" | "issueid" | "issuetype" | "이슈키")
    });
    (is_jira || headings::key(&sheet.columns[column].heading) == "originalestimate")
        && sheet.columns[column].role == Role::Duration
        && headings::unit(&sheet.columns[column].heading).is_none()
        && sheet.grid.cells(column).all(in_minutes)
        && sheet.grid.cells(column).any(|cell| cell.len() > 3)
}

fn unit_of(sheet: &Sheet, column: usize, report: &mut Report) -> Option<Unit> {
    if is_in_seconds(sheet, column) {
        report.state(format!(
            "The column {} counts seconds, as Jira does.",
            quoted(&sheet.columns[column].label)
        ));
        return Some(Unit::Second);
    }
    headings::unit(&sheet.columns[column].heading).map(|(unit, _)| unit)
}

/// Asks only for the conversions that these units need.
fn working_time(units: &BTreeSet<Unit>, report: &mut Report) -> WorkingTime {
    let mut working = WorkingTime::default();
    let Some((least, most)) = units.first().zip(units.last()) else { return working };
    let mut choose = |key: &str, lead: &str, amounts: &[f64], noun: &str| {
        let options =
            amounts.iter().map(|amount| (amount.to_string(), format!("{amount} {noun}"))).collect();
        amounts[report.assume(Choice { options, ..Choice::new(key, lead, &[]) }, 0)]
    };
    if *least < Unit::Day && *most >= Unit::Day {
        working.hours_a_day =
            choose("day", "A day has", &[8.0, 6.0, 7.0, 7.5, 9.0, 10.0, 12.0, 16.0, 24.0], "hours");
    }
    if *least < Unit::Week && *most >= Unit::Week {
        working.days_a_week = choose("week", "A week has", &[5.0, 4.0, 6.0, 7.0], "days");
    }
    if *least < Unit::Month && *most >= Unit::Month {
        report.state(format!("A month has {} days.", working.days_a_month()));
    }
    working
}

/// Whether the mark in `1,500` groups thousands. Other times in the table may settle it.
fn separator(sheet: &Sheet, timed: &[usize], report: &mut Report) -> Option<bool> {
    let columns = timed.iter().filter(|column| sheet.columns[**column].role != Role::Route);
    let cells =
        columns.flat_map(|column| sheet.grid.rows.iter().map(|row| (row.line, row.cell(*column))));
    let is_doubtful = |cell: &str| Span::parse(cell, None) == Err(Doubt::Separator);
    let (line, example) = cells.clone().find(|(_, cell)| is_doubtful(cell))?;
    let mark = example.chars().find(|letter| matches!(letter, '.' | ','))?;
    // Nobody rounds thousands of days to 4,167, and many round a mean to 4.167.
    let shows_decimals = |cell: &str| {
        let is_clear =
            !is_doubtful(cell) && cell.matches(mark).count() == 1 && number::is_number(cell);
        is_clear || (mark == '.' && is_doubtful(cell) && !cell.ends_with('0'))
    };
    let options = [("decimals", "decimals"), ("thousands", "thousands")];
    let choice =
        Choice::new("separator", format!("The mark in {} sets off", quoted(example)), &options);
    let chosen = if cells.clone().any(|(_, cell)| shows_decimals(cell)) {
        Some(report.assume(choice, 0))
    } else {
        report.ask(choice, Some(line), Doubt::Separator.cause("a time".into(), example))
    };
    chosen.map(|chosen| chosen == 1)
}

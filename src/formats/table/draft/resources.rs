//! The resources of a table, and where their capacities come from.

use super::{Draft, demands};
use crate::formats::notation::is_blank;
use crate::formats::some_of;
use crate::formats::table::columns::Sheet;
use crate::formats::table::remedy::{Choice, Remedy};
use crate::formats::table::report::{Answers, Remark, Report};
use crate::formats::table::spellings::Spellings;
use crate::formats::table::{Role, TableError};
use crate::model::{did_you_mean, limits, quoted};
use indexmap::{IndexMap, IndexSet};

/// A resource as the preview asks for it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Need {
    pub is_budget: bool,
    /// As the user or the file gives it, or as it is assumed.
    pub capacity: Option<String>,
    /// The least capacity with which every task can run.
    pub least: f64,
    /// Whether there may be any number of it, unlike a named person or machine.
    is_counted: bool,
}

/// By name. `listed` are the capacities in another table of the text.
pub(super) fn needs(
    sheet: &Sheet,
    draft: &Draft,
    listed: &[(String, String)],
    answers: &Answers,
    report: &mut Report,
) -> IndexMap<String, Need> {
    let mut needs = of_columns(sheet, report);
    for task in draft.kept() {
        for (name, amount) in task.modes.iter().flat_map(|work| &work.demands) {
            let need = needs.entry(name.clone()).or_default();
            need.least = if need.is_budget { need.least + amount } else { need.least.max(*amount) };
        }
        if needs.len() > limits::RESOURCES {
            break;
        }
    }
    if needs.len() > limits::RESOURCES {
        report.obstruct(None, demands::too_many_resources(), Remedy::None);
        needs.truncate(limits::RESOURCES);
    }
    add_what_rows_say(sheet, &mut needs);
    for (name, capacity) in listed {
        if let Some(index) = position(&needs, name) {
            needs[index].capacity.get_or_insert_with(|| capacity.clone());
        }
    }
    let is_assumed = |need: &Need| {
        need.capacity.is_none() && (!need.is_counted || need.least == 0.0 || answers.is_unlimited)
    };
    let mut assumed: Vec<usize> =
        (0..needs.len()).filter(|index| is_assumed(&needs[*index])).collect();
    assumed.iter().for_each(|index| {
        needs[*index].capacity = Some(needs[*index].least.ceil().max(1.0).to_string())
    });
    for (name, capacity) in &answers.capacities {
        match position(&needs, name) {
            Some(index) => {
                needs[index].capacity =
                    Some(capacity.trim().to_owned()).filter(|capacity| !capacity.is_empty());
                assumed.retain(|other| *other != index);
            }
            None => {
                let hint = did_you_mean(name, needs.keys().map(String::as_str));
                report.obstruct(
                    None,
                    TableError::UnknownResource { name: name.clone(), hint },
                    Remedy::None,
                );
            }
        }
    }
    assumed.retain(|_| !answers.is_unlimited);
    report_capacities(&needs, &assumed, report);
    needs
}

/// "Ann and Bo" are two, if one of them also works in other company. "Research and Development" stays one.
pub(super) fn split_teams(sheet: &Sheet, draft: &mut Draft, report: &mut Report) {
    fn members(name: &str) -> Vec<&str> {
        let is_codes = name
            .split(' ')
            .all(|word| word.starts_with(char::is_alphabetic) && word.ends_with(char::is_numeric));
        let joint =
            [" and ", " & ", "/", "+", " e ", " и "].into_iter().find(|joint| name.contains(joint));
        name.split(joint.unwrap_or(if is_codes { " " } else { "\n" })).map(str::trim).collect()
    }
    let names: IndexSet<String> = draft
        .kept()
        .flat_map(|task| &task.modes)
        .flat_map(|work| work.demands.keys().cloned())
        .take(limits::LINKS)
        .collect();
    let is_headed = |name: &str| sheet.columns.iter().any(|column| column.resource().0 == name);
    let shares_a_member = |team: &&String| {
        let own = members(team);
        own.len() > 1
            && !is_headed(team)
            && names.iter().take(limits::RESOURCES * 4).any(|other| {
                other != *team && members(other).iter().any(|member| own.contains(member))
            })
    };
    let teams: Vec<&String> =
        names.iter().take(limits::RESOURCES * 4).filter(shares_a_member).collect();
    let lead = format!(
        "A cell such as {} names",
        teams.first().map(|team| quoted(team)).unwrap_or_default()
    );
    if teams.is_empty()
        || report.assume(
            Choice::new(
                "teams",
                lead,
                &[("several", "several resources"), ("one", "one resource")],
            ),
            0,
        ) == 1
    {
        return;
    }
    for work in draft.tasks.iter_mut().flat_map(|task| &mut task.modes) {
        for (name, amount) in std::mem::take(&mut work.demands) {
            let members = if teams.contains(&&name) { members(&name) } else { vec![name.as_str()] };
            work.demands.extend(members.into_iter().map(|member| (member.to_owned(), amount)));
        }
    }
}

/// Gives each named resource one spelling. Those that head columns are told apart by their headings.
pub(super) fn unify_names(sheet: &Sheet, draft: &mut Draft, report: &mut Report) {
    let headed = || {
        sheet
            .columns
            .iter()
            .filter(|column| column.role.is_demand())
            .map(|column| column.resource().0)
    };
    if !sheet.has(Role::ResourceNames) && !sheet.has(Role::Route) {
        return;
    }
    let mut spellings = Spellings::new("resource", headed());
    for work in
        draft.tasks.iter_mut().filter(|task| !task.is_dropped).flat_map(|task| &mut task.modes)
    {
        for (name, amount) in std::mem::take(&mut work.demands) {
            let name = if headed().any(|heading| heading == name) {
                name
            } else {
                spellings.first(&name, report)
            };
            *work.demands.entry(name).or_default() += amount;
        }
    }
}

fn of_columns(sheet: &Sheet, report: &mut Report) -> IndexMap<String, Need> {
    let mut needs = IndexMap::new();
    for (index, column) in sheet.columns.iter().enumerate() {
        let (name, in_heading) = column.resource();
        let in_row =
            sheet.capacity_row.as_ref().map(|row| row.cell(index)).filter(|cell| !is_blank(cell));
        let capacity = in_heading.or(in_row).map(str::to_owned);
        if column.role.is_demand() {
            let need = Need {
                is_budget: column.role == Role::Budget,
                capacity,
                least: 0.0,
                is_counted: true,
            };
            if needs.insert(name.to_owned(), need).is_some() {
                report.fault(sheet.grid.line, TableError::ResourceTwice(name.to_owned()));
            }
        } else if column.role == Role::MachineTime {
            needs.insert(super::shop::machine_of(column), Need { capacity, ..Need::default() });
        }
    }
    needs
}

fn add_what_rows_say(sheet: &Sheet, needs: &mut IndexMap<String, Need>) {
    for column in sheet.having(Role::ResourceNames) {
        for row in sheet.grid.rows.iter().filter(|row| !is_blank(row.cell(column))) {
            let capacity = Some(sheet.cell(row, Role::Capacity)).filter(|cell| !is_blank(cell));
            for named in
                demands::named(sheet, row, column).map(|(named, _)| named).unwrap_or_default()
            {
                if let Some(need) = needs.get_mut(&named.name) {
                    need.is_counted |= named.is_counted;
                    need.capacity = need.capacity.take().or(capacity.map(str::to_owned));
                }
            }
        }
    }
}

fn report_capacities(needs: &IndexMap<String, Need>, assumed: &[usize], report: &mut Report) {
    let names = |test: &dyn Fn(&Need) -> bool| {
        let found = assumed
            .iter()
            .filter_map(|index| needs.get_index(*index))
            .filter(|(_, need)| test(need));
        Some(some_of(found.map(|(name, _)| quoted(name)))).filter(|names| !names.is_empty())
    };
    let texts = [
        names(&|need| need.least <= 1.0).map(|names| format!("The capacity is 1 for {names}.")),
        names(&|need| need.least > 1.0)
            .map(|names| format!("The capacity is the largest demand for {names}.")),
    ];
    texts
        .into_iter()
        .flatten()
        .for_each(|text| report.state(Remark { text, remedy: Remedy::Capacities }));
    let missing: Vec<String> = needs
        .iter()
        .filter(|(_, need)| need.capacity.is_none())
        .map(|(name, _)| name.clone())
        .collect();
    if !missing.is_empty() {
        report.obstruct(None, TableError::NoCapacity(missing), Remedy::Capacities);
    }
}

fn position(needs: &IndexMap<String, Need>, name: &str) -> Option<usize> {
    needs
        .get_index_of(name)
        .or_else(|| needs.keys().position(|known| known.eq_ignore_ascii_case(name)))
}

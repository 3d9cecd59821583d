//! What a cell says that its task needs: `2`, `Ann, Bo`, `Ann[50%]`, `['saw']`, `R1:2`, `[2, 0, 1]`.

use crate::formats::cells::Row;
use crate::formats::notation::{is_blank, items};
use crate::formats::table::Role;
use crate::formats::table::columns::Sheet;
use crate::formats::table::report::Report;
use crate::formats::{Cause, number};
use crate::model::{limits, quoted};
use indexmap::IndexMap;

const SEPARATORS: [char; 7] = [',', ';', '\n', '|', '，', '；', '、'];

/// A resource that a cell names.
pub struct Named {
    pub name: String,
    pub amount: f64,
    /// Whether it is one of several of its kind, as in `2 welders`, so that its capacity is anyone's guess.
    pub is_counted: bool,
}

pub fn read(
    sheet: &Sheet,
    row: &Row,
    column: usize,
    demands: &mut IndexMap<String, f64>,
    report: &mut Report,
) -> Result<(), Cause> {
    let (own, cell) = (&sheet.columns[column], row.cell(column));
    let mut add = |name: &str, amount: f64| {
        if amount != 0.0 {
            *demands.entry(name.to_owned()).or_default() += amount;
        }
        if demands.len() > limits::RESOURCES { Err(too_many_resources()) } else { Ok(()) }
    };
    if own.role.is_demand() {
        let name = own.resource().0;
        return add(name, amount(cell, || format!("the demand for {}", quoted(name)))?);
    }
    let (named, unread) = named(sheet, row, column)?;
    if unread {
        report
            .omit("Materials and costs among the resources, such as \"Sand[3 t]\", are not read.");
    }
    named.iter().try_for_each(|named| add(&named.name, named.amount))
}

pub fn too_many_resources() -> Cause {
    Cause::TooMany { things: "resources", limit: limits::RESOURCES }
}

/// A number, or a share such as `50%`.
pub fn amount(text: &str, what: impl FnOnce() -> String) -> Result<f64, Cause> {
    let (digits, whole) =
        text.strip_suffix('%').map_or((text, 1.0), |digits| (digits.trim_end(), 100.0));
    match number::real(digits, None) {
        Ok(amount) if amount.abs() <= limits::NUMBER as f64 => Ok(amount / whole),
        Ok(_) => Err(Cause::HugeNumber { what: what(), found: text.to_owned() }),
        Err(doubt) => Err(doubt.cause(what(), text)),
    }
}

/// The resources in a cell of names, and whether it also holds materials.
pub fn named(sheet: &Sheet, row: &Row, column: usize) -> Result<(Vec<Named>, bool), Cause> {
    let (own, cell) = (&sheet.columns[column], row.cell(column));
    let is_numbers =
        |items: &[&str]| items.len() > 1 && items.iter().all(|item| number::is_number(item));
    let is_machine = own.hint.meaning == crate::formats::table::headings::Meaning::Machine;
    let vector = items(cell, &[',', ';', ' ']);
    if is_numbers(&vector) && !is_machine {
        let counted = |(number, item): (usize, &str)| {
            let name = format!("R{number}");
            Ok(Named {
                amount: amount(item, || format!("the demand for {name}"))?,
                name,
                is_counted: true,
            })
        };
        return Ok((
            (1..=limits::RESOURCES + 1).zip(vector).map(counted).collect::<Result<_, Cause>>()?,
            false,
        ));
    }
    let listed = if is_numbers(&vector) { vector } else { items(cell, &SEPARATORS) }.into_iter();
    let joints: &[&str] =
        if is_machine { &["/", " or "] } else { &[" + ", " y ", " und ", " et "] };
    let listed = listed.flat_map(|item| {
        item.split(joints.iter().copied().find(|joint| item.contains(joint)).unwrap_or("\n"))
    });
    let listed: Vec<&str> = listed
        .map(str::trim)
        .filter(|item| !is_blank(item) && !is_nobody(item))
        .take(limits::RESOURCES + 1)
        .collect();
    let mut named: Vec<Named> = listed.iter().filter_map(|item| one(item)).collect();
    let has_materials = named.len() < listed.len();
    for named in named.iter_mut().filter(|named| number::is_number(&named.name)) {
        named.name =
            format!("{}{}", if is_machine { "M" } else { "R" }, named.name.trim_end_matches(".0"));
    }
    if let ([only], cell) = (&mut named[..], sheet.cell(row, Role::Amount))
        && !is_blank(cell)
    {
        only.amount = amount(cell, || format!("the demand for {}", quoted(&only.name)))?;
        only.is_counted = only.amount > 1.0;
    }
    Ok((named, has_materials))
}

fn is_nobody(name: &str) -> bool {
    ["unassigned", "tbd", "tba", "?"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// None for a material, whose amount has a unit.
fn one(item: &str) -> Option<Named> {
    let parsed = |name: &str, count: &str, is_counted: bool| {
        let amount = amount(count.trim().trim_matches(['x', '×', ' ']), String::new).ok()?;
        let name = name.trim().trim_matches(['\'', '"']).to_owned();
        (!name.is_empty()).then_some(Named { name, amount, is_counted: is_counted && amount > 1.0 })
    };
    if let Some((name, count)) = item.strip_suffix(']').and_then(|open| open.rsplit_once('[')) {
        return parsed(name, count, false);
    }
    let bracketed = item.strip_suffix(')').and_then(|open| open.rsplit_once('('));
    let behind = bracketed
        .or_else(|| item.rsplit_once([':', '=', '×', '*']))
        .or_else(|| item.rsplit_once(" x"));
    let in_front = || {
        item.split_once(' ')
            .and_then(|(count, name)| parsed(name.trim_start_matches("x "), count, true))
    };
    let whole = || Named { name: item.to_owned(), amount: 1.0, is_counted: false };
    Some(
        behind
            .and_then(|(name, count)| parsed(name, count, true))
            .or_else(in_front)
            .unwrap_or_else(whole),
    )
}

//! The resources of a task list: who demands them, and where their capacities come from.

use super::columns::is_blank;
use super::{Role, TaskList, TaskListError};
use crate::formats::cells::Row;
use crate::formats::{Cause, ReadError, number};
use crate::model::{Demands, Resource, ResourceKind, did_you_mean, limits, quoted};
use indexmap::IndexMap;

/// A resource as the preview asks for it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Need {
    pub is_budget: bool,
    /// As the user or the file gives it.
    pub capacity: Option<String>,
    /// The least capacity with which every task can run.
    pub least: i64,
}

impl TaskList {
    /// By name. Cells that cannot be read count as empty here.
    pub fn needs(&self) -> IndexMap<String, Need> {
        let mut needs = IndexMap::new();
        for (index, column) in
            self.columns.iter().enumerate().filter(|(_, column)| column.role.is_demand())
        {
            let (name, in_heading) = column.resource();
            let in_row = self
                .capacity_row
                .as_ref()
                .map(|row| row.cell(index))
                .filter(|cell| !is_blank(cell));
            let capacity = in_heading.or(in_row).map(str::to_owned);
            needs.insert(
                name.to_owned(),
                Need { is_budget: column.role == Role::Budget, capacity, least: 0 },
            );
        }
        for (name, demand) in
            self.tasks.iter().flat_map(|row| self.demands(row).unwrap_or_default())
        {
            let need = needs.entry(name).or_default();
            need.least = if need.is_budget { need.least + demand } else { need.least.max(demand) };
            if needs.len() > limits::RESOURCES {
                break;
            }
        }
        for (name, capacity) in &self.capacities {
            if let Some(index) = position(&needs, name) {
                needs[index].capacity =
                    Some(capacity.trim().to_owned()).filter(|capacity| !capacity.is_empty());
            }
        }
        needs
    }

    pub(super) fn resources(&self) -> Result<Vec<Resource>, ReadError> {
        let needs = self.needs();
        if needs.len() > limits::RESOURCES {
            return Err(too_many().into());
        }
        let names: Vec<&str> = self
            .columns
            .iter()
            .filter(|column| column.role.is_demand())
            .map(|column| column.resource().0)
            .collect();
        if let Some((_, name)) =
            names.iter().enumerate().find(|(index, name)| names[..*index].contains(name))
        {
            return Err(ReadError::at(
                self.header_line,
                TaskListError::ResourceTwice((*name).to_owned()),
            ));
        }
        if let Some(name) = self.capacities.keys().find(|name| position(&needs, name).is_none()) {
            let hint = did_you_mean(name, needs.keys().map(String::as_str));
            return Err(TaskListError::UnknownResource { name: name.clone(), hint }.into());
        }
        let missing: Vec<String> = needs
            .iter()
            .filter(|(_, need)| need.capacity.is_none())
            .map(|(name, _)| name.clone())
            .collect();
        if !missing.is_empty() {
            return Err(TaskListError::NoCapacity(missing).into());
        }
        let resources = needs.into_iter().map(|(id, need)| {
            let capacity = number::whole(&need.capacity.unwrap_or_default(), || {
                format!("the capacity of {}", quoted(&id))
            })?;
            let kind =
                if need.is_budget { ResourceKind::Nonrenewable } else { ResourceKind::Renewable };
            Ok(Resource { id, kind, capacity, ..Resource::default() })
        });
        resources.collect()
    }

    pub(super) fn demands(&self, row: &Row) -> Result<Demands, Cause> {
        let mut demands = Demands::new();
        for (column, cell) in
            self.columns.iter().zip(&row.cells).filter(|(_, cell)| !is_blank(cell))
        {
            if column.role.is_demand() {
                add(&mut demands, column.resource().0, cell)?;
            } else if column.role == Role::ResourceNames {
                for piece in cell.split([',', ';']).map(str::trim).filter(|piece| !piece.is_empty())
                {
                    let counted = piece.strip_suffix(']').and_then(|open| open.rsplit_once('['));
                    let (name, amount) = counted.unwrap_or((piece, "1"));
                    add(
                        &mut demands,
                        name.trim_end(),
                        amount.strip_suffix("00%").unwrap_or(amount),
                    )?;
                }
            }
        }
        Ok(demands)
    }
}

fn add(demands: &mut Demands, name: &str, amount: &str) -> Result<(), Cause> {
    let amount = number::whole(amount, || format!("the demand for {}", quoted(name)))?;
    if amount != 0 {
        *demands.entry(name.to_owned()).or_default() += amount;
    }
    if demands.len() > limits::RESOURCES { Err(too_many()) } else { Ok(()) }
}

fn too_many() -> Cause {
    Cause::TooMany { things: "resources", limit: limits::RESOURCES }
}

fn position(needs: &IndexMap<String, Need>, name: &str) -> Option<usize> {
    needs
        .get_index_of(name)
        .or_else(|| needs.keys().position(|known| known.eq_ignore_ascii_case(name)))
}

//! The order of a job's operations, which the arcs among them give.

use super::{machine_of, machines, members};
use crate::edit::refusal::Refusal;
use crate::edit::{activities, links};
use crate::model::{Instance, Link, topological_order};
use std::collections::{HashMap, HashSet};

pub struct Route {
    job: String,
    /// Its activities, along the arcs as far as those order them.
    pub steps: Vec<usize>,
    /// Whether each step has an arc to the next, and there is no other among them.
    is_chain: bool,
}

impl Route {
    pub fn of(instance: &Instance, job: &str) -> Self {
        let listed: Vec<usize> = members(instance, job).collect();
        let places: HashMap<&String, usize> =
            listed.iter().map(|index| &instance.activities[*index].id).zip(0..).collect();
        let inner = |arc: &Link| Some((*places.get(&arc.from)?, *places.get(&arc.to)?));
        let arcs: Vec<(usize, usize)> = instance.arcs.iter().filter_map(inner).collect();
        let order = topological_order(listed.len(), &arcs);
        let is_chain = order.len() == listed.len()
            && arcs.len() + 1 == listed.len()
            && order.windows(2).all(|pair| arcs.contains(&(pair[0], pair[1])));
        let steps = match order.len() == listed.len() {
            true => order.into_iter().map(|place| listed[place]).collect(),
            false => listed,
        };
        Self { job: job.to_owned(), steps, is_chain }
    }

    /// For each step, the position of its machine, if it has one.
    pub fn columns(&self, instance: &Instance) -> Vec<Option<usize>> {
        let machines = machines(instance);
        let mode = |step: &usize| instance.activities[*step].each_mode().next();
        self.steps.iter().map(|step| machine_of(&machines, mode(step)?)).collect()
    }

    /// Each step by the name of its machine, or by its own. Empty while no step has a machine.
    pub fn stops(&self, instance: &Instance) -> Vec<String> {
        let (machines, columns) = (machines(instance), self.columns(instance));
        let name = |(step, column): (&usize, &Option<usize>)| {
            column.map_or(&instance.activities[*step].id, |column| machines[column]).clone()
        };
        let has_machine = columns.iter().any(Option::is_some);
        self.steps.iter().zip(&columns).filter(|_| has_machine).map(name).collect()
    }

    /// The ids of its steps, if they can be chained anew without changing what else they mean.
    pub fn chain(&self, instance: &Instance) -> Result<Vec<String>, Refusal> {
        if !self.is_chain {
            return Err(Refusal::NoChain(self.job.clone()));
        }
        Ok(self.steps.iter().map(|step| instance.activities[*step].id.clone()).collect())
    }

    /// By the names of the machines in any letter case, or by the numbers of their columns.
    pub fn reorder(&self, instance: &mut Instance, text: &str) -> Result<(), Refusal> {
        let (old, stops) = (self.chain(instance)?, self.stops(instance));
        let columns = self.columns(instance);
        let order_of = |separators: &[char]| {
            let (mut left, mut order): (Vec<usize>, _) = ((0..stops.len()).collect(), Vec::new());
            for word in text.split(separators).map(str::trim).filter(|word| !word.is_empty()) {
                let column = word.parse().ok().and_then(|number: usize| number.checked_sub(1));
                let named = left.iter().position(|step| stops[*step].eq_ignore_ascii_case(word));
                let numbered =
                    || left.iter().position(|step| column.is_some() && columns[*step] == column);
                let found = named.or_else(numbered)?;
                order.push(old[left.remove(found)].clone());
            }
            (order.len() == old.len()).then_some(order)
        };
        let new = order_of(&[',']).or_else(|| order_of(&[',', ';', '>', '→', '-', ' ']));
        let known = if stops.is_empty() { "none so far".to_owned() } else { stops.join(", ") };
        rechain(instance, &old, &new.ok_or(Refusal::NoRoute(known))?)
    }
}

/// Replaces one chain of arcs by another. Neighbours that stay so keep their arc as it is.
///
/// The job's release stays with its first operation, and its dates and weights with its last.
pub fn rechain(instance: &mut Instance, old: &[String], new: &[String]) -> Result<(), Refusal> {
    fn pairs(chain: &[String]) -> impl Iterator<Item = (&String, &String)> {
        chain.iter().zip(chain.iter().skip(1))
    }
    let (before, after): (HashSet<_>, HashSet<_>) = (pairs(old).collect(), pairs(new).collect());
    instance.arcs.retain(|arc| {
        let ends = (&arc.from, &arc.to);
        !before.contains(&ends) || after.contains(&ends)
    });
    for (from, to) in pairs(new).filter(|ends| !before.contains(ends)) {
        links::add(instance, Link::new(from, to), false)?;
    }
    let ends = [[old.first(), new.first()], [old.last(), new.last()]];
    let [firsts, lasts] = ends.map(|ids| {
        ids.map(|id| id.and_then(|id| activities::find(instance, id)).unwrap_or(usize::MAX))
    });
    if let Ok([one, other]) = instance.activities.get_disjoint_mut(firsts) {
        std::mem::swap(&mut one.release, &mut other.release);
    }
    if let Ok([one, other]) = instance.activities.get_disjoint_mut(lasts) {
        std::mem::swap(&mut one.deadline, &mut other.deadline);
        std::mem::swap(&mut one.due, &mut other.due);
        std::mem::swap(&mut one.weight, &mut other.weight);
        std::mem::swap(&mut one.early_weight, &mut other.early_weight);
    }
    Ok(())
}

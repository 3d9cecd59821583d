//! Errors in the rules that concern the whole project.

use super::report::{Place, Report};
use crate::model::{ResourceKind, did_you_mean, quoted};
use std::collections::HashSet;

pub fn check(report: &mut Report<'_>) {
    let instance = report.instance;
    report.amount(Place::top("deadline"), instance.deadline.unwrap_or(0));
    report.amount(Place::top("discount"), instance.discount.unwrap_or(0));
    if instance.discount > Some(0) && instance.deadline.is_none() {
        report.add(Place::top("discount"), |_| {
            "The project has a discount but no deadline, so every cost could be put off for ever. Give the project a deadline.".into()
        });
    }
    let later = instance.objective.iter().find(|criterion| criterion.needs_version_2());
    if let Some(criterion) = later.filter(|_| instance.version == 1) {
        report.add(Place::top("objective"), |_| {
            format!("The objective {criterion} belongs to format version 2. Write \"version\": 2.")
        });
    }
    same_order(report);
    same_mode(report);
}

fn same_order(report: &mut Report<'_>) {
    let (instance, place) = (report.instance, Place::top("same_order"));
    for name in &instance.same_order {
        match instance.resources.iter().find(|resource| resource.id == *name) {
            None => report.add(place, |_| {
                let hint = did_you_mean(name, instance.resources.iter().map(|one| one.id.as_str()));
                format!("The jobs must keep one order on an unknown resource {}.{hint} Add it, or remove it from \"same_order\".", quoted(name))
            }),
            Some(resource) if resource.kind == ResourceKind::Nonrenewable => report.add(place, |_| {
                format!("The jobs must keep one order on {}, but that is non-renewable, and has no order. Remove it from \"same_order\".", quoted(name))
            }),
            Some(_) => {}
        }
    }
}

fn same_mode(report: &mut Report<'_>) {
    let instance = report.instance;
    let ids = || instance.activities.iter().map(|activity| activity.id.as_str());
    let known: HashSet<&str> = ids().take_while(|_| !instance.same_mode.is_empty()).collect();
    for name in instance.same_mode.iter().flatten().filter(|name| !known.contains(name.as_str())) {
        report.add(Place::top("same_mode"), |_| {
            let hint = did_you_mean(name, ids());
            format!("An unknown activity {} must share its mode with others.{hint} Add it, or remove it from \"same_mode\".", quoted(name))
        });
    }
}

//! Errors in the instance's arcs and lags.

use super::cycles::find_cycle;
use super::report::{Place, Report};
use crate::model::{Instance, Link, Subject, did_you_mean, quoted};
use std::collections::{HashMap, HashSet};

/// The arcs, then the lags.
pub fn all(instance: &Instance) -> impl Iterator<Item = (Subject, &Link)> {
    let arcs = (0..).map(Subject::Arc).zip(&instance.arcs);
    arcs.chain((0..).map(Subject::Lag).zip(&instance.lags))
}

pub fn check(report: &mut Report<'_>) {
    let instance = report.instance;
    let names = || instance.activities.iter().map(|activity| activity.id.as_str());
    let index_of: HashMap<&str, usize> = names().zip(0..).collect();
    let mut seen = HashSet::new();
    let (mut pairs, mut arcs) = (Vec::new(), Vec::new());
    for (subject, link) in all(instance) {
        let place = Place::of(subject);
        let ends = [("from", &link.from), ("to", &link.to)].map(|(field, name)| {
            let index = index_of.get(name.as_str()).copied();
            if index.is_none() {
                report.add(place.field(field), |owner| {
                    format!("{owner} names an unknown activity {}.{} Add that activity, or remove the link.", quoted(name), did_you_mean(name, names()))
                });
            }
            index
        });
        report.signed(place.field("lag"), link.lag);
        report.signed(place.field("max_lag"), link.max_lag.unwrap_or(0));
        let (Subject::Arc(_), [Some(from), Some(to)]) = (subject, ends) else { continue };
        if let Some(travel) = &link.travel {
            report.matrix(place.field("travel"), travel, instance.locations.len(), "location");
        }
        if seen.insert((from, to)) {
            pairs.push((from, to));
            arcs.push(subject);
        } else {
            report.add(place, |owner| format!("{owner} is listed twice. Keep one, and put the other in \"lags\" if both should bind."));
        }
    }
    if let Some(cycle) = find_cycle(instance.activities.len(), &pairs) {
        let activities: Vec<usize> = cycle.iter().map(|arc| pairs[*arc].0).collect();
        let marked = cycle[1..]
            .iter()
            .map(|arc| arcs[*arc])
            .chain(activities.iter().copied().map(Subject::Activity));
        report.add_marking(Place::of(arcs[cycle[0]]), marked, |_| {
            cycle_message(instance, &activities)
        });
    }
}

fn cycle_message(instance: &Instance, activities: &[usize]) -> String {
    const LISTED: usize = 30;
    let name = |index: &usize| quoted(&instance.activities[*index].id);
    let mut names: Vec<String> = activities.iter().take(LISTED).map(name).collect();
    if activities.len() > LISTED {
        names.push(format!("{} more", activities.len() - LISTED));
    }
    names.push(name(&activities[0]));
    format!(
        "The arcs form a cycle: {}. Remove one of them, or make it a lag, which may close a cycle.",
        names.join(" → ")
    )
}

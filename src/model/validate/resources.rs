//! Errors in the instance's resources.

use super::report::{Place, Report};
use crate::model::limits::{self, grouped};
use crate::model::{Resource, ResourceKind, Setups, Subject, did_you_mean, quoted};
use std::collections::HashSet;

pub fn check(report: &mut Report<'_>) {
    let resources = &report.instance.resources;
    for (index, resource) in resources.iter().enumerate() {
        let place = Place::of(Subject::Resource(index));
        identity(report, place, resource, &resources[..index]);
        report.amount(place.field("capacity"), resource.capacity);
        report.amount(place.field("regular"), resource.regular.unwrap_or(0));
        report.amount(place.field("weight"), resource.weight.unwrap_or(0));
        if resource.kind == ResourceKind::Nonrenewable {
            nonrenewable(report, place, resource);
            continue;
        }
        changes(report, place, resource);
        if let Some(table) = &resource.setups {
            setups(report, place, resource, table);
            crew(report, place.field("setups.demands"), table);
        }
    }
}

fn identity(report: &mut Report<'_>, place: Place<'_>, resource: &Resource, earlier: &[Resource]) {
    if resource.id.is_empty() {
        report.add(place.field("id"), |owner| format!("{owner} has an empty id. Give it a name."));
    }
    let locations = &report.instance.locations;
    if let Some(location) =
        resource.location.as_ref().filter(|location| !locations.contains(location))
    {
        report.add(place.field("location"), |owner| {
            let hint = did_you_mean(location, locations.iter().map(String::as_str));
            format!("{owner} is at an unknown location.{hint} List it in \"locations\", or choose one from there.")
        });
    }
    for other in earlier.iter().filter(|other| other.id == resource.id) {
        if other.location == resource.location {
            return report.add(place.field("id"), |owner| {
                format!("{owner} is listed twice. Rename or remove one.")
            });
        }
        if other.location.is_none() || resource.location.is_none() {
            return report.add(place.field("location"), |_| {
                format!("Resource {} is listed both with and without a location. Give each entry a location, or keep one shared entry.", quoted(&resource.id))
            });
        }
    }
}

fn nonrenewable(report: &mut Report<'_>, place: Place<'_>, resource: &Resource) {
    let fields = [
        ("changes", !resource.changes.is_empty()),
        ("setups", resource.setups.is_some()),
        ("location", resource.location.is_some()),
    ];
    for (field, _) in fields.into_iter().filter(|(_, present)| *present) {
        report.add(place.field(field), |owner| format!("{owner} is non-renewable, so it cannot have \"{field}\". Remove that, or make it renewable."));
    }
}

fn changes(report: &mut Report<'_>, place: Place<'_>, resource: &Resource) {
    let mut previous = None;
    for (index, change) in resource.changes.iter().enumerate() {
        let place = place.item("changes", index);
        report.amount(place.field("from"), change.from);
        report.amount(place.field("capacity"), change.capacity);
        if let Some(previous) = previous.filter(|previous| *previous >= change.from) {
            let [from, previous] =
                [change.from, previous].map(|time| report.instance.scale().show(time));
            report.add(place.field("from"), |owner| format!("{owner} has time {from} after time {previous}. List the changes in rising time order, one for each time."));
        }
        previous = Some(change.from);
    }
}

fn setups(report: &mut Report<'_>, place: Place<'_>, resource: &Resource, setups: &Setups) {
    let units =
        resource.changes.iter().map(|change| change.capacity).fold(resource.capacity, i64::max);
    if units > limits::UNITS {
        report.add(place.field("capacity"), |owner| {
            format!(
                "{owner} has {} units; the limit on a resource with setups is {}.",
                grouped(units),
                grouped(limits::UNITS)
            )
        });
    }
    let mut seen = HashSet::new();
    for class in setups.classes.iter().filter(|class| !seen.insert(*class)) {
        report.add(place.field("setups.classes"), |owner| {
            format!("{owner} lists the setup class {} twice. Rename or remove one.", quoted(class))
        });
    }
    let classes = setups.classes.len();
    report.matrix(place.field("setups.times"), &setups.times, classes, "class");
    if !setups.initial.is_empty() && setups.initial.len() != classes {
        report.add(place.field("setups.initial"), |owner| {
            format!(
                "{owner} needs one initial setup for each class: {classes}, not {}.",
                setups.initial.len()
            )
        });
    }
    report.amounts(place.field("setups.initial"), &setups.initial);
}

fn crew(report: &mut Report<'_>, place: Place<'_>, setups: &Setups) {
    let resources = &report.instance.resources;
    report.amounts(place, setups.demands.values());
    for name in setups.demands.keys() {
        let words = match resources.iter().find(|resource| resource.id == *name) {
            None => {
                let hint = did_you_mean(name, resources.iter().map(|one| one.id.as_str()));
                format!("does not exist.{hint} Add it, or remove the demand")
            }
            Some(Resource {
                kind: ResourceKind::Renewable, setups: None, location: None, ..
            }) => continue,
            Some(_) => {
                "cannot do them. Choose a renewable resource with neither setups nor a location"
                    .into()
            }
        };
        report.add(place, |owner| {
            format!("{owner} has setups that demand {}, which {words}.", quoted(name))
        });
    }
}

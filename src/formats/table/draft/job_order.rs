//! Whether the jobs of a flow shop may overtake each other, which no table says.

use crate::formats::table::Shape;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::model::{Activity, Instance};
use std::collections::{BTreeMap, BTreeSet};

pub fn settle(shape: Shape, instance: &mut Instance, report: &mut Report) {
    let routes = routes(instance);
    let mut others = routes.values().skip(1).peekable();
    let is_flow_shop = others.peek().is_some()
        && routes.values().any(|route| !route.is_empty())
        && (shape == Shape::Machines || others.all(|route| Some(route) == routes.values().next()));
    let options = [
        ("free", "may overtake each other between machines"),
        ("same", "keep one order on all machines"),
    ];
    if is_flow_shop
        && report.assume(Choice::new("order", "In this flow shop, jobs", &options), 0) == 1
    {
        let visited: BTreeSet<&str> = routes.values().flatten().flatten().copied().collect();
        let machines = instance.resources.iter().map(|resource| resource.id.clone());
        instance.same_order = machines.filter(|id| visited.contains(id.as_str())).collect();
    }
}

/// For each job, the machines between which it moves. Empty unless each operation has one machine.
fn routes(instance: &Instance) -> BTreeMap<&str, BTreeSet<[&str; 2]>> {
    fn stop(activity: &Activity) -> Option<(&str, [&str; 2])> {
        let machine = activity.demands.keys().next().filter(|_| activity.demands.len() == 1)?;
        Some((&activity.id, [activity.job.as_deref()?, machine]))
    }
    let stops: Option<BTreeMap<_, _>> = instance.activities.iter().map(stop).collect();
    let stops = stops.unwrap_or_default();
    let mut routes: BTreeMap<_, _> =
        stops.values().map(|[job, _]| (*job, BTreeSet::new())).collect();
    for arc in &instance.arcs {
        if let [Some([job, from]), Some([same, to])] =
            [&arc.from, &arc.to].map(|id| stops.get(id.as_str()))
            && job == same
        {
            routes.entry(job).or_default().insert([*from, *to]);
        }
    }
    routes
}

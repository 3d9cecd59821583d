//! Copied activities, as a small instance that can be pasted into this document or another.

use super::lists::within;
use super::refusal::Refusal;
use super::{activities, classes, links, locations};
use crate::analysis::structure::Graph;
use crate::draw::network::{Point, ROW, Rect, Spots, positions};
use crate::model::{Activity, Instance, Link, Subject, limits};
use std::collections::{BTreeMap, HashSet};

/// The field that tells copied activities from a whole document on the clipboard.
const MARK: &str = "clipping";

pub fn is_clipping(instance: &Instance) -> bool {
    instance.extra.contains_key(MARK)
}

/// The selected activities, the links among them and the resources that they use.
pub fn copy(instance: &Instance, selection: &[Subject]) -> Option<Instance> {
    let centres = positions(instance, &Graph::new(instance));
    let copied = |subject: &Subject| {
        let Subject::Activity(index) = *subject else { return None };
        let mut activity = instance.activities.get(index)?.clone();
        if classes::is_listed(instance, activity.class_name()) {
            activity.class = Some(activity.class_name().to_owned());
        }
        Some(Activity { position: Some(centres[index].position()), ..activity })
    };
    let activities: Vec<Activity> = selection.iter().filter_map(copied).collect();
    let ids: HashSet<&str> = activities.iter().map(|activity| &*activity.id).collect();
    let inner = |links: &[Link]| {
        links
            .iter()
            .filter(|link| ids.contains(&*link.from) && ids.contains(&*link.to))
            .cloned()
            .collect()
    };
    let modes = activities.iter().flat_map(Activity::each_mode);
    let used: HashSet<&str> =
        modes.flat_map(|mode| mode.demands.keys()).map(String::as_str).collect();
    let mut clipping = Instance {
        version: instance.version,
        ticks: instance.ticks,
        locations: instance.locations.clone(),
        resources: instance
            .resources
            .iter()
            .filter(|pool| used.contains(&*pool.id))
            .cloned()
            .collect(),
        arcs: inner(&instance.arcs),
        lags: inner(&instance.lags),
        extra: [(MARK.to_owned(), true.into())].into_iter().collect(),
        activities,
        ..Instance::default()
    };
    clipping.reduce_ticks();
    clipping.settle_version();
    (!clipping.activities.is_empty()).then_some(clipping)
}

/// Returns the new activities.
pub(super) fn paste(
    instance: &mut Instance,
    mut clipping: Instance,
) -> Result<Vec<Subject>, Refusal> {
    let first = instance.activities.len();
    within(first + clipping.activities.len(), limits::ACTIVITIES, "activities")?;
    place(instance, &mut clipping);
    clipping.resources.retain(|pool| instance.resources.iter().all(|known| known.id != pool.id));
    within(instance.resources.len() + clipping.resources.len(), limits::RESOURCES, "resources")?;
    agree(instance, &mut clipping)?;
    for pool in clipping.resources {
        pool.location.iter().try_for_each(|name| locations::add_if_new(instance, name))?;
        instance.resources.push(pool);
    }

    let mut names = activities::names(instance);
    let mut renamed = BTreeMap::new();
    for activity in clipping.activities {
        let id = names.like(&activity.id);
        renamed.insert(activity.id.clone(), id.clone());
        instance.activities.push(Activity { id, ..activity });
    }
    let same_locations = clipping.locations == instance.locations;
    for (list, as_lag) in [(clipping.arcs, false), (clipping.lags, true)] {
        for link in list {
            if let [Some(from), Some(to)] =
                [&link.from, &link.to].map(|end| renamed.get(end).cloned())
            {
                let travel = link.travel.filter(|_| same_locations);
                links::add(instance, Link { from, to, travel, ..link }, as_lag)?;
            }
        }
    }
    Ok((first..instance.activities.len()).map(Subject::Activity).collect())
}

/// Brings both to the same ticks and version, so that a number or a field means the same in each.
fn agree(instance: &mut Instance, clipping: &mut Instance) -> Result<(), Refusal> {
    instance.upgrade();
    clipping.upgrade();
    clipping.reduce_ticks();
    let fits = instance.refine_ticks(clipping.ticks()) && clipping.refine_ticks(instance.ticks());
    if fits { Ok(()) } else { Err(Refusal::TooFine) }
}

/// Keeps the clipping's own arrangement, lowered until it covers nothing.
fn place(instance: &mut Instance, clipping: &mut Instance) {
    if !activities::is_placed_by_hand(instance) {
        return clipping.activities.iter_mut().for_each(|activity| activity.position = None);
    }
    let (present, wishes) = (activities::freeze(instance), activities::freeze(clipping));
    let below_all =
        Rect::spanning(present.clone()).most.y + ROW - Rect::spanning(wishes.clone()).least.y;
    let spots = Spots::new(present);
    let fits = |drop: &f64| wishes.iter().all(|wish| spots.is_free(wish.shifted(0.0, *drop)));
    let drop = (0..20).map(|step| f64::from(step) * ROW / 2.0).find(fits).unwrap_or(below_all);
    for (activity, wish) in clipping.activities.iter_mut().zip(&wishes) {
        activity.position = Some((*wish + Point::new(0.0, drop)).position());
    }
}

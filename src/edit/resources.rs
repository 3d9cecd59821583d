//! Resources. One id may have a pool at each location; demands name the id.

use super::lists::{at, within};
use super::names::Names;
use super::refusal::Refusal;
use super::{flexible, locations, modes, shop};
use crate::model::{Activity, Demands, Instance, Resource, ResourceKind, limits};
use crate::order::Order;
use std::collections::HashSet;

pub const NEW_NAME: &str = "Resource 1";

pub fn names(instance: &Instance) -> Names {
    Names::new(instance.resources.iter().map(|pool| &pool.id))
}

/// Times may be typed in any order.
pub fn sort_changes(instance: &mut Instance) {
    instance.resources.iter_mut().for_each(|pool| pool.changes.order_by_key(|change| change.from));
}

/// A name that a located resource already has makes another pool of it.
pub fn add(instance: &mut Instance, name: &str) -> Result<usize, Refusal> {
    within(instance.resources.len() + 1, limits::RESOURCES, "resources")?;
    let location = location_under(instance, name, None)?;
    instance.resources.push(Resource {
        id: name.to_owned(),
        capacity: 1,
        location,
        ..Resource::default()
    });
    Ok(instance.resources.len() - 1)
}

/// Where a pool that is now at `wish` can be if it takes a name, given the pools that have it.
fn location_under(
    instance: &Instance,
    name: &str,
    wish: Option<&String>,
) -> Result<Option<String>, Refusal> {
    if name.is_empty() {
        return Err(Refusal::EmptyName);
    }
    let pools = instance.resources.iter().filter(|pool| pool.id == name);
    let taken: Vec<_> = pools.map(|pool| pool.location.as_ref()).collect();
    if taken.is_empty() {
        return Ok(wish.cloned());
    }
    let mut candidates =
        instance.locations.iter().filter(|place| wish.is_none_or(|wish| wish == *place));
    let free = candidates.find(|place| !taken.contains(&Some(place)) && !taken.contains(&None));
    free.cloned().map(Some).ok_or_else(|| Refusal::PoolTaken(name.to_owned()))
}

/// Renames all its pools, and everything that names it.
pub fn rename(instance: &mut Instance, index: usize, name: &str) -> Result<(), Refusal> {
    let old = at(&mut instance.resources, index)?.id.clone();
    for pool in 0..instance.resources.len() {
        if instance.resources[pool].id == old {
            let location =
                location_under(instance, name, instance.resources[pool].location.as_ref())?;
            let pool = &mut instance.resources[pool];
            (pool.id, pool.location) = (name.to_owned(), location);
            check_kind(pool)?;
        }
    }
    each_demands(instance, |demands| {
        if let Some((place, _, amount)) = demands.shift_remove_full(&old) {
            match demands.get_mut(name) {
                Some(merged) => *merged = amount.max(*merged),
                None => drop(demands.shift_insert(place, name.to_owned(), amount)),
            }
        }
    });
    let works = modes::each(instance).filter_map(|mode| mode.work.as_mut());
    works.filter(|work| work.resource == old).for_each(|work| work.resource = name.to_owned());
    instance.same_order.iter_mut().filter(|id| **id == old).for_each(|id| *id = name.to_owned());
    let mut listed = HashSet::new();
    instance.same_order.retain(|id| listed.insert(id.clone()));
    shop::follow_renamed_machine(instance, &old, name)
}

/// Those of modes and those of setups.
fn each_demands(instance: &mut Instance, mut visit: impl FnMut(&mut Demands)) {
    modes::each(instance).for_each(|mode| visit(mode.demands));
    let tables = instance.resources.iter_mut().filter_map(|pool| pool.setups.as_mut());
    tables.for_each(|table| visit(&mut table.demands));
}

/// Drops every mention of resources that are gone. Flexible work on one gets a duration instead.
pub fn forget(instance: &mut Instance, gone: &HashSet<&str>) {
    for mut mode in modes::each(instance) {
        if mode.work.as_ref().is_some_and(|work| gone.contains(&*work.resource)) {
            flexible::fix(&mut mode);
        }
    }
    each_demands(instance, |demands| demands.retain(|id, _| !gone.contains(&**id)));
    instance.same_order.retain(|id| !gone.contains(&**id));
}

/// Whether the jobs pass this resource in the one order that they share.
pub fn keep_order(instance: &mut Instance, id: &String, keeps: bool) {
    if !keeps {
        instance.same_order.retain(|listed| listed != id);
    } else if !instance.same_order.contains(id) {
        instance.same_order.push(id.clone());
    }
}

/// Has a resource, which is added if it is new, take part in each of a pool's setups.
pub fn add_crew(instance: &mut Instance, pool: usize, name: &str) -> Result<(), Refusal> {
    match instance.resources.iter().find(|crew| crew.id == name) {
        None => drop(add(instance, name)?),
        Some(Resource { kind: ResourceKind::Renewable, setups: None, location: None, .. }) => {}
        Some(_) => return Err(Refusal::UnfitCrew(name.to_owned())),
    }
    super::classes::setups(instance, pool)?.demands.entry(name.to_owned()).or_insert(1);
    Ok(())
}

/// The resources that an activity demands or works on, in any mode.
pub fn needs(activity: &Activity) -> impl Iterator<Item = &String> {
    activity
        .each_mode()
        .flat_map(|mode| mode.demands.keys().chain(mode.work.map(|work| &work.resource)))
}

/// To a location, which is added if it is new, or with none to be shared by all.
pub fn relocate(
    instance: &mut Instance,
    index: usize,
    location: Option<String>,
) -> Result<(), Refusal> {
    let id = at(&mut instance.resources, index)?.id.clone();
    let mut others =
        instance.resources.iter().zip(0..).filter(|(pool, other)| pool.id == id && *other != index);
    if others.any(|(pool, _)| location.is_none() || pool.location == location) {
        return Err(Refusal::PoolTaken(id));
    }
    location.iter().try_for_each(|name| locations::add_if_new(instance, name))?;
    instance.resources[index].location = location;
    check_kind(&instance.resources[index])
}

pub fn check_kind(pool: &Resource) -> Result<(), Refusal> {
    let plain = pool.location.is_none() && pool.setups.is_none() && pool.changes.is_empty();
    if plain || pool.kind == ResourceKind::Renewable { Ok(()) } else { Err(Refusal::NotRenewable) }
}

/// A copy of a located pool at the next location that has none.
pub fn add_pool(instance: &mut Instance, index: usize) -> Result<usize, Refusal> {
    let original = at(&mut instance.resources, index)?.clone();
    let added = add(instance, &original.id)?;
    let pool = &mut instance.resources[added];
    *pool = Resource { location: pool.location.take(), ..original };
    Ok(added)
}

/// The resource's id, with the pool's location if it has one.
pub fn pool_name(pool: &Resource) -> String {
    match &pool.location {
        Some(location) => format!("{} at {location}", pool.id),
        None => pool.id.clone(),
    }
}

/// Each id once: those of the resources, then any unknown ones that activities demand.
pub fn resource_ids(instance: &Instance) -> Vec<&String> {
    let modes = instance.activities.iter().flat_map(Activity::each_mode);
    let ids = instance
        .resources
        .iter()
        .map(|pool| &pool.id)
        .chain(modes.flat_map(|mode| mode.demands.keys()));
    let mut seen = HashSet::new();
    ids.filter(|id| seen.insert(id.as_str())).collect()
}

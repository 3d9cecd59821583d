//! Resources. One id may have a pool at each location; demands name the id.

use super::activities::each_demands;
use super::lists::{at, within};
use super::locations;
use super::names::Names;
use super::refusal::Refusal;
use crate::model::{Activity, Instance, Resource, ResourceKind, limits};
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

/// Renames all its pools, and the demands on it.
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
    for demands in each_demands(instance) {
        if let Some((place, _, amount)) = demands.shift_remove_full(&old) {
            match demands.get_mut(name) {
                Some(merged) => *merged = amount.max(*merged),
                None => drop(demands.shift_insert(place, name.to_owned(), amount)),
            }
        }
    }
    Ok(())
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

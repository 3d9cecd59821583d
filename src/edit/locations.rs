//! Locations, and the travel matrices whose rows and columns follow them.

use super::lists::{at, make_square, remove_row_and_column, take, within};
use super::names;
use super::refusal::Refusal;
use crate::model::{Instance, Matrix, limits};

fn matrices(instance: &mut Instance) -> impl Iterator<Item = &mut Matrix> {
    let own = instance.arcs.iter_mut().chain(&mut instance.lags).map(|link| &mut link.travel);
    own.chain([&mut instance.travel]).flatten()
}

/// An arc's own matrix, or the instance's.
pub fn travel(instance: &mut Instance, arc: Option<usize>) -> Result<&mut Matrix, Refusal> {
    let (size, common) = (instance.locations.len(), instance.travel.clone().unwrap_or_default());
    let slot = match arc {
        Some(arc) => &mut at(&mut instance.arcs, arc)?.travel,
        None => &mut instance.travel,
    };
    let matrix = slot.get_or_insert(common);
    make_square(matrix, size);
    Ok(matrix)
}

pub fn add(instance: &mut Instance, name: &str) -> Result<(), Refusal> {
    names::check(name, "a location", &instance.locations)?;
    let size = instance.locations.len() + 1;
    within(size, limits::LOCATIONS, "locations")?;
    instance.locations.push(name.to_owned());
    matrices(instance).for_each(|matrix| make_square(matrix, size));
    Ok(())
}

pub fn add_if_new(instance: &mut Instance, name: &String) -> Result<(), Refusal> {
    if instance.locations.contains(name) { Ok(()) } else { add(instance, name) }
}

pub fn rename(instance: &mut Instance, index: usize, name: &str) -> Result<(), Refusal> {
    names::check(name, "a location", &instance.locations)?;
    let old = Some(std::mem::replace(at(&mut instance.locations, index)?, name.to_owned()));
    for pool in instance.resources.iter_mut().filter(|pool| pool.location == old) {
        pool.location = Some(name.to_owned());
    }
    Ok(())
}

/// Its pools go with it, except a resource's only one, which becomes shared.
pub fn remove(instance: &mut Instance, index: usize) -> Result<(), Refusal> {
    let old = Some(take(&mut instance.locations, index)?);
    let size = instance.locations.len();
    matrices(instance).for_each(|matrix| remove_row_and_column(matrix, size + 1, index));
    if size == 0 {
        instance.travel = None;
        instance.arcs.iter_mut().for_each(|arc| arc.travel = None);
    }
    let elsewhere = instance.resources.iter().filter(|pool| pool.location != old);
    let elsewhere: Vec<String> = elsewhere.map(|pool| pool.id.clone()).collect();
    instance.resources.retain(|pool| pool.location != old || !elsewhere.contains(&pool.id));
    let stranded = instance.resources.iter_mut().filter(|pool| pool.location == old);
    stranded.for_each(|pool| pool.location = None);
    Ok(())
}

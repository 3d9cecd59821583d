//! Turning a duration into flexible work, and back.

use super::modes::{self, ModeParts};
use super::refusal::Refusal;
use super::resources;
use crate::model::{Instance, Resource, ResourceKind, Work, limits};

const NEW_RESOURCE: &str = "Crew";

fn pools<'a>(instance: &'a Instance, id: &'a str) -> impl Iterator<Item = &'a Resource> {
    instance.resources.iter().filter(move |pool| pool.id == id)
}

fn can_work(instance: &Instance, id: &str) -> bool {
    pools(instance, id).all(|pool| pool.kind == ResourceKind::Renewable && pool.setups.is_none())
}

/// The first resource that the mode demands and that can do flexible work; or else any that can, or a new one.
fn likely_resource(instance: &Instance, index: usize, mode: usize) -> String {
    let view = instance.activities[index].each_mode().nth(mode);
    let demanded = view.into_iter().flat_map(|view| view.demands.keys());
    let mut ids = demanded.chain(instance.resources.iter().map(|pool| &pool.id));
    let able = ids.find(|id| can_work(instance, id)).cloned();
    able.unwrap_or_else(|| resources::names(instance).like(NEW_RESOURCE))
}

/// Hands the mode's work to a resource, which is added if it is new.
///
/// A duration becomes as much work as the units that were demanded do in that time.
pub fn assign(instance: &mut Instance, index: usize, mode: usize, id: &str) -> Result<(), Refusal> {
    if !can_work(instance, id) {
        return Err(Refusal::UnfitForWork(id.to_owned()));
    }
    if pools(instance, id).next().is_none() {
        resources::add(instance, id)?;
    }
    let capacities = pools(instance, id)
        .flat_map(|pool| pool.changes.iter().map(|change| change.capacity).chain([pool.capacity]));
    let (capacity, one_unit) = (capacities.max().unwrap_or(1), instance.ticks());
    let activity = &instance.activities[index];
    let may_stop = activity.pauses || activity.restart.is_some();
    let ModeParts { duration, work, demands, .. } = modes::parts(instance, index, mode)?;
    let units = demands.shift_remove(id).unwrap_or(1).max(1);
    match work {
        Some(work) => id.clone_into(&mut work.resource),
        None if may_stop => return Err(Refusal::WorkInOnePiece),
        None => {
            let time = if *duration > 0 { std::mem::take(duration) } else { one_unit };
            let amount = time.saturating_mul(units);
            if amount > limits::NUMBER {
                return Err(Refusal::TooLarge);
            }
            let max = capacity.max(units);
            *work = Some(Work { resource: id.to_owned(), amount, max, ..Work::default() });
        }
    }
    Ok(())
}

/// The mode's work, which takes the place of its duration if it has none yet.
pub fn work(instance: &mut Instance, index: usize, mode: usize) -> Result<&mut Work, Refusal> {
    if modes::parts(instance, index, mode)?.work.is_none() {
        let id = likely_resource(instance, index, mode);
        assign(instance, index, mode, &id)?;
    }
    modes::parts(instance, index, mode)?.work.as_mut().ok_or(Refusal::Gone)
}

/// Replaces flexible work by its quickest way: the most units throughout.
pub fn fix(mode: &mut ModeParts<'_>) {
    let Some(work) = mode.work.take() else { return };
    let units = work.max.max(1);
    let time = (work.amount.max(0) as u64).div_ceil(units as u64) as i64;
    *mode.duration = time.max(work.block.unwrap_or(0));
    mode.demands.insert(work.resource, units);
}

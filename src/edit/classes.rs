//! Setup classes. An activity without a class has its id as one, so the two kinds of name meet here.

use super::lists::{at, make_square, remove_row_and_column, take, within};
use super::names;
use super::refusal::Refusal;
use crate::model::{Instance, ResourceKind, Setups, Time};
use std::collections::HashSet;

/// A larger matrix would not fit in a file that can be opened again.
const MOST_CLASSES: usize = 2_000;

pub fn setups(instance: &mut Instance, pool: usize) -> Result<&mut Setups, Refusal> {
    at(&mut instance.resources, pool)?.setups.as_mut().ok_or(Refusal::Gone)
}

fn tables(instance: &Instance) -> impl Iterator<Item = &Setups> {
    instance.resources.iter().filter_map(|resource| resource.setups.as_ref())
}

pub fn is_listed(instance: &Instance, class: &str) -> bool {
    tables(instance).any(|table| table.classes.iter().any(|listed| listed == class))
}

fn is_used(instance: &Instance, class: &str) -> bool {
    instance.activities.iter().any(|activity| activity.class_name() == class)
}

/// The classes of the activities that use a pool, less those that its setups list.
pub fn unlisted_classes(instance: &Instance, pool: usize) -> Vec<String> {
    let resource = &instance.resources[pool];
    let mut seen: HashSet<&str> =
        resource.setups.iter().flat_map(|table| &table.classes).map(String::as_str).collect();

    let users = instance.activities.iter().filter(|activity| {
        activity
            .each_mode()
            .any(|mode| mode.demands.get(&resource.id).is_some_and(|amount| *amount > 0))
    });
    let classes = users.map(|activity| activity.class_name());
    classes.filter(|class| seen.insert(class)).map(str::to_owned).collect()
}

/// Gives a pool setups if it has none, and lists its users' classes there.
pub fn list_users(instance: &mut Instance, pool: usize) -> Result<(), Refusal> {
    let resource = at(&mut instance.resources, pool)?;
    if resource.kind == ResourceKind::Nonrenewable {
        return Err(Refusal::NotRenewable);
    }
    resource.setups.get_or_insert_default();
    let missing = unlisted_classes(instance, pool);
    extend(setups(instance, pool)?, missing)
}

/// With names that are known to be free.
pub fn extend(table: &mut Setups, classes: Vec<String>) -> Result<(), Refusal> {
    let size = table.classes.len() + classes.len();
    within(size, MOST_CLASSES, "setup classes")?;
    table.classes.extend(classes);
    make_square(&mut table.times, size);
    if !table.initial.is_empty() {
        table.initial.resize(size, 0);
    }
    Ok(())
}

/// From a listed class, or from none at the start, to a listed class.
pub fn set_time(table: &mut Setups, from: Option<usize>, to: usize, time: Time) {
    let size = table.classes.len();
    make_square(&mut table.times, size);
    table.initial.resize(size, 0);
    from.map_or(&mut table.initial, |from| &mut table.times[from])[to] = time;
    if table.initial.iter().all(|time| *time == 0) {
        table.initial.clear();
    }
}

pub fn add(table: &mut Setups, name: &str) -> Result<(), Refusal> {
    names::check(name, "a class", &table.classes)?;
    extend(table, vec![name.to_owned()])
}

/// On every resource and activity, since a class is one thing throughout the instance.
pub fn rename(instance: &mut Instance, old: &String, name: &str) -> Result<(), Refusal> {
    let beside = tables(instance).filter(|table| table.classes.contains(old));
    names::check(name, "a class", beside.flat_map(|table| &table.classes))?;
    let tables = instance.resources.iter_mut().filter_map(|resource| resource.setups.as_mut());
    for class in tables.flat_map(|table| &mut table.classes).filter(|class| *class == old) {
        name.clone_into(class);
    }
    for activity in instance.activities.iter_mut().filter(|activity| activity.class_name() == old) {
        activity.class = Some(name.to_owned());
    }
    Ok(())
}

/// Keeps the setups of an activity whose class was its old id.
pub fn follow_renamed_activity(instance: &mut Instance, index: usize, old: String) {
    let activity = &instance.activities[index];
    if activity.class.is_some() || !is_listed(instance, &old) {
        return;
    }
    let name = activity.id.clone();
    let name_is_a_class = is_listed(instance, &name)
        || instance.activities.iter().any(|other| other.class.as_ref() == Some(&name));
    if is_used(instance, &old) || name_is_a_class || rename(instance, &old, &name).is_err() {
        instance.activities[index].class = Some(old);
    }
}

/// Activities lose the class too, once no resource lists it.
pub fn remove(instance: &mut Instance, pool: usize, index: usize) -> Result<(), Refusal> {
    let class = Some(unlist(setups(instance, pool)?, index)?);
    if class.iter().all(|class| !is_listed(instance, class)) {
        let members = instance.activities.iter_mut().filter(|activity| activity.class == class);
        members.for_each(|activity| activity.class = None);
    }
    Ok(())
}

/// Drops the class that was a deleted activity's own id, unless another activity has it.
pub fn forget(instance: &mut Instance, id: &str) -> Result<(), Refusal> {
    if is_listed(instance, id) && !is_used(instance, id) {
        for table in instance.resources.iter_mut().filter_map(|resource| resource.setups.as_mut()) {
            if let Some(index) = table.classes.iter().position(|class| class == id) {
                unlist(table, index)?;
            }
        }
    }
    Ok(())
}

fn unlist(table: &mut Setups, index: usize) -> Result<String, Refusal> {
    let class = take(&mut table.classes, index)?;
    remove_row_and_column(&mut table.times, table.classes.len() + 1, index);
    if index < table.initial.len() {
        table.initial.remove(index);
    }
    Ok(class)
}

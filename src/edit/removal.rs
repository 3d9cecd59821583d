//! Deleting parts, together with everything that names them.

use super::lists::remove_marked;
use super::refusal::Refusal;
use super::{classes, modes, resources};
use crate::model::{Instance, Subject};
use std::collections::{BTreeSet, HashSet};

pub fn delete(instance: &mut Instance, subjects: &[Subject]) -> Result<(), Refusal> {
    let doomed: BTreeSet<Subject> = subjects.iter().copied().collect();
    let marks =
        |kind: fn(usize) -> Subject| (0..).map(kind).map(|subject| doomed.contains(&subject));
    let before = instance.clone();
    remove_marked(&mut instance.activities, marks(Subject::Activity));
    remove_marked(&mut instance.resources, marks(Subject::Resource));
    remove_marked(&mut instance.arcs, marks(Subject::Arc));
    remove_marked(&mut instance.lags, marks(Subject::Lag));

    let activities = gone(&before.activities, &instance.activities, |activity| &activity.id);
    for links in [&mut instance.arcs, &mut instance.lags] {
        links.retain(|link| !activities.contains(&*link.from) && !activities.contains(&*link.to));
    }
    modes::stop_sharing(instance, |id| activities.contains(id));
    let pools = gone(&before.resources, &instance.resources, |resource| &resource.id);
    resources::forget(instance, &pools);
    let mut own_classes =
        before.activities.iter().filter(|one| one.class.is_none() && activities.contains(&*one.id));
    own_classes.try_for_each(|activity| classes::forget(instance, &activity.id))
}

/// The ids that nothing has any more.
fn gone<'a, T>(before: &'a [T], after: &[T], id: fn(&T) -> &str) -> HashSet<&'a str> {
    let left: HashSet<&str> = after.iter().map(id).collect();
    before.iter().map(id).filter(|id| !left.contains(id)).collect()
}

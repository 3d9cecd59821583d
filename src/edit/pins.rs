//! Pinned branches: "what if we go this way?". The solver gets the instance without the other ways.

use super::activities::find;
use super::lists::remove_marked;
use super::modes;
use crate::analysis::structure::Graph;
use crate::model::Instance;
use std::collections::HashSet;

/// An arc that leaves an alternative split, by the ids of its ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    pub from: String,
    pub to: String,
}

impl Pin {
    pub fn arc(&self, instance: &Instance) -> Option<usize> {
        instance.arcs.iter().position(|arc| arc.from == self.from && arc.to == self.to)
    }

    /// The same pin under the names that its activities have after an edit.
    pub fn renamed(&self, before: &Instance, after: &Instance) -> Self {
        let follow = |id: &String| {
            let renamed =
                find(after, id).is_none() && after.activities.len() == before.activities.len();
            let index = find(before, id).filter(|_| renamed);
            index.map_or(id, |index| &after.activities[index].id).clone()
        };
        Self { from: follow(&self.from), to: follow(&self.to) }
    }
}

/// The pins that still name a branch and agree with all later ones, and the instance under them.
pub fn prune(instance: &Instance, pins: &[Pin]) -> (Vec<Pin>, Instance) {
    let mut pruned = instance.clone();
    let whole = Graph::new(instance);
    let mut kept = Vec::new();
    for pin in pins.iter().rev() {
        let split = pin.arc(instance).and_then(|arc| whole.arcs[arc]).map(|(from, _)| from);
        if let Some(arc) = pin.arc(&pruned)
            && split.is_some_and(|split| whole.is_choice(split))
        {
            force(&mut pruned, arc);
            kept.insert(0, pin.clone());
        }
    }
    (kept, pruned)
}

/// Cuts the arc's rivals, and the branches that avoid it at each split that it lies behind.
fn force(instance: &mut Instance, pinned: usize) {
    let graph = Graph::new(instance);
    let Some((split, _)) = graph.arcs[pinned] else { return };
    let mut cut = vec![false; graph.arcs.len()];
    graph.leaving[split].iter().for_each(|(arc, _)| cut[*arc] = *arc != pinned);
    let (dominators, ways) = (graph.dominators(), graph.ways_to(split));
    for outer in std::iter::successors(dominators[split], |inner| dominators[*inner]) {
        for &(arc, next) in graph.leaving[outer].iter().filter(|_| graph.alternative[outer]) {
            cut[arc] = next != split && ways[next].is_none();
        }
    }

    let mut lost = vec![false; graph.activity_count()];
    for &activity in &graph.order {
        let entering = &graph.entering[activity];
        lost[activity] = !entering.is_empty() && entering.iter().all(|(arc, _)| cut[*arc]);
        graph.leaving[activity].iter().for_each(|(arc, _)| cut[*arc] |= lost[activity]);
    }
    let loose = |ends: &Option<(usize, usize)>| ends.is_some_and(|(a, b)| lost[a] || lost[b]);
    remove_marked(&mut instance.lags, graph.lags.iter().map(loose));
    remove_marked(&mut instance.arcs, cut);
    let marked = instance.activities.iter().zip(&lost).filter(|(_, is_lost)| **is_lost);
    let ids: HashSet<String> = marked.map(|(activity, _)| activity.id.clone()).collect();
    modes::stop_sharing(instance, |id| ids.contains(id));
    remove_marked(&mut instance.activities, lost);
}

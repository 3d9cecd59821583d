//! Optional work and "after any one of these". The model has no field for either: both are alternative splits.

use super::blocks::{self, Addition};
use super::refusal::Refusal;
use super::{activities, links, removal};
use crate::analysis::structure::Graph;
use crate::model::{Activity, Branching, Instance, Link, Subject};
use std::collections::BTreeSet;

/// It may still have a cost.
pub fn does_nothing(activity: &Activity) -> bool {
    activity
        .each_mode()
        .all(|mode| mode.duration == 0 && mode.work.is_none() && mode.demands.is_empty())
}

/// The split before an optional activity, and its branch that does nothing and leads to the same successors.
fn detour(instance: &Instance, graph: &Graph, index: usize) -> Option<(usize, usize)> {
    let [(_, split)] = graph.entering.get(index)?[..] else { return None };
    if !graph.alternative[split] || does_nothing(&instance.activities[index]) {
        return None;
    }
    let successors =
        |from: usize| graph.leaving[from].iter().map(|(_, to)| *to).collect::<BTreeSet<_>>();
    let bypasses = |branch: &usize| {
        let activity = &instance.activities[*branch];
        does_nothing(activity)
            && activity.modes.is_empty()
            && graph.entering[*branch].len() == 1
            && successors(*branch) == successors(index)
    };
    graph.leaving[split].iter().map(|(_, to)| *to).find(bypasses).map(|branch| (split, branch))
}

/// None unless the activity is optional.
pub fn price_of_leaving_out(instance: &Instance, index: usize) -> Option<i64> {
    let (_, branch) = detour(instance, &Graph::new(instance), index)?;
    Some(instance.activities[branch].cost)
}

/// With a price the activity is optional, and without one it must be done.
pub fn set_price(instance: &mut Instance, index: usize, price: Option<i64>) -> Result<(), Refusal> {
    let graph = Graph::new(instance);
    match (detour(instance, &graph, index), price) {
        (Some((_, branch)), Some(price)) => instance.activities[branch].cost = price,
        (None, Some(price)) => add_detour(instance, index, price)?,
        (Some((split, branch)), None) => {
            if graph.leaving[split].len() == 2 {
                instance.activities[split].out = Branching::Parallel;
            }
            removal::delete(instance, &[Subject::Activity(branch)])?;
        }
        (None, None) => {}
    }
    Ok(())
}

fn add_detour(instance: &mut Instance, index: usize, price: i64) -> Result<(), Refusal> {
    if does_nothing(&instance.activities[index]) {
        return Err(Refusal::NothingToLeaveOut);
    }
    let name = activities::names(instance).like(&format!("Skip {}", instance.activities[index].id));
    let branch = blocks::add(instance, index, Addition::Beside(Branching::Alternative))?;
    activities::rename(instance, branch, &name)?;
    // Else "after any one" of this and others would wait for nothing once it is left out.
    let graph = Graph::new(instance);
    let is_wait = |to: usize| {
        does_nothing(&instance.activities[to])
            && matches!(graph.entering[to][..], [(_, split)] if graph.is_choice(split))
    };
    let waits = graph.lags.iter().flatten().filter(|(from, to)| *from == index && is_wait(*to));
    let waits: Vec<Link> =
        waits.map(|(_, to)| Link::new(&name, &instance.activities[*to].id)).collect();
    waits.into_iter().try_for_each(|wait| links::add(instance, wait, true).map(drop))?;
    // The waits before and after the work go with it.
    for arc in instance.arcs.iter_mut().filter(|arc| arc.from == name || arc.to == name) {
        (arc.lag, arc.max_lag, arc.travel) = (arc.lag.min(0), None, None);
    }
    let is_last = instance.arcs.iter().all(|arc| arc.from != name);
    let branch = &mut instance.activities[branch];
    (branch.duration, branch.cost) = (0, price);
    // What is left out has no completion time to count.
    branch.weight = is_last.then_some(0);
    Ok(())
}

/// Lets an activity start once any one of its predecessors allows it, instead of all.
///
/// A new split chooses one of several milestones, and a lag holds each behind one predecessor.
pub fn wait_for_any(instance: &mut Instance, index: usize) -> Result<(), Refusal> {
    blocks::grow(instance, index, |instance, graph| {
        let entering = &graph.entering[index];
        if entering.len() < 2 {
            return Err(Refusal::FewPredecessors);
        }
        for &(arc, before) in entering {
            // A lag from an activity that is left out binds nothing, so its branch would be free.
            if graph.is_choice(before) || !is_in_every_plan(&graph, before) {
                return Err(Refusal::UncertainPredecessor(instance.activities[before].id.clone()));
            }
            let at_far_end = instance.arcs[arc].kind.enters_finish();
            blocks::check_handover(instance, arc, [before, index], at_far_end)?;
        }
        let split = activities::add(instance, "Any one", 0)?;
        instance.activities[split].out = Branching::Alternative;
        for &(arc, _) in entering {
            let wait = instance.arcs[arc].clone();
            let branch = activities::add(instance, &format!("After {}", wait.from), 0)?;
            let to = instance.activities[branch].id.clone();
            instance.arcs[arc] = Link::new(&to, &wait.to);
            blocks::connect(instance, split, branch, None)?;
            links::add(instance, Link { to, ..wait }, true)?;
        }
        Ok(())
    })
}

fn is_in_every_plan(graph: &Graph, target: usize) -> bool {
    let mut leads_there = vec![false; graph.activity_count()];
    for &activity in graph.order.iter().rev() {
        let mut onwards = graph.leaving[activity].iter().map(|(_, to)| leads_there[*to]);
        let always = match graph.is_choice(activity) {
            true => onwards.all(|leads| leads),
            false => onwards.any(|leads| leads),
        };
        leads_there[activity] = always || activity == target;
    }
    graph.entering.iter().zip(leads_there).any(|(entering, leads)| leads && entering.is_empty())
}

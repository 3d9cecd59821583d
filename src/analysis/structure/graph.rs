//! The links of an instance by index. Unlike a problem, it exists for a half-made instance too.

use crate::model::{Branching, Instance, Link, dominators, topological_order};
use std::collections::HashMap;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    /// By arc, its two activities; none if it names an unknown one.
    pub arcs: Vec<Option<(usize, usize)>>,
    pub lags: Vec<Option<(usize, usize)>>,
    /// By activity, each arc that leaves it and the activity at the other end.
    pub leaving: Vec<Vec<(usize, usize)>>,
    pub entering: Vec<Vec<(usize, usize)>>,
    /// By activity, whether only one of its leaving arcs is followed.
    pub alternative: Vec<bool>,
    /// The activities along the arcs, less any that a cycle leads to.
    pub order: Vec<usize>,
}

impl Graph {
    pub fn new(instance: &Instance) -> Self {
        let activities = &instance.activities;
        // Reversed, so that the first of two activities with one id is the one that is found.
        let index: HashMap<&str, usize> =
            activities.iter().enumerate().rev().map(|(index, one)| (&*one.id, index)).collect();
        let ends = |link: &Link| Some((*index.get(&*link.from)?, *index.get(&*link.to)?));
        let arcs: Vec<_> = instance.arcs.iter().map(ends).collect();
        let mut leaving = vec![Vec::new(); activities.len()];
        let mut entering = leaving.clone();
        for (arc, ends) in arcs.iter().enumerate() {
            if let Some((from, to)) = *ends {
                leaving[from].push((arc, to));
                entering[to].push((arc, from));
            }
        }
        let pairs: Vec<_> = arcs.iter().flatten().copied().collect();
        Self {
            lags: instance.lags.iter().map(ends).collect(),
            alternative: activities.iter().map(|one| one.out == Branching::Alternative).collect(),
            order: topological_order(activities.len(), &pairs),
            arcs,
            leaving,
            entering,
        }
    }

    pub fn activity_count(&self) -> usize {
        self.leaving.len()
    }

    pub fn is_acyclic(&self) -> bool {
        self.order.len() == self.activity_count()
    }

    /// Whether a schedule has a choice to make here.
    pub fn is_choice(&self, activity: usize) -> bool {
        self.alternative[activity] && self.leaving[activity].len() > 1
    }

    /// By activity, the arc by which it sets out on a shortest path to `target`, if there is a path.
    pub fn ways_to(&self, target: usize) -> Vec<Option<usize>> {
        let mut first_arc = vec![None; self.activity_count()];
        let mut queue = std::collections::VecDeque::from([target]);
        while let Some(activity) = queue.pop_front() {
            for &(arc, before) in &self.entering[activity] {
                if first_arc[before].is_none() {
                    first_arc[before] = Some(arc);
                    queue.push_back(before);
                }
            }
        }
        first_arc
    }

    /// The same with every arc turned round.
    pub fn reversed(mut self) -> Self {
        std::mem::swap(&mut self.leaving, &mut self.entering);
        self.arcs.iter_mut().flatten().for_each(|(from, to)| std::mem::swap(from, to));
        self.order.reverse();
        self
    }

    /// By activity, the last one before it that every path to it passes.
    pub fn dominators(&self) -> Vec<Option<usize>> {
        let arcs_into = |to: usize| self.entering[to].iter().map(move |(_, from)| (*from, to));
        dominators(self.activity_count(), &mut self.order.iter().copied().flat_map(arcs_into))
    }
}

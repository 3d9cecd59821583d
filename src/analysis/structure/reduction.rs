//! Merges chains and bundles of arcs, keeping on each merged arc the number of ways along it.

use super::{Count, Graph, Plans};
use std::collections::{BTreeMap, BTreeSet};

/// Two more nodes follow the activities: one before all first ones, and one after all last ones.
pub struct Reduction<'a> {
    graph: &'a Graph,
    leaving: Vec<BTreeMap<usize, Count>>,
    entering: Vec<BTreeSet<usize>>,
    pub alternative_joins: Vec<bool>,
}

impl<'a> Reduction<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let count = graph.activity_count();
        let mut reduction = Self {
            graph,
            leaving: vec![BTreeMap::new(); count + 2],
            entering: vec![BTreeSet::new(); count + 2],
            alternative_joins: vec![false; count],
        };
        for activity in 0..count {
            for &(_, next) in &graph.leaving[activity] {
                reduction.connect(activity, next, Count::ONE);
            }
            if graph.entering[activity].is_empty() {
                reduction.connect(count, activity, Count::ONE);
            }
            if graph.leaving[activity].is_empty() {
                reduction.connect(activity, count + 1, Count::ONE);
            }
        }
        let mut pending: Vec<usize> = (0..count).collect();
        while let Some(node) = pending.pop() {
            pending.extend(reduction.bypass(node).into_iter().flatten());
        }
        reduction
    }

    pub fn is_complete(&self) -> bool {
        self.leaving[..self.graph.activity_count()].iter().all(BTreeMap::is_empty)
    }

    /// Counts as if every node that is left were selected, which is so unless a choice is left.
    pub fn plans(&self) -> Plans {
        let mut plans = Plans { count: Count::ONE, exact: true };
        for (node, leaving) in self.leaving.iter().enumerate() {
            let ways = leaving.values().copied().reduce(self.combination_at(node));
            plans.count = plans.count.times(ways.unwrap_or(Count::ONE));
            plans.exact &= leaving.len() < 2 || !self.chooses(node);
        }
        plans
    }

    fn chooses(&self, node: usize) -> bool {
        self.graph.alternative.get(node) == Some(&true)
    }

    fn combination_at(&self, node: usize) -> fn(Count, Count) -> Count {
        if self.chooses(node) { Count::plus } else { Count::times }
    }

    fn connect(&mut self, from: usize, to: usize, mut ways: Count) {
        if let Some(others) = self.leaving[from].get(&to) {
            ways = self.combination_at(from)(ways, *others);
            if self.chooses(from) && to < self.alternative_joins.len() {
                self.alternative_joins[to] = true;
            }
        }
        self.leaving[from].insert(to, ways);
        self.entering[to].insert(from);
    }

    /// Takes out a node with one arc in and one out, and returns its two neighbours.
    fn bypass(&mut self, node: usize) -> Option<[usize; 2]> {
        if self.entering[node].len() != 1 || self.leaving[node].len() != 1 {
            return None;
        }
        let before = self.entering[node].pop_first()?;
        let (after, onwards) = self.leaving[node].pop_first()?;
        let ways = self.leaving[before].remove(&node)?.times(onwards);
        self.entering[after].remove(&node);
        self.connect(before, after, ways);
        Some([before, after])
    }
}

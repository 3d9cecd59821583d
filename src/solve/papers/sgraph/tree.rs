//! The branch and bound, depth first, with the most promising branch first.

use super::decision::Decision;
use super::graph::{FINISH, ORIGIN};
use super::node::Node;
use super::sets::{self, MOST_SETS, Set, Unlisted};
use crate::model::{Score, Time};
use crate::order::Order;
use crate::solve::papers::trace::Trace;
use crate::solve::{Conflict, Run};

/// With these the path from the root stays within about 100 MB.
const MOST_TRAIL: usize = 4_000_000;
const MOST_DEPTH: usize = 10_000;

/// A node on the path from the root.
pub struct Fork {
    pub number: u64,
    pub branches: Vec<Decision>,
    /// How many branches have been entered.
    pub entered: usize,
    open: Vec<u64>,
    mark: usize,
    unresolved: usize,
}

/// What is found at a node.
pub enum Finding {
    /// No schedule below it can be the best.
    Pruned,
    Schedule,
    /// The set is none if a mode must be decided for the sake of links.
    Branches(Option<Set>, Vec<Decision>),
}

pub struct Tree<'a> {
    pub node: Node<'a>,
    pub path: Vec<Fork>,
    pub number: u64,
    /// The bound of the current node.
    pub bound: Time,
    pub best: Option<Time>,
    /// The first `unresolved` are those whose modes are all still open.
    sets: Vec<Set>,
    unresolved: usize,
}

pub fn search(run: &mut Run<'_>, trace: &mut Trace) {
    let impossible = |reason: &str| Conflict { reason: reason.into(), subjects: Vec::new() };
    let Some(node) = Node::root(run) else {
        let reason =
            "The links and time windows cannot all be met in modes that fit the capacities.";
        return run.prove_infeasible(impossible(reason));
    };
    run.prove_bound(Score::of_first(node.bound()));
    let sets = match sets::list(&node, run) {
        Ok(sets) => sets,
        Err(Unlisted::OutOfTime) => {
            return run.give_up("Time ran out while listing the incompatible sets.".into());
        }
        Err(Unlisted::TooMany) => {
            return run.give_up(format!(
                "The incompatible sets are too many to list (the limit is {MOST_SETS}). The method exact does without them."
            ));
        }
    };
    trace.tell(run, || super::story::listing(&node, &sets));
    let (bound, unresolved) = (node.bound(), sets.len());
    let mut tree = Tree { node, path: Vec::new(), number: 0, bound, best: None, sets, unresolved };
    if tree.exhaust(run, trace) {
        match tree.best {
            Some(best) => run.prove_bound(Score::of_first(best)),
            None => run.prove_infeasible(impossible(
                "Every way to keep within the capacities and budgets breaks a link or a time window, or leaves an activity no mode.",
            )),
        }
    }
}

impl Tree<'_> {
    /// Returns whether the whole tree was searched.
    fn exhaust(&mut self, run: &mut Run<'_>, trace: &mut Trace) -> bool {
        let mut entry = Some(());
        while run.next_iteration() {
            let finding = entry.and_then(|()| self.examine()).unwrap_or(Finding::Pruned);
            trace.tell_as(matches!(finding, Finding::Schedule), run, || self.describe(&finding));
            match finding {
                Finding::Pruned => {}
                Finding::Schedule => {
                    self.best = Some(self.bound);
                    run.offer(self.node.schedule());
                }
                Finding::Branches(_, branches) => self.path.push(Fork {
                    number: self.number,
                    branches,
                    entered: 0,
                    open: self.node.open.clone(),
                    mark: self.node.graph.mark(),
                    unresolved: self.unresolved,
                }),
            }
            if self.node.graph.mark() > MOST_TRAIL || self.path.len() > MOST_DEPTH {
                run.give_up("The search tree grew too deep to keep in memory.".into());
                return false;
            }
            while self.path.pop_if(|fork| fork.entered == fork.branches.len()).is_some() {}
            if self.path.is_empty() {
                return true;
            }
            entry = self.enter_next_branch();
        }
        false
    }

    /// None if the branch contradicts the graph.
    fn enter_next_branch(&mut self) -> Option<()> {
        let fork = self.path.last_mut()?;
        self.node.graph.undo_to(fork.mark);
        self.node.open.clone_from(&fork.open);
        self.unresolved = fork.unresolved;
        self.number += 1;
        self.bound = self.node.bound();
        fork.entered += 1;
        let (own, elders) = fork.branches[..fork.entered].split_last()?;
        self.node.apply(*own)?;
        self.bound = self.node.bound();
        elders.iter().try_for_each(|elder| self.node.apply(elder.opposite()))
    }

    fn examine(&mut self) -> Option<Finding> {
        self.node.tighten()?;
        self.bound = self.node.bound();
        if let Some(best) = self.best {
            self.node.graph.add(FINISH, ORIGIN, 1 - best)?;
            self.node.tighten()?;
            self.bound = self.node.bound();
        }
        if let Some(pair) = self.node.stretched() {
            return Some(Finding::Branches(
                None,
                vec![Decision::Assign(pair), Decision::Avoid(pair)],
            ));
        }
        let Some(index) = self.hardest_set() else { return Some(Finding::Schedule) };
        let mut resolutions = Vec::new();
        self.node.resolutions(&self.sets[index], &mut resolutions);
        resolutions.order_by_key(|(path, _)| *path);
        let branches = resolutions.into_iter().map(|(_, decision)| decision).collect();
        Some(Finding::Branches(Some(self.sets[index].clone()), branches))
    }

    /// Of the sets that the earliest schedule runs into, one that leaves no choice, or else the one
    /// whose best resolution makes the longest path.
    fn hardest_set(&mut self) -> Option<usize> {
        let (mut hardest, mut resolutions, mut index) = (None, Vec::new(), 0);
        while index < self.unresolved {
            let set = &self.sets[index];
            if !set.pairs.iter().all(|pair| self.node.is_open(*pair)) {
                self.unresolved -= 1;
                self.sets.swap(index, self.unresolved);
                continue;
            }
            if self.node.suffers(set) {
                self.node.resolutions(set, &mut resolutions);
                let Some(path) = resolutions.iter().map(|(path, _)| *path).min() else {
                    return Some(index);
                };
                let count = resolutions.len();
                let key = (count > 1, -path.max(self.bound), count, -path, index);
                hardest = Some(hardest.map_or(key, |hardest| key.min(hardest)));
            }
            index += 1;
        }
        hardest.map(|(.., index)| index)
    }
}

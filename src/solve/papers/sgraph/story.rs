//! The nodes of the tree, told as steps.

use super::decision::Decision;
use super::dips::FOREVER;
use super::graph::{Wait, activity_of};
use super::node::{Node, Pair};
use super::sets::{Clash, Set};
use super::tree::{Finding, Tree};
use crate::solve::papers::trace::{MOST_ROWS, in_words, name, way_words};
use crate::solve::{NodeFate, Step, Table, TreeNode};

pub fn listing(node: &Node<'_>, sets: &[Set]) -> Step {
    let budgets = sets.iter().filter(|set| matches!(set.clash, Clash::Budget)).count();
    let text = format!(
        "Without resources the longest path is {}. Minimal incompatible sets: {} of activities that cannot all run at once, and {budgets} of modes that overspend a budget.",
        node.problem.scale().show(node.bound()),
        sets.len() - budgets
    );
    let rows = sets.iter().take(MOST_ROWS).map(|set| [set_words(node, set)]);
    Step {
        schedule: Some(node.schedule()),
        tables: vec![Table::new("Incompatible sets", ["Set"], rows)],
        ..Step::new("Incompatible sets", text)
    }
}

impl Tree<'_> {
    pub fn describe(&self, finding: &Finding) -> Step {
        let (node, bound) = (&self.node, self.bound);
        let taken = || self.path.iter().map(|fork| fork.branches[fork.entered - 1]);
        let label =
            taken().next_back().map_or("no decision yet".into(), |last| decision_words(node, last));
        let (phase, fate, outcome) = self.verdict(finding);
        let mut step = Step {
            schedule: Some(node.schedule()),
            arcs: taken()
                .filter_map(|decision| match decision {
                    Decision::Arc(wait) => activity_of(wait.from).zip(activity_of(wait.to)),
                    _ => None,
                })
                .collect(),
            ..Step::new(
                phase,
                format!(
                    "With {label}, the longest path is {}. {outcome}",
                    node.problem.scale().show(bound)
                ),
            )
        };
        if let Finding::Branches(set, branches) = finding {
            step.focus = set.iter().flat_map(|set| &set.pairs).map(|pair| pair.job).collect();
            let rows =
                branches.iter().take(MOST_ROWS).map(|branch| [decision_words(node, *branch)]);
            step.tables.push(Table::new("Branches, the most promising first", ["Decision"], rows));
        }
        let parent = self.path.last().map(|fork| fork.number);
        step.node = Some(TreeNode { number: self.number, parent, label, bound, fate });
        step
    }

    fn verdict(&self, finding: &Finding) -> (&'static str, NodeFate, String) {
        let pruned = |text| ("Pruning", NodeFate::Pruned, text);
        let branched = |text| ("Branching", NodeFate::Branched, text);
        match (finding, self.best) {
            (Finding::Schedule, _) => {
                ("Schedule", NodeFate::Schedule, "No incompatible set is left in the way, so this is a schedule, and the best so far.".into())
            }
            (Finding::Pruned, Some(best)) if self.bound >= best => {
                pruned(format!("That cannot beat the best schedule, of {}, so the branch is cut off.", self.node.problem.scale().show(best)))
            }
            (Finding::Pruned, _) => {
                pruned("Whatever could be better here contradicts the graph or lies in an earlier branch, so the branch is cut off.".into())
            }
            (Finding::Branches(None, _), _) => {
                branched("Links stretch an activity beyond its shortest mode, so that mode is decided first.".into())
            }
            (Finding::Branches(Some(set), branches), _) => {
                let set = set_words(&self.node, set);
                match branches.len() {
                    0 => pruned(format!("But {set}, and no useful way is left to resolve that.")),
                    1 => branched(format!("But {set}. One way is left to resolve that.")),
                    count => branched(format!("But {set}. There are {count} ways to resolve that.")),
                }
            }
        }
    }
}

fn pair_words(node: &Node<'_>, pair: Pair) -> String {
    name(node.problem, pair.job) + &way_words(node.problem, pair.job, node.way(pair))
}

fn set_words(node: &Node<'_>, set: &Set) -> String {
    let members = in_words(set.pairs.iter().map(|pair| pair_words(node, *pair)).collect());
    let run = if set.pairs.len() > 1 { "run together" } else { "run" };
    let show = |time| node.problem.scale().show(time);
    match set.clash {
        Clash::Budget if set.pairs.is_empty() => {
            "even the thriftiest modes overspend a budget".into()
        }
        Clash::Budget => format!("{members} would overspend a budget"),
        Clash::Capacity => format!("{members} cannot {run}"),
        Clash::Dip(dip) if dip.until == FOREVER => {
            format!("{members} cannot {run} after {}", show(dip.from))
        }
        Clash::Dip(dip) => {
            format!(
                "{members} cannot {run} in the dip from {} to {}",
                show(dip.from),
                show(dip.until)
            )
        }
    }
}

fn decision_words(node: &Node<'_>, decision: Decision) -> String {
    let who = |event| activity_of(event).map(|job| name(node.problem, job));
    let show = |time| node.problem.scale().show(time);
    match decision {
        Decision::Assign(pair) => pair_words(node, pair),
        Decision::Avoid(pair) => {
            format!("{} not in mode {}", name(node.problem, pair.job), node.way(pair).mode + 1)
        }
        Decision::Arc(Wait { from, to, weight }) => match (who(from), who(to)) {
            (Some(first), Some(second)) => format!("{first} before {second}"),
            (Some(first), None) => format!("{first} before the dip at {}", show(-weight)),
            (None, second) => {
                format!(
                    "{} after the dip that ends at {}",
                    second.unwrap_or_default(),
                    show(weight)
                )
            }
        },
    }
}

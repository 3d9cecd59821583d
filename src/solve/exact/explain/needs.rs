//! What a reason must say of an activity's modes: their time, demands and spending.

use super::lists::{and, either, or};
use super::rules::{Rule, link};
use crate::model::{ActivityId, PoolId, Problem, ResourceId, TaskMode, Time, quoted};
use crate::order::Order;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Holds(ResourceId),
    Spends(PoolId),
}

impl Use {
    fn amount(self, mode: &TaskMode) -> i64 {
        match self {
            Self::Holds(resource) => {
                mode.holds.iter().find(|(held, _)| *held == resource).map_or(0, |held| held.1)
            }
            Self::Spends(pool) => mode.spent(pool),
        }
    }

    /// As in `needs 2 of "crew"`, or for several activities `each need 2 of "crew"`.
    pub fn words(self, problem: &Problem, amount: &str, is_plural: bool) -> String {
        let (verb, name) = match self {
            Self::Holds(resource) => ("need", quoted(problem.resource_name(resource))),
            Self::Spends(pool) => ("spend", quoted(&problem.pool_name(pool))),
        };
        let verb = if is_plural { format!("each {verb}") } else { format!("{verb}s") };
        format!("{verb} {amount} of {name}")
    }
}

/// The parts of one activity's modes that the clashing rules rest on.
#[derive(Clone, Default)]
pub struct Needs {
    uses: Vec<Use>,
    /// Whether its duration counts.
    lasts: bool,
    /// Whether a link may keep it from ending early, so that being short counts too.
    has_held_end: bool,
    /// Whether the least of each amount would not be enough to clash.
    by_mode: bool,
    /// Whether the numbers of its modes count, so that each is told in its place.
    shares_mode: bool,
}

impl Needs {
    /// By activity. Durations count only if the reason `is_timed`.
    pub fn all(problem: &Problem, rules: &[Rule], is_timed: bool) -> Vec<Self> {
        let mut all = vec![Self::default(); problem.tasks.len()];
        for &rule in rules.iter().rev() {
            match rule {
                Rule::MinimumLag(subject) | Rule::MaximumLag(subject) => {
                    let link = link(problem, subject);
                    all[link.from].lasts |= link.kind.leaves_finish();
                    all[link.to].lasts |= link.kind.enters_finish();
                }
                Rule::Deadline(activity) => all[activity].lasts = true,
                Rule::Demand(activity, resource) | Rule::Bridge(activity, resource) => {
                    all[activity].lasts |= is_timed;
                    all[activity].uses.push(Use::Holds(resource));
                }
                Rule::Spending(activity, pool) => all[activity].uses.push(Use::Spends(pool)),
                Rule::Modes(activity) => all[activity].by_mode = true,
                Rule::SharedMode(list) => {
                    problem.same_mode[list].iter().for_each(|one| all[*one].shares_mode = true)
                }
                _ => {}
            }
            if let Some(activity) = rule.delayed_end(problem) {
                all[activity].has_held_end = true;
            }
        }
        all.iter_mut().for_each(|needs| needs.uses.order());
        all
    }

    /// What holds in every mode: each use with its amount in words. Empty if it is told [`Self::mode_by_mode`].
    pub fn amounts(&self, modes: &[TaskMode]) -> Vec<(Use, String)> {
        let amount = |used: &Use| {
            let amounts = modes.iter().map(|mode| used.amount(mode));
            let least = amounts.clone().min().filter(|least| *least > 0)?;
            Some((*used, format!("{}{least}", at_least(amounts.max() > Some(least)))))
        };
        self.uses.iter().filter(|_| !self.is_told_by_mode(modes)).filter_map(amount).collect()
    }

    /// As in `takes at least 3`. None if that does not count, or is told [`Self::mode_by_mode`].
    pub fn duration(&self, problem: &Problem, activity: ActivityId) -> Option<String> {
        let modes = &problem.tasks[activity].modes;
        let show = |time: Time| problem.scale().show(time);
        let mut durations: Vec<Time> = modes.iter().map(|mode| mode.duration).collect();
        durations.order();
        durations.dedup();
        if !self.lasts || self.is_told_by_mode(modes) {
            return None;
        }
        if modes.iter().any(|mode| mode.work.is_some()) {
            return Some(either(modes.iter().map(|mode| takes(problem, mode)).collect()));
        }
        if durations[0] == 0 && !self.has_held_end {
            return None;
        }
        if !self.has_held_end {
            return Some(format!("takes {}{}", at_least(durations.len() > 1), show(durations[0])));
        }
        let gaps = durations.windows(2).filter_map(|pair| match pair[1] - pair[0] {
            1 => None,
            2 => Some(show(pair[0] + 1)),
            _ => Some(format!("{} to {}", show(pair[0] + 1), show(pair[1] - 1))),
        });
        let missing = Some(or(gaps)).filter(|gaps| !gaps.is_empty());
        let missing = missing.map(|gaps| format!(" (no mode takes {gaps})")).unwrap_or_default();
        Some(format!("takes {}{missing}", or(durations.into_iter().map(show))))
    }

    /// As in `needs 2 to restart after a break`.
    pub fn restart(&self, problem: &Problem, activity: ActivityId) -> Option<String> {
        let task = &problem.tasks[activity];
        let holds = self.uses.iter().any(|used| matches!(used, Use::Holds(_)));
        let restart = task.restart.filter(|_| self.lasts && holds && task.can_split())?;
        (restart > 0)
            .then(|| format!("needs {} to restart after a break", problem.scale().show(restart)))
    }

    /// Said only where a resource that it holds is part of the reason.
    pub fn pauses(&self, problem: &Problem, activity: ActivityId) -> Option<String> {
        let holds = self.uses.iter().any(|used| matches!(used, Use::Holds(_)));
        (self.lasts && holds && problem.can_pause(activity)).then(|| "pauses over breaks".into())
    }

    /// As in `either takes 1 and spends 9 of "money", or takes 9`.
    pub fn mode_by_mode(&self, problem: &Problem, activity: ActivityId) -> Option<String> {
        let modes = &problem.tasks[activity].modes;
        if !self.is_told_by_mode(modes) {
            return None;
        }
        let mut options: Vec<String> = Vec::new();
        for mode in modes {
            let takes = self.lasts.then(|| takes(problem, mode));
            let uses = (self.uses.iter().filter(|used| used.amount(mode) > 0))
                .map(|used| used.words(problem, &used.amount(mode).to_string(), false));
            let option = Some(and(takes.into_iter().chain(uses))).filter(|words| !words.is_empty());
            let option = option.unwrap_or_else(|| "needs none of these".into());
            if self.shares_mode || !options.contains(&option) {
                options.push(option);
            }
        }
        Some(either(options))
    }

    fn is_told_by_mode(&self, modes: &[TaskMode]) -> bool {
        let differs =
            |used: &Use| modes.iter().any(|mode| used.amount(mode) != used.amount(&modes[0]));
        self.by_mode && (self.shares_mode || self.uses.iter().any(differs))
    }
}

fn takes(problem: &Problem, mode: &TaskMode) -> String {
    let show = |time: Time| problem.scale().show(time);
    let Some(effort) = mode.work else { return format!("takes {}", show(mode.duration)) };
    let blocks = if effort.block > 1 {
        format!(" in blocks of at least {}", show(effort.block))
    } else {
        String::new()
    };
    let resource = quoted(problem.resource_name(effort.resource));
    format!(
        "has {} of work for {} to {} of {resource}{blocks}",
        show(effort.amount),
        effort.least,
        effort.most
    )
}

fn at_least(amounts_differ: bool) -> &'static str {
    if amounts_differ { "at least " } else { "" }
}

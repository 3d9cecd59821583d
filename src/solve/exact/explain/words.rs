//! Puts a set of clashing rules into a sentence.

use super::rules::{Rule, link};
use crate::model::{
    ActivityId, Edge, LinkKind, PoolId, Problem, ResourceId, Subject, Time, TimeScale, quoted,
};
use crate::order::Order;
use crate::solve::Conflict;
use crate::solve::survey::Presence;

const MOST_CLAUSES: usize = 14;
const MOST_LISTED: usize = 8;

pub fn conflict(problem: &Problem, rules: &[Rule]) -> Conflict {
    let teller = Teller { problem, presence: Presence::new(problem), rules };
    let mut subjects = Vec::new();
    for rule in rules {
        subjects.extend(
            teller
                .activities_in(*rule)
                .into_iter()
                .map(|activity| Subject::Activity(activity.index())),
        );
        match *rule {
            Rule::Capacity(pool) | Rule::Setups(pool) | Rule::Calendar(pool) => {
                subjects.push(Subject::Resource(pool.index()))
            }
            Rule::MaximumLag(subject) | Rule::MinimumLag(subject) => subjects.push(subject),
            _ => {}
        }
    }
    subjects.order();
    subjects.dedup();
    let is_optional = |subject: &Subject| matches!(subject, Subject::Activity(index) if !teller.presence.is_sure(ActivityId::new(*index)));
    let opening =
        if subjects.iter().any(is_optional) { "No choice of branches works. " } else { "" };
    Conflict { reason: format!("{opening}{}", teller.sentence()), subjects }
}

/// `a, b and c`, cut after `most`.
fn listed(mut items: Vec<String>, most: usize, separator: &str, last: &str) -> String {
    if items.len() > most {
        let more = items.len() + 1 - most;
        items.truncate(most - 1);
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((final_item, others)) if !others.is_empty() => {
            format!("{}{last}{final_item}", others.join(separator))
        }
        _ => items.concat(),
    }
}

fn and(items: impl IntoIterator<Item = String>) -> String {
    listed(items.into_iter().collect(), MOST_LISTED, ", ", " and ")
}

/// `3`, or `at least 3` if the amounts differ.
fn least(amounts: impl Iterator<Item = i64> + Clone, scale: TimeScale) -> String {
    let (least, most) = (amounts.clone().min().unwrap_or(0), amounts.max().unwrap_or(0));
    if least == most { scale.show(least) } else { format!("at least {}", scale.show(least)) }
}

struct Teller<'a> {
    problem: &'a Problem,
    presence: Presence,
    rules: &'a [Rule],
}

impl Teller<'_> {
    fn name(&self, activity: ActivityId) -> String {
        quoted(self.problem.name(activity))
    }

    fn time(&self, time: Time) -> String {
        self.problem.scale().show(time)
    }

    fn has(&self, test: impl Fn(&Rule) -> bool) -> bool {
        self.rules.iter().any(test)
    }

    fn activities_in(&self, rule: Rule) -> Vec<ActivityId> {
        match rule {
            Rule::Deadline(activity) | Rule::Release(activity) | Rule::Demand(activity, _) => {
                vec![activity]
            }
            Rule::MaximumLag(subject) | Rule::MinimumLag(subject) => {
                vec![link(self.problem, subject).from, link(self.problem, subject).to]
            }
            _ => Vec::new(),
        }
    }

    fn sentence(&self) -> String {
        let problem = self.problem;
        let deadline = |rule: &Rule| {
            if let Rule::Deadline(activity) = rule {
                Some((problem.tasks[*activity].deadline?, *activity))
            } else {
                None
            }
        };
        let missed = self.rules.iter().filter_map(deadline).max();
        let is_timed = missed.is_some()
            || self.has(|rule| {
                matches!(rule, Rule::MaximumLag(_) | Rule::MinimumLag(_) | Rule::Calendar(_))
            });
        let pools: Vec<PoolId> = self
            .rules
            .iter()
            .filter_map(|rule| if let Rule::Capacity(pool) = rule { Some(*pool) } else { None })
            .collect();
        let headline = match missed {
            Some((deadline, activity)) => {
                format!("{} cannot end by {}", self.name(activity), self.time(deadline))
            }
            None if is_timed && pools.is_empty() => {
                "The links form a cycle of lags that cannot close".into()
            }
            None if is_timed => "These cannot all hold".into(),
            None if pools.is_empty() => "No location has everything that is needed".into(),
            None if pools.iter().all(|pool| !problem.pools[*pool].renewable) => {
                "The budget is too small".into()
            }
            None => "A demand is above capacity".into(),
        };
        let mut clauses =
            if is_timed { self.timing(missed.map(|(_, activity)| activity)) } else { Vec::new() };
        clauses.extend(self.demands());
        clauses.extend(pools.into_iter().map(|pool| self.supply(pool)));
        let separator = if clauses.len() > 2 { "; " } else { ", " };
        format!(
            "{headline}: {}.",
            listed(clauses, MOST_CLAUSES, separator, &format!("{separator}and "))
        )
    }

    /// A clause for each activity: what it waits for, how long it takes, and when it must end.
    fn timing(&self, missed: Option<ActivityId>) -> Vec<String> {
        let problem = self.problem;
        let mut facts: Vec<Vec<String>> = vec![Vec::new(); problem.tasks.len()];
        let mut lasts = vec![false; problem.tasks.len()];
        let mut deadlines = vec![None; problem.tasks.len()];
        for rule in self.rules.iter().rev() {
            let (activity, fact) = match *rule {
                Rule::Release(activity) => (
                    activity,
                    format!("is released at {}", self.time(problem.tasks[activity].release)),
                ),
                Rule::MinimumLag(subject) | Rule::MaximumLag(subject) => {
                    let link = link(problem, subject);
                    lasts[link.from] |= link.kind.leaves_finish();
                    lasts[link.to] |= link.kind.enters_finish();
                    (link.to, self.gap(link, matches!(rule, Rule::MaximumLag(_))))
                }
                Rule::Deadline(activity) => {
                    (lasts[activity], deadlines[activity]) =
                        (true, problem.tasks[activity].deadline);
                    continue;
                }
                Rule::Demand(activity, _) => {
                    lasts[activity] = true;
                    continue;
                }
                _ => continue,
            };
            facts[activity].push(fact);
        }
        for activity in problem.activities().filter(|activity| lasts[*activity]) {
            let task = &problem.tasks[activity];
            let takes = (task.shortest_duration() > 0).then(|| {
                format!(
                    "takes {}",
                    least(task.modes.iter().map(|mode| mode.duration), problem.scale())
                )
            });
            let deadline = deadlines[activity].filter(|_| Some(activity) != missed);
            facts[activity].extend(
                takes
                    .into_iter()
                    .chain(deadline.map(|deadline| format!("must end by {}", self.time(deadline)))),
            );
        }
        let clause = |activity: &ActivityId| {
            Some(format!(
                "{} {}",
                self.name(*activity),
                and(Some(std::mem::take(&mut facts[*activity])).filter(|facts| !facts.is_empty())?)
            ))
        };
        problem.topological_order.iter().filter_map(clause).collect()
    }

    fn gap(&self, link: &Edge, is_maximum: bool) -> String {
        let verb = |finish: bool| if finish { "ends" } else { "starts" };
        let (other, own) = (self.name(link.from), verb(link.kind.enters_finish()));
        let is_located = |activity: ActivityId| {
            self.problem.tasks[activity].modes.iter().any(|mode| mode.located)
        };
        let travel =
            if !is_maximum && link.has_travel() && is_located(link.from) && is_located(link.to) {
                " (plus travel)"
            } else {
                ""
            };
        let distance = match (link.max_lag.filter(|_| is_maximum), link.lag) {
            (None, 0) if link.kind == LinkKind::FinishStart => {
                return format!("follows {other}{travel}");
            }
            (None, 0) => "no earlier than".into(),
            (None, lag @ 1..) => format!("at least {} after", self.time(lag)),
            (None, lag) => format!("at most {} before", self.time(-lag)),
            (Some(0), _) => "no later than".into(),
            (Some(lag @ 1..), _) => format!("at most {} after", self.time(lag)),
            (Some(lag), _) => format!("at least {} before", self.time(-lag)),
        };
        format!("{own} {distance} {other} {}{travel}", verb(link.kind.leaves_finish()))
    }

    fn demands(&self) -> Vec<String> {
        let mut users = Vec::new();
        for rule in self.rules.iter().rev() {
            let Rule::Demand(activity, resource) = *rule else { continue };
            let amounts = self.problem.tasks[activity].modes.iter().map(|mode| {
                mode.holds.iter().find(|(held, _)| *held == resource).map(|(_, amount)| *amount)
            });
            let proviso =
                if amounts.clone().any(|amount| amount.is_none()) { "in some modes " } else { "" };
            users.push((
                (resource, format!("{proviso}{}", least(amounts.flatten(), TimeScale::default()))),
                users.len(),
                activity,
            ));
        }
        users.order();
        let clause = |alike: &[((ResourceId, String), usize, ActivityId)]| {
            let (resource, amount) = &alike[0].0;
            let names = alike.iter().map(|(.., activity)| self.name(*activity));
            let verb = if alike.len() > 1 { "each need" } else { "needs" };
            format!(
                "{} {verb} {amount} of {}",
                and(names),
                quoted(self.problem.resource_name(*resource))
            )
        };
        users.chunk_by(|one, other| one.0 == other.0).map(clause).collect()
    }

    fn supply(&self, id: PoolId) -> String {
        let (problem, pool) = (self.problem, &self.problem.pools[id]);
        let name = quoted(&problem.pool_name(id));
        if !pool.renewable {
            let cheapest = |activity: ActivityId| {
                problem.tasks[activity].modes.iter().map(|mode| mode.spent(id)).min().unwrap_or(0)
            };
            return match self.presence.least_total(problem, cheapest) {
                needed if needed > pool.capacity => format!(
                    "even the thriftiest choices spend {needed} of {name}, and there is only {}",
                    pool.capacity
                ),
                _ => format!("there is only {} of {name} to spend", pool.capacity),
            };
        }
        let capacity = match self.rules.contains(&Rule::Calendar(id)) {
            true => and(pool
                .calendar
                .iter()
                .map(|(from, capacity)| format!("{capacity} from time {}", self.time(*from)))),
            false => format!("{}{}", if pool.varies() { "at most " } else { "" }, pool.capacity),
        };
        let setups =
            if self.rules.contains(&Rule::Setups(id)) { " and needs its setups" } else { "" };
        format!("{name} has a capacity of {capacity}{setups}")
    }
}

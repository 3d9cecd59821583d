//! What a reason must say of shared modes and the order of jobs.

use super::lists::and;
use super::rules::Rule;
use crate::model::{ActivityId, Problem, quoted};
use crate::order::Order;

pub fn clauses(problem: &Problem, rules: &[Rule]) -> Vec<String> {
    let names =
        |activities: &[ActivityId]| and(activities.iter().map(|one| quoted(problem.name(*one))));
    let (mut clauses, mut ordered) = (Vec::new(), Vec::new());
    for rule in rules {
        match *rule {
            Rule::SharedMode(list) => clauses.push(format!(
                "{} run in modes of the same number",
                names(&problem.same_mode[list])
            )),
            Rule::JobOrder(pool) => ordered.push(pool),
            _ => {}
        }
    }
    if ordered.is_empty() {
        return clauses;
    }
    let mut users: Vec<ActivityId> = (rules.iter())
        .filter(|rule| matches!(rule, Rule::Demand(..) | Rule::Bridge(..)))
        .flat_map(|rule| rule.activities(problem))
        .collect();
    let job = |activity: &ActivityId| problem.tasks[*activity].job;
    users.order_by_key(|activity| (job(activity), *activity));
    users.dedup();
    for members in
        users.chunk_by(|one, other| job(one) == job(other)).filter(|members| members.len() > 1)
    {
        clauses.push(format!(
            "{} belong to the job {}",
            names(members),
            quoted(problem.job_name(job(&members[0])))
        ));
    }
    ordered.order();
    let pools = and(ordered.iter().map(|pool| quoted(&problem.pool_name(*pool))));
    clauses.push(format!("the jobs pass {pools} one at a time, and in one order"));
    clauses
}

//! What several activities must agree on: the number of their mode, and the order of their jobs.

use super::{Fault, Rule};
use crate::model::{
    ActivityId, JobId, PoolId, Problem, Schedule, Subject, Time, quoted, topological_order,
};

pub fn check(
    problem: &Problem,
    schedule: &Schedule,
    users: &[Vec<(ActivityId, i64)>],
    faults: &mut Vec<Fault>,
) {
    faults.extend(problem.same_mode.iter().filter_map(|members| modes(problem, schedule, members)));
    let mut successions = Vec::new();
    for pool in problem.pool_ids().filter(|pool| problem.pools[*pool].keeps_order) {
        faults.extend(queue(problem, schedule, pool, &users[pool], &mut successions));
    }
    faults.extend(one_order(problem, &successions));
}

fn modes(problem: &Problem, schedule: &Schedule, members: &[ActivityId]) -> Option<Fault> {
    let mut chosen = members.iter().filter_map(|one| Some((*one, schedule.get(*one)?.mode)));
    let (first, mode) = chosen.next()?;
    let (other, _) = chosen.find(|(_, own)| *own != mode)?;
    let [one, two] = [first, other].map(|activity| quoted(problem.name(activity)));
    let message = format!("{one} and {two} must run in modes of the same number.");
    Some(Fault::new(Rule::SharedMode, [first, other], message))
}

/// An activity that is the next on a pool to start after one of another job.
struct Succession {
    pool: PoolId,
    pair: [ActivityId; 2],
}

/// Notes which jobs follow each other on the pool, and finds the first two that overlap there.
fn queue(
    problem: &Problem,
    schedule: &Schedule,
    pool: PoolId,
    users: &[(ActivityId, i64)],
    successions: &mut Vec<Succession>,
) -> Option<Fault> {
    let mut last_to_end: Option<(Time, ActivityId)> = None;
    for &(activity, _) in users {
        let placement = schedule.get(activity)?;
        let job = |activity: ActivityId| problem.tasks[activity].job;
        if let Some((end, before)) = last_to_end.filter(|(_, before)| job(*before) != job(activity))
        {
            if end > placement.start {
                let [one, other] = [before, activity].map(|one| quoted(problem.job_name(job(one))));
                let name = quoted(&problem.pool_name(pool));
                let message = format!(
                    "The jobs {one} and {other} overlap on {name}, which takes one job at a time."
                );
                let fault = Fault::new(Rule::JobOrder, [activity, before], message);
                return Some(
                    fault.on(Subject::Resource(pool.index())).during(placement.start, end),
                );
            }
            successions.push(Succession { pool, pair: [before, activity] });
        }
        last_to_end = last_to_end.max(Some((placement.end, activity)));
    }
    None
}

fn one_order(problem: &Problem, successions: &[Succession]) -> Option<Fault> {
    let jobs = |succession: &Succession| succession.pair.map(|one| problem.tasks[one].job.index());
    let pairs: Vec<(usize, usize)> = successions.iter().map(|one| jobs(one).into()).collect();
    let mut is_ordered = vec![false; pairs.first().map(|_| problem.jobs.len())?];
    topological_order(is_ordered.len(), &pairs).into_iter().for_each(|job| is_ordered[job] = true);
    // Each job that is left follows another that is left, so walking back ends up on a ring.
    let mut entered_by = vec![None; is_ordered.len()];
    for succession in successions.iter().filter(|one| !is_ordered[jobs(one)[0]]) {
        entered_by[jobs(succession)[1]] = Some(succession);
    }
    let mut step = entered_by.iter().find_map(|succession| *succession)?;
    for _ in 0..entered_by.len() {
        step = entered_by[jobs(step)[0]]?;
    }
    let [one, other] = jobs(step).map(|job| quoted(problem.job_name(JobId::new(job))));
    let name = quoted(&problem.pool_name(step.pool));
    let message = format!(
        "The jobs are not in one order: {one} comes before {other} on {name}, but also after it."
    );
    Some(Fault::new(Rule::JobOrder, step.pair, message).on(Subject::Resource(step.pool.index())))
}

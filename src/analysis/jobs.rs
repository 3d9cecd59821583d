//! When each job of a schedule is complete, and how late.

use crate::model::{JobId, Problem, Schedule, Time};

/// Over a job's selected activities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JobTimes {
    pub job: JobId,
    pub start: Time,
    pub end: Time,
    /// The last of their due dates.
    pub due: Option<Time>,
    /// The most by which one of them ends after its own due date; negative if all are early.
    pub lateness: Option<Time>,
}

pub fn has_jobs(problem: &Problem) -> bool {
    problem.instance.activities.iter().any(|activity| activity.job.is_some())
}

/// The jobs that are named, and the activities that are jobs of their own and have a due date.
pub fn job_times(problem: &Problem, schedule: &Schedule) -> Vec<JobTimes> {
    let mut all: Vec<Option<JobTimes>> = vec![None; problem.jobs.len()];
    let mut is_listed = vec![false; all.len()];
    for (activity, placement) in schedule.placed() {
        let (task, start, end) = (&problem.tasks[activity], placement.start, placement.end);
        let (job, due) = (task.job, task.due);
        is_listed[job] |= due.is_some() || problem.instance.activities[activity].job.is_some();
        let times = all[job].get_or_insert(JobTimes { job, start, end, due, lateness: None });
        (times.start, times.end) = (times.start.min(start), times.end.max(end));
        times.due = times.due.max(due);
        times.lateness = times.lateness.max(due.map(|due| end - due));
    }
    all.into_iter().flatten().filter(|times| is_listed[times.job]).collect()
}

#[test]
fn a_job_is_as_late_as_its_latest_activity_and_a_dummy_is_no_job() {
    let problem = crate::testing::problem(serde_json::json!({"version": 2, "activities": [
        {"id": "cut", "job": "hinge", "due": 1}, {"id": "start"}, {"id": "bend", "job": "hinge", "due": 9},
        {"id": "visit", "due": 8}, {"id": "sweep", "job": "floor"}]}));
    let placed =
        |start| Some(crate::model::Placement { start, end: start + 2, ..Default::default() });
    let schedule = Schedule { placements: [1, 0, 4, 3, 7].map(placed).into() };
    let listed = job_times(&problem, &schedule).into_iter();
    assert_eq!(
        listed
            .map(|one| (problem.job_name(one.job), one.start, one.end, one.due, one.lateness))
            .collect::<Vec<_>>(),
        [
            ("hinge", 1, 6, Some(9), Some(2)),
            ("visit", 3, 5, Some(8), Some(-3)),
            ("floor", 7, 9, None, None)
        ]
    );
}

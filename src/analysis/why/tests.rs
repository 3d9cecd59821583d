use super::Explainer;
use crate::check::check;
use crate::model::{ActivityId, Problem, Schedule, Time};
use crate::solve::Job;
use crate::testing::{Mix, mixed, problem, repeatable};
use serde_json::json;

pub(super) fn scheduled(problem: &Problem) -> Option<Schedule> {
    let findings = Job::new(problem.clone(), repeatable("serial", 1)).unwrap().solve_here(|_| {});
    findings.best.map(|best| (*best.schedule).clone())
}

/// Moves an activity, or its first piece, and tells whether the schedule stays valid.
pub(super) fn slid(
    problem: &Problem,
    schedule: &Schedule,
    activity: ActivityId,
    by: Time,
) -> Option<Schedule> {
    let mut schedule = schedule.clone();
    let placement = schedule.placements[activity].as_mut()?;
    placement.start += by;
    match placement.pieces.first_mut() {
        Some(piece) => *piece = piece.map(|time| time + by),
        None => placement.end += by,
    }
    check(problem, &schedule).ok().map(|_| schedule)
}

#[test]
fn an_activity_slides_left_exactly_as_far_as_its_reason_says() {
    let (mut held, mut loose) = (0, 0);
    for seed in 0..300 {
        let problem = Problem::new(mixed(&Mix::everything(8, 4), seed)).unwrap();
        let Some(mut schedule) = scheduled(&problem) else { continue };
        for activity in problem.activities().rev().step_by(2) {
            schedule = slid(&problem, &schedule, activity, 2).unwrap_or(schedule);
        }
        let explainer = Explainer::new(&problem, &schedule);
        let has_own_link =
            |activity| problem.lags.iter().any(|lag| lag.from == activity && lag.to == activity);
        for (activity, placement) in schedule.placed().filter(|(one, _)| !has_own_link(*one)) {
            let reason = explainer.chain(activity).remove(0);
            let room = (1_i64..)
                .take_while(|by| slid(&problem, &schedule, activity, -by).is_some())
                .count() as Time;
            assert_eq!(
                reason.could_start.unwrap_or(placement.start),
                placement.start - room,
                "{seed}: {reason:?}"
            );
            *(if room > 0 { &mut loose } else { &mut held }) += 1;
        }
    }
    assert!(held > 300 && loose > 100);
}

#[test]
fn the_critical_chain_names_each_kind_of_cause() {
    let problem = problem(json!({
        "resources": [
            {"id": "crew", "capacity": 0, "changes": [{"from": 2, "capacity": 1}]},
            {"id": "booth", "capacity": 1, "setups": {"classes": ["white", "black"], "times": [[0, 4], [4, 0]]}}],
        "activities": [
            {"id": "cut", "duration": 3, "demands": {"crew": 1}, "deadline": 5},
            {"id": "weld", "duration": 1, "demands": {"crew": 1}},
            {"id": "white", "duration": 2, "demands": {"booth": 1}, "deadline": 9},
            {"id": "black", "duration": 2, "demands": {"booth": 1}, "release": 5, "deadline": 30}],
        "arcs": [{"from": "weld", "to": "white", "lag": 1}]
    }));
    let schedule = scheduled(&problem).unwrap();
    let chain = Explainer::new(&problem, &schedule).critical_chain();
    assert_eq!(
        chain.iter().map(|reason| reason.text.as_str()).collect::<Vec<_>>(),
        [
            r#""black" starts at 13 because "white" is on "booth" until 9, and the setup after it takes 4. Earlier, "booth" has room from 0 to 7, but there it would have other setups, which may not fit."#,
            r#""white" starts at 7 because it cannot start until 1 after "weld" ends at 6."#,
            r#""weld" starts at 5 because too little of "crew" is free until "cut" lets go of it."#,
            r#""cut" starts at 2 because the capacity of "crew" is down to 0 until then."#,
        ]
    );
}

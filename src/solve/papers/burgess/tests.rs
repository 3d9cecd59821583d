use super::leveller::Leveller;
use crate::check::check;
use crate::model::{Feature, Instance, Objective, Problem, Status};
use crate::solve::papers::schemes::quick_schedule;
use crate::solve::papers::textbook::{declined, watched};
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use crate::testing::{Mix, mixed, problem, repeatable};
use serde_json::{Value, json};

/// A long job that needs few hands at its end, and a short one that could go anywhere.
fn site(day: i64, objective: Value, deadline: Option<i64>) -> Problem {
    let task = |id: &str, days: i64, hands: i64| json!({"id": id, "duration": days * day, "demands": {"crew": hands}});
    problem(json!({
        "version": 2, "objective": objective, "deadline": deadline,
        "resources": [{"id": "crew", "capacity": 9}],
        "activities": [task("dig", 2, 4), task("wait", 2, 1), task("pour", 2, 4), task("fence", 2, 3)],
        "arcs": [{"from": "dig", "to": "wait"}, {"from": "wait", "to": "pour"}]
    }))
}

#[test]
fn an_activity_with_float_moves_into_the_valley_whatever_the_unit_of_time() {
    for day in [1, 86_400] {
        let (outcome, steps) =
            watched(&site(day, json!(["levelling"]), None), repeatable("burgess", 9));
        assert_eq!(outcome.values.unwrap().of(Objective::Levelling), Some(96 * day));
        assert_eq!(outcome.schedule.unwrap()[3].start, 2 * day);
        assert!(steps[1].text.ends_with(&format!("lowers the sum of squares by {}.", 36 * day)));
    }
}

#[test]
fn the_project_grows_to_its_deadline_unless_the_makespan_counts() {
    let values = |objective| {
        watched(&site(1, objective, Some(8)), repeatable("burgess", 9)).0.values.unwrap()
    };
    assert_eq!(values(json!(["levelling"])).of(Objective::Levelling), Some(84));
    let tight = values(json!(["makespan", "peak"]));
    assert_eq!((tight.makespan, tight.of(Objective::Peak)), (6, Some(4)));
}

#[test]
fn each_shift_is_the_best_that_the_checker_allows() {
    let features = [&[Feature::Calendars], Feature::TIMING].concat();
    let mut gains = 0;
    for seed in 0..150 {
        let instance = mixed(&Mix { activities: 7, longest: 4, features: features.clone() }, seed);
        let mut instance =
            Instance { version: 2, objective: vec![Objective::Levelling.into()], ..instance };
        instance
            .resources
            .iter_mut()
            .for_each(|pool| (pool.capacity, pool.weight) = (4, Some(1 + pool.capacity)));
        let problem = Problem::new(instance).unwrap();
        let Some(first) = quick_schedule(&problem, &Survey::new(&problem), &StopRule::never())
        else {
            continue;
        };
        let mut leveller = Leveller::new(&problem, first);
        for activity in leveller.turns() {
            let (before, length) =
                (leveller.schedule.clone(), problem.tasks[activity].shortest_duration());
            let squares_at = |start: i64| {
                let mut moved = before.clone();
                let placement = moved.placements[activity].as_mut().unwrap();
                (placement.start, placement.end) = (start, start + length);
                Some(check(&problem, &moved).ok()?.get(Objective::Levelling))
            };
            let best = (0..=leveller.end - length)
                .filter_map(|start| Some((squares_at(start)?, -start)))
                .min();
            let shift = leveller.shift(activity);
            let (start, change) = shift.trials[shift.chosen];
            assert_eq!(
                Some((squares_at(shift.old_start).unwrap() + change as i64, -start)),
                best,
                "{seed}"
            );
            gains += usize::from(change < 0);
        }
    }
    assert!(gains > 50, "{gains}");
}

#[test]
fn without_a_first_schedule_or_a_load_to_level_it_says_so() {
    let (outcome, _) = watched(&site(1, json!(["peak"]), Some(5)), repeatable("burgess", 9));
    assert!(
        outcome.status == Status::Unknown && outcome.reason.unwrap().contains("no first schedule")
    );
    assert!(declined("burgess", &site(1, json!(["makespan"]), None)).contains("neither levelling"));
}

use super::*;
use crate::analysis::CriticalPath;
use crate::model::{Objective, Problem, Status};
use crate::solve::{Findings, Job};
use serde_json::Value;
use std::collections::BTreeMap;

/// How a lesson's file says that a fact comes about.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Claim {
    value: i64,
    of: Source,
    #[serde(default)]
    with: Situation,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Source {
    /// The proved optimum, or what the named method finds.
    Value(Objective),
    /// A number in the instance, by JSON pointer.
    Field(String),
    Slack(String),
    CriticalPath,
    Plans,
    /// The deadline at this pointer can be met, and none that is earlier.
    TightestDeadline(String),
}

fn solved(instance: Instance, settings: Settings) -> (Problem, Findings) {
    let job = Job::new(
        Problem::new(instance).unwrap(),
        Settings { iterations: Some(1_000_000), ..settings },
    )
    .unwrap();
    let findings = job.solve_here(|_| {});
    assert!(findings.is_settled() || job.method.name != "auto");
    (job.problem, findings)
}

fn measure(lesson: &Lesson, claim: &Claim) -> i64 {
    let instance = claim.with.instance(&lesson.instance());
    let (problem, findings) = solved(instance.clone(), claim.with.settings(&Settings::default()));
    let path = || CriticalPath::new(&problem, &findings.best.as_ref().unwrap().schedule);
    match &claim.of {
        Source::Value(objective) => {
            assert!(problem.minimises(*objective), "only an objective has one optimal value");
            findings.best.as_ref().unwrap().values.get(*objective)
        }
        Source::Field(pointer) => serde_json::to_value(&instance)
            .unwrap()
            .pointer(pointer)
            .and_then(Value::as_i64)
            .unwrap(),
        Source::Slack(name) => path().times
            [instance.activities.iter().position(|activity| activity.id == *name).unwrap()]
        .unwrap()
        .slack(),
        Source::CriticalPath => path().length,
        Source::Plans => {
            let splits = problem
                .tasks
                .iter()
                .zip(problem.always_selected())
                .filter(|(task, _)| task.chooses);
            splits
                .inspect(|(_, is_sure)| assert!(is_sure))
                .map(|(task, _)| task.leaving.len() as i64)
                .product()
        }
        Source::TightestDeadline(pointer) => {
            let is_possible = |deadline: &i64| {
                let with: Situation =
                    serde_json::from_value(serde_json::json!({"set": {pointer: deadline}}))
                        .unwrap();
                solved(with.instance(&instance), Settings::default()).1.status()
                    != Status::Infeasible
            };
            (0..100).find(is_possible).unwrap()
        }
    }
}

#[test]
fn every_fact_is_true() {
    let mut wrong = Vec::new();
    for (lesson, (_, text)) in LESSONS.iter().zip(FILES) {
        let facts = serde_json::from_str::<Value>(text).unwrap()["facts"].take();
        for (name, claim) in serde_json::from_value::<BTreeMap<String, Claim>>(facts).unwrap() {
            let found = measure(lesson, &claim);
            wrong.extend(
                (found != claim.value).then(|| format!("{}: {name} is {found}", lesson.key)),
            );
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn every_number_in_a_text_is_a_fact() {
    for lesson in LESSONS.iter() {
        for page in &lesson.pages {
            let asked =
                page.question.iter().flat_map(|question| [&question.ask, &question.because]);
            let texts = asked.chain(page.task.iter().flat_map(|task| [&task.ask, &task.then]));
            for text in texts.chain([&page.text, &lesson.summary]) {
                assert!(!text.contains(|letter: char| letter.is_ascii_digit()), "{text}");
                assert!(!lesson.filled(text).contains('{'), "{text}");
            }
            assert!(
                page.question
                    .as_ref()
                    .is_none_or(|question| lesson.facts.contains_key(&question.answer))
            );
        }
    }
}

#[test]
fn every_lesson_has_a_question_and_a_task_that_is_not_done_already_and_can_be() {
    for lesson in LESSONS.iter() {
        assert!(
            lesson.pages.iter().any(|page| page.question.is_some())
                && lesson.pages.iter().any(|page| page.task.is_some())
        );
        for (index, page) in lesson.pages.iter().enumerate() {
            let (instance, settings, staging) = lesson.at_page(index, &Staging::default());
            assert!(page.show.describes(&instance, &settings, &staging), "{} {index}", lesson.key);
            let (problem, before) = solved(instance.clone(), settings.clone());
            assert_eq!(problem.warnings(), []);
            let Some(Task { goal, .. }) = &page.task else { continue };
            let needs_more =
                goal.by_hand || goal.select.is_some() || goal.any_way && before.best.is_none();
            assert!(
                needs_more || !goal.describes(&instance, &settings, &staging),
                "{} {index}",
                lesson.key
            );
            assert!(
                goal.select
                    .iter()
                    .all(|name| instance.activities.iter().any(|activity| activity.id == *name))
            );
            let (instance, settings) = (goal.instance(&instance), goal.settings(&settings));
            assert!(
                goal.describes(&instance, &settings, &goal.staging(&staging)),
                "{} {index}",
                lesson.key
            );
            assert!(!goal.any_way || solved(instance, settings).1.best.is_some());
        }
    }
}

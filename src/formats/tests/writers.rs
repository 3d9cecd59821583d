use super::{fixture, sample};
use crate::formats::{export, read};
use crate::model::{Entry, Problem};
use crate::testing;
use serde_json::json;

fn problem(name: &str) -> Problem {
    Problem::new(sample(name)).unwrap()
}

#[test]
fn psplib_is_written_in_its_usual_layout() {
    let written = export::psplib(&problem("two-modes.mm"));
    assert_eq!((written.losses(), written.text), (None, fixture("two-modes.mm")));
}

#[test]
fn psplib_gets_dummies_and_rising_numbers() {
    let activities = json!([{"id": "late", "duration": 2}, {"id": "early", "duration": 3}]);
    let written = export::psplib(&testing::problem(
        json!({"activities": activities, "arcs": [{"from": "early", "to": "late"}]}),
    ));
    let read = read(written.text.as_bytes(), None).unwrap();
    assert_eq!(
        read.activities.iter().map(|activity| activity.duration).collect::<Vec<_>>(),
        [0, 3, 2, 0]
    );
    assert_eq!(
        read.arcs.iter().map(|arc| format!("{}{}", arc.from, arc.to)).collect::<Vec<_>>(),
        ["12", "23", "34"]
    );
    assert!(written.lost_rules.is_empty() && written.losses().unwrap().starts_with("names"));
}

#[test]
fn a_task_list_comes_back_whole() {
    let written = export::task_list(&problem("shed.csv"));
    assert_eq!(
        (written.losses(), read(written.text.as_bytes(), Some("shed.csv"))),
        (None, Ok(sample("shed.csv")))
    );
}

#[test]
fn each_loss_is_named() {
    let whole = problem("version-1.json");
    let shared = [
        "alternative",
        "capacity changes",
        "setups",
        "interruption",
        "maximum lags",
        "locations",
        "objective",
    ];
    for (written, own) in [
        (export::task_list(&whole), &["modes"][..]),
        (export::psplib(&whole), &["release", "deadlines", "arcs with a lag"]),
    ] {
        let lost = written.lost_rules.join(", ");
        assert!(shared.iter().chain(own).all(|words| lost.contains(words)), "{lost}");
    }
}

#[test]
fn a_schedule_is_written_without_formulas() {
    let entry = Entry {
        id: "=1+1".into(),
        end: 9,
        next: Some("a,\"b\"".into()),
        pieces: vec![[0, 2], [5, 9]],
        ..Entry::default()
    };
    let expected = "id,start,end,mode,next,location,units,pieces\n'=1+1,0,9,0,\"a,\"\"b\"\"\",,,\"0 to 2; 5 to 9\"\n";
    assert_eq!(export::schedule_csv(&[entry], Default::default()), expected);
}

fn with_every_later_rule() -> serde_json::Value {
    json!({
        "version": 2, "objective": ["cost"], "deadline": 30, "discount": 100,
        "same_order": ["press"], "same_mode": [["cut", "dig"]],
        "resources": [
            {"id": "press", "capacity": 1, "setups": {"classes": ["cut"], "times": [[1]], "demands": {"crew": 1}}},
            {"id": "crew", "capacity": 3, "regular": 2, "weight": 4, "changes": [{"from": 5, "capacity": 0}, {"from": 7, "capacity": 3}]}],
        "activities": [
            {"id": "cut", "duration": 2, "demands": {"press": 1, "crew": 1}, "pauses": true, "due": 4, "early_weight": 2},
            {"id": "dig", "work": {"resource": "crew", "amount": 10, "max": 5}, "cost": -50}]
    })
}

#[test]
fn each_later_rule_is_named_when_it_is_lost() {
    let whole = testing::problem(with_every_later_rule());
    let rules = ["pauses", "crew", "flexible work", "order of jobs", "shared modes", "discounting"];
    let details = ["deadline", "earliness", "regular capacities", "weights of resources"];
    for written in [export::task_list(&whole), export::psplib(&whole)] {
        let (lost, all) = (written.lost_rules.join(", "), written.losses().unwrap());
        assert!(rules.iter().all(|words| lost.contains(words)), "{lost}");
        assert!(details.iter().all(|words| all.contains(words)), "{all}");
        let read = read(written.text.as_bytes(), None).unwrap();
        let dig = read.activities.iter().find(|activity| activity.duration == 4).unwrap();
        assert_eq!(dig.demands.values().max(), Some(&3));
    }
    let refusal = crate::solve::Program::new(&whole, None).err().unwrap().to_string();
    assert!(rules.iter().chain(&["income"]).all(|words| refusal.contains(words)), "{refusal}");
}

#[test]
fn a_task_list_keeps_income_and_gives_each_activity_the_deadline_of_the_project() {
    let written = export::task_list(&testing::problem(json!({
        "version": 2, "deadline": 9,
        "activities": [{"id": "a", "duration": 2, "cost": -50}, {"id": "b", "duration": 1, "deadline": 4}]
    })));
    assert_eq!(written.lost_rules, [""; 0]);
    let read = read(written.text.as_bytes(), None).unwrap();
    let kept: Vec<_> = read.activities.iter().map(|one| (one.cost, one.deadline)).collect();
    assert_eq!(kept, [(-50, Some(9)), (0, Some(4))]);
}

#[test]
fn a_schedule_with_flexible_work_has_a_column_for_profiles() {
    let entry =
        Entry { id: "dig".into(), end: 5, profile: vec![[0, 2, 3], [2, 5, 1]], ..Entry::default() };
    let text = export::schedule_csv(&[entry], Default::default());
    assert!(text.ends_with(",profile\ndig,0,5,0,,,,,\"0 to 2 with 3; 2 to 5 with 1\"\n"), "{text}");
}

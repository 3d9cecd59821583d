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

//! What "Make optional" and "After any one of these" mean, as a solver finds it.

use super::*;
use crate::model::Objective;
use serde_json::json;

fn price(index: usize) -> Field {
    Field::Activity(index, ActivityField::SkipPrice)
}

fn start_of(outcome: &Outcome, id: &str) -> Option<i64> {
    outcome.schedule.iter().flatten().find(|entry| entry.id == id).map(|entry| entry.start)
}

/// Three suppliers deliver at 6, 3 + 1 and 5; the work after them takes 2, and its check 1.
fn deliveries() -> Instance {
    instance(json!({
        "activities": [
            {"id": "order", "duration": 1}, {"id": "a", "duration": 5}, {"id": "b", "duration": 2}, {"id": "c", "duration": 4},
            {"id": "build", "duration": 2}, {"id": "check", "duration": 1}],
        "arcs": [
            {"from": "order", "to": "a"}, {"from": "order", "to": "b"}, {"from": "order", "to": "c"},
            {"from": "a", "to": "build"}, {"from": "b", "to": "build", "lag": 1}, {"from": "c", "to": "build"},
            {"from": "build", "to": "check"}]
    }))
}

#[test]
fn optional_work_is_left_out_exactly_when_that_saves_more_than_its_price() {
    // What the makespan of 9 gains without each: a first, a middle, a slack, a joining and a last activity.
    for (index, gain) in [(0, 1), (1, 1), (2, 0), (4, 2), (5, 1)] {
        let mut session = Session::new(deliveries());
        session.make(Edit::Weigh { rank: 0, objective: Objective::Makespan, factor: 2 });
        session.make(Edit::Weigh { rank: 0, objective: Objective::Cost, factor: 1 });
        for (asked, is_done) in [(2 * gain + 1, true), (2 * gain - 1, false)] {
            let instance = session.set(price(index), &asked.to_string());
            assert_eq!(price_of_leaving_out(instance, index), Some(asked));
            let best = optimum(instance);
            let done =
                ids(&deliveries()).into_iter().filter(|id| start_of(&best, id).is_some()).count();
            let values = best.values.unwrap();
            let expected = if is_done { (6, 9, 0) } else { (5, 9 - gain, asked) };
            assert_eq!((done, values.makespan, values.cost), expected, "{index} at {asked}");
        }
        let best = optimum(session.set(price(index), ""));
        assert_eq!(best.values.unwrap().makespan, 9, "{index} must be done again");
    }
}

#[test]
fn neighbours_are_optional_each_by_itself_and_take_their_lags_with_them() {
    let mut session = Session::new(deliveries());
    for index in [1, 2, 3, 0, 5] {
        session.set(price(index), &index.to_string());
    }
    let prices = [0, 1, 2, 3, 4, 5].map(|index| price_of_leaving_out(session.instance(), index));
    assert_eq!(prices, [Some(0), Some(1), Some(2), Some(3), None, Some(5)]);
    let values = optimum(session.instance()).values.unwrap();
    assert_eq!((values.makespan, values.cost), (2, 11));
}

#[test]
fn after_any_one_the_work_follows_the_first_predecessor_and_all_still_run() {
    let mut session = Session::new(deliveries());
    session.set(Field::Activity(5, ActivityField::Due), "0");
    session.apply(Command::SetObjective(vec![Objective::Tardiness.into()]));
    assert_eq!(start_of(&optimum(session.instance()), "build"), Some(6));
    let best = optimum(session.make(Edit::WaitForAny(4)));
    assert_eq!(start_of(&best, "build"), Some(4));
    assert!(["a", "b", "c"].iter().all(|id| start_of(&best, id).is_some()));
    let slower = session.set(Field::Mode(2, 0, ModeField::Duration), "9");
    assert_eq!(start_of(&optimum(slower), "build"), Some(5));
    // Left out, a predecessor counts as done when it could have begun.
    assert_eq!(start_of(&optimum(session.set(price(1), "0")), "build"), Some(1));
}

#[test]
fn what_a_split_cannot_express_is_refused() {
    let mut session = Session::new(two_frames());
    assert!(session.refusal_of(Edit::WaitForAny(4)).contains("without the arc from \"paint\""));
    assert!(session.refusal_of(Edit::WaitForAny(1)).contains("two or more"));
    assert!(session.refusal_of(Edit::Set(price(4), "1".into())).contains("nothing to leave out"));
    let mut session = Session::new(deliveries());
    session.set(Field::Activity(4, ActivityField::Predecessors), "a +0..2, b");
    assert!(session.refusal_of(Edit::WaitForAny(4)).contains("maximum lag"));
}

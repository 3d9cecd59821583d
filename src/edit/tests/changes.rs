//! What single edits do.

use super::*;
use crate::draw::network::{Drawing, Point, Rect};
use crate::model::{Branching, Subject};
use serde_json::json;
use std::sync::Arc;

const RIGHT: Point = Point::new(1.0, 0.0);

#[test]
fn only_what_matters_to_a_solver_renews_its_instance() {
    let mut session = Session::new(two_frames());
    let first = session.to_solve();
    session.make(Edit::Move(vec![0, 1], Point::new(30.0, 0.0)));
    session.set(Field::Activity(0, ActivityField::Note), "hot");
    session.apply(Command::SetName("Other".into()));
    assert!(Arc::ptr_eq(&first, &session.to_solve()));
    session.set(Field::Mode(0, 0, ModeField::Duration), "4");
    assert_eq!(session.to_solve().activities[0].duration, 4);
}

#[test]
fn an_edit_that_changes_nothing_is_no_step_and_text_for_another_document_is_dropped() {
    let (earlier, mut session) = (Session::new(two_frames()), Session::new(two_frames()));
    session.set(Field::Mode(0, 0, ModeField::Duration), "3.0");
    session.apply(Command::Type {
        document: earlier.document(),
        field: Field::Note,
        text: "late".into(),
    });
    assert!(!session.can_undo());
}

#[test]
fn an_arc_that_would_close_a_cycle_is_refused_with_the_cycle() {
    let mut session = Session::new(two_frames());
    let words = session.refusal_of(Edit::Connect { from: 4, to: 0, as_lag: false });
    assert!(words.contains("weld → paint → ship → weld"), "{words}");
    let (activity, arc) = (Subject::Activity, Subject::Arc);
    assert_eq!(
        session.refused().unwrap().subjects(),
        [activity(0), arc(0), activity(1), arc(2), activity(4)]
    );
    assert!(
        session
            .refusal_of(Edit::Connect { from: 0, to: 1, as_lag: false })
            .contains("already an arc")
    );
    assert_eq!(session.make(Edit::Connect { from: 4, to: 0, as_lag: true }).lags.len(), 2);
    assert!(session.refusal_of(Edit::Convert(Subject::Lag(1))).contains("cycle"));
}

#[test]
fn bad_text_is_refused_with_its_cause_and_kept() {
    let mut session = Session::new(two_frames());
    let duration = Field::Mode(0, 0, ModeField::Duration);
    for (field, text, cause) in [
        (duration.clone(), "two", "Expected a number"),
        (duration.clone(), "1,000", "decimals or thousands"),
        (duration.clone(), "0.99999", "Round a fraction"),
        (Field::Resource(1, ResourceField::Capacity), "2.5", "not a whole number"),
        (duration.clone(), "-1", "Only lags"),
        (duration, "1000001", "limit"),
        (Field::Activity(0, ActivityField::Id), "ship", "already an activity"),
        (Field::Activity(0, ActivityField::Id), " ", "cannot be empty"),
        (Field::Activity(4, ActivityField::Predecessors), "piant +2", "\"paint\""),
        (Field::Resource(0, ResourceField::Kind), "non-renewable", "has no location, setups"),
        (Field::Resource(0, ResourceField::Id), "crew", "already a resource"),
    ] {
        let words = session.refusal_of(Edit::Set(field.clone(), text.into()));
        assert!(words.contains(cause), "{words}");
        session.apply(Command::Select(Vec::new()));
        assert_eq!(session.refused().unwrap().typed, Some((field, text.into())));
    }
}

#[test]
fn renaming_keeps_links_demands_classes_and_pins() {
    let mut session = Session::new(two_frames());
    session.apply(Command::TogglePin(0));
    session.set(Field::Activity(0, ActivityField::Id), "braze");
    session.set(Field::Resource(1, ResourceField::Id), "team");
    let renamed = session.set(Field::Resource(0, ResourceField::Class(1)), "red").clone();
    let text = serde_json::to_string(&two_frames()).unwrap();
    assert_eq!(
        serde_json::to_string(&renamed).unwrap(),
        text.replace("weld", "braze").replace("crew", "team").replace("black", "red")
    );
    assert_eq!(session.pinned_arcs(), [0]);
}

#[test]
fn an_activity_whose_class_is_its_id_keeps_its_setups() {
    let mut session = Session::new(instance(json!({
        "resources": [{"id": "m", "capacity": 1, "setups": {"classes": ["a", "b"], "times": [[0, 1], [2, 3]]}}],
        "activities": [{"id": "a"}, {"id": "b"}, {"id": "c", "class": "b"}]
    })));
    let classes = |instance: &Instance| instance.resources[0].setups.clone().unwrap().classes;
    assert_eq!(classes(session.set(Field::Activity(0, ActivityField::Id), "x")), ["x", "b"]);
    assert_eq!(
        session.set(Field::Activity(1, ActivityField::Id), "y").activities[1].class_name(),
        "b"
    );
    assert_eq!(
        session.make(Edit::Duplicate(vec![Subject::Activity(0)])).activities[3].class_name(),
        "x"
    );
    session.apply(Command::Undo);
    let left = session.make(Edit::Delete(vec![Subject::Activity(0)]));
    assert_eq!(
        (classes(left), &left.resources[0].setups.as_ref().unwrap().times),
        (vec!["b".to_owned()], &vec![vec![3]])
    );
}

#[test]
fn removing_a_location_takes_its_pools_and_its_travel_times() {
    let mut session = Session::new(instance(json!({
        "locations": ["north", "south"], "travel": [[0, 1], [2, 3]], "activities": [],
        "resources": [{"id": "mill", "capacity": 1, "location": "north"}, {"id": "saw", "capacity": 1, "location": "north"}]
    })));
    session.make(Edit::AddPool(0));
    assert!(session.refusal_of(Edit::AddPool(0)).contains("different locations"));
    let left = session.make(Edit::RemoveLocation(0));
    assert_eq!(left.resources.iter().map(pool_name).collect::<Vec<_>>(), ["saw", "mill at south"]);
    assert_eq!(left.travel, Some(vec![vec![3]]));
}

#[test]
fn an_alternative_uses_a_neighbour_as_its_split_or_gets_one() {
    let alternative = Addition::Beside(Branching::Alternative);
    let mut session = Session::new(instance(
        json!({"activities": [{"id": "a", "duration": 1}, {"id": "b", "duration": 1}], "arcs": [{"from": "a", "to": "b"}]}),
    ));
    let grown = session.make(Edit::Grow(1, alternative));
    assert_eq!(
        (arcs(grown), grown.activities[0].out),
        (vec!["a>b".into(), "a>Activity 1".into()], Branching::Alternative)
    );
    session.apply(Command::Undo);
    assert_eq!(
        arcs(session.make(Edit::Grow(0, alternative))),
        ["a>b", "Choice>a", "Choice>Activity 1", "Activity 1>b"]
    );
    assert_eq!(
        arcs(session.make(Edit::Grow(2, Addition::After)))[4..],
        ["Choice>Activity 2", "Activity 2>b"]
    );
}

#[test]
fn no_milestone_takes_over_an_arc_that_would_mean_something_else_there() {
    let beside = Edit::Grow(2, Addition::Beside(Branching::Parallel));
    let hourglass = |travel: i64, arc: usize, terms: serde_json::Value| {
        let mut arcs =
            ["ac", "bc", "cd", "ce"].map(|arc| json!({"from": arc[..1], "to": arc[1..]}));
        arcs[arc].as_object_mut().unwrap().extend(terms.as_object().unwrap().clone());
        let activities = ["a", "b", "c", "d", "e"]
            .map(|id| json!({"id": id, "duration": 1, "demands": {"mill": 1}}));
        Session::new(instance(json!({
            "locations": ["north"], "travel": [[travel]],
            "resources": [{"id": "mill", "capacity": 1, "location": "north"}],
            "activities": activities, "arcs": arcs
        })))
    };
    for (travel, arc, terms, loss) in [
        (3, 0, json!({}), r#""a" and "c", and their arc would lose its travel time"#),
        (
            0,
            3,
            json!({"travel": [[2]]}),
            r#""c" and "e", and their arc would lose its travel time"#,
        ),
        (0, 1, json!({"max_lag": 4}), "its maximum lag"),
        (0, 1, json!({"type": "finish-finish"}), "its type"),
        (0, 2, json!({"type": "start-start"}), "its type"),
    ] {
        let words = hourglass(travel, arc, terms).refusal_of(beside.clone());
        assert!(words.contains(loss), "{words}");
    }
    let mut session = hourglass(0, 0, json!({"type": "start-start", "lag": 2}));
    let arc = &session.make(beside).arcs[0];
    assert_eq!((arc.to.as_str(), arc.lag), ("Split", 2));
}

#[test]
fn a_pin_forces_the_way_to_its_branch_and_replaces_pins_that_disagree() {
    let arcs = ["sa", "sb", "ac", "ad", "ce", "de", "be"]
        .map(|arc| json!({"from": arc[..1], "to": arc[1..]}));
    let mut session = Session::new(instance(json!({
        "activities": [{"id": "s", "out": "alternative"}, {"id": "a", "out": "alternative"}, {"id": "b"}, {"id": "c"}, {"id": "d"}, {"id": "e"}],
        "arcs": arcs, "lags": [{"from": "c", "to": "e"}]
    })));
    session.apply(Command::TogglePin(3));
    assert_eq!(
        (ids(&session.to_solve()), session.to_solve().lags.len()),
        (vec!["s", "a", "d", "e"], 0)
    );
    session.apply(Command::TogglePin(1));
    assert_eq!((ids(&session.to_solve()), session.pinned_arcs()), (vec!["s", "b", "e"], vec![1]));
    session.apply(Command::Undo);
    assert_eq!(session.pinned_arcs(), [3]);
    session.apply(Command::ClearPins);
    assert_eq!(session.to_solve(), *session.instance());
}

#[test]
fn copied_activities_bring_their_links_and_resources_to_another_document() {
    let copy = clipping::copy(&two_frames(), &[0, 1].map(Subject::Activity)).unwrap();
    assert!(clipping::is_clipping(&copy) && !clipping::is_clipping(&two_frames()));
    let mut session = Session::new(Instance::default());
    session.make(Edit::Paste(Box::new(copy.clone())));
    let twice = session.make(Edit::Paste(Box::new(copy)));
    assert_eq!(
        (arcs(twice), twice.resources.len()),
        (vec!["weld>paint".into(), "weld 2>paint 2".into()], 2)
    );
}

#[test]
fn shifts_become_changes_of_capacity() {
    let mut session = Session::new(two_frames());
    let shifts = Shifts { period: 24.0, start: 6.0, length: 8.0, on: 3, off: 1, repeats: 2 };
    let crew = &session.make(Edit::SetShifts(1, shifts)).resources[1];
    let changes: Vec<_> =
        crew.changes.iter().map(|change| (change.from, change.capacity)).collect();
    assert_eq!((crew.capacity, changes), (1, vec![(6, 3), (14, 1), (30, 3), (38, 1), (48, 3)]));
    assert!(
        session
            .refusal_of(Edit::SetShifts(1, Shifts { length: 19.0, ..shifts }))
            .contains("within its period")
    );
}

#[test]
fn keys_reach_every_activity_and_link() {
    let drawing = Drawing::new(&two_frames());
    let mut reached = vec![neighbour(&drawing, None, RIGHT).unwrap()];
    for step in 0..5 {
        for direction in [RIGHT, RIGHT * -1.0, Point::new(0.0, 1.0), Point::new(0.0, -1.0)] {
            let next = neighbour(&drawing, Some(reached[step]), direction);
            reached.extend(next.filter(|next| !reached.contains(next)));
        }
    }
    assert_eq!((reached[0], reached.len()), (0, 5));
    let round: Vec<_> =
        std::iter::successors(Some(Subject::Activity(0)), |from| next_link(&drawing, *from))
            .skip(1)
            .take(4)
            .collect();
    assert_eq!(round, [Subject::Arc(0), Subject::Arc(1), Subject::Lag(0), Subject::Activity(0)]);
}

#[test]
fn the_camera_fits_zooms_about_a_point_and_reveals() {
    let (drawing, screen) = (Drawing::new(&two_frames()), Point::new(300.0, 200.0));
    let camera = Camera::fitting(drawing.bounds, screen, false);
    let shows = |view: Rect, area: Rect| view.contains(area.least) && view.contains(area.most);
    assert!(
        shows(camera.sees(screen), drawing.bounds)
            && shows(camera.window(screen), camera.sees(screen))
    );
    let (pixel, last) = (Point::new(20.0, 30.0), drawing.nodes[4].extent());
    let close = camera.zoomed(3.0, pixel);
    assert!(
        (close.in_network(pixel) - camera.in_network(pixel)).length() < 1e-9
            && close.detail() > camera.detail()
    );
    assert!(
        !shows(close.sees(screen), last) && shows(close.revealing(last, screen).sees(screen), last)
    );
    let stands_in = |other| close.stands_in_for(other, screen, drawing.bounds);
    assert!(
        stands_in(close.panned(RIGHT * -60.0))
            && !stands_in(close.panned(RIGHT * -90.0))
            && !stands_in(camera)
    );
    let spot = free_spot(&drawing, drawing.nodes[1].centre, drawing.bounds.grown(200.0));
    assert_eq!((drawing.activity_at(spot), drawing.link_at(spot, 20.0)), (None, None));
}

#[test]
fn predecessors_with_awkward_names_read_back_as_they_are_written() {
    let names = ["a", "b", "a, b", "A -1", "none", "6\" pipe", "(x", "y)", " c", "1", "p|q", "z"];
    let activities = names.map(|id| crate::model::Activity { id: id.into(), ..Default::default() });
    let empty = Instance { activities: activities.into(), ..Instance::default() };
    let field = Field::Activity(names.len() - 1, ActivityField::Predecessors);
    let others = &names[..names.len() - 1];
    for (first, second) in
        others.iter().flat_map(|first| others.iter().map(move |second| (first, second)))
    {
        for lag in [0, -1] {
            let mut arcs = vec![crate::model::Link { lag, ..crate::model::Link::new(*first, "z") }];
            arcs.extend((first != second).then(|| crate::model::Link::new(*second, "z")));
            let (linked, mut copy) = (Instance { arcs, ..empty.clone() }, empty.clone());
            let text = field.read(&linked).unwrap();
            field.write(&mut copy, &text).unwrap();
            assert_eq!(copy.arcs, linked.arcs, "{text}");
        }
    }
}

use super::chart::BlockKind;
use super::stack::stack;
use super::*;
use crate::check::{check, resolve};
use crate::model::{ActivityId, Entry, Problem, Schedule};
use crate::order::Order;
use crate::testing::problem;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

pub(super) fn scheduled(instance: Value, entries: Value) -> (Problem, Schedule) {
    let problem = problem(instance);
    let schedule =
        resolve(&problem, &serde_json::from_value::<Vec<Entry>>(entries).unwrap()).unwrap();
    check(&problem, &schedule).unwrap();
    (problem, schedule)
}

fn every_feature() -> (Problem, Schedule) {
    scheduled(
        json!({
            "locations": ["north", "south"], "travel": [[0, 2], [2, 0]],
            "resources": [
                {"id": "booth", "location": "north", "capacity": 1, "setups": {"classes": ["a", "b"], "times": [[0, 3], [1, 0]]}},
                {"id": "oven", "location": "south", "capacity": 1},
                {"id": "crew", "capacity": 1, "changes": [{"from": 2, "capacity": 0}, {"from": 4, "capacity": 1}]},
                {"id": "money", "kind": "nonrenewable", "capacity": 9}],
            "activities": [
                {"id": "a", "duration": 2, "demands": {"booth": 1}},
                {"id": "b", "duration": 2, "demands": {"booth": 1}, "due": 6, "release": 1},
                {"id": "<bake> & cool", "modes": [{"duration": 9}, {"duration": 4, "demands": {"oven": 1, "money": 5}}]},
                {"id": "sand", "duration": 4, "restart": 1, "demands": {"crew": 1}},
                {"id": "ship", "deadline": 9}],
            "arcs": [{"from": "a", "to": "<bake> & cool"}]
        }),
        json!([
            {"id": "a", "start": 0, "end": 2, "location": "north", "units": {"booth": [0]}},
            {"id": "b", "start": 5, "end": 7, "location": "north", "units": {"booth": [0]}},
            {"id": "<bake> & cool", "mode": 1, "start": 4, "end": 8, "location": "south"},
            {"id": "sand", "start": 0, "end": 7, "pieces": [[0, 2], [4, 7]]},
            {"id": "ship", "start": 0, "end": 0}]),
    )
}

#[test]
fn setups_restarts_closures_and_lateness_lie_where_they_happen() {
    let (problem, schedule) = every_feature();
    let chart = Chart::new(&problem, &schedule, Layout::default());
    let times = |kind| {
        chart
            .blocks
            .iter()
            .filter(|block| block.kind == kind)
            .map(|block| block.area.time)
            .collect::<Vec<_>>()
    };
    assert_eq!(times(BlockKind::Setup), [[2.0, 5.0]]);
    assert_eq!(times(BlockKind::Restart), [[4.0, 5.0]]);
    assert_eq!(times(BlockKind::Closed), [[2.0, 4.0]]);
    assert_eq!(times(BlockKind::Late), [[6.0, 7.0]]);
    let rows: Vec<&str> = chart.rows.iter().map(|row| row.label.as_str()).collect();
    assert_eq!(rows, ["crew", "booth at north", "oven at south", "Milestones", "money"]);
}

#[test]
fn the_file_names_every_feature_and_keeps_text_inert() {
    let (problem, schedule) = every_feature();
    for layout in [Rows::ByResource, Rows::ByActivity].map(Layout::from) {
        let file = svg(&problem, &schedule, layout);
        let words = [
            "&lt;bake&gt; &amp; cool · mode 2",
            "setup 3",
            "restart 1",
            "travel 2",
            "deadline 9",
            "due 6",
            "release 1",
            "spent 5 of 9",
        ];
        words.iter().for_each(|words| assert!(file.contains(words), "{words} in {layout:?}"));
        assert!(!file.contains("<bake>") && !file.contains("NaN"));
    }
}

#[test]
fn a_stack_covers_each_load_exactly_and_stays_within_the_capacity() {
    for seed in 0..200 {
        let mut random = rand_pcg::Pcg32::seed_from_u64(seed);
        let work: Vec<_> = (0..12)
            .map(|index| {
                let start = random.random_range(0..20);
                (
                    ActivityId::new(index),
                    [start, start + random.random_range(1..8)],
                    random.random_range(1..5),
                )
            })
            .collect();
        let within = |time: i64, [start, end]: [i64; 2]| start <= time && time < end;
        let load =
            |time| work.iter().filter(|item| within(time, item.1)).map(|item| item.2).sum::<i64>();
        let calendar: Vec<_> =
            (0..30).map(|time| (time, load(time) + random.random_range(0..3))).collect();
        let slices = stack(work.clone(), &calendar);
        for &(time, capacity) in &calendar {
            let running = || slices.iter().filter(|slice| within(time, slice.time));
            let mut levels: Vec<i64> =
                running().flat_map(|slice| slice.levels[0]..slice.levels[1]).collect();
            levels.order();
            levels.dedup();
            assert_eq!(levels.len() as i64, load(time), "seed {seed}");
            assert!(levels.last() < Some(&capacity), "seed {seed}");
        }
    }
}

#[test]
fn a_huge_chart_is_drawn_with_few_shapes_and_each_bar_can_be_found() {
    let activities: Vec<Value> = (0..5000)
        .map(|index| json!({"id": index.to_string(), "duration": 2, "demands": {"mill": 1}}))
        .collect();
    let entries: Vec<Value> = (0..5000)
        .map(|index| json!({"id": index.to_string(), "start": 2 * index, "end": 2 * index + 2}))
        .collect();
    let (problem, schedule) = scheduled(
        json!({"resources": [{"id": "mill", "capacity": 1}], "activities": activities}),
        json!(entries),
    );
    for layout in [Rows::ByResource, Rows::ByActivity].map(Layout::from) {
        let chart = Chart::new(&problem, &schedule, layout);
        let frame = Frame::new(&chart, Viewport { size: [1000.0, 400.0], ..Viewport::default() });
        assert!(frame.body().len() + frame.edges().len() < 100);

        let wanted = chart.bar_of(ActivityId::new(4321)).unwrap();
        let close = Frame::new(&chart, frame.zoomed(200.0, 300.0));
        let there = Frame::new(&chart, close.revealing(&wanted.area));
        let [left, top, width, height] = there.place(&wanted.area).unwrap();
        assert_eq!(there.bar_at([left + width / 2.0, top + height / 2.0]), Some(wanted));
    }
}

#[test]
fn a_bar_glides_from_its_old_place() {
    let instance = json!({"activities": [{"id": "a", "duration": 2}]});
    let [earlier, later] = [0, 10].map(|start| {
        let (problem, schedule) =
            scheduled(instance.clone(), json!([{"id": "a", "start": start, "end": start + 2}]));
        Chart::new(&problem, &schedule, Layout::default())
    });
    assert_eq!(later.gliding_from(&earlier, 0.5).bars[0].area.time, [5.0, 7.0]);
}

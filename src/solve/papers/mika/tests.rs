use super::lists::Lists;
use super::moves::{Move, moves_at};
use super::preprocessing::usable_ways;
use crate::model::{ActivityId, Feature, Problem};
use crate::solve::papers::tests::{results, steps, with};
use crate::solve::stop::StopRule;
use crate::testing::{Mix, mixed, problem, repeatable};
use serde_json::json;

#[test]
fn preprocessing_drops_inefficient_and_non_executable_modes_and_incapable_locations() {
    let mode = |duration: i64, saws: i64| json!({"duration": duration, "demands": {"saw": saws}});
    let problem = problem(json!({
        "locations": ["small", "large"],
        "resources": [{"id": "saw", "capacity": 1, "location": "small"}, {"id": "saw", "capacity": 2, "location": "large"}],
        "activities": [{"id": "cut", "modes": [mode(5, 1), mode(6, 1), mode(3, 2), mode(1, 3), mode(5, 1)]}]
    }));
    let ways = usable_ways(&problem, &StopRule::never()).remove(0);
    let left: Vec<_> = ways.iter().map(|way| (way.mode, way.location.unwrap().index())).collect();
    assert_eq!(left, [(0, 0), (0, 1), (2, 1)]);
}

#[test]
fn preprocessing_keeps_a_mode_that_may_shorten_a_setup() {
    let problem = problem(json!({
        "resources": [{"id": "booth", "capacity": 1, "setups": {"classes": ["rinse"], "times": [[0]]}}],
        "activities": [{"id": "rinse", "modes": [
            {"duration": 1}, {"duration": 1, "demands": {"booth": 1}}, {"duration": 2, "demands": {"booth": 1}}]}]
    }));
    let ways = usable_ways(&problem, &StopRule::never()).remove(0);
    assert_eq!(ways.iter().map(|way| way.mode).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn the_swaps_are_exactly_those_that_keep_the_precedences() {
    for seed in 0..30 {
        let problem =
            Problem::new(mixed(&Mix { features: vec![], ..Mix::everything(9, 3) }, seed)).unwrap();
        let (ways, lists) = (vec![Vec::new(); 9], Lists::first(&problem));
        let position: Vec<usize> = (0..9).collect();
        assert_eq!(lists.order, problem.activities().collect::<Vec<_>>());
        for (one, other) in (0..9).flat_map(|one| (one + 1..9).map(move |other| (one, other))) {
            let mut swapped = position.clone();
            swapped.swap(one, other);
            let place = |activity: ActivityId| swapped[activity];
            let is_sound = problem.arcs.iter().all(|arc| place(arc.from) < place(arc.to));
            let moves = moves_at(&problem, &ways, &lists, &position, one);
            assert_eq!(moves.contains(&Move::Swap(one, other)), is_sound);
        }
    }
}

#[test]
fn all_three_give_checked_schedules() {
    let mix = Mix::everything(8, 4).without(&[Feature::Alternatives]);
    for method in ["tabu", "multistart", "sampling"] {
        let results = results(&repeatable(method, 300), &mix, 100);
        assert!(results.iter().filter(|(_, outcome)| outcome.schedule.is_some()).count() > 50);
    }
}

#[test]
fn a_tabu_move_is_made_only_by_aspiration() {
    let mix = Mix { features: vec![Feature::Modes, Feature::Locations], ..Mix::everything(16, 9) };
    let mut aspirations = 0;
    for seed in 0..20 {
        let problem = Problem::new(mixed(&mix, seed)).unwrap();
        let mut steps = steps(&problem, with(repeatable("tabu", 3000), "length", "18"));
        steps.retain(|step| step.tables.len() == 2);
        for pair in steps.windows(2) {
            let forbidden = &pair[0].tables[0].rows;
            assert!(forbidden.len() <= 18);
            let was_tabu = forbidden.iter().any(|row| pair[1].text.contains(&row[0]));
            assert_eq!(was_tabu, pair[1].phase == "Aspiration");
            aspirations += usize::from(was_tabu);
        }
    }
    assert!(aspirations > 0);
}

#[test]
fn tabu_search_leaves_a_plateau_by_going_uphill() {
    // Swapping the three short jobs changes nothing, so there is always a level move.
    let job = |id: &str| json!({"id": id, "duration": 1});
    let long = json!({"id": "long", "modes": [{"duration": 5, "cost": 1}, {"duration": 6}]});
    let problem = problem(json!({"activities": [long, job("a"), job("b"), job("c")]}));
    let goes_uphill = |level: &str| {
        let settings = with(with(repeatable("tabu", 200), "length", "1"), "level", level);
        steps(&problem, settings).iter().any(|step| step.text.contains("uphill"))
    };
    assert!(goes_uphill("3") && !goes_uphill("1000"));
}

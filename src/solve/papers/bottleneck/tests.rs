use super::one_machine::{Operation, best_queue, critical_block};
use crate::model::{Problem, Status};
use crate::solve::papers::textbook::{declined, dice, has_proof, orders, watched};
use crate::testing::{problem, repeatable, solve};
use serde_json::{Value, json};

/// Each job is a list of machines and times.
fn shop(jobs: &[Vec<(i64, i64)>]) -> Value {
    let (mut activities, mut arcs) = (Vec::new(), Vec::new());
    for (job, route) in jobs.iter().enumerate() {
        for (step, (machine, time)) in route.iter().enumerate() {
            let id = format!("{job}.{step}");
            arcs.extend(
                (step > 0).then(|| json!({"from": format!("{job}.{}", step - 1), "to": id})),
            );
            activities
                .push(json!({"id": id, "duration": time, "demands": {format!("M{machine}"): 1}}));
        }
    }
    let resources: Vec<_> =
        (1..=4).map(|at| json!({"id": format!("M{at}"), "capacity": 1})).collect();
    json!({"resources": resources, "activities": activities, "arcs": arcs})
}

/// Jobs may come back to a machine, and some operations take no time.
fn drawn(jobs: usize, steps: usize, seed: u64) -> Problem {
    let mut draw = dice(seed);
    let mut route = |_| (0..steps).map(|_| (1 + draw(3), draw(9))).collect();
    let mut tree = shop(&(0..jobs).map(&mut route).collect::<Vec<_>>());
    tree["activities"][1]["release"] = json!(seed % 12);
    problem(tree)
}

#[test]
fn one_machine_gets_the_best_of_all_orders_or_admits_that_it_may_not() {
    let (all, mut unproved) = (orders(6), 0);
    for seed in 0..1_500 {
        let mut draw = dice(seed);
        let operations =
            [(); 6].map(|()| Operation { head: draw(25), duration: 1 + draw(9), tail: draw(25) });
        let best = all.iter().map(|order| critical_block(&operations, order).0).min().unwrap();
        let queue = best_queue(&operations, 1_000);
        assert_eq!((queue.makespan, queue.is_optimal), (best, true), "{seed}");
        assert_eq!(critical_block(&operations, &queue.order).0, best);
        let hurried = best_queue(&operations, 1);
        assert!(hurried.makespan == best || !hurried.is_optimal, "{seed}");
        unproved += usize::from(hurried.makespan > best);
    }
    assert!(unproved > 100, "{unproved}");
}

#[test]
fn the_machine_that_holds_up_the_end_most_is_ordered_first() {
    let problem = problem(shop(&[
        vec![(1, 10), (2, 8), (3, 4)],
        vec![(2, 8), (1, 3), (4, 5), (3, 6)],
        vec![(1, 4), (2, 7), (4, 3)],
    ]));
    let (outcome, steps) = watched(&problem, repeatable("bottleneck", 100));
    assert!(steps[0].text.ends_with("takes 22."));
    assert_eq!(steps[1].tables[0].rows, [["M1", "27"], ["M2", "27"], ["M3", "26"], ["M4", "22"]]);
    assert_eq!((outcome.values.unwrap().makespan, outcome.bound), (28, Some(27)));
    assert!(!has_proof(&steps));
}

#[test]
fn bounds_hold_and_most_small_shops_are_solved() {
    let mut optimal = 0;
    for seed in 0..80 {
        let problem = drawn(4, 4, seed);
        let (outcome, steps) = watched(&problem, repeatable("bottleneck", 1_000));
        let best =
            solve(&problem, repeatable("exact", 1_000_000)).unwrap().values.unwrap().makespan;
        assert!(outcome.bound.unwrap() <= best, "{seed}");
        assert_eq!(has_proof(&steps), outcome.status == Status::Optimal);
        optimal += usize::from(outcome.values.unwrap().makespan == best);
    }
    assert!(optimal >= 60, "{optimal}");
}

#[test]
fn long_jobs_that_revisit_machines_never_close_a_cycle() {
    for seed in 0..150 {
        let outcome = solve(&drawn(5, 12, seed), repeatable("bottleneck", 1 + seed % 30)).unwrap();
        assert!(outcome.schedule.is_some(), "{seed}");
    }
}

#[test]
fn a_shared_pool_is_no_machine() {
    let mut tree = shop(&[vec![(1, 2)], vec![(1, 3)]]);
    tree["resources"][0]["capacity"] = json!(2);
    assert!(declined("bottleneck", &problem(tree)).contains("not a job shop"));
}

use crate::model::{Instance, Objective, Outcome, Problem, Status};
use crate::settings::Settings;
use crate::solve::flow_shop::{FlowShop, Ties};
use crate::solve::papers::textbook::{
    choices, declined, dice, has_proof, orders, sequence, watched,
};
use crate::testing::{instance, repeatable, solve};
use serde_json::json;

/// A permutation flow shop, with a row of times for each job.
fn shop<Row: AsRef<[i64]>>(times: &[Row]) -> Instance {
    let machines: Vec<_> = (1..=times[0].as_ref().len()).map(|at| format!("M{at}")).collect();
    let (mut activities, mut arcs) = (Vec::new(), Vec::new());
    for (job, row) in (1..).zip(times) {
        for (at, time) in row.as_ref().iter().enumerate() {
            let id = format!("{job}.{}", at + 1);
            arcs.extend((at > 0).then(|| json!({"from": format!("{job}.{at}"), "to": id})));
            activities.push(json!({"id": id, "job": job.to_string(), "duration": time, "demands": {&machines[at]: 1}}));
        }
    }
    let resources: Vec<_> = machines.iter().map(|id| json!({"id": id, "capacity": 1})).collect();
    instance(
        json!({"version": 2, "same_order": machines, "resources": resources, "activities": activities, "arcs": arcs}),
    )
}

/// Times from `least` to 9; with a `least` of 0, some jobs skip machines.
fn drawn(jobs: usize, machines: usize, least: i64, seed: u64) -> Instance {
    let mut draw = dice(seed);
    let mut row = |_| (0..machines).map(|_| least + draw(9 - least)).collect::<Vec<_>>();
    shop(&(0..jobs).map(&mut row).collect::<Vec<_>>())
}

/// With an order of the jobs for each machine.
fn makespan(instance: &Instance, orders: &[&Vec<usize>]) -> i64 {
    let rows: Vec<_> = instance.activities.chunks(orders.len()).collect();
    let mut ready: Vec<i64> = rows.iter().map(|row| row[0].release).collect();
    for (machine, order) in orders.iter().enumerate() {
        let mut free = 0;
        for &job in order.iter().filter(|job| rows[**job][machine].duration > 0) {
            free = ready[job].max(free) + rows[job][machine].duration;
            ready[job] = free;
        }
    }
    ready.into_iter().max().unwrap()
}

fn optimum(instance: &Instance) -> i64 {
    let machines = instance.resources.len();
    let all = orders(instance.activities.len() / machines);
    let lengths: Vec<i64> = if instance.same_order.len() == machines {
        all.iter().map(|order| makespan(instance, &vec![order; machines])).collect()
    } else {
        let picked = |choice: Vec<usize>| choice.iter().map(|one| &all[*one]).collect::<Vec<_>>();
        let choices = choices(vec![all.len(); machines]).into_iter();
        choices.map(|choice| makespan(instance, &picked(choice))).collect()
    };
    lengths.into_iter().min().unwrap()
}

fn job_order(outcome: &Outcome) -> String {
    sequence(outcome).iter().filter_map(|id| id.strip_suffix(".1")).collect()
}

fn valid(instance: &Instance) -> Problem {
    Problem::new(instance.clone()).unwrap()
}

#[test]
fn johnson_fills_the_order_from_both_ends_and_says_why_that_is_optimal() {
    let problem = valid(&shop(&[[3, 6], [5, 2], [1, 2], [6, 6], [7, 5]]));
    let (outcome, steps) = watched(&problem, repeatable("johnson", 1));
    assert_eq!((job_order(&outcome), outcome.bound), ("31452".into(), Some(24)));
    assert_eq!(outcome.status, Status::Optimal);
    assert!(steps[1].text.ends_with("last free place, which gives 3, …, 2.") && has_proof(&steps));
}

#[test]
fn johnson_is_optimal_on_two_machines_and_on_three_with_a_quick_middle_one() {
    for seed in 0..120 {
        let mut instance = drawn(4, 2 + seed as usize % 2, seed as i64 % 2, seed);
        if seed % 2 == 1 {
            instance.activities.iter_mut().skip(1).step_by(3).for_each(|step| step.duration = 1);
        }
        instance.same_order.truncate(if seed % 3 == 0 { 0 } else { 3 });
        let (outcome, steps) = watched(&valid(&instance), repeatable("johnson", 1));
        assert_eq!(
            (outcome.status, outcome.bound),
            (Status::Optimal, Some(optimum(&instance))),
            "{seed}"
        );
        assert!(has_proof(&steps));
    }
}

#[test]
fn no_bound_is_above_the_optimum_whether_jobs_skip_wait_or_overtake() {
    let mut proved = 0;
    for seed in 0..600 {
        let may_overtake = seed % 3 == 0;
        let mut instance = drawn(
            if may_overtake { 3 } else { 5 },
            3 + seed as usize % 2,
            i64::from(seed % 5 > 1),
            seed,
        );
        instance.same_order.truncate(if may_overtake { 0 } else { 4 });
        instance.activities[0].release = if seed % 7 < 2 { 9 } else { 0 };
        let (problem, best) = (valid(&instance), optimum(&instance));
        for method in ["neh", "greedy", "johnson"] {
            let Ok(outcome) = solve(&problem, repeatable(method, 5)) else {
                assert_eq!(method, "johnson");
                continue;
            };
            assert!(outcome.bound.unwrap() <= best, "{method} {seed}");
            proved += usize::from(outcome.status == Status::Optimal);
        }
    }
    assert!(proved > 400, "{proved}");
}

#[test]
fn the_quick_makespans_of_an_insertion_are_the_true_ones() {
    let mut instance = drawn(7, 4, 1, 5);
    (instance.activities[4].release, instance.activities[20].release) = (30, 12);
    let (problem, mut draw) = (valid(&instance), dice(1));
    let mut sequence = FlowShop::of(&problem).unwrap().empty_sequence();
    sequence.set_order(&[0, 1, 2, 3, 4, 5, 6]);
    for _ in 0..100 {
        let job = sequence.remove(draw(6) as usize);
        let with_job = |at| [&sequence.order()[..at], &[job], &sequence.order()[at..]].concat();
        let expected: Vec<_> =
            (0..7).map(|at| makespan(&instance, &[&with_job(at); 4]) as i32).collect();
        assert_eq!(sequence.makespans_with(job), expected);
        assert_eq!(
            Some(&sequence.insert_best(job, Ties::Roomiest).makespan),
            expected.iter().min()
        );
        let other = sequence.remove(draw(6) as usize);
        sequence.insert(draw(6) as usize, other);
    }
}

#[test]
fn neh_inserts_by_falling_work_and_shows_each_place() {
    let problem =
        valid(&shop(&[[5, 9, 8, 10, 1], [9, 3, 10, 1, 8], [9, 4, 5, 8, 6], [4, 8, 8, 7, 2]]));
    let (outcome, steps) = watched(&problem, repeatable("neh", 1));
    assert_eq!(steps[1].tables[0].rows, [["1", "3, 1", "42"], ["2", "1, 3", "46"]]);
    assert_eq!((job_order(&outcome), outcome.values.unwrap().makespan), ("4312".into(), 54));
}

#[test]
fn iterated_greedy_finds_the_optimum_where_neh_often_does_not() {
    let mut missed_by_neh = 0;
    for seed in 0..25 {
        let instance = drawn(7, 6, 1, seed);
        let (problem, best) = (valid(&instance), optimum(&instance));
        let found = |method| watched(&problem, repeatable(method, 150)).0.values.unwrap().makespan;
        assert_eq!(found("greedy"), best, "{seed}");
        missed_by_neh += usize::from(found("neh") > best);
    }
    assert!(missed_by_neh >= 5, "{missed_by_neh}");
}

#[test]
fn auto_begins_a_large_shop_with_neh_improves_on_it_and_repeats() {
    let problem = valid(&drawn(40, 15, 1, 2));
    let with = |method, rounds| {
        solve(&problem, Settings { seed: 3, ..repeatable(method, rounds) }).unwrap()
    };
    let [neh, first, later] = [with("neh", 1), with("auto", 1), with("auto", 200)];
    assert_eq!(later, with("auto", 200));
    let [neh, first, later] = [neh, first, later].map(|outcome| outcome.values.unwrap().makespan);
    assert!(neh >= first && first > later, "{neh} {first} {later}");
}

#[test]
fn auto_proves_small_shops_and_the_schemes_keep_the_order_too() {
    for seed in 0..12 {
        let mut instance = drawn(4, 4, seed as i64 % 2, seed);
        let best = optimum(&instance);
        for method in ["serial", "parallel"] {
            assert!(solve(&valid(&instance), repeatable(method, 1)).unwrap().schedule.is_some());
        }
        instance.deadline = [None, Some(best), Some(best - 1)][seed as usize % 3];
        let outcome = solve(&valid(&instance), repeatable("auto", 1_000_000)).unwrap();
        let expected = match seed % 3 {
            2 => (Status::Infeasible, None),
            _ => (Status::Optimal, Some(best)),
        };
        assert_eq!((outcome.status, outcome.bound), expected, "{seed}");
    }
}

#[test]
fn what_is_no_flow_shop_is_declined_by_name() {
    type Change = fn(&mut Instance);
    let changes: [(Change, &str); 8] = [
        (|shop| shop.resources[1].capacity = 2, "not a flow shop"),
        (|shop| shop.activities[2].demands = [("M1".into(), 1)].into(), "not a flow shop"),
        (|shop| shop.activities[1].job = Some("2".into()), "not a flow shop"),
        (|shop| shop.activities[1].release = 3, "not a flow shop"),
        (|shop| shop.arcs[1].to = "2.1".into(), "not a flow shop"),
        (|shop| shop.arcs[0].lag = 1, "arcs with a lag"),
        (|shop| shop.deadline = Some(99), "deadlines"),
        (|shop| shop.objective = vec![Objective::Completion.into()], "completion"),
    ];
    for (change, words) in changes {
        let mut instance = drawn(3, 3, 1, 0);
        change(&mut instance);
        for method in ["johnson", "neh", "greedy"] {
            let said = declined(method, &valid(&instance));
            assert!(said.contains(words) || said == "release times", "{method}: {words}");
        }
    }
    assert_eq!(declined("johnson", &valid(&drawn(3, 4, 1, 0))), "more than three machines");
}

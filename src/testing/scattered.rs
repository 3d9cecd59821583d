//! Seeded problems with the rules of version 2, each with a valid schedule that no solver had a part in.

use crate::check::{Rule, check};
use crate::model::{ActivityId, Block, Effort, LinkKind, Placement, Problem, Schedule, Time};
use crate::random::Random;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

const ACTIVITIES: usize = 7;
const LATEST_START: Time = 70;

/// Some activities start as early as they can, and others later. Seeds that lead to no schedule are left out.
pub fn scattered(seeds: u64) -> impl Iterator<Item = (Problem, Schedule)> {
    (0..seeds).filter_map(|seed| {
        let random = &mut Random::seed_from_u64(seed);
        let problem = super::problem(instance(seed, random));
        let mut schedule = Schedule::empty(&problem);
        for activity in problem.activities() {
            let mut placement = shape(&problem, activity, random)?;
            let from = if random.random_bool(0.7) { 0 } else { random.random_range(0..20) };
            schedule = (from..LATEST_START).find_map(|start| {
                let mut trial = schedule.clone();
                let shift = start - placement.start;
                placement = shifted(&problem, activity, &placement, shift);
                trial.placements[activity] = Some(placement.clone());
                let faults = check(&problem, &trial).err().unwrap_or_default();
                faults.iter().all(|fault| fault.rule == Rule::Selection).then_some(trial)
            })?;
        }
        Some((problem, schedule))
    })
}

/// Whether none of the pools that it pauses for is closed.
pub fn can_work(problem: &Problem, activity: ActivityId, time: Time) -> bool {
    let task = &problem.tasks[activity];
    let mut pools = task.modes[0].holds.iter().flat_map(|(held, _)| problem.pool_at(*held, None));
    !task.pauses || pools.all(|pool| problem.pools[pool].capacity_at(time) > 0)
}

/// With its profile. Work that pauses is counted off tick by tick.
pub fn shifted(problem: &Problem, activity: ActivityId, old: &Placement, by: Time) -> Placement {
    let (task, start) = (&problem.tasks[activity], old.start + by);
    let mut working = (start..).filter(|time| can_work(problem, activity, *time));
    let last = working.nth(task.modes[0].duration as usize - 1).filter(|_| task.pauses);
    let profile = old.profile.iter().map(|[start, end, units]| [start + by, end + by, *units]);
    let end = last.map_or(old.end + by, |last| last + 1);
    Placement { start, end, profile: profile.collect(), ..old.clone() }
}

fn shape(problem: &Problem, activity: ActivityId, random: &mut Random) -> Option<Placement> {
    let way = problem.way(activity, 0, None)?;
    let profile = way.work.map(|(_, effort)| profile(effort, random)).unwrap_or_default();
    let with_units = way.holds.iter().filter(|(pool, _)| problem.pools[*pool].setups.is_some());
    let units = with_units.map(|(pool, _)| {
        (*pool, vec![random.random_range(0..problem.pools[*pool].capacity as usize)])
    });
    let end = profile.last().map_or(way.duration, |[_, end, _]| *end);
    Some(Placement { end, units: units.collect(), profile, ..Placement::default() })
}

fn profile(effort: Effort, random: &mut Random) -> Vec<Block> {
    let (mut blocks, mut now, mut left) = (Vec::new(), 0, effort.amount);
    while left > 0 {
        let units = random.random_range(effort.least..=effort.most);
        let length = random.random_range(1..=2).min((left + units - 1) / units);
        blocks.push([now, now + length, units]);
        (now, left) = (now + length, left - length * units);
    }
    blocks
}

fn instance(seed: u64, random: &mut Random) -> Value {
    let mut draw = |least: i64, most: i64| random.random_range(least..=most);
    let mut pool = |id: &str, capacity: i64| {
        let week = |first: Time| [(first, 0), (first + draw(1, 3), capacity)];
        let changes: Vec<_> = [3, 10, 17].into_iter().flat_map(week).collect();
        let later = draw(0, 3);
        let changes = changes.iter().take(2 * draw(0, 3) as usize);
        let changes =
            changes.map(|(from, capacity)| json!({"from": from + later, "capacity": capacity}));
        json!({"id": id, "capacity": capacity, "changes": changes.collect::<Vec<_>>()})
    };
    let [mut press, saw, mut crew] = [("press", 1 + seed as i64 % 2), ("saw", 1), ("crew", 3)]
        .map(|(id, capacity)| pool(id, capacity));
    crew["regular"] = json!(draw(1, 3));
    let times = [[0, draw(0, 3)], [draw(1, 3), 0]];
    press["setups"] = json!({
        "classes": ["a", "b"], "times": times, "initial": [0, draw(0, 2)], "demands": {"crew": draw(0, 2)}
    });
    let activities = (0..ACTIVITIES).map(|index| {
        let class = ["a", "b"][draw(0, 1) as usize];
        let mut activity = json!({
            "id": format!("t{index}"), "job": format!("j{}", index / 2), "class": class, "due": draw(2, 25),
            "release": draw(-9, 6).max(0), "cost": draw(-90, 60), "demands": {"press": draw(0, 1), "saw": draw(0, 2) / 2}
        });
        if draw(0, 3) == 0 {
            activity["work"] = json!({"resource": "crew", "amount": draw(2, 8), "max": 3});
        } else {
            activity["duration"] = json!(draw(1, 4));
            activity["pauses"] = json!(draw(0, 2) > 0);
            activity["demands"]["crew"] = json!(draw(0, 2));
        }
        activity
    });
    let activities: Vec<Value> = activities.collect();
    let arcs: Vec<Value> = (1..ACTIVITIES as i64)
        .filter_map(|to| {
            let (from, kind) = (draw(-2, to - 1), LinkKind::ALL[draw(-3, 3).max(0) as usize]);
            let max_lag = (draw(0, 5) == 0).then(|| draw(4, 12));
            (from >= 0).then(|| json!({"from": format!("t{from}"), "to": format!("t{to}"), "type": kind, "max_lag": max_lag}))
        })
        .collect();
    let objective = ["makespan", "earliness", "levelling", "cost", "overload"][draw(0, 4) as usize];
    json!({
        "version": 2, "name": format!("scattered-{seed}"), "objective": [objective],
        "deadline": 2 * LATEST_START, "discount": 30_000 * draw(0, 1),
        "same_order": &["press", "saw"][draw(0, 2) as usize..],
        "resources": [press, saw, crew], "activities": activities, "arcs": arcs
    })
}

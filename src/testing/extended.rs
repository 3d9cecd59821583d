//! Adds the rules and objectives of version 2 to a mixed instance.

use crate::model::*;
use crate::random::Random;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

pub fn extend(instance: &mut Instance, features: &[Feature], longest: Time, random: &mut Random) {
    let has = |feature: Feature| features.contains(&feature);
    let span = longest * instance.activities.len() as Time;
    let has_setups =
        |id: &str| instance.resources.iter().any(|one| one.id == id && one.setups.is_some());
    let plain: Vec<&str> = ["saw", "hands"].into_iter().filter(|id| !has_setups(id)).collect();
    for pool in instance.resources.iter_mut().filter(|pool| pool.kind == ResourceKind::Renewable) {
        (pool.weight, pool.regular) =
            (Some(random.random_range(0..=3)), Some(random.random_range(0..=2)));
        if has(Feature::Pauses) && pool.changes.is_empty() {
            let from = random.random_range(0..=longest);
            let times = [from, from + random.random_range(1..=2), from + 4, from + 5];
            let step = |(from, capacity)| Change { from, capacity, ..Change::default() };
            pool.changes =
                times.into_iter().zip([0, pool.capacity].into_iter().cycle()).map(step).collect();
        }
        if let Some(setups) =
            pool.setups.as_mut().filter(|_| has(Feature::Crews) && plain.contains(&"hands"))
        {
            setups.demands.insert("hands".into(), 1);
        }
    }
    for activity in &mut instance.activities {
        activity.pauses =
            has(Feature::Pauses) && activity.restart.is_none() && random.random_bool(0.6);
        activity.job = ["x", "y", "z"]
            .choose(random)
            .filter(|_| has(Feature::JobOrder))
            .map(|job| (*job).into());
        activity.early_weight = Some(random.random_range(0..=2));
        let may_flex = has(Feature::FlexibleWork) && !activity.pauses && activity.restart.is_none();
        let mut change = |duration: &mut Time,
                          work: &mut Option<Work>,
                          demands: &mut Demands,
                          cost: &mut i64| {
            if has(Feature::Income) {
                *cost = random.random_range(-40..=40);
            }
            if let Some(resource) =
                plain.choose(random).filter(|_| may_flex && random.random_bool(0.6))
            {
                let min = *[1, 1, 2].choose(random).unwrap();
                let (max, block) = (random.random_range(min..=3), Some(random.random_range(1..=2)));
                let amount = random.random_range(1..=longest + 2);
                *work =
                    Some(Work { resource: (*resource).into(), amount, min: Some(min), max, block });
                *duration = 0;
                demands.shift_remove(*resource);
            }
        };
        for Mode { duration, work, demands, cost, .. } in &mut activity.modes {
            change(duration, work, demands, cost);
        }
        if activity.modes.is_empty() {
            change(
                &mut activity.duration,
                &mut activity.work,
                &mut activity.demands,
                &mut activity.cost,
            );
        }
    }
    if has(Feature::JobOrder) {
        instance.same_order = vec!["saw".into(), "hands".into()];
    }
    if has(Feature::SharedModes) {
        let with_modes = instance.activities.iter().filter(|activity| !activity.modes.is_empty());
        instance.same_mode = vec![with_modes.map(|activity| activity.id.clone()).take(3).collect()];
    }
    instance.discount = has(Feature::Discounting).then_some(100_000);
    instance.deadline = (instance.discount.is_some() || random.random())
        .then(|| span + random.random_range(0..=longest));
    instance.objective.shuffle(random);
    instance.objective.truncate(3);
    if has(Feature::WeightedSums) && instance.objective.len() > 1 {
        let terms = instance
            .objective
            .drain(..2)
            .filter_map(|entry| Some((random.random_range(1..=3), entry.single()?)));
        let sum = Criterion::sum(terms).unwrap();
        instance.objective.insert(0, sum);
    }
    instance.version = 2;
}

use super::*;
use crate::formats::json;
use crate::model::{Branching, Instance, Problem, limits};
use crate::settings::ParameterKind;

fn alternatives(size: usize, windows: &str, seed: u64) -> Instance {
    let choices =
        [("activities", size.to_string()), ("windows", windows.into())].into_iter().collect();
    generator_named("alternatives").unwrap().generate(&choices, seed).unwrap()
}

#[test]
fn a_seed_decides_the_instance() {
    for generator in GENERATORS {
        let activities = |seed| generator.generate(&Choices::default(), seed).unwrap().activities;
        assert_eq!(activities(1), activities(1), "{}", generator.name);
        assert_ne!(activities(1), activities(2), "{}", generator.name);
    }
}

#[test]
fn each_extreme_of_each_parameter_gives_a_valid_instance_that_fits_a_file() {
    for generator in GENERATORS {
        for parameter in generator.parameters {
            let values = match parameter.kind {
                ParameterKind::Choice(options) => {
                    options.iter().map(|(name, _)| name.to_string()).collect()
                }
                ParameterKind::Whole { least, most } => vec![least.to_string(), most.to_string()],
                ParameterKind::Switch => vec!["true".into(), "false".into()],
            };
            for value in values {
                let instance = generator
                    .generate(&[(parameter.name, &value)].into_iter().collect(), 3)
                    .unwrap();
                assert!(json::write(&instance).len() < limits::INPUT_BYTES);
                assert_eq!(
                    Problem::new(instance).err(),
                    None,
                    "{} {}={value}",
                    generator.name,
                    parameter.name
                );
            }
        }
    }
}

#[test]
fn a_wrong_choice_is_named() {
    let refusal = |name, value| {
        GENERATORS[0].generate(&[(name, value)].into_iter().collect(), 0).unwrap_err().to_string()
    };
    assert!(refusal("activities", "10001").contains("from 1 to 10000"));
    assert!(refusal("colour", "red").contains("no setting \"colour\""));
}

#[test]
fn alternatives_keep_to_the_ranges_of_the_paper() {
    for (seed, (windows, early, late)) in
        (0..).zip([("loose", 5, 15), ("medium", 7, 13), ("tight", 10, 10)])
    {
        let instance = alternatives(200, windows, seed);
        let real = &instance.activities[1..=200];
        assert!(
            real.is_sorted_by_key(|activity| activity.release)
                && real.is_sorted_by_key(|activity| activity.deadline)
        );
        assert!((early * 180..=early * 200).contains(&real[199].release));
        assert!(real[0].deadline >= Some(early * 100) && real[199].deadline <= Some(late * 200));
        assert!(real.iter().any(|activity| activity.out == Branching::Alternative));
        for activity in real {
            let successors = instance.arcs.iter().filter(|arc| arc.from == activity.id).count();
            match activity.out {
                Branching::Alternative => assert!((2..=4).contains(&successors)),
                Branching::Parallel => assert!(successors == 1 || (5..=10).contains(&successors)),
            }
            assert!((2..=10).contains(&activity.duration));
        }
        assert!(instance.arcs.iter().all(|arc| (0..=20).contains(&arc.lag)));
        let mut times = instance
            .resources
            .iter()
            .flat_map(|resource| resource.setups.as_ref().unwrap().times.concat());
        assert!(times.all(|time| (5..=10).contains(&time)));
    }
}

/// Of every number and name that is drawn, and not of the file, whose layout may change.
fn checksum(instance: &Instance) -> u32 {
    let mut text = instance.name.clone();
    for one in &instance.activities {
        let (class, deadline) = (one.class_name(), one.deadline.unwrap_or(-1));
        let chooses = u8::from(one.out == Branching::Alternative);
        text +=
            &format!(" {} {class} {} {} {deadline} {chooses} ", one.id, one.duration, one.release);
        text.extend(one.demands.keys().map(String::as_str));
    }
    text.extend(instance.arcs.iter().map(|arc| format!(" {} {} {}", arc.from, arc.to, arc.lag)));
    let setups = instance.resources.iter().flat_map(|resource| &resource.setups);
    text.extend(setups.map(|setups| format!(" {:?}", setups.times)));
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(text.as_bytes())
}

#[test]
fn alternatives_without_a_shape_stay_the_same_for_each_seed() {
    for (size, windows, seed, expected) in [
        (1, "loose", 0, 3_098_729_343),
        (20, "loose", 1, 1_530_232_302),
        (50, "medium", 2, 3_245_335_305),
        (200, "tight", 3, 864_431_112),
        (1200, "loose", 4, 1_766_701_645),
    ] {
        assert_eq!(checksum(&alternatives(size, windows, seed)), expected, "{size}");
    }
}

fn shaped(size: usize, shape: &str, seed: u64) -> Problem {
    let choices = [("activities", size.to_string()), ("shape", shape.into())].into_iter().collect();
    Problem::new(generator_named("alternatives").unwrap().generate(&choices, seed).unwrap())
        .unwrap()
}

#[test]
fn in_a_wide_network_the_dummies_split_and_join_and_have_windows() {
    for seed in 0..20 {
        let problem = shaped(50, "wide", seed);
        let (source, sink) = (&problem.tasks[0], &problem.tasks[51]);
        assert!(source.leaving.len() > 1 && sink.entering.len() == source.leaving.len());
        assert!(problem.tasks.is_sorted_by_key(|task| task.release));
        assert!(source.deadline.is_some() && problem.tasks.is_sorted_by_key(|task| task.deadline));
    }
}

#[test]
fn a_deep_network_has_far_longer_paths_than_a_wide_one() {
    let depth = |problem: Problem| {
        let mut depths = vec![0; problem.tasks.len()];
        for &activity in &problem.topological_order {
            depths[activity] =
                problem.predecessors(activity).map(|one| depths[one] + 1).max().unwrap_or(0);
        }
        depths[problem.tasks.len() - 1]
    };
    let total = |shape| (0..10).map(|seed| depth(shaped(100, shape, seed))).sum::<usize>();
    assert!(total("deep") > 3 * total("wide"));
    (1..8).for_each(|size| assert_eq!(shaped(size, "wide", 0).tasks.len(), size + 2));
}

fn varied(kind: &str, setting: (&str, i64)) -> (Instance, Instance) {
    let shape = [("activities", 400), ("modes", 3)].into_iter().collect();
    let base = generator_named("project").unwrap().generate(&shape, 1).unwrap();
    let varied =
        generator_named(kind).unwrap().add_to(base.clone(), &[setting].into_iter().collect(), 1);
    (base, varied.unwrap())
}

#[test]
fn each_location_gets_half_to_all_of_each_renewable_resource() {
    let (base, varied) = varied("locations", ("locations", 5));
    assert_eq!(varied.resources.len(), 5 * (base.resources.len() - 1));
    for (pools, whole) in varied.resources.chunks(5).zip(&base.resources) {
        assert!(
            pools
                .iter()
                .all(|pool| (whole.capacity..=2 * whole.capacity).contains(&(2 * pool.capacity)))
        );
    }
    for (from, row) in varied.travel.unwrap().iter().enumerate() {
        assert!(row.iter().enumerate().all(|(to, time)| (1..=10).contains(time) != (from == to)));
    }
}

#[test]
fn dips_take_all_renewable_resources_away_for_the_chosen_share_of_the_time() {
    let (_, varied) = varied("dips", ("percent", 10));
    let dips = |index: usize| {
        varied.resources[index]
            .changes
            .chunks(2)
            .map(|dip| [dip[0].from, dip[1].from])
            .collect::<Vec<_>>()
    };
    assert!(dips(0) == dips(1) && dips(varied.resources.len() - 1).is_empty());
    let away: i64 = dips(0).iter().map(|[from, until]| until - from).sum();
    assert!((8..=11).contains(&(100 * away / dips(0).last().unwrap()[1])));
}

#[test]
fn interruptions_spare_what_needs_setups() {
    assert!(
        varied("interruptions", ("restart", 3))
            .1
            .activities
            .iter()
            .all(|one| one.restart == Some(3))
    );
    let kind = generator_named("interruptions").unwrap();
    let workshop = kind.add_to(alternatives(20, "loose", 0), &Choices::default(), 0).unwrap();
    assert!(workshop.activities.iter().all(|one| one.restart.is_none()));
}

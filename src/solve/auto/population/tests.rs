use super::*;
use crate::check::check;
use crate::model::{Instance, Problem};
use crate::random::Random;
use crate::solve::stop::StopRule;
use crate::testing::{Mix, mixed};
use rand::SeedableRng;

/// Holds every trusted pass over random lists against the checker. Returns how many were valid, by direction.
fn valid_passes<P: Profile>(problem: &Problem, seed: u64) -> [usize; 2] {
    let network = Network::new(problem, &Survey::new(problem), None);
    let (mut passes, mut child) = (Passes::<P>::new(&network), Individual::new(&network));
    let (mut random, stop, mut valid) = (Random::seed_from_u64(seed), StopRule::never(), [0; 2]);
    for _ in 0..4 {
        Breeder::new(&network, 50).randomise(&network, &mut child, &mut random);
        for direction in [FORWARD, BACKWARD, FORWARD, BACKWARD] {
            Breeder::mutate(&network, direction, &mut child, &mut random);
            let prices = WayPrices::random(&network, child.makespan, &mut random);
            passes.build(&network, &mut child, direction, &prices, (&mut random, &stop));
            if passes.is_trusted && child.grade.broken == 0 {
                let values = check(problem, &passes.schedule(&network, &child));
                let score = values
                    .unwrap_or_else(|faults| panic!("{seed}: {}", faults[0]))
                    .score(&problem.objective);
                // A backward schedule need not reach its anchor.
                assert!(
                    score == child.grade.score
                        || (direction == BACKWARD && score < child.grade.score),
                    "{seed}"
                );
                valid[direction] += 1;
            }
            passes.turn_around(&network, &mut child);
        }
    }
    valid
}

fn assert_graded_truly<P: Profile>(instance: impl Fn(u64) -> Instance) {
    let counts =
        (0..400).map(|seed| valid_passes::<P>(&Problem::new(instance(seed)).unwrap(), seed));
    let [forward, backward] =
        counts.fold([0; 2], |sum, valid| [sum[0] + valid[0], sum[1] + valid[1]]);
    assert!(forward > 600 && backward > 300, "{forward} and {backward} valid");
}

#[test]
fn passes_in_both_directions_are_graded_as_the_checker_would() {
    assert_graded_truly::<ByMoment>(|seed| mixed(&Mix::everything(12, 4), seed));
    assert_graded_truly::<ByStep>(|seed| {
        mixed(&Mix::everything(12, if seed % 2 == 0 { 4 } else { 40_000 }), seed)
    });
}

#[test]
fn pools_that_fill_several_words_all_count() {
    assert_graded_truly::<ByMoment>(|seed| {
        let mut instance = mixed(&Mix::everything(10, 4), seed);
        for index in 0..8 {
            let id = format!("wide {index}");
            let resource = serde_json::json!({"id": id, "capacity": 1_000_000});
            instance.resources.insert(0, serde_json::from_value(resource).unwrap());
            for activity in instance
                .activities
                .iter_mut()
                .skip(index)
                .step_by(2)
                .filter(|activity| activity.modes.is_empty())
            {
                activity.demands.insert(id.clone(), 400_000);
            }
        }
        instance
    });
}

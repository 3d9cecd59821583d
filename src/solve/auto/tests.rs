use crate::model::Problem;
use crate::testing::{Mix, mixed, repeatable, solve};

#[test]
fn most_mixed_instances_get_a_schedule() {
    let found = (0..200).filter(|seed| {
        let problem = Problem::new(mixed(&Mix::everything(10, 5), *seed)).unwrap();
        solve(&problem, repeatable("auto", 500)).unwrap().schedule.is_some()
    });
    assert!(found.count() > 80);
}

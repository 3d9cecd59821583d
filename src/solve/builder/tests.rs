use super::*;
use crate::check::{Rule, check};
use crate::model::{Feature, Plan};
use crate::random::Random;
use crate::testing::{Mix, mixed};
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

/// Places a random plan in random ways. Returns whether it overran a limit, or none if a way never fits.
fn build_at_random(builder: &mut Builder<'_>, random: &mut Random) -> Option<bool> {
    let problem = builder.problem;
    let plan = Plan::new(problem, |split| *problem.tasks[split].leaving.choose(random).unwrap());
    let (mut slot, mut overran) = (Slot::default(), false);
    builder.clear();
    for &activity in problem.topological_order.iter().filter(|activity| plan.selected[**activity]) {
        let task = &problem.tasks[activity];
        let next = task
            .leaving
            .iter()
            .find(|arc| task.chooses && plan.active[**arc])
            .map(|arc| problem.arcs[*arc].to);
        let way =
            problem.ways(activity).filter(|way| builder.allows(activity, way)).choose(random)?;
        let policy =
            Policy { append: random.random(), thrifty: random.random(), split: random.random() };
        builder
            .find(activity, &way, builder.ready(activity, &way), policy, &mut slot)
            .then_some(())?;
        overran |= builder.overruns(activity, &way, &slot).next().is_some();
        builder.place(activity, &way, next, &mut slot);
    }
    Some(overran)
}

#[test]
fn a_schedule_breaks_a_rule_exactly_when_the_builder_says_so() {
    let mut random = Random::seed_from_u64(1);
    let (mut valid, mut split) = (0, 0);
    for seed in 0..4000 {
        let mix = if seed < 1500 { Mix::everything(10, 5) } else { Mix::extended(7, 4) };
        let problem = Problem::new(mixed(&mix, seed)).unwrap();
        let mut builder = Builder::new(&problem);
        for _ in 0..3 {
            let Some(overran) = build_at_random(&mut builder, &mut random) else { continue };
            let schedule = builder.schedule();
            let mut faults = check(&problem, &schedule).err().unwrap_or_default();
            faults.retain(|fault| fault.rule != Rule::Budget);
            // Jobs may be in one order, though not in that of their first appearance.
            let is_wary = overran && Feature::JobOrder.is_in(&problem);
            assert!(is_wary || overran != faults.is_empty(), "seed {seed}: {faults:?}");
            assert!(
                faults
                    .iter()
                    .all(|fault| matches!(fault.rule, Rule::Window | Rule::Lag | Rule::JobOrder)),
                "seed {seed}: {faults:?}"
            );
            let [built, checked] = [builder.values(), crate::check::values(&problem, &schedule)]
                .map(|values| values.stating(|objective| problem.minimises(objective)));
            assert_eq!(built, checked, "seed {seed}");
            valid += usize::from(!overran);
            split +=
                usize::from(schedule.placed().any(|(_, placement)| !placement.pieces.is_empty()));
        }
    }
    assert!(valid > 500 && split > 50, "{valid} valid, {split} with pieces");
}

//! What the tests of the classic methods share.

use super::tests::steps;
use crate::model::{Outcome, Problem};
use crate::random::Random;
use crate::settings::Settings;
use crate::solve::{Step, method_named};
use crate::testing::solve;
use rand::{RngExt, SeedableRng};

/// Draws from 0 to a given number.
pub fn dice(seed: u64) -> impl FnMut(i64) -> i64 {
    let mut random = Random::seed_from_u64(seed);
    move |most| random.random_range(0..=most)
}

/// All orders of so many things.
pub fn orders(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |orders, new| {
        let with_new = |order: &Vec<usize>, at| [&order[..at], &[new], &order[at..]].concat();
        orders.iter().flat_map(|order| (0..=new).map(move |at| with_new(order, at))).collect()
    })
}

/// All ways to pick one of each count.
pub fn choices(counts: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
    counts.into_iter().fold(vec![Vec::new()], |choices, count| {
        let longer = |choice: &Vec<usize>, last| [&choice[..], &[last]].concat();
        choices.iter().flat_map(|choice| (0..count).map(move |last| longer(choice, last))).collect()
    })
}

/// The checked result and the steps, of which the last must show that result.
pub fn watched(problem: &Problem, settings: Settings) -> (Outcome, Vec<Step>) {
    let (outcome, steps) = (solve(problem, settings.clone()).unwrap(), steps(problem, settings));
    let shown = steps.last().unwrap().schedule.as_ref().map(|schedule| schedule.entries(problem));
    assert_eq!(shown, outcome.schedule);
    (outcome, steps)
}

pub fn has_proof(steps: &[Step]) -> bool {
    steps.iter().any(|step| step.phase == "Proof")
}

/// The ids in the order of their starts.
pub fn sequence(outcome: &Outcome) -> Vec<&str> {
    let mut entries: Vec<_> = outcome.schedule.iter().flatten().collect();
    entries.sort_by_key(|entry| entry.start);
    entries.iter().map(|entry| entry.id.as_str()).collect()
}

pub fn declined(method: &str, problem: &Problem) -> String {
    method_named(method).unwrap().declines(problem).unwrap_or_default()
}

//! The list of what is minimised, and the factors of its weighted sums.

use super::lists::at;
use super::refusal::Refusal;
use crate::model::{Criterion, Instance, Objective, TimeScale};

/// Each entry once, and the default if there is none.
pub fn listed(instance: &Instance) -> Vec<Criterion> {
    match Criterion::distinct(&instance.objective) {
        list if list.is_empty() => vec![Objective::Makespan.into()],
        list => list,
    }
}

/// The list with another entry at a rank, or cut off there. One that has a later rank changes places.
pub fn with_choice(instance: &Instance, rank: usize, choice: Option<Objective>) -> Vec<Criterion> {
    let mut list = listed(instance);
    let Some(choice) = choice.map(Criterion::from) else {
        list.truncate(rank);
        return list;
    };
    match list.iter().position(|entry| *entry == choice) {
        Some(other) if rank < list.len() => list.swap(rank, other),
        Some(_) => {}
        None if rank < list.len() => list[rank] = choice,
        None => list.push(choice),
    }
    list
}

/// Beside times, the factor of what is no time is kept in ticks, like the time that it is worth.
pub fn scale_of_factor(instance: &Instance, sum: Criterion, term: Objective) -> TimeScale {
    if sum.counts_time() && !term.counts_time() { instance.scale() } else { TimeScale::default() }
}

/// Gives an objective a factor, as people read it, in the entry of this rank. With 0 it leaves the entry.
pub fn weigh(
    instance: &mut Instance,
    rank: usize,
    objective: Objective,
    factor: i64,
) -> Result<(), Refusal> {
    let (mut list, ticks) = (listed(instance), instance.ticks());
    let entry = at(&mut list, rank)?;
    let in_ticks = |factor: i64, term: Objective| {
        if term.counts_time() { factor } else { factor.saturating_mul(ticks) }
    };
    let others = entry.terms().filter(|(_, term)| *term != objective);
    let mut terms: Vec<(i64, Objective)> = match entry.counts_time() {
        true => others.collect(),
        false => others.map(|(factor, term)| (in_ticks(factor, term), term)).collect(),
    };
    terms.extend((factor > 0).then(|| (in_ticks(factor, objective), objective)));
    if terms.iter().all(|(factor, term)| !term.counts_time() && factor % ticks == 0) {
        terms.iter_mut().for_each(|(factor, _)| *factor /= ticks);
    }
    // Alone, a factor would only make the value harder to read.
    if let ([(only, _)], 0) = (&mut terms[..], factor) {
        *only = 1;
    }
    if terms.is_empty() {
        return Err(Refusal::NotPositive);
    }
    *entry = Criterion::sum(terms).map_err(|_| Refusal::TooLarge)?;
    instance.objective = Criterion::distinct(&list);
    Ok(())
}

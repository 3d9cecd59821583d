//! A genetic algorithm for the problem of Afshar-Nadjafi and Majlesi, "Resource constrained project
//! scheduling problem with setup times after preemptive processes". The design is our own.
//! One iteration is one decoded chromosome.

mod chromosome;
mod decoder;
mod story;
#[cfg(test)]
mod tests;

use super::chance::below;
use super::rating::{ADVICE, Rating};
use super::trace::Trace;
use crate::model::Feature;
use crate::order::Order;
use crate::settings::{Parameter, ParameterKind};
use crate::solve::{Method, Run, Search};
use chromosome::Chromosome;
use decoder::Decoder;

const POPULATION: Parameter = Parameter {
    name: "population",
    title: "Population",
    default: "80",
    kind: ParameterKind::Whole { least: 2, most: 1000 },
};
const MUTATIONS: Parameter = Parameter {
    name: "mutations",
    title: "Most mutations of a child",
    default: "6",
    kind: ParameterKind::Whole { least: 0, most: 100 },
};
const GENERATIONS: Parameter = Parameter {
    name: "generations",
    title: "Generations",
    default: "500",
    kind: ParameterKind::Whole { least: 0, most: 1_000_000_000 },
};

pub const METHOD: Method = Method {
    name: "genetic",
    title: "Genetic algorithm",
    summary: "Breeds lists of work slices, so that an activity is interrupted where that is worth its restart.",
    takes: {
        use Feature::*;
        &[&[Calendars, Interruption, Releases, Deadlines], Feature::REGULAR_OBJECTIVES]
    },
    limit: |_| None,
    parameters: &[POPULATION, MUTATIONS, GENERATIONS],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| {
        let mut trace = Trace::new(run);
        evolve(run, &mut trace);
        run.account_for_early_end(|| {
            format!("After the last generation, every list still misses a deadline or finds no capacity. {ADVICE}")
        });
        trace.finish(run);
    }
}

struct Member {
    chromosome: Chromosome,
    rating: Rating,
    /// Tells schedules apart.
    fingerprint: u64,
}

/// Returns none when the budget is used up.
fn evolve(run: &mut Run<'_>, trace: &mut Trace) -> Option<()> {
    let (problem, size) = (run.problem, run.settings.whole(&POPULATION) as usize);
    let most_mutations = run.settings.whole(&MUTATIONS) as usize;
    let mut decoder = Decoder::new(problem, &run.stop);
    let mut members = Vec::new();
    for number in 0..size {
        let mut chromosome = Chromosome::unbroken(problem, &mut run.random);
        for _ in 0..number % 4 {
            chromosome.cut(problem, &mut run.random);
        }
        members.push(rate(chromosome, &mut decoder, run)?);
    }
    select(&mut members, size);
    trace.tell(run, || story::generation(&mut decoder, &members, 0));
    for generation in 1..=run.settings.whole(&GENERATIONS) {
        let (parents, mut record) = (members.len(), members[0].rating);
        for number in 0..size {
            // The members are sorted, so the lower of two draws wins a tournament.
            let [mother, father] = [0; 2]
                .map(|_| below(&mut run.random, parents).min(below(&mut run.random, parents)));
            let [mother, father] = [&members[mother], &members[father]];
            let (mut chromosome, points) =
                mother.chromosome.cross(&father.chromosome, problem, &mut run.random);
            let mutations = below(&mut run.random, most_mutations + 1);
            (0..mutations).for_each(|_| chromosome.mutate(problem, &mut run.random));
            let child = rate(chromosome, &mut decoder, run)?;
            let is_best = child.rating < record;
            let describe =
                || story::birth(&mut decoder, [mother, father, &child], points, mutations, is_best);
            if is_best {
                record = child.rating;
                trace.milestone(run, describe);
            } else if number == 0 {
                trace.tell(run, describe);
            }
            members.push(child);
        }
        select(&mut members, size);
        trace.tell(run, || story::generation(&mut decoder, &members, generation));
    }
    Some(())
}

fn rate(
    mut chromosome: Chromosome,
    decoder: &mut Decoder<'_>,
    run: &mut Run<'_>,
) -> Option<Member> {
    if !run.next_iteration() {
        return None;
    }
    let rating = decoder.decode(&chromosome);
    if rating.is_valid() && run.would_improve(rating.score) {
        run.offer(decoder.schedule());
    }
    decoder.rewrite(&mut chromosome);
    Some(Member { chromosome, rating, fingerprint: decoder.fingerprint() })
}

/// Keeps the best, with one copy of each schedule. Among equals the young go first, so that the
/// population drifts across plateaus.
fn select(members: &mut Vec<Member>, size: usize) {
    members.reverse();
    members.order_by_key(|member| member.rating);
    for member in std::mem::take(members) {
        let mut equals = members.iter().rev().take_while(|kept| kept.rating == member.rating);
        if members.len() < size && equals.all(|kept| kept.fingerprint != member.fingerprint) {
            members.push(member);
        }
    }
}

//! Iterated greedy on its own, with its steps told. One iteration is one round.

use super::{explain, order_words, prove, shop_of, step};
use crate::model::{TimeScale, quoted};
use crate::settings::{Parameter, ParameterKind};
use crate::solve::flow_shop::{FlowShop, IteratedGreedy, Move};
use crate::solve::papers::trace::{Trace, in_words};
use crate::solve::{Method, Run, Search, Step};

const INSERTIONS_PER_LOOK: usize = 64;

const REMOVALS: Parameter = Parameter {
    name: "removals",
    title: "Jobs taken out in a round",
    default: "4",
    kind: ParameterKind::Whole { least: 1, most: 100 },
};

const ROUNDS: Parameter = Parameter {
    name: "rounds",
    title: "Rounds",
    default: "1000",
    kind: ParameterKind::Whole { least: 1, most: 1_000_000_000 },
};

pub const METHOD: Method = Method {
    name: "greedy",
    title: "Iterated greedy",
    summary: "Improves the order of a flow shop, round after round: takes a few jobs out, and puts each back where it fits best.",
    takes: super::TAKES,
    limit: super::limit,
    parameters: &[REMOVALS, ROUNDS],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

fn solve(run: &mut Run<'_>) {
    let (shop, mut trace, scale) = (shop_of(run), Trace::new(run), run.problem.scale());
    let mut search = IteratedGreedy::new(&shop, run.settings.whole(&REMOVALS) as usize, &run.stop);
    let (bound, mut offered) = (shop.bound(), search.best.1);
    run.offer(shop.schedule(search.order()));
    prove(run, bound);
    trace.milestone(run, || {
        let (order, makespan) = (order_words(&shop, search.order()), scale.show(offered.into()));
        let text = format!("NEH gives the first order, {order}, with a makespan of {makespan}.");
        step(&shop, search.order(), &[], "Start", text)
    });
    for _ in 0..run.settings.whole(&ROUNDS) {
        if run.best().is_some_and(|best| best.values.makespan == bound.makespan())
            || !run.next_iteration()
        {
            break;
        }
        for count in 1.. {
            let best_before = search.best.1;
            let made = search.advance(&mut run.random);
            if !matches!(made, Move::Shifted { gain: 0, .. }) {
                let is_record = search.best.1 < best_before;
                trace.tell_as(is_record, run, || describe(&shop, &search, &made, is_record, scale));
            }
            let is_late = count % INSERTIONS_PER_LOOK == 0 && run.stop.is_out_of_time();
            if is_late || matches!(made, Move::Judged { .. }) {
                break;
            }
        }
        if std::mem::replace(&mut offered, search.best.1) > search.best.1 {
            run.offer(shop.schedule(&search.best.0));
        }
    }
    explain(run, &mut trace, &shop, bound);
    trace.finish(run);
}

fn describe(
    shop: &FlowShop<'_>,
    search: &IteratedGreedy,
    made: &Move,
    is_record: bool,
    scale: TimeScale,
) -> Step {
    let (name, time) = (|job| quoted(shop.job_name(job)), |time: i32| scale.show(time.into()));
    let (phase, focus, text) = match *made {
        Move::Removed => {
            let jobs = in_words(search.missing.iter().rev().map(|job| name(*job)).collect());
            ("Destruction", None, format!("A new round takes jobs out at random: {jobs}."))
        }
        Move::Inserted { job, place } => {
            let (who, number, makespan) = (name(job), place.position + 1, time(place.makespan));
            let text = format!(
                "Job {who} goes back in at place {number}, where the makespan is least: {makespan}."
            );
            ("Construction", Some(job), text)
        }
        Move::Shifted { job, place, gain } => {
            let (who, number, makespan) = (name(job), place.position + 1, time(place.makespan));
            let text = format!(
                "Moving job {who} to place {number} shortens the makespan by {}, to {makespan}.",
                time(gain)
            );
            ("Local search", Some(job), text)
        }
        Move::Judged { makespan, earlier, is_kept } => {
            let verdict = match (makespan <= earlier, is_kept) {
                (true, _) => "so this order is kept",
                (false, true) => {
                    "but a draw keeps this order, which lets the search leave a dead end"
                }
                (false, false) => "so the earlier order returns",
            };
            let (makespan, earlier) = (time(makespan), time(earlier));
            let text = format!(
                "A pass over all jobs gains nothing more. The round began with a makespan of {earlier} and ends with {makespan}, {verdict}."
            );
            ("Acceptance", None, text)
        }
    };
    let record = if is_record { " That is the best so far." } else { "" };
    step(shop, search.order(), focus.as_slice(), phase, text + record)
}

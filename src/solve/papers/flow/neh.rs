//! Nawaz, Enscore and Ham, *A heuristic algorithm for the m-machine, n-job flow-shop sequencing problem*.

use super::{explain, order_words, prove, shop_of, step};
use crate::model::{TimeScale, quoted};
use crate::solve::flow_shop::{FlowShop, Sequence, Ties};
use crate::solve::papers::trace::{MOST_ROWS, Trace};
use crate::solve::{Method, Run, Search, Step, Table};

pub const METHOD: Method = Method {
    name: "neh",
    title: "NEH insertion",
    summary: "Takes the jobs of a flow shop by falling total work, and inserts each where the makespan so far is least.",
    takes: super::TAKES,
    limit: super::limit,
    parameters: &[],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

fn solve(run: &mut Run<'_>) {
    let (shop, mut trace, scale) = (shop_of(run), Trace::new(run), run.problem.scale());
    let mut sequence = shop.empty_sequence();
    run.stop.count(1);
    for (count, job) in shop.by_falling_work().into_iter().enumerate() {
        if run.stop.is_overdue_at(count) {
            run.give_up("Time ran out before every job was placed.".into());
            return trace.finish(run);
        }
        let place = sequence.insert_best(job, Ties::First);
        trace.tell(run, || {
            let merit = format!(
                "Of the jobs that are left, {} has the most work ({}).",
                quoted(shop.job_name(job)),
                scale.show(shop.work(job))
            );
            let choice = match count {
                0 => "It begins the order.".into(),
                _ => format!(
                    "Of its {} possible places, number {} is the first with the least makespan, {}.",
                    count + 1,
                    place.position + 1,
                    scale.show(place.makespan.into())
                ),
            };
            let tables = vec![places(&shop, &mut sequence, place.position, scale)];
            let text = format!("{merit} {choice}");
            Step { tables, ..step(&shop, sequence.order(), &[job], "Insertion", text) }
        });
    }
    run.offer(shop.schedule(sequence.order()));
    let bound = shop.bound();
    prove(run, bound);
    explain(run, &mut trace, &shop, bound);
    trace.finish(run);
}

/// The places around the chosen one, for the job that stands there.
fn places(shop: &FlowShop<'_>, sequence: &mut Sequence, chosen: usize, scale: TimeScale) -> Table {
    let job = sequence.remove(chosen);
    let (makespans, first) = (sequence.makespans_with(job), chosen.saturating_sub(MOST_ROWS - 1));
    let rows =
        makespans.into_iter().enumerate().skip(first).take(MOST_ROWS).map(|(at, makespan)| {
            let mut order = sequence.order().to_vec();
            order.insert(at, job);
            [(at + 1).to_string(), order_words(shop, &order), scale.show(makespan.into())]
        });
    let table = Table::new("Possible places", ["Place", "Order", "Makespan"], rows);
    sequence.insert(chosen, job);
    table.choosing(chosen - first)
}

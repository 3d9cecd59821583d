//! Iterative resource scheduling with alternatives: construction with unscheduling, under a bound
//! on the makespan that is found by halving. One iteration is one bound.

use super::branches::{Branches, Burden};
use super::construction::{BUDGET, construct, first_schedule};
use super::guide::Guide;
use super::shop::{self, Draft, Shop};
use crate::model::Objective;
use crate::solve::papers::trace::Trace;
use crate::solve::{Method, Run, Search, Step};

pub const METHOD: Method = Method {
    name: "irsa",
    title: "IRSA",
    summary: "Places activities by priority and unschedules what is in the way, under an ever tighter limit on the makespan.",
    takes: shop::TAKES,
    limit: shop::limit,
    parameters: &[BUDGET],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| {
        let mut trace = Trace::new(run);
        let shop = Shop::new(run.problem);
        let branches = Branches::new(&shop, Burden::Work);
        if let Some(first) = first_schedule(&shop, &branches, run, &mut trace) {
            let shortest = shorten(&shop, &branches, first, run, &mut trace);
            run.offer(shop.schedule(&shortest));
        }
        trace.finish(run);
    }
}

fn shorten(
    shop: &Shop<'_>,
    branches: &Branches,
    mut best: Draft,
    run: &mut Run<'_>,
    trace: &mut Trace,
) -> Draft {
    let mut lowest = 0;
    loop {
        // Under another objective an earlier, longer schedule could displace IRSA's own answer.
        if shop.problem.objective[0] == Objective::Makespan {
            run.offer(shop.schedule(&best));
        }
        let makespan = best.makespan();
        if lowest >= makespan || !run.next_iteration() {
            return best;
        }
        let bound = (lowest + makespan) / 2;
        trace.milestone(run, || {
            let show = |time| shop.problem.scale().show(time);
            let failed = match lowest {
                0 => String::new(),
                _ => format!(", and a limit of {} failed", show(lowest - 1)),
            };
            let text = format!(
                "The shortest schedule so far ends at {}{failed}. Next, everything must end by {}.",
                show(makespan),
                show(bound)
            );
            Step {
                schedule: Some(shop.schedule(&best)),
                window: Some([0, bound]),
                ..Step::new("Bound", text)
            }
        });
        let guide = Guide::new(shop, bound, 0, &mut run.random);
        match construct(shop, branches, &guide, run, trace) {
            Some(shorter) => best = shorter,
            None => lowest = bound + 1,
        }
    }
}

//! Random sampling (section 4.2).

use super::lists::Lists;
use super::space::{Space, TAKES, VISITS, explore};
use crate::solve::papers::chance::random_list;
use crate::solve::papers::trace::Trace;
use crate::solve::{Method, Run, Search};

pub const METHOD: Method = Method {
    name: "sampling",
    title: "Random sampling",
    summary: "Draws order, modes and locations at random many times and keeps the best: the baseline that any search should beat.",
    takes: TAKES,
    limit: |_| None,
    parameters: &[VISITS],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| explore(run, search)
}

fn search(space: &mut Space<'_>, run: &mut Run<'_>, trace: &mut Trace) -> Option<()> {
    let mut lists = Lists::first(space.problem);
    for number in 1_u64.. {
        lists.order = random_list(space.problem, &mut run.random);
        lists.draw_ways(&space.ways, &mut run.random);
        let record = space.record;
        let rating = space.visit(&lists, run)?;
        let is_best = record.is_none_or(|record| rating < record);
        let describe = || {
            let verdict =
                if is_best { "It is the best so far, and is kept." } else { "It is thrown away." };
            let text = format!("Sample {number} gives {}. {verdict}", rating.words(space.problem));
            space.show(&lists, "Sample", text)
        };
        trace.tell_as(is_best, run, describe);
    }
    Some(())
}

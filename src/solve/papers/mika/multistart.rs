//! Multi-start iterative improvement with the best-fit strategy (section 4.1).

use super::lists::Lists;
use super::space::{Space, explore};
use crate::solve::papers::trace::Trace;
use crate::solve::{Method, Run, Search, Step};

pub const METHOD: Method = Method {
    name: "multistart",
    title: "Multi-start improvement",
    summary: "Moves to the best neighbour while that improves, then starts again from random modes and locations.",
    ..super::sampling::METHOD
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| explore(run, search)
}

fn search(space: &mut Space<'_>, run: &mut Run<'_>, trace: &mut Trace) -> Option<()> {
    let problem = space.problem;
    let first = Lists::first(problem);
    let mut lists = first.clone();
    let mut current = space.visit(&lists, run)?;
    trace.tell(run, || space.show_first(&lists, current));
    loop {
        let record = space.record?;
        if let Some(best) = space.best_neighbour(&mut lists, run, |other| other.rating < current)? {
            best.way_there.make(&mut lists);
            current = best.rating;
            let describe = || {
                let text = format!(
                    "The best move is to {}, which gives {}.",
                    best.effect.words(problem),
                    current.words(problem)
                );
                Step { focus: best.effect.activities(), ..space.show(&lists, "Move", text) }
            };
            trace.tell_as(current < record, run, describe);
        } else if space.ways.iter().all(|ways| ways.len() == 1) {
            // A restart keeps the first activity list, so it would begin the same descent again.
            return Some(());
        } else {
            lists.clone_from(&first);
            lists.draw_ways(&space.ways, &mut run.random);
            current = space.visit(&lists, run)?;
            trace.tell(run, || {
                let text = format!(
                    "No neighbour is better: this was a local optimum. Random modes and locations give a new start, with {}.",
                    current.words(problem)
                );
                space.show(&lists, "Restart", text)
            });
        }
    }
}

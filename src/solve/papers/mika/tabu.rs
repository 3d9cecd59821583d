//! Tabu search (section 3).

use super::lists::Lists;
use super::moves::Effect;
use super::space::{Neighbour, Space, VISITS, declines, explore};
use crate::solve::papers::rating::Rating;
use crate::solve::papers::trace::{MOST_ROWS, Trace};
use crate::solve::{Method, Parameter, ParameterKind, Run, Search, Step, Table};
use std::collections::VecDeque;

const LENGTH: Parameter = Parameter {
    name: "length",
    title: "Length of the tabu list",
    default: "15",
    kind: ParameterKind::Whole { least: 0, most: 10_000 },
};

pub const METHOD: Method = Method {
    name: "tabu",
    title: "Tabu search",
    summary: "Always moves to the best neighbour, even a worse one, and forbids undoing its latest moves.",
    declines,
    parameters: &[LENGTH, VISITS],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| explore(run, search)
}

fn search(space: &mut Space<'_>, run: &mut Run<'_>, trace: &mut Trace) -> Option<()> {
    let length = run.settings.whole(&LENGTH) as usize;
    let mut lists = Lists::first(space.problem);
    let mut current = space.visit(&lists, run)?;
    trace.tell(run, || space.show_first(&lists, current));
    let mut tabu = VecDeque::new();
    loop {
        let record = space.record?;
        let admits =
            |neighbour: &Neighbour| neighbour.rating < record || !tabu.contains(&neighbour.effect);
        let Some(best) = space.best_neighbour(&mut lists, run, admits)? else {
            // Every move is tabu, so the oldest is set free. With none left there are no moves at all.
            tabu.pop_front()?;
            continue;
        };
        let was_tabu = tabu.contains(&best.effect);
        let way_back = best.way_there.make(&mut lists);
        tabu.push_back(way_back.effect(&lists, &space.ways));
        if tabu.len() > length {
            tabu.pop_front();
        }
        let phase = if was_tabu { "Aspiration" } else { "Move" };
        let describe = || {
            let text = format!(
                "The best allowed move is to {}, which gives {}. {}",
                best.effect.words(space.problem),
                best.rating.words(space.problem),
                verdict(best.rating, current, record, was_tabu)
            );
            with_queue(space.show(&lists, phase, text), space, best.effect, &tabu)
        };
        if best.rating < record {
            trace.milestone(run, describe)
        } else {
            trace.tell(run, describe)
        }
        current = best.rating;
    }
}

fn verdict(rating: Rating, previous: Rating, record: Rating, was_tabu: bool) -> &'static str {
    if was_tabu {
        "It is on the tabu list, but it beats the best so far, so aspiration lets it through."
    } else if rating < record {
        "That is the best so far."
    } else if rating > previous {
        "That is worse than before, but going uphill is how the search leaves a local optimum."
    } else {
        "Undoing it is now tabu."
    }
}

fn with_queue(mut step: Step, space: &Space<'_>, made: Effect, tabu: &VecDeque<Effect>) -> Step {
    let rows = tabu.iter().rev().take(MOST_ROWS).map(|effect| [effect.words(space.problem)]);
    step.tables
        .insert(0, Table::new("Tabu list, newest first", ["Forbidden move"], rows).choosing(0));
    Step { focus: made.activities(), ..step }
}

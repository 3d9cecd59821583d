//! Tabu search (section 3).

use super::lists::Lists;
use super::moves::Effect;
use super::space::{Neighbour, Space, TAKES, VISITS, explore};
use crate::settings::{Parameter, ParameterKind};
use crate::solve::papers::rating::Rating;
use crate::solve::papers::trace::{MOST_ROWS, Trace};
use crate::solve::{Method, Run, Search, Step, Table};
use std::collections::VecDeque;

const LENGTH: Parameter = Parameter {
    name: "length",
    title: "Length of the tabu list",
    default: "15",
    kind: ParameterKind::Whole { least: 0, most: 10_000 },
};

/// Most swaps change nothing, so without a limit the search could stay on one plateau for ever.
const LEVEL: Parameter = Parameter {
    name: "level",
    title: "Most moves in a row that leave the value as it is",
    default: "3",
    kind: ParameterKind::Whole { least: 0, most: 1_000_000_000 },
};

pub const METHOD: Method = Method {
    name: "tabu",
    title: "Tabu search",
    summary: "Always moves to the best neighbour, even a worse one, and forbids undoing its latest moves.",
    takes: TAKES,
    limit: |_| None,
    parameters: &[LENGTH, LEVEL, VISITS],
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
    let most_level_moves = run.settings.whole(&LEVEL);
    let (mut tabu, mut level_moves) = (VecDeque::new(), 0);
    loop {
        let record = space.record?;
        let may_stay_level = level_moves < most_level_moves;
        let admits = |neighbour: &Neighbour| {
            let is_allowed = neighbour.rating < record || !tabu.contains(&neighbour.effect);
            is_allowed && (may_stay_level || neighbour.rating != current)
        };
        let Some(best) = space.best_neighbour(&mut lists, run, admits)? else {
            // No move is allowed. Level ones are let through again, and failing that the oldest tabu ends.
            if may_stay_level {
                tabu.pop_front()?;
            }
            level_moves = -1;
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
        trace.tell_as(best.rating < record, run, describe);
        level_moves = if best.rating == current { level_moves + 1 } else { 0 };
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

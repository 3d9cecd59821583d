//! The next thing that the solver's schedule does differently: a branch, a mode or place, or a time.

use super::Change;
use crate::draw::gantt::steps;
use crate::model::{ActivityId, Placement, Problem, Schedule};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub activity: ActivityId,
    pub text: String,
    /// What following the hint does.
    pub change: Change,
}

pub fn hint(problem: &Problem, mine: &Schedule, best: &Schedule) -> Option<Hint> {
    let both = problem
        .topological_order
        .iter()
        .filter_map(|&activity| Some((activity, mine.get(activity)?, best.get(activity)?)));
    let say = |activity, words: String, change| Hint {
        activity,
        text: format!("In the solver's schedule, {} {words}.", problem.name(activity)),
        change,
    };
    let branch = both.clone().find_map(|(split, mine, best)| {
        let next = best.next.filter(|_| mine.next != best.next)?;
        Some(say(
            split,
            format!("is followed by {}", problem.name(next)),
            Change::Branch(split, next),
        ))
    });
    let way = || {
        let (activity, _, best) = both
            .clone()
            .find(|(_, mine, best)| (mine.mode, mine.location) != (best.mode, best.location))?;
        let mode = (problem.tasks[activity].modes.len() > 1)
            .then(|| format!(" in mode {}", best.mode + 1));
        let place =
            best.location.map(|location| format!(" at {}", problem.instance.locations[location]));
        let words = format!("runs{}{}", mode.unwrap_or_default(), place.unwrap_or_default());
        Some(say(activity, words, Change::Way(activity, best.mode, best.location)))
    };
    let time = || {
        // Instants go last, because they follow the work that is moved.
        let differing = both.clone().filter(|(_, mine, best)| mine != best);
        let (activity, _, best) =
            differing.min_by_key(|(.., best)| (best.start == best.end, best.start))?;
        Some(say(activity, timing(problem, best), Change::Put(activity, best.clone())))
    };
    branch.or_else(way).or_else(time)
}

fn timing(problem: &Problem, placement: &Placement) -> String {
    let mut words = format!("starts at {}", problem.scale().show(placement.start));
    for (pool, units) in
        placement.units.iter().filter(|(pool, _)| problem.pools[*pool].capacity > 1)
    {
        let numbers: Vec<String> = units.iter().map(|unit| (unit + 1).to_string()).collect();
        words += &format!(", on {} {}", problem.pool_name(*pool), numbers.join(" and "));
    }
    if placement.pieces.len() > 1 {
        words += &format!(", in {} pieces", placement.pieces.len());
    }
    if !placement.profile.is_empty() {
        words += &format!(", with units {}", steps(placement));
    }
    words
}

//! Tells the steps of a run, up to a limit, and closes with its result.

use crate::model::{ActivityId, Problem, Score, Status, Way, quoted};
use crate::solve::{Run, Step};

const MOST_STEPS: usize = 600;
/// Each step carries a schedule, so a large instance gets fewer.
const MOST_PLACEMENTS: usize = 100_000;
const MOST_NAMES: usize = 6;
/// The most rows in a step's table.
pub const MOST_ROWS: usize = 20;

/// Routine steps and milestones have a limit each, so that a long run still shows how it ends.
pub struct Trace {
    routine: usize,
    milestones: usize,
    left_out: u64,
}

impl Trace {
    pub fn new(run: &Run<'_>) -> Self {
        let most = (MOST_PLACEMENTS / run.problem.tasks.len().max(1)).min(MOST_STEPS);
        Self { routine: most, milestones: most / 2, left_out: 0 }
    }

    #[inline]
    pub fn tell(&mut self, run: &mut Run<'_>, describe: impl FnOnce() -> Step) {
        self.tell_as(false, run, describe);
    }

    pub fn milestone(&mut self, run: &mut Run<'_>, describe: impl FnOnce() -> Step) {
        self.tell_as(true, run, describe);
    }

    #[inline]
    pub fn tell_as(
        &mut self,
        is_milestone: bool,
        run: &mut Run<'_>,
        describe: impl FnOnce() -> Step,
    ) {
        let allowed = if is_milestone { &mut self.milestones } else { &mut self.routine };
        if *allowed == 0 {
            self.left_out += 1;
        } else {
            *allowed -= 1;
            run.step(describe);
        }
    }

    /// The last step, which shows what the run returns.
    pub fn finish(self, run: &mut Run<'_>) {
        if !run.settings.steps {
            return;
        }
        let findings = run.findings();
        let mut text = match (&findings.best, findings.conflict()) {
            (Some(best), _) if findings.status() == Status::Optimal => {
                format!("This schedule is proved optimal, with {}.", score(run.problem, best.score))
            }
            (Some(best), _) => {
                format!("The best schedule found has {}.", score(run.problem, best.score))
            }
            (None, Some(conflict)) => format!("There is no schedule. {}", conflict.reason),
            (None, None) => {
                "No schedule was found, which does not prove that there is none.".into()
            }
        };
        if let Some(reason) = &findings.gave_up {
            text = format!("{text} {reason}");
        }
        if self.left_out > 0 {
            text = format!("{text} {} steps of this long run were left out.", self.left_out);
        }
        let schedule = findings.best.as_ref().map(|best| (*best.schedule).clone());
        run.step(|| Step { schedule, ..Step::new("Result", text) });
    }
}

/// As in `setup 4 and makespan 20`.
pub fn score(problem: &Problem, score: Score) -> String {
    let parts = problem.objective.iter().zip(score.0);
    in_words(
        parts
            .map(|(objective, value)| {
                format!("{objective} {}", problem.scale().of(*objective).show(value))
            })
            .collect(),
    )
}

pub fn name(problem: &Problem, activity: ActivityId) -> String {
    quoted(problem.name(activity))
}

pub fn names(problem: &Problem, activities: &[ActivityId]) -> String {
    in_words(activities.iter().map(|activity| name(problem, *activity)).collect())
}

/// As in `a, b and c`, cut short if there are many.
pub fn in_words(mut parts: Vec<String>) -> String {
    if parts.len() > MOST_NAMES {
        let rest = parts.drain(MOST_NAMES - 1..).count();
        parts.push(format!("{rest} more"));
    }
    match parts.pop() {
        Some(last) if parts.is_empty() => last,
        Some(last) => format!("{} and {last}", parts.join(", ")),
        None => "nothing".into(),
    }
}

/// As in ` in mode 2 at "north"`; empty if there is no choice. Modes count from 1, as on the page.
pub fn way_words(problem: &Problem, activity: ActivityId, way: &Way) -> String {
    let has_modes = problem.tasks[activity].modes.len() > 1;
    let mode = has_modes.then(|| format!(" in mode {}", way.mode + 1));
    let place =
        way.location.map(|place| format!(" at {}", quoted(&problem.instance.locations[place])));
    mode.into_iter().chain(place).collect()
}

//! Priority rules.

use super::urgency::{Urgency, goals, number_of, priority_of, weight_per_time};
use crate::analysis::CriticalPath;
use crate::model::{ActivityId, Problem, Schedule, Time, TimeScale};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use rand::RngExt;

pub const RULE: Parameter = Parameter {
    name: "rule",
    title: "Priority rule",
    default: "lft",
    kind: ParameterKind::Choice(&[
        ("lft", "Latest finish time (LFT)"),
        ("lst", "Latest start time (LST)"),
        ("slack", "Minimum slack"),
        ("spt", "Shortest processing time (SPT)"),
        ("wspt", "Weighted shortest processing time (WSPT)"),
        ("lpt", "Longest processing time (LPT)"),
        ("mts", "Most total successors (MTS)"),
        ("grpw", "Greatest rank positional weight (GRPW)"),
        ("edd", "Earliest due date (EDD)"),
        ("cr", "Critical ratio (CR)"),
        ("atc", "Apparent tardiness cost with setups (ATCS)"),
        ("setup", "Shortest setup"),
        ("random", "Random"),
    ]),
};

/// The due date of an activity that has none.
const UNDATED: Time = Time::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    LatestFinish,
    LatestStart,
    Slack,
    Shortest,
    WeightedShortest,
    Longest,
    Successors,
    RankWeight,
    DueDate,
    CriticalRatio,
    TardinessCost,
    Setup,
    Random,
}

/// Less comes first, and ties go to the activity that is listed first.
pub enum Priorities {
    /// By activity.
    Fixed(Vec<i64>),
    /// The setup that an activity would need now.
    Setup,
    /// How pressing it is when its resources come free.
    Timed(Urgency),
}

impl Rule {
    pub fn named(name: &str) -> Self {
        match name {
            "lst" => Self::LatestStart,
            "slack" => Self::Slack,
            "spt" => Self::Shortest,
            "wspt" => Self::WeightedShortest,
            "cr" => Self::CriticalRatio,
            "atc" => Self::TardinessCost,
            "lpt" => Self::Longest,
            "mts" => Self::Successors,
            "grpw" => Self::RankWeight,
            "edd" => Self::DueDate,
            "setup" => Self::Setup,
            "random" => Self::Random,
            _ => Self::LatestFinish,
        }
    }

    /// Which end of the scale wins, and what is measured.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::LatestFinish => ("smallest", "latest finish time"),
            Self::LatestStart => ("smallest", "latest start time"),
            Self::Slack => ("least", "slack"),
            Self::Shortest => ("shortest", "duration"),
            Self::WeightedShortest => ("greatest", "weight per duration"),
            Self::CriticalRatio => ("smallest", "ratio of time left to work left"),
            Self::TardinessCost => ("greatest", "apparent tardiness cost"),
            Self::Longest => ("longest", "duration"),
            Self::Successors => ("greatest", "number of successors"),
            Self::RankWeight => ("greatest", "duration with direct successors"),
            Self::DueDate => ("earliest", "due date"),
            Self::Setup => ("shortest", "setup"),
            Self::Random => ("smallest", "random number"),
        }
    }

    /// The measure behind a priority.
    pub fn show(self, priority: i64, scale: TimeScale) -> String {
        match self {
            Self::Successors => (-priority).to_string(),
            Self::Random => priority.to_string(),
            Self::CriticalRatio => ratio_words(number_of(priority)),
            Self::WeightedShortest | Self::TardinessCost => {
                ratio_words(number_of(priority).abs() * scale.ticks() as f64)
            }
            Self::Longest | Self::RankWeight => scale.show(-priority),
            Self::DueDate if priority == UNDATED => "none".into(),
            _ => scale.show(priority),
        }
    }

    pub fn priorities(self, problem: &Problem, plan: &Schedule, random: &mut Random) -> Priorities {
        // Counting back from the critical path's end alone would hide all deadlines beyond it.
        let last_deadline = problem.tasks.iter().filter_map(|task| task.deadline).max();
        let path = CriticalPath::ending_by(problem, plan, last_deadline.unwrap_or(0));
        let duration = |activity: ActivityId| {
            plan.get(activity)
                .map_or(0, |chosen| problem.tasks[activity].modes[chosen.mode].duration)
        };
        let durations: Vec<Time> = problem.activities().map(duration).collect();
        let goals = goals(problem, &durations, |activity| followers(problem, plan, activity));
        match self {
            Self::CriticalRatio => return Priorities::Timed(Urgency::CriticalRatio(goals)),
            Self::TardinessCost => {
                return Priorities::Timed(Urgency::tardiness_cost(problem, goals, &durations));
            }
            _ => {}
        }
        let counts =
            if self == Self::Successors { successor_counts(problem, plan) } else { Vec::new() };
        let priority = |activity: ActivityId| {
            let (task, Some(times)) = (&problem.tasks[activity], path.times[activity]) else {
                return Some(0);
            };
            Some(match self {
                Self::LatestFinish => times.latest_end,
                Self::LatestStart => times.latest_start,
                Self::Slack => times.slack(),
                Self::Shortest => duration(activity),
                Self::WeightedShortest => {
                    priority_of(-weight_per_time(goals[activity].weight, duration(activity)))
                }
                Self::Longest => -duration(activity),
                Self::Successors => -counts[activity],
                Self::RankWeight => {
                    -duration(activity)
                        - followers(problem, plan, activity).map(duration).sum::<Time>()
                }
                Self::DueDate => task.due.into_iter().chain(task.deadline).min().unwrap_or(UNDATED),
                Self::Random => random.random_range(0..100 * problem.tasks.len() as i64),
                Self::Setup | Self::CriticalRatio | Self::TardinessCost => return None,
            })
        };
        problem
            .activities()
            .map(priority)
            .collect::<Option<_>>()
            .map_or(Priorities::Setup, Priorities::Fixed)
    }
}

fn ratio_words(ratio: f64) -> String {
    match ratio.abs() {
        f64::INFINITY if ratio < 0.0 => "−∞".into(),
        f64::INFINITY => "∞".into(),
        size if size > 0.0 && size < 0.01 => format!("{ratio:.2e}"),
        _ => ((1e3 * ratio).round() / 1e3).to_string(),
    }
}

/// The heads of the active arcs that leave an activity.
pub fn followers(
    problem: &Problem,
    plan: &Schedule,
    activity: ActivityId,
) -> impl Iterator<Item = ActivityId> {
    let arcs = problem.tasks[activity].leaving.iter().map(|arc| &problem.arcs[*arc]);
    arcs.filter(|arc| plan.follows(problem, arc)).map(|arc| arc.to)
}

/// By activity, its direct and indirect successors.
fn successor_counts(problem: &Problem, plan: &Schedule) -> Vec<i64> {
    let count = problem.tasks.len();
    let mut counts = vec![0; count];
    // One word of 64 possible successors at a time, so that memory stays linear.
    let mut reached = vec![0_u64; count];
    for word in 0..count.div_ceil(64) {
        let bit = |other: ActivityId| u64::from(other.index() / 64 == word) << (other.index() % 64);
        for &activity in problem.topological_order.iter().rev() {
            reached[activity] = followers(problem, plan, activity)
                .fold(0, |bits, next| bits | reached[next] | bit(next));
            counts[activity] += i64::from(reached[activity].count_ones());
        }
    }
    counts
}

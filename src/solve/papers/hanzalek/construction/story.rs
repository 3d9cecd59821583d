//! A turn of the construction, told as a step.

use super::{Construction, Turn};
use crate::model::ActivityId;
use crate::solve::Step;
use crate::solve::papers::trace::{name, names};

impl Construction<'_> {
    pub(super) fn describe(&self, activity: ActivityId, turn: Turn) -> Step {
        let problem = self.shop.problem;
        let who = name(problem, activity);
        let show = |time| problem.scale().show(time);
        let mut text = match turn {
            Turn::Placed { start } => {
                format!(
                    "{who} is next by priority, and takes its first free slot, at {}.",
                    show(start)
                )
            }
            Turn::Forced { start, latest } => format!(
                "{who} must start by {} but finds no free slot, so it is forced in at {}.",
                show(latest),
                show(start)
            ),
            Turn::Urged { latest } => {
                format!(
                    "{who} must start by {}, but what it waits for comes too late.",
                    show(latest)
                )
            }
            Turn::Abandoned(arc) => format!(
                "{who} does not fit its window, so the branch from {} to {} is reconsidered.",
                name(problem, problem.arcs[arc].from),
                name(problem, problem.arcs[arc].to)
            ),
        };
        if let (Turn::Placed { .. } | Turn::Forced { .. }, Some(next)) =
            (turn, self.draft.next[activity])
        {
            text += &format!(" Its branch is the one to {}.", name(problem, next));
        }
        if !self.unscheduled.is_empty() {
            text += &format!(" Unscheduled to make way: {}.", names(problem, &self.unscheduled));
        }
        let is_plain = matches!(turn, Turn::Placed { .. }) && self.unscheduled.is_empty();
        Step {
            schedule: Some(self.shop.schedule(&self.draft)),
            focus: vec![activity],
            considered: self.unscheduled.clone(),
            ..Step::new(if is_plain { "Construction" } else { "Unscheduling" }, text)
        }
    }
}

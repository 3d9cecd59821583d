//! The ways to arrange a schedule in lanes.

use super::chart::Chart;
use super::draft::Draft;
use super::{by_activity, by_resource, load, words};
use crate::draw::palette::Palette;
use crate::model::{Problem, Schedule};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    ByResource,
    ByActivity,
    /// Only each resource's load against its capacity.
    Load,
}

impl Chart {
    /// The schedule may be partial, and may break rules.
    pub fn new(problem: &Problem, schedule: &Schedule, layout: Layout) -> Self {
        let end = schedule.placed().map(|(_, placement)| placement.end).max().unwrap_or(0);
        let labels = problem.activities().map(|activity| words::label(problem, schedule, activity));
        let chart = Self {
            labels: labels.collect(),
            span: end.max(1) as f64,
            scale: problem.scale(),
            ..Self::default()
        };
        let hues = Palette::new(&problem.instance).activities;
        let mut draft = Draft { problem, schedule, users: schedule.users(problem), hues, chart };
        match layout {
            Layout::ByResource => by_resource::lay_out(&mut draft),
            Layout::ByActivity => by_activity::lay_out(&mut draft),
            Layout::Load => {}
        }
        if layout != Layout::ByResource {
            load::of_renewables(&mut draft);
        }
        load::of_budgets(&mut draft);
        draft.finish()
    }
}

//! A schedule laid out: time runs to the right, and a lane is the height of an ordinary bar.

use super::marks::MOST_FLAGS;
use super::{by_activity, by_resource, load, words};
use crate::draw::palette::{Hue, Palette};
use crate::model::{ActivityId, PoolId, Problem, Schedule, Time, TimeScale};
use crate::order::Order;
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    ByResource,
    ByActivity,
    /// Only each resource's load against its capacity.
    Load,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    pub rows: Vec<Row>,
    pub bars: Vec<Bar>,
    pub blocks: Vec<Block>,
    pub profiles: Vec<Profile>,
    pub flags: Vec<Flag>,
    pub trips: Vec<Trip>,
    /// By activity.
    pub labels: Vec<String>,
    /// The time that the whole chart covers, from 0.
    pub span: f64,
    pub scale: TimeScale,
    pub lanes: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub time: [f64; 2],
    pub lanes: [f64; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: String,
    pub note: String,
    pub lanes: [f64; 2],
    pub pool: Option<PoolId>,
    /// Whether each lane is a unit of the pool, from unit 0.
    pub has_units: bool,
}

/// An activity, or the part of it on one resource. Without length it is a milestone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    pub activity: ActivityId,
    pub pool: Option<PoolId>,
    pub area: Area,
    pub hue: Hue,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub kind: BlockKind,
    pub area: Area,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Setup,
    Restart,
    /// Capacity that is not there.
    Closed,
    /// Past the due date.
    Late,
}

/// A level that changes in steps, as `[time, lane]` from each change on.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    pub steps: Vec<[f64; 2]>,
    /// A load is filled down to this lane; a capacity is a line.
    pub floor: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flag {
    pub kind: FlagKind,
    pub time: Time,
    pub activity: ActivityId,
    pub lanes: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlagKind {
    Deadline,
    Due,
    Release,
}

/// Travel along an arc, from `[time, lane]` to `[time, lane]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trip {
    pub from: [f64; 2],
    pub to: [f64; 2],
}

impl Area {
    pub(super) fn new(time: [Time; 2], lanes: [f64; 2]) -> Self {
        Self { time: time.map(|time| time as f64), lanes }
    }

    pub fn middle(&self) -> f64 {
        (self.lanes[0] + self.lanes[1]) / 2.0
    }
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

    /// The chart on its way from an earlier one; `share` runs from 0 to 1.
    pub fn gliding_from(&self, earlier: &Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * share;
        let factor = self.scale.factor_from(earlier.scale);
        let mut origins: HashMap<(&str, Option<PoolId>), Vec<Area>> = HashMap::new();
        for bar in earlier.bars.iter().rev() {
            origins.entry((&earlier.labels[bar.activity], bar.pool)).or_default().push(bar.area);
        }
        let mut chart = Self { span: mix(earlier.span * factor, self.span), ..self.clone() };
        for bar in &mut chart.bars {
            if let Some(from) =
                origins.get_mut(&(self.labels[bar.activity].as_str(), bar.pool)).and_then(Vec::pop)
            {
                let Area { time, lanes } = bar.area;
                bar.area.time = [0, 1].map(|side| mix(from.time[side] * factor, time[side]));
                bar.area.lanes = [0, 1].map(|side| mix(from.lanes[side], lanes[side]));
            }
        }
        // What belongs between bars appears once they have arrived.
        chart.blocks.retain(|block| {
            block.kind == BlockKind::Closed
                || earlier.blocks.len() < 500 && earlier.blocks.contains(block)
        });
        chart.trips.clear();
        chart
    }

    pub fn bar_of(&self, activity: ActivityId) -> Option<&Bar> {
        self.bars.iter().find(|bar| bar.activity == activity)
    }

    /// The activity that starts next after this one, or before it; ties go by their order in the list.
    pub fn neighbour(&self, activity: Option<ActivityId>, forward: bool) -> Option<ActivityId> {
        let mut order: Vec<(Time, ActivityId)> =
            self.bars.iter().map(|bar| (bar.area.time[0] as Time, bar.activity)).collect();
        order.order();
        let order: indexmap::IndexSet<ActivityId> =
            order.into_iter().map(|(_, activity)| activity).collect();
        let next = match activity.and_then(|activity| order.get_index_of(&activity)) {
            Some(at) => (at + if forward { 1 } else { order.len() - 1 }) % order.len(),
            None => 0,
        };
        order.get_index(next).copied()
    }
}

/// A chart in the making.
pub(super) struct Draft<'a> {
    pub problem: &'a Problem,
    pub schedule: &'a Schedule,
    pub users: Vec<Vec<(ActivityId, i64)>>,
    hues: Vec<Hue>,
    pub chart: Chart,
}

impl Draft<'_> {
    /// Returns the row's top.
    pub fn add_row(
        &mut self,
        label: String,
        note: String,
        height: f64,
        pool: Option<PoolId>,
    ) -> f64 {
        let top = self.chart.lanes;
        self.chart.lanes += height;
        self.chart.rows.push(Row {
            label,
            note,
            lanes: [top, top + height],
            pool,
            has_units: false,
        });
        top
    }

    pub fn add_block(&mut self, kind: BlockKind, time: [Time; 2], lanes: [f64; 2]) {
        if time[0] < time[1] {
            self.chart.blocks.push(Block { kind, area: Area::new(time, lanes) });
        }
    }

    /// Adds a bar, with the restart and the lateness that fall within it.
    pub fn add_bar(
        &mut self,
        activity: ActivityId,
        pool: Option<PoolId>,
        time: [Time; 2],
        lanes: [f64; 2],
    ) {
        let (task, [start, end]) = (&self.problem.tasks[activity], time);
        self.chart.bars.push(Bar {
            activity,
            pool,
            area: Area::new(time, lanes),
            hue: self.hues[activity],
        });
        let pieces = self.schedule.get(activity).map_or(&[][..], |placement| &placement.pieces);
        for [resumed, _] in pieces.iter().skip(1) {
            let ready = resumed + task.restart.unwrap_or(0);
            self.add_block(BlockKind::Restart, [start.max(*resumed), end.min(ready)], lanes);
        }
        if let Some(due) = task.due {
            self.add_block(BlockKind::Late, [start.max(due), end], lanes);
        }
    }

    /// Adds windows and travel at each activity's first bar.
    fn finish(self) -> Chart {
        let Self { problem, schedule, mut chart, .. } = self;
        let mut homes: Vec<Option<Area>> = vec![None; problem.tasks.len()];
        chart.bars.iter().rev().for_each(|bar| homes[bar.activity] = Some(bar.area));
        for (activity, home) in
            problem.activities().filter_map(|activity| Some((activity, homes[activity]?)))
        {
            let task = &problem.tasks[activity];
            let release = Some(task.release).filter(|release| *release > 0);
            let times = [
                (FlagKind::Release, release),
                (FlagKind::Due, task.due),
                (FlagKind::Deadline, task.deadline),
            ];
            let flags = times.into_iter().filter_map(|(kind, time)| {
                Some(Flag { kind, time: time?, activity, lanes: home.lanes })
            });
            chart.flags.extend(flags);
        }
        let trips =
            problem.arcs.iter().filter(|arc| schedule.follows(problem, arc)).filter_map(|arc| {
                let (tail, head) = (schedule.get(arc.from)?, schedule.get(arc.to)?);
                let (leaves, time) = (
                    tail.event(arc.kind.leaves_finish()),
                    arc.travel(tail.location, head.location),
                );
                let from = [leaves as f64, homes[arc.from]?.middle()];
                (time > 0)
                    .then_some(Trip { from, to: [(leaves + time) as f64, homes[arc.to]?.middle()] })
            });
        chart.trips.extend(trips);
        // A far deadline would squeeze the bars into a corner.
        let near = chart
            .flags
            .iter()
            .map(|flag| flag.time as f64)
            .filter(|time| *time <= chart.span * 1.35);
        if chart.flags.len() <= MOST_FLAGS {
            chart.span = near.fold(chart.span, f64::max);
        }
        chart
    }
}

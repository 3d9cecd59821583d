//! A chart in the making.

use super::chart::{
    Area, Bar, BarKind, Block, BlockKind, Chart, Flag, FlagKind, MOST_FLAGS, Row, Trip,
};
use crate::analysis::Pauses;
use crate::check::Hold;
use crate::draw::palette::Hue;
use crate::model::{ActivityId, PoolId, Problem, Schedule, Time};

/// In lanes, unless that is more than a third of the bar.
const PAUSE_HEIGHT: f64 = 0.16;

pub(super) struct Draft<'a> {
    pub problem: &'a Problem,
    pub schedule: &'a Schedule,
    pub users: Vec<Vec<(ActivityId, i64)>>,
    pub holds: Vec<Vec<Hold>>,
    pub pauses: Pauses,
    pub hues: Vec<Hue>,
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

    /// Adds a bar, thin where it pauses.
    pub fn add_bar(
        &mut self,
        activity: ActivityId,
        pool: Option<PoolId>,
        [start, end]: [Time; 2],
        lanes: [f64; 2],
    ) {
        let closed = self.pauses.of(activity).within(start, end);
        let pauses: Vec<[Time; 2]> = closed.filter(|[from, until]| from < until).collect();
        let mut resumed = start;
        for &[from, until] in &pauses {
            if resumed < from {
                self.add_part(activity, pool, BarKind::Work, [resumed, from], lanes);
            }
            self.add_part(activity, pool, BarKind::Pause, [from, until], lanes);
            resumed = until;
        }
        if resumed < end || pauses.is_empty() {
            self.add_part(activity, pool, BarKind::Work, [resumed, end], lanes);
        }
    }

    /// Adds a part of a bar, with the restart and the lateness that fall within it.
    pub fn add_part(
        &mut self,
        activity: ActivityId,
        pool: Option<PoolId>,
        kind: BarKind,
        time: [Time; 2],
        lanes: [f64; 2],
    ) {
        let (task, [start, end]) = (&self.problem.tasks[activity], time);
        let mut area = Area::new(time, lanes);
        if kind == BarKind::Pause {
            let (middle, height) = (area.middle(), PAUSE_HEIGHT.min((lanes[1] - lanes[0]) / 3.0));
            area.lanes = [middle - height / 2.0, middle + height / 2.0];
        }
        self.chart.bars.push(Bar { activity, pool, area, hue: self.hues[activity], kind });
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
    pub fn finish(self) -> Chart {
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
                (FlagKind::Deadline, problem.instance.activities[activity].deadline),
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
        let flags = chart.flags.iter().filter(|_| chart.flags.len() <= MOST_FLAGS);
        let times = flags.map(|flag| flag.time).chain(chart.deadline).map(|time| time as f64);
        chart.span = times.filter(|time| *time <= chart.span * 1.35).fold(chart.span, f64::max);
        chart
    }
}

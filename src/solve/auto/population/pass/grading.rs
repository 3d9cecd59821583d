//! What a pass has made: its grade, and the schedule itself.

use super::Passes;
use super::units::Units;
use crate::model::{ActivityId, Objective, Placement, Schedule, Time, Values};
use crate::solve::auto::population::individual::Individual;
use crate::solve::auto::population::network::Network;
use crate::solve::auto::population::profile::Profile;
use crate::solve::auto::population::{FORWARD, Moment};
use crate::solve::opening::Grade;

impl<P: Profile> Passes<'_, P> {
    /// `overrun` is that of the loose ties.
    pub(super) fn grade(
        &mut self,
        network: &Network<'_>,
        individual: &mut Individual,
        mut overrun: i64,
    ) {
        let problem = network.problem;
        let selected = |&&(activity, _): &&(usize, Moment)| individual.selected[activity];
        self.span = self.last_end;
        if self.direction != FORWARD {
            let releases = network
                .releases
                .iter()
                .filter(selected)
                .map(|(activity, release)| self.ends[*activity] + release);
            self.span =
                releases.chain(self.units.iter().map(Units::end)).fold(self.span, Moment::max);
        }
        let mut lateness = 0;
        for &(activity, deadline) in network.deadlines.iter().filter(selected) {
            lateness += i64::from((self.span_of(activity)[1] - deadline).max(0));
        }
        let mut values = Values { makespan: self.span.into(), ..Values::default() };
        for &activity in network.scored.iter().filter(|activity| individual.selected[**activity]) {
            let mode = network.ways.details_of(&individual.chosen[activity]).mode;
            values.include(&problem.tasks[activity], mode, self.span_of(activity)[1].into());
        }
        if network.minimises(Objective::Setup) {
            let restarts = self.pieces.windows(2).filter(|pair| pair[0].0 == pair[1].0);
            values.setup = self.units.iter().map(Units::total_setup).sum::<Time>()
                + restarts.filter_map(|pair| problem.tasks[pair[0].0].restart).sum::<Time>();
        }
        // A shift moves the schedule against the calendar, and mirroring puts restarts at the wrong ends.
        self.is_trusted = self.direction == FORWARD
            || (self.span.max(self.anchor) <= network.banks.steady_until
                && self.span < network.length
                && self.pieces.is_empty()
                && lateness == 0
                && network.dues.len() <= 1);
        let typical_duration = 1 + i64::from(network.length) / network.count as i64;
        overrun += lateness + self.unplaced * i64::from(network.length);
        overrun = overrun.saturating_add(
            network.ways.excess(&individual.spent).saturating_mul(typical_duration),
        );
        individual.makespan = self.span.min(network.length - 1);
        individual.grade = Grade { broken: overrun, score: values.score(&problem.objective) };
    }

    /// That of the last pass, which must have been trusted.
    pub fn schedule(&self, network: &Network<'_>, individual: &Individual) -> Schedule {
        let problem = network.problem;
        let mut numbers: Vec<_> =
            self.units.iter().map(|units| units.numbered(network.count)).collect();
        let mut placement = |activity: usize| {
            let (task, details) =
                (&problem.tasks[activity], network.ways.details_of(&individual.chosen[activity]));
            let [start, end] = self.span_of(activity).map(Time::from);
            let branch = usize::from(individual.genes[activity].branch);
            let units = details.units.iter().map(|(pool, _)| {
                (network.ways.with_setups[*pool], std::mem::take(&mut numbers[*pool][activity]))
            });
            Placement {
                mode: details.mode,
                profile: Vec::new(),
                start,
                end,
                next: task.chooses.then(|| problem.arcs[task.leaving[branch]].to),
                location: details.location,
                units: units.collect(),
                pieces: Vec::new(),
            }
        };
        let mut placements: Vec<_> = (0..network.count)
            .map(|activity| individual.selected[activity].then(|| placement(activity)))
            .collect();
        for &(activity, piece) in &self.pieces {
            let placement = placements[ActivityId::new(activity)].iter_mut();
            placement.for_each(|placement| placement.pieces.push(piece.map(Time::from)));
        }
        Schedule { placements }
    }
}

use super::pieces::SPANS_ONLY;
use super::{Encoder, TooLarge, Variables};
use crate::model::{ActivityId, Time, Way};
use crate::order::Order;
use crate::solve::exact::formula::is_set;
use pumpkin_core::predicates::Predicate;

impl Encoder<'_> {
    /// Each selected activity runs in one way, within its window, for as long as that way takes.
    pub(super) fn add_activities(&mut self, selected: &[Predicate]) -> Result<(), TooLarge> {
        let rivals = self.count_rivals();
        for activity in self.problem.activities() {
            let ways = self.add_ways(activity, selected[activity]);
            let pieces = self.count_pieces(activity, &ways, &rivals);
            self.make_room(pieces * self.variables_per_piece(activity))?;
            let variables = match self.problem.can_stretch(activity) {
                true => self.add_stretching(activity, selected[activity], ways)?,
                false => self.add_times(activity, selected[activity], ways, pieces),
            };
            self.decisions.starts.extend(variables.pieces.iter().map(|[start, _]| start.variable));
            self.decisions
                .starts
                .extend((pieces == SPANS_ONLY).then_some(variables.start.variable));
            self.encoded.activities.push(variables);
        }
        Ok(())
    }

    fn add_ways(&mut self, activity: ActivityId, present: Predicate) -> Vec<(Predicate, Way)> {
        let room = self.latest.end[activity] - self.survey.earliest.start[activity];
        let kept = self.question.near.as_ref().and_then(|near| near.kept(activity));
        let is_barred = self.question.near.is_some_and(|near| near.bars(activity));
        let is_allowed = |way: &&Way| {
            !is_barred
                && way.duration <= room
                && kept.is_none_or(|kept| (kept.mode, kept.location) == (way.mode, way.location))
        };
        let mut ways: Vec<Way> =
            self.survey.ways[activity].iter().filter(is_allowed).cloned().collect();
        if ways.len() == 1 {
            return ways.into_iter().map(|way| (present, way)).collect();
        }
        ways.order_by_key(|way| way.duration);
        let flags: Vec<_> = ways.iter().map(|_| self.formula.flag()).collect();
        self.formula.choose_one(present, &flags);
        self.decisions.choices.extend(&flags);
        flags.into_iter().map(is_set).zip(ways).collect()
    }

    fn add_times(
        &mut self,
        activity: ActivityId,
        present: Predicate,
        ways: Vec<(Predicate, Way)>,
        pieces: usize,
    ) -> Variables {
        let earliest = &self.survey.earliest;
        let (mut first_start, mut last_start) =
            (earliest.start[activity], self.latest.start[activity]);
        let mut durations: Vec<Time> = ways.iter().map(|(_, way)| way.duration).collect();
        durations.dedup();
        if let (&[duration], 1) = (&durations[..], pieces) {
            first_start = first_start.max(earliest.end[activity] - duration);
            last_start = last_start.min(self.latest.end[activity] - duration);
            let start = self.formula.point(first_start, last_start, present);
            return Variables::whole(present, [start, start.shifted(duration)], ways);
        }
        let start = self.formula.point(first_start, last_start, present);
        let end = self.formula.point(earliest.end[activity], self.latest.end[activity], present);
        let duration =
            self.formula.level(ways.iter().map(|(chosen, way)| (*chosen, way.duration)).collect());
        for length in durations {
            self.formula.order(start.shifted(length), end, duration.at_least(length), true);
            if pieces == 1 {
                self.formula.order(end, start.shifted(length), duration.at_most(length), true);
            }
        }
        let mut variables = Variables::whole(present, [start, end], ways);
        if pieces == SPANS_ONLY {
            variables.pieces.clear();
        }
        if pieces > 1 {
            self.add_pieces(activity, &mut variables, duration, pieces);
        }
        variables
    }
}

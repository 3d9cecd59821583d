use super::{Encoder, TooLarge};
use crate::model::{ActivityId, Edge, LocationId};
use crate::order::Order;
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::Point;
use pumpkin_core::predicates::Predicate;

impl Encoder<'_> {
    /// Each active arc, and each lag between selected activities, has a gap within its limits, travel included.
    pub(super) fn add_links(&mut self) -> Result<(), TooLarge> {
        let (problem, presence) = (self.problem, &self.survey.presence);
        let places: Vec<_> =
            problem.activities().map(|activity| self.add_places(activity)).collect();
        for (index, arc) in problem.arcs.iter().enumerate() {
            let is_implied = [arc.from, arc.to]
                .iter()
                .any(|end| presence.implies(presence.of_activity[*end], presence.of_arc[index]));
            let when =
                if is_implied { Predicate::trivially_true() } else { self.encoded.active[index] };
            self.make_room(0)?;
            self.add_gap(arc, when);
            if arc.has_travel() {
                self.make_room(places[arc.from].len() * places[arc.to].len())?;
                self.add_travel(arc, when, &places);
            }
        }
        problem.lags.iter().for_each(|lag| self.add_gap(lag, Predicate::trivially_true()));
        Ok(())
    }

    fn events(&self, link: &Edge) -> (Point, Point) {
        let (tail, head) = (&self.encoded.activities[link.from], &self.encoded.activities[link.to]);
        (
            if link.kind.leaves_finish() { tail.end } else { tail.start },
            if link.kind.enters_finish() { head.end } else { head.start },
        )
    }

    fn add_gap(&mut self, link: &Edge, when: Predicate) {
        let (first, second) = self.events(link);
        self.order((link.from, first.shifted(link.lag)), (link.to, second), when);
        if let Some(most) = link.max_lag {
            self.order((link.to, second), (link.from, first.shifted(most)), when);
        }
    }

    /// For each location where the activity can run, the fact that it does.
    fn add_places(&mut self, activity: ActivityId) -> Vec<(LocationId, Predicate)> {
        let ways = self.encoded.activities[activity].ways.iter();
        let mut ways: Vec<_> =
            ways.filter_map(|(chosen, way)| Some((way.location?, *chosen))).collect();
        ways.order_by_key(|(location, _)| *location);
        let any = |ways: &[(LocationId, Predicate)]| {
            if let [only] = ways {
                return *only;
            }
            let there = is_set(self.formula.flag());
            ways.iter().for_each(|(_, way)| self.formula.imply(*way, there));
            self.formula.clause(ways.iter().map(|(_, way)| *way).chain([!there]));
            (ways[0].0, there)
        };
        ways.chunk_by(|one, other| one.0 == other.0).map(any).collect()
    }

    fn add_travel(&mut self, arc: &Edge, when: Predicate, places: &[Vec<(LocationId, Predicate)>]) {
        let (first, second) = self.events(arc);
        let mut takes: Vec<(i64, Predicate)> = Vec::new();
        for &(origin, leaves) in &places[arc.from] {
            for &(target, arrives) in &places[arc.to] {
                let trip = arc.travel(Some(origin), Some(target));
                if trip > 0 {
                    let place = takes.partition_point(|(shorter, _)| *shorter < trip);
                    if takes.get(place).is_none_or(|(known, _)| *known != trip) {
                        takes.insert(place, (trip, is_set(self.formula.flag())));
                    }
                    let (_, needed) = takes[place];
                    self.formula.clause([!when, !leaves, !arrives, needed]);
                }
            }
        }
        for (trip, needed) in takes {
            self.order((arc.from, first.shifted(arc.lag + trip)), (arc.to, second), needed);
        }
    }
}

//! Activities whose length the schedule decides: by the breaks that they span, or by the units that do their work.

use super::{Encoder, TooLarge, Variables};
use crate::model::{ActivityId, Closures, FOREVER, Time, Way};
use crate::order::Order;
use crate::solve::exact::point::{Level, Point};
use pumpkin_core::predicates::Predicate;

/// A range of starts from which a way that pauses takes the same time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// A position in the activity's ways.
    pub way: usize,
    pub starts: [Time; 2],
    /// None if it cannot start there.
    pub length: Option<Time>,
}

impl Reach {
    /// One of these holds unless the activity starts in the range, in this way.
    pub fn elsewhere(&self, variables: &Variables) -> [Predicate; 3] {
        let ([first, last], start) = (self.starts, variables.start);
        [!variables.ways[self.way].0, start.not_after(first - 1), start.not_before(last + 1)]
    }
}

impl Encoder<'_> {
    /// The activity lasts as long as its way takes from its start.
    pub(super) fn add_stretching(
        &mut self,
        activity: ActivityId,
        present: Predicate,
        ways: Vec<(Predicate, Way)>,
    ) -> Result<Variables, TooLarge> {
        let (earliest, latest) = (&self.survey.earliest, &self.latest);
        let start = self.formula.point(earliest.start[activity], latest.start[activity], present);
        let end = self.formula.point(earliest.end[activity], latest.end[activity], present);
        let mut variables = Variables::whole(present, [start, end], ways);
        let mut lengths = Vec::new();
        for (index, (_, way)) in variables.ways.iter().enumerate() {
            if let Some((_, effort)) = way.work {
                lengths.extend(self.lengths_of(effort));
            } else {
                let closures = Closures::of_way(self.problem, activity, way);
                variables.reaches.extend(reaches(index, &closures, way.duration, start));
            }
        }
        lengths.extend(variables.reaches.iter().filter_map(|reach| reach.length));
        self.add_bulk(variables.reaches.len() + lengths.len())?;
        let length = self.add_length([start, end], lengths);
        variables.length = Some(length);
        for reach in &variables.reaches {
            let elsewhere @ [other_way, sooner, later] = reach.elsewhere(&variables);
            let Some(time) = reach.length else {
                self.formula.clause(elsewhere);
                continue;
            };
            for fact in [length.at_least(time), length.at_most(time)] {
                self.formula.clause(elsewhere.into_iter().chain([fact]));
            }
            self.formula.clause([other_way, sooner, end.not_before(reach.starts[0] + time)]);
            self.formula.clause([other_way, later, end.not_after(reach.starts[1] + time)]);
        }
        for index in 0..variables.ways.len() {
            self.add_profile(&mut variables, index, length)?;
        }
        Ok(variables)
    }

    /// The time from start to end, wherever that is one of these.
    fn add_length(&mut self, [start, end]: [Point; 2], mut lengths: Vec<Time>) -> Level {
        lengths.order();
        lengths.dedup();
        let (least, most) = (*lengths.first().unwrap_or(&0), *lengths.last().unwrap_or(&0));
        let length = Level::Variable(self.formula.variable(least, most));
        for time in lengths {
            self.formula.order(start.shifted(time), end, length.at_least(time), true);
            self.formula.order(end, start.shifted(time), length.at_most(time), true);
        }
        length
    }
}

fn reaches(way: usize, closures: &Closures, work: Time, start: Point) -> Vec<Reach> {
    let open_after =
        |time: Time| closures.from(time).first().map_or(FOREVER, |[from, _]| from - time);
    let (mut all, mut first) = (Vec::new(), start.first());
    while first <= start.last() {
        let (last, length) = match closures.span(first, work) {
            None => (FOREVER, None),
            Some([begins, _]) if begins > first => (begins - 1, None),
            Some([_, end]) => {
                (first + (open_after(first) - 1).min(open_after(end)), Some(end - first))
            }
        };
        all.push(Reach { way, starts: [first, last.min(start.last())], length });
        first = last + 1;
    }
    all
}

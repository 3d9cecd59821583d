//! The trade-off between two objectives: the schedules that no other beats on both.
//!
//! A front asks one question at a time, "what is best if this objective stays within a limit?", as
//! an instance and settings. Whoever drives it has that solved and hands back the result.

#[cfg(test)]
mod later_tests;
mod limit;
mod offer;
#[cfg(test)]
mod tests;

pub use offer::{objectives_on_offer, usual_pair};

use crate::model::{Instance, Objective, Problem, Schedule, Status, Values};
use crate::order::Order;
use crate::settings::Settings;
use std::sync::Arc;

/// This many questions halve the widest gap, so that a front which is stopped early is spread out.
const SPREADING_QUESTIONS: usize = 8;
/// A gap of at most this width is closed from its top, which never wastes a question.
const NARROW: u64 = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub values: Values,
    /// For the problem that the front was made from.
    pub schedule: Arc<Schedule>,
    /// Whether it is proved that no schedule beats it on one objective without losing on the other.
    pub is_proved: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question {
    /// The best value of the limited objective.
    Tightest,
    /// The best value of the free objective, with the other up to this limit if there is one.
    Within(Option<i64>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Front {
    instance: Arc<Instance>,
    limited: Objective,
    free: Objective,
    /// No schedule has less of the limited objective. Income makes it negative.
    floor: i64,
    /// By rising value of the limited objective.
    points: Vec<Point>,
    /// The ranges of the limited objective, ends included, in which a point may yet be found.
    gaps: Vec<[i64; 2]>,
    answered: usize,
    is_certain: bool,
}

impl Front {
    pub fn new(problem: &Problem, mut objectives: [Objective; 2]) -> Self {
        objectives.order_by_key(|objective| limit::awkwardness(&problem.instance, *objective));
        let floor = problem.floor().get(objectives[0]);
        Self {
            instance: Arc::clone(&problem.instance),
            limited: objectives[0],
            free: objectives[1],
            floor,
            points: Vec::new(),
            gaps: vec![[floor, i64::MAX]],
            answered: 0,
            is_certain: true,
        }
    }

    /// None beats another on both objectives.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Whether it is proved that these are all the points. With none, there is no schedule.
    pub fn is_complete(&self) -> bool {
        self.is_certain && self.gaps.is_empty()
    }

    /// The instance to solve next, under its own objectives, and how. None when nothing is left to ask.
    pub fn next_job(&self, mut settings: Settings) -> Option<(Instance, Settings)> {
        let mut instance = (*self.instance).clone();
        instance.objective = vec![self.free.into(), self.limited.into()];
        instance.settle_version();
        match self.question()? {
            Question::Tightest => instance.objective.reverse(),
            Question::Within(None) => {}
            Question::Within(Some(most)) => {
                if limit::impose(&mut instance, self.limited, most).is_none() {
                    (settings.method, settings.ceiling) =
                        ("exact".into(), Some((self.limited, most)));
                }
            }
        }
        Some((instance, settings))
    }

    pub fn has_questions(&self) -> bool {
        self.question().is_some()
    }

    /// Takes in the result for [`Self::next_job`].
    pub fn absorb(&mut self, status: Status, best: Option<(Values, &Arc<Schedule>)>) {
        let Some(question) = self.question() else { return };
        self.answered += 1;
        self.is_certain &= matches!(status, Status::Optimal | Status::Infeasible);
        if let Some((values, schedule)) = best {
            let is_proved = status == Status::Optimal;
            self.insert(Point { values, schedule: Arc::clone(schedule), is_proved });
        }
        let mut known = self.points.iter().map(|point| point.values.get(self.limited));
        let closed = match question {
            Question::Tightest if status == Status::Infeasible => [self.floor, i64::MAX],
            Question::Tightest => [self.floor, known.next().unwrap_or(self.floor - 1)],
            Question::Within(most) => {
                let most = most.unwrap_or(i64::MAX);
                [known.rfind(|value| *value <= most).unwrap_or(self.floor), most]
            }
        };
        self.close(closed);
    }

    fn question(&self) -> Option<Question> {
        let &[least, most] = self.gaps.iter().max_by_key(|[least, most]| most.abs_diff(*least))?;
        Some(match self.answered {
            0 => Question::Tightest,
            1 => Question::Within(None),
            answered if answered < SPREADING_QUESTIONS && most.abs_diff(least) > NARROW => {
                Question::Within(Some(least.midpoint(most)))
            }
            _ => Question::Within(Some(most)),
        })
    }

    fn insert(&mut self, point: Point) {
        let pair = |point: &Point| [point.values.get(self.limited), point.values.get(self.free)];
        let covers = |one: &Point, other: &Point| {
            pair(one).iter().zip(pair(other)).all(|(one, other)| *one <= other)
        };
        if point.is_proved || !self.points.iter().any(|known| covers(known, &point)) {
            self.points.retain(|known| !covers(&point, known));
            self.points.push(point);
            self.points.order_by_key(pair);
        }
    }

    fn close(&mut self, [from, to]: [i64; 2]) {
        let remains = |&[least, most]: &[i64; 2]| {
            let below = (least < from).then(|| [least, most.min(from - 1)]);
            below.into_iter().chain((to < most).then(|| [least.max(to + 1), most]))
        };
        self.gaps = self.gaps.iter().flat_map(remains).collect();
    }
}

//! A pool's free capacity over time, as steps, so that its size does not follow the numbers.

use crate::model::{PoolId, Time};

#[derive(Clone, Debug)]
pub struct Timeline {
    /// `(from, free)` in rising time order, the first from 0. The last lasts for ever.
    steps: Vec<(Time, i64)>,
}

impl Timeline {
    pub fn new(calendar: &[(Time, i64)]) -> Self {
        Self { steps: calendar.to_vec() }
    }

    pub fn reset(&mut self, calendar: &[(Time, i64)]) {
        self.steps.clear();
        self.steps.extend_from_slice(calendar);
    }

    fn step_at(&self, time: Time) -> usize {
        self.steps.partition_point(|(from, _)| *from <= time) - 1
    }

    /// The first time from `from` on at which `amount` stays free for `length`.
    pub fn earliest(&self, from: Time, length: Time, amount: i64) -> Option<Time> {
        let mut start = from;
        for index in self.step_at(from)..self.steps.len() {
            let (time, free) = self.steps[index];
            if time >= start + length {
                break;
            }
            if free < amount {
                start = self.steps.get(index + 1)?.0;
            }
        }
        Some(start)
    }

    /// When `amount` stops being free after `from`, or `limit` if that is sooner.
    pub fn free_until(&self, from: Time, amount: i64, limit: Time) -> Time {
        let mut steps =
            self.steps[self.step_at(from)..].iter().take_while(|(time, _)| *time < limit);
        steps.find(|(_, free)| *free < amount).map_or(limit, |(time, _)| *time)
    }

    /// The least that is free for `length` from `from` on, and until when just so much stays free at the least.
    pub fn least_free(&self, from: Time, length: Time) -> (i64, Time) {
        let steps = &self.steps[self.step_at(from)..];
        let (inside, beyond) =
            steps.split_at(steps.partition_point(|(time, _)| *time < from + length));
        let least = inside.iter().map(|(_, free)| *free).min().unwrap_or(0);
        let stays = inside.last().is_some_and(|(_, free)| *free == least);
        (
            least,
            if stays {
                beyond.first().map_or(Time::MAX / 2, |(time, _)| *time)
            } else {
                from + length
            },
        )
    }

    /// Visits the length and the load of each stretch up to the last change, given the calendar that it began with.
    pub fn each_load(&self, calendar: &[(Time, i64)], mut visit: impl FnMut(Time, i64)) {
        let (mut steps, mut calendar, mut time) = (&self.steps[..], calendar, 0);
        let next = |steps: &[(Time, i64)]| steps.get(1).map_or(Time::MAX, |(from, _)| *from);
        while steps.len() > 1 || calendar.len() > 1 {
            let until = next(steps).min(next(calendar));
            visit(until - time, calendar[0].1 - steps[0].1);
            [steps, calendar] =
                [steps, calendar].map(|list| &list[usize::from(next(list) == until)..]);
            time = until;
        }
    }

    pub fn take(&mut self, start: Time, end: Time, amount: i64) {
        let first = self.cut(start);
        let beyond = self.cut(end);
        self.steps[first..beyond].iter_mut().for_each(|(_, free)| *free -= amount);
        // Joining equal neighbours keeps a full stretch one step, which later searches skip at once.
        for index in [beyond, first] {
            if index > 0 && self.steps[index].1 == self.steps[index - 1].1 {
                self.steps.remove(index);
            }
        }
    }

    /// Makes a step begin at this time, and returns its index.
    fn cut(&mut self, time: Time) -> usize {
        let index = self.step_at(time);
        if self.steps[index].0 == time {
            return index;
        }
        self.steps.insert(index + 1, (time, self.steps[index].1));
        index + 1
    }
}

/// The first time from `start` on at which each amount stays free on its pool for `length`.
pub fn earliest_on_all(
    timelines: &[Timeline],
    holds: &[(PoolId, i64)],
    mut start: Time,
    length: Time,
) -> Option<Time> {
    loop {
        let fit = holds.iter().try_fold(start, |from, &(pool, amount)| {
            timelines[pool].earliest(from, length, amount)
        })?;
        if fit == start {
            return Some(start);
        }
        start = fit;
    }
}

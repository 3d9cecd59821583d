//! The load of a pool over time, as steps, and what one more activity would add to its squares.

use crate::model::{Pool, Time};

#[derive(Clone, Copy)]
struct Level {
    from: Time,
    load: i64,
    capacity: i64,
}

/// In rising time order, the first from 0. The last lasts for ever.
pub struct Loads(Vec<Level>);

impl Loads {
    pub fn new(pool: &Pool) -> Self {
        Self(
            pool.calendar
                .iter()
                .map(|&(from, capacity)| Level { from, load: 0, capacity })
                .collect(),
        )
    }

    fn level_at(&self, time: Time) -> usize {
        self.0.partition_point(|level| level.from <= time) - 1
    }

    /// A negative amount takes an activity away again.
    pub fn add(&mut self, start: Time, end: Time, amount: i64) {
        let [first, beyond] = [start, end].map(|from| {
            let index = self.level_at(from);
            if self.0[index].from == from {
                return index;
            }
            self.0.insert(index + 1, Level { from, ..self.0[index] });
            index + 1
        });
        self.0[first..beyond].iter_mut().for_each(|level| level.load += amount);
        for index in [beyond, first].into_iter().filter(|index| *index > 0) {
            let [before, level] = [self.0[index - 1], self.0[index]];
            if (before.load, before.capacity) == (level.load, level.capacity) {
                self.0.remove(index);
            }
        }
    }

    /// For an activity that holds `amount` at some time between these two.
    pub fn outlook(&self, from: Time, until: Time, amount: i64) -> Outlook {
        let mut marks: Vec<Mark> = Vec::new();
        for level in &self.0[self.level_at(from)..=self.level_at(until)] {
            let sums = marks.last().map_or([0; 2], |last| last.sums_at(level.from));
            let rates =
                [amount * (2 * level.load + amount), (level.load + amount > level.capacity).into()];
            marks.push(Mark { time: level.from, sums, rates });
        }
        Outlook(marks)
    }
}

/// The added squares and the periods without room: in sum up to a time, and for each period after it.
struct Mark {
    time: Time,
    sums: [i128; 2],
    rates: [i64; 2],
}

impl Mark {
    fn sums_at(&self, time: Time) -> [i128; 2] {
        [0, 1].map(|kind| {
            self.sums[kind] + i128::from(self.rates[kind]) * i128::from(time - self.time)
        })
    }
}

pub struct Outlook(Vec<Mark>);

impl Outlook {
    /// When the load or the capacity changes.
    pub fn changes(&self) -> impl Iterator<Item = Time> {
        self.0.iter().map(|mark| mark.time)
    }

    /// None if there is no room at some time in between.
    pub fn added_squares(&self, start: Time, end: Time) -> Option<i128> {
        let [before, after] = [start, end]
            .map(|time| self.0[self.0.partition_point(|mark| mark.time <= time) - 1].sums_at(time));
        (before[1] == after[1]).then(|| after[0] - before[0])
    }
}

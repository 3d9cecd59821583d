//! A calendar of repeating shifts.

use super::field::time::make_room;
use super::lists::{at, within};
use super::refusal::Refusal;
use super::resources::check_kind;
use crate::model::{Change, Instance, limits};

const MOST_REPEATS: usize = 5_000;

/// In each period the resource has its capacity from `start` for `length`, and `off` otherwise. Times are in time units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shifts {
    pub period: f64,
    pub start: f64,
    pub length: f64,
    pub on: i64,
    pub off: i64,
    pub repeats: i64,
}

impl Shifts {
    /// Replaces the calendar. After the last period the capacity stays `on`, so that work can end.
    pub fn write(self, instance: &mut Instance, pool: usize) -> Result<(), Refusal> {
        let Self { period, start, length, on, off, repeats } = self;
        let times = [period, start, length];
        make_room(instance, times.into_iter())?;
        let [period, start, length] = times.map(|time| instance.scale().nearest(time));
        let pool = at(&mut instance.resources, pool)?;
        let numbers = [period, start, length, on, off, repeats, period.saturating_mul(repeats)];
        numbers.into_iter().try_for_each(|number| match number {
            ..0 => Err(Refusal::Negative),
            0..=limits::NUMBER => Ok(()),
            _ => Err(Refusal::TooLarge),
        })?;
        within(repeats as usize, MOST_REPEATS, "shifts")?;
        if length < 1 || start + length > period {
            return Err(Refusal::ShiftOutsidePeriod);
        }
        let one_period =
            [(0, start, off), (start, start + length, on), (start + length, period, off)];
        let stretches = one_period.into_iter().filter(|(from, to, _)| from < to);
        let repeated = (0..repeats).flat_map(|repeat| {
            stretches.clone().map(move |(from, _, capacity)| (repeat * period + from, capacity))
        });
        let mut steps: Vec<_> = repeated.chain([(repeats * period, on)]).collect();
        steps.dedup_by_key(|(_, capacity)| *capacity);
        pool.capacity = steps.remove(0).1;
        let change = |(from, capacity)| Change { from, capacity, ..Change::default() };
        pool.changes = steps.into_iter().map(change).collect();
        check_kind(pool)
    }
}

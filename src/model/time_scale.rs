//! Times as people read them: in time units, whatever the ticks.

use super::limits::grouped;
use super::ticks::common_divisor;
use super::{Criterion, Problem, Time};

/// How many ticks make a time unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeScale(i64);

impl Default for TimeScale {
    fn default() -> Self {
        Self(1)
    }
}

impl TimeScale {
    pub fn new(ticks: i64) -> Self {
        Self(ticks.max(1))
    }

    pub fn ticks(self) -> i64 {
        self.0
    }

    /// Exact if four decimals can do it. Otherwise rounded to two, or to as many as its denominator needs.
    pub fn show(self, time: Time) -> String {
        if time % self.0 == 0 {
            return (time / self.0).to_string();
        }
        // In lowest terms, so that a time reads the same when its document gets other ticks.
        let divisor = common_divisor(self.0, time);
        let (size, ticks) = (i128::from(time / divisor).abs(), i128::from(self.0 / divisor));
        let decimals =
            if size * 10_000 % ticks == 0 { 4 } else { ((ticks - 1).ilog10() + 1).clamp(2, 9) };
        let power = 10_i128.pow(decimals);
        let rounded = (2 * size * power + ticks) / (2 * ticks);
        let (sign, width) = (if time < 0 { "-" } else { "" }, decimals as usize);
        let text = format!("{sign}{}.{:0width$}", rounded / power, rounded % power);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }

    /// With thousands separators.
    pub fn grouped(self, time: Time) -> String {
        let shown = self.show(time);
        match shown.split_once('.') {
            Some((whole, decimals)) => format!("{}.{decimals}", grouped(whole)),
            None => grouped(shown),
        }
    }

    pub fn in_units(self, time: Time) -> f64 {
        time as f64 / self.0 as f64
    }

    /// The tick that is nearest to a time in units.
    pub fn nearest(self, units: f64) -> Time {
        (units * self.0 as f64).round() as Time
    }

    /// By how much a number of `earlier` ticks is multiplied to become a number of these.
    pub fn factor_from(self, earlier: Self) -> f64 {
        self.0 as f64 / earlier.0 as f64
    }

    /// The scale of an objective's values: a cost is no time.
    pub fn of(self, criterion: impl Into<Criterion>) -> Self {
        if criterion.into().counts_time() { self } else { Self::default() }
    }
}

impl Problem {
    pub fn scale(&self) -> TimeScale {
        self.instance.scale()
    }
}

#[test]
fn times_are_shown_exactly_where_decimals_can() {
    let cases =
        [(7, 1), (5, 2), (-1, 2), (20, 2), (1, 16), (25, 6), (-2, 3), (1, 480), (i64::MIN, 1)];
    assert_eq!(
        cases.map(|(time, ticks)| TimeScale::new(ticks).show(time)),
        ["7", "2.5", "-0.5", "10", "0.0625", "4.17", "-0.67", "0.002", "-9223372036854775808"]
    );
    assert_eq!(TimeScale::new(600).grouped(742_700), "1,237.83");
}

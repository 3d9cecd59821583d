//! Times as people read them: in time units, whatever the ticks.

use super::{Objective, Problem, Time};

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

    /// Exact if four decimals can do it. Otherwise rounded to two, or to as many as tell one tick from the next.
    pub fn show(self, time: Time) -> String {
        if time % self.0 == 0 {
            return (time / self.0).to_string();
        }
        let (size, ticks) = (i128::from(time).abs(), i128::from(self.0));
        let decimals =
            if size * 10_000 % ticks == 0 { 4 } else { ((ticks - 1).ilog10() + 1).clamp(2, 9) };
        let power = 10_i128.pow(decimals);
        let rounded = (2 * size * power + ticks) / (2 * ticks);
        let (sign, width) = (if time < 0 { "-" } else { "" }, decimals as usize);
        let text = format!("{sign}{}.{:0width$}", rounded / power, rounded % power);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }

    /// The scale of an objective's values: a cost is no time.
    pub fn of(self, objective: Objective) -> Self {
        match objective {
            Objective::Makespan | Objective::Setup | Objective::Tardiness => self,
            Objective::Cost => Self::default(),
        }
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
}

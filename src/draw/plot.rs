//! The best value and the bound over time, and the scales of small plots.

use crate::model::TimeScale;
use std::fmt::Write;

/// The first objective in the course of a run, as `(seconds, value)` at each change.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve {
    pub best: Vec<(f64, i64)>,
    pub bound: Vec<(f64, i64)>,
    /// How long the run has taken.
    pub seconds: f64,
}

impl Curve {
    pub fn note_best(&mut self, seconds: f64, value: i64) {
        note(&mut self.best, seconds, value);
    }

    pub fn note_bound(&mut self, seconds: f64, value: i64) {
        note(&mut self.bound, seconds, value);
    }

    pub fn values(&self) -> impl Iterator<Item = i64> + Clone {
        self.best.iter().chain(&self.bound).map(|(_, value)| *value)
    }
}

/// Changes that no plot could tell apart are merged, so that a long run keeps few points.
fn note(points: &mut Vec<(f64, i64)>, seconds: f64, value: i64) {
    match points.as_mut_slice() {
        [.., (_, last)] if *last == value => {}
        [_, .., (when, last)] if seconds < *when * 1.01 => *last = value,
        _ => points.push((seconds, value)),
    }
}

/// Maps a range of values onto a range of pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub values: [f64; 2],
    pub pixels: [f64; 2],
}

impl Scale {
    /// Wide enough for these values, even if there is just one.
    pub fn around(values: impl Iterator<Item = i64> + Clone, pixels: [f64; 2]) -> Self {
        let (least, most) =
            (values.clone().min().unwrap_or(0) as f64, values.max().unwrap_or(0) as f64);
        let margin = match most - least {
            0.0 if least == 0.0 => 0.5,
            0.0 => 1.0,
            range => range * 0.08,
        };
        Self { values: [least - margin, most + margin], pixels }
    }

    pub fn pixel(self, value: f64) -> f64 {
        let ([low, high], [first, last]) = (self.values, self.pixels);
        first + (value - low) / (high - low).max(f64::EPSILON) * (last - first)
    }

    pub fn value(self, pixel: f64) -> f64 {
        let ([low, high], [first, last]) = (self.values, self.pixels);
        low + (pixel - first) / (last - first) * (high - low)
    }

    /// The pixel and the label of round times, for values in ticks. They are `gap` pixels apart or more, and about a tick.
    pub fn marks(self, gap: f64, scale: TimeScale) -> impl Iterator<Item = (f64, String)> {
        let decimals = (scale.ticks() - 1).checked_ilog10().map_or(0, |digits| digits + 1);
        let decimal = TimeScale::new(10_i64.pow(decimals.min(6)));
        let factor = decimal.factor_from(scale);
        let axis = Self { values: self.values.map(|value| value * factor), ..self };
        let tick = (self.pixel(1.0) - self.pixel(0.0)).abs();
        axis.ticks(gap.max(0.99 * tick))
            .map(move |value| (axis.pixel(value as f64), decimal.grouped(value)))
    }

    /// Round whole numbers, at least `gap` pixels apart.
    fn ticks(self, gap: f64) -> impl Iterator<Item = i64> {
        let ([low, high], [first, last]) = (self.values, self.pixels);
        let least = (high - low) * gap / (last - first).abs().max(1.0);
        let round = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let step = round.into_iter().find(|step| *step as f64 >= least).unwrap_or(i64::MAX);
        let count = |value: f64| value / step as f64;
        // A margin that reaches below 0 gets no marks.
        let low = if low < (low - high) / 12.0 { low } else { low.max(0.0) };
        (count(low).ceil() as i64..=count(high).floor() as i64).map(move |index| index * step)
    }
}

/// A pixel position, to a tenth.
pub fn rounded(pixels: f64) -> f64 {
    (pixels * 10.0).round() / 10.0
}

/// An SVG path that holds each value until the next, and the last until `end`.
pub fn staircase(points: impl IntoIterator<Item = [f64; 2]>, end: f64) -> String {
    let mut path = String::new();
    for [x, y] in points.into_iter().map(|point| point.map(rounded)) {
        if path.is_empty() { write!(path, "M{x} {y}") } else { write!(path, "H{x}V{y}") }.ok();
    }
    if !path.is_empty() {
        write!(path, "H{}", rounded(end)).ok();
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_far_enough_apart() {
        let ticks =
            |values| Scale { values, pixels: [0.0, 500.0] }.ticks(100.0).collect::<Vec<_>>();
        assert_eq!(ticks([-1.0, 21.0]), [0, 5, 10, 15, 20]);
        assert_eq!(ticks([-21.0, -2.0]), [-20, -15, -10, -5]);
        assert_eq!(ticks([0.0, 2.0]), [0, 1, 2]);
        assert_eq!(ticks([3e8, 1e9]), [400_000_000, 600_000_000, 800_000_000, 1_000_000_000]);
    }

    #[test]
    fn marks_are_round_in_time_units() {
        let marks = |end, ticks| {
            let axis = Scale { values: [0.0, end], pixels: [0.0, 600.0] };
            axis.marks(90.0, TimeScale::new(ticks))
                .map(|(x, text)| format!("{text}@{x:.0}"))
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(marks(90.0, 6), "0@0 5@200 10@400 15@600");
        assert_eq!(marks(3.0, 2), "0@0 0.5@200 1@400 1.5@600");
        assert_eq!(marks(2.0, 1), "0@0 1@300 2@600");
    }

    #[test]
    fn a_curve_stays_short_and_keeps_its_first_and_last_values() {
        let mut curve = Curve::default();
        (1..=100_000).for_each(|step| curve.note_best(step as f64, -step));
        assert!(curve.best.len() < 1000);
        assert_eq!((curve.best[0].1, curve.best[curve.best.len() - 1].1), (-1, -100_000));
    }
}

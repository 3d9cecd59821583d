//! Loads, capacities and cash as shapes.

use super::chart::Profile;
use super::frame::Frame;
use super::shape::{Form, Ink, Shape};
use super::words::width;
use crate::draw::plot::{rounded, staircase};

impl Frame<'_> {
    pub(super) fn profile(&self, profile: &Profile) -> Option<Shape> {
        let [from, until] = self.time.values;
        let first = profile.steps.partition_point(|[time, _]| *time <= from).saturating_sub(1);
        let y = self.heights_near(profile.floor.unwrap_or(profile.steps.first()?[1]))?;
        let steps = profile.steps[first..].iter().take_while(|[time, _]| *time <= until);
        let points = steps.map(|[time, lane]| [self.time.pixel(time.max(from)).round(), y(*lane)]);
        let [left, right] = self.time.pixels;
        let mut path = staircase(points, right);
        path.extend(profile.floor.map(|floor| format!("V{}H{left}Z", rounded(y(floor)))));
        Some(profile.ink.draws(Form::Path(path)))
    }

    pub(super) fn captions(&self) -> impl Iterator<Item = Shape> {
        self.chart.captions.iter().filter_map(|caption| {
            let [left, right] = caption.time.map(|time| self.time.pixel(time));
            let (left, right) = (left.max(self.time.pixels[0]), right.min(self.viewport.size[0]));
            let y = self.heights_near(caption.lane)?(caption.lane);
            let length = width(&caption.text) * 0.9;
            let x = if caption.is_at_end {
                right.min(self.time.pixels[1]) - length
            } else {
                left + 3.0
            };
            (left + length + 5.0 <= right)
                .then(|| Ink::Caption.writes([x, y - 3.5], caption.text.clone()))
        })
    }

    /// The pixel of any lane in the row that has this one; none if that row is far out of view.
    fn heights_near(&self, lane: f64) -> Option<impl Fn(f64) -> f64 + use<>> {
        let (inside, lane_height) = (lane - 0.01, self.lane_height);
        let origin = self.heights([inside; 2])[0];
        (-200.0..self.viewport.size[1] + 200.0)
            .contains(&origin)
            .then_some(move |lane: f64| origin + (lane - inside) * lane_height)
    }
}

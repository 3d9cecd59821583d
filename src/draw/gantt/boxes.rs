//! Bars and blocks as shapes: one each while they are few, and else one filled path for each ink.

use super::shape::{Form, Ink, Shape};
use crate::draw::plot::rounded;
use crate::model::ActivityId;
use crate::order::Order;
use std::fmt::Write;

const MOST_BOXES: usize = 110;
/// In pixels. A narrower bar is all rim.
const LEAST_WITH_CORE: i32 = 4;
/// In pixels. Diamonds that are closer would hide each other.
const DIAMOND_PITCH: i32 = 4;

/// A box without width is drawn as a diamond.
pub struct Patch {
    pub ink: Ink,
    pub place: [f64; 4],
    pub activity: Option<ActivityId>,
}

pub fn boxes(patches: Vec<Patch>) -> Vec<Shape> {
    if patches.len() > MOST_BOXES {
        return merged(&patches);
    }
    let shape = |Patch { ink, place, activity }| {
        let radius = if ink == Ink::Closed { 0.0 } else { (place[2].min(place[3]) / 5.0).min(4.5) };
        let form =
            if place[2] == 0.0 { Form::Path(diamond(place)) } else { Form::Box(place, radius) };
        Shape { ink, form, activity }
    };
    patches.into_iter().map(shape).collect()
}

fn diamond([x, top, _, height]: [f64; 4]) -> String {
    format!("M{} {}l7 7-7 7-7-7z", rounded(x), rounded(top + height / 2.0 - 7.0))
}

/// A box in whole pixels.
#[derive(Clone, Copy)]
struct Run {
    ink: Ink,
    top: i32,
    height: i32,
    left: i32,
    right: i32,
}

impl Run {
    fn of(patch: &Patch) -> Self {
        let [left, top, width, height] = patch.place;
        let [left, right, top, height] =
            [left, left + width, top, height.max(1.0)].map(|pixels| pixels.round() as i32);
        Self { ink: patch.ink, top, height, left, right: right.max(left + i32::from(width > 0.0)) }
    }

    fn lane(&self) -> (i32, i32, bool) {
        (self.top, self.height, self.left == self.right)
    }
}

/// Strokes and hatching are what makes many boxes slow to draw, so these paths have neither.
fn merged(patches: &[Patch]) -> Vec<Shape> {
    let mut paths: Vec<(Ink, String)> = Vec::new();
    let mut add = |ink, [left, top, width, height]: [i32; 4]| {
        let known = paths.iter().position(|(other, _)| *other == ink);
        let index = known.unwrap_or(paths.len());
        paths.extend(known.is_none().then(|| (ink, String::new())));
        match width {
            0 => paths[index].1 += &diamond([left, top, 0, height].map(f64::from)),
            _ => write!(paths[index].1, "M{left} {top}h{width}v{height}h-{width}z").unwrap_or(()),
        }
    };
    for Run { ink, top, height, left, right } in visible_runs(patches) {
        let width = right - left;
        match ink {
            Ink::Bar(hue) => {
                add(Ink::Rim(hue), [left, top, width, height]);
                if width.min(height) >= LEAST_WITH_CORE {
                    add(Ink::Core(hue), [left + 1, top + 1, width - 2, height - 2]);
                }
            }
            Ink::Setup => add(Ink::SolidSetup, [left, top, width, height]),
            _ => add(ink, [left, top, width, height]),
        }
    }
    paths.order_by_key(|(ink, _)| *ink);
    paths.into_iter().map(|(ink, path)| ink.draws(Form::Path(path))).collect()
}

/// Gives each pixel of a lane to the first box that claims it, so that there are never more runs than pixels.
fn visible_runs(patches: &[Patch]) -> Vec<Run> {
    let mut all: Vec<Run> = patches.iter().map(Run::of).collect();
    all.order_by_key(|run| (run.lane(), run.left));
    let mut visible: Vec<Run> = Vec::new();
    for run in all {
        match visible.last_mut().filter(|last| last.lane() == run.lane()) {
            Some(last) if run.left == run.right && run.left < last.left + DIAMOND_PITCH => {}
            Some(last) if run.left > last.right => visible.push(run),
            Some(last) if run.right <= last.right => {}
            Some(last) if last.ink == run.ink && run.ink.hue().is_none() => last.right = run.right,
            Some(&mut Run { right, .. }) => visible.push(Run { left: right, ..run }),
            None => visible.push(run),
        }
    }
    visible
}

#[cfg(test)]
mod tests {
    use super::*;

    fn patch(ink: Ink, left: f64, width: f64) -> Patch {
        Patch { ink, place: [left, 10.0, width, 20.0], activity: None }
    }

    #[test]
    fn crowded_boxes_cover_their_pixels_once_and_leave_gaps_open() {
        let mut patches: Vec<Patch> = (0..1000)
            .map(|step| patch([Ink::Late, Ink::Setup][step % 2], step as f64 / 10.0, 0.1))
            .collect();
        patches.extend([patch(Ink::Late, 200.0, 30.0), patch(Ink::Late, 210.0, 0.0)]);
        let runs = visible_runs(&patches);
        let pixels: Vec<i32> = runs.iter().flat_map(|run| run.left..run.right).collect();
        assert_eq!(pixels, (0..=100).chain(200..230).collect::<Vec<_>>());
        assert_eq!(runs.iter().filter(|run| run.left == run.right).count(), 1);
    }
}

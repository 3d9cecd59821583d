//! The row of money: income less costs so far, each paid when its activity ends.

use super::chart::{Caption, FOR_EVER, Profile};
use super::draft::Draft;
use super::load::added_up;
use super::shape::Ink;
use crate::model::Time;
use crate::model::limits::grouped;

const HEIGHT: f64 = 2.4;
/// In lanes, for the number on the highest step.
const HEADROOM: f64 = 0.55;
/// The last payment falls on the last end, and its step needs room after that.
const WIDENING: f64 = 1.07;

pub fn lay_out(draft: &mut Draft<'_>) {
    let problem = draft.problem;
    let is_discounted = problem.instance.discount > Some(0);
    let mut costs = problem.tasks.iter().flat_map(|task| &task.modes).map(|mode| mode.cost);
    if !costs.any(|cost| cost < 0 || is_discounted && cost > 0) {
        return;
    }
    let payments = draft.schedule.placed().filter_map(|(activity, placement)| {
        let task = &problem.tasks[activity];
        let cost = task.discount.worth(task.modes.get(placement.mode)?.cost, placement.end);
        (cost != 0).then_some((placement.end, -cost))
    });
    let levels = added_up(payments.collect());
    let mut amounts = levels.iter().map(|(_, amount)| *amount);
    let (lowest, highest) = (amounts.clone().fold(0, i64::min), amounts.clone().fold(0, i64::max));
    let label = if is_discounted { "Discounted cash" } else { "Cash" };
    let note = format!("ends at {}", grouped(amounts.next_back().unwrap_or(0)));
    let top = draft.add_row(label.into(), note, HEIGHT, None) + HEADROOM;
    let per_unit = (HEIGHT - HEADROOM) / (highest - lowest).max(1) as f64;
    let lane = |amount: i64| top + (highest - amount) as f64 * per_unit;
    let profile = |ink, range: [i64; 2], floor| {
        let step =
            |&(time, amount): &(Time, i64)| [time as f64, lane(amount.clamp(range[0], range[1]))];
        Profile { steps: levels.iter().map(step).collect(), floor, ink }
    };
    draft.chart.profiles.extend([
        profile(Ink::Surplus, [0, highest], Some(lane(0))),
        profile(Ink::Debt, [lowest, 0], Some(lane(0))),
        profile(Ink::Capacity, [0, 0], None),
        profile(Ink::Cash, [lowest, highest], None),
    ]);
    let ends = levels.iter().skip(1).map(|(time, _)| *time).chain([FOR_EVER]);
    draft.chart.captions.extend(levels.iter().zip(ends).map(|(&(from, amount), until)| Caption {
        text: grouped(amount),
        time: [from as f64, until as f64],
        lane: lane(amount),
        is_at_end: false,
    }));
    draft.chart.span *= WIDENING;
}

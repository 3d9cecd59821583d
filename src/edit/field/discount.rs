//! The discount: kept in millionths for each tick, but shown and typed in percent for each time unit.

use crate::edit::refusal::Refusal;
use crate::formats::notation::is_blank;
use crate::model::{Discount, Instance, limits};

const MILLIONTHS_IN_A_PERCENT: f64 = 1e4;

fn per_tick(percent: f64, ticks: i64) -> i64 {
    Discount::for_other_ticks((percent * MILLIONTHS_IN_A_PERCENT).round() as i64, ticks as f64)
}

/// With the fewest decimals that give back what is kept, which is what was typed as a rule.
fn percent(instance: &Instance) -> Option<f64> {
    let (kept, ticks) = (instance.discount?, instance.ticks());
    let exact =
        Discount::for_other_ticks(kept, (ticks as f64).recip()) as f64 / MILLIONTHS_IN_A_PERCENT;
    let mut rounded = [1.0, 1e1, 1e2, 1e3].into_iter().map(|power| (exact * power).round() / power);
    Some(rounded.find(|percent| per_tick(*percent, ticks) == kept).unwrap_or(exact))
}

pub fn read(instance: &Instance) -> String {
    percent(instance).map(|percent| percent.to_string()).unwrap_or_default()
}

pub fn write(instance: &mut Instance, text: &str) -> Result<(), Refusal> {
    let number = text.trim_end_matches('%').trim().replace(',', ".").replace('−', "-");
    let percent = match number.parse::<f64>() {
        _ if is_blank(text) => 0.0,
        Ok(percent) if percent.is_finite() => percent,
        _ => return Err(Refusal::NoPercentage(text.to_owned())),
    };
    instance.discount = match per_tick(percent, instance.ticks()) {
        _ if percent < 0.0 => return Err(Refusal::Negative),
        _ if percent == 0.0 => None,
        0 => return Err(Refusal::DiscountOutOfRange("too small")),
        kept @ ..=limits::NUMBER => Some(kept),
        _ => return Err(Refusal::DiscountOutOfRange("too large")),
    };
    Ok(())
}

/// Goes by the percentage that was shown, or else each change of the ticks would add its rounding error.
pub fn follow_ticks(before: &Instance, after: &mut Instance) {
    if before.ticks() != after.ticks() && before.discount > Some(0) {
        after.discount = percent(before).map(|percent| per_tick(percent, after.ticks()).max(1));
    }
}

//! The small plot of the best value coming down and the bound coming up.

use crate::draw::plot::{Curve, Scale, staircase};
use crate::model::Problem;
use yew::prelude::*;

const SIZE: [f64; 2] = [150.0, 40.0];

pub fn seconds(seconds: f64) -> String {
    match seconds {
        ..0.0995 => format!("{} ms", (seconds * 1000.0).ceil()),
        _ => format!("{} s", (seconds * 10.0).round() / 10.0),
    }
}

/// Most gains come early, so the time axis is stretched there.
pub fn line(points: &[(f64, i64)], until: f64, time: Scale, value: Scale) -> String {
    let x = |seconds: f64| time.pixel(seconds.sqrt());
    staircase(
        points.iter().map(|(seconds, level)| [x(*seconds), value.pixel(*level as f64)]),
        x(until),
    )
}

pub fn plot(curve: &Curve, problem: &Problem) -> Html {
    let scale = problem.scale().of(problem.objective[0]);
    let Some((_, best)) = curve.best.last() else { return Html::default() };
    let began = curve.bound.first().map_or(f64::MAX, |(seconds, _)| *seconds).min(curve.best[0].0);
    let until = curve.seconds + ((curve.seconds - began) * 0.2).max(0.001);
    let time = Scale { values: [began.sqrt(), until.sqrt()], pixels: [1.0, SIZE[0] - 1.0] };
    let value = Scale::around(curve.values(), [SIZE[1] - 1.0, 1.0]);

    html! {
        <figure class="convergence">
            <figcaption class="small soft">
                <span><i class="key best" />{format!("best {} after {}", scale.grouped(*best), seconds(curve.seconds))}</span>
                {for curve.bound.last().map(|(_, bound)| html! { <span><i class="key bound" />{format!("lower bound {}", scale.grouped(*bound))}</span> })}
            </figcaption>
            <svg viewBox={format!("0 0 {} {}", SIZE[0], SIZE[1])} role="img" aria-label="The best value and the lower bound over time">
                <path class="best" d={line(&curve.best, until, time, value)} />
                <path class="bound" d={line(&curve.bound, until, time, value)} />
            </svg>
        </figure>
    }
}

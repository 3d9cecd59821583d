//! The fields for the steps of flexible work: the units of each, and how long it lasts.

use crate::classroom::attempt::{Change, Step};
use crate::model::{ActivityId, Placement, Problem, limits};
use crate::ui::widgets::fields::Number;
use crate::ui::widgets::markup::{button_if, remark, row};
use yew::prelude::*;

const MOST_LISTED_STEPS: usize = 20;

pub fn fields(
    problem: &Problem,
    activity: ActivityId,
    placement: &Placement,
    change: &Callback<Change>,
) -> Html {
    let way = problem.way(activity, placement.mode, placement.location);
    let Some((pool, effort)) = way.and_then(|way| way.work) else { return Html::default() };
    let (steps, scale) = (Step::all_of(&placement.profile), problem.scale());
    let set = change.reform(move |steps| Change::Steps(activity, steps));
    let replace = |index: usize| {
        let steps = steps.clone();
        set.reform(move |step| [&steps[..index], &[step], &steps[index + 1..]].concat())
    };
    let fields = |(index, &step): (usize, &Step)| {
        let labels = [format!("Units in step {}", index + 1), format!("Step {} lasts", index + 1)];
        let units = Number {
            label: &labels[0],
            value: Some(step.units as f64),
            range: [effort.least as f64, effort.most as f64],
            whole: true,
            placeholder: "",
        };
        let length = Number {
            label: &labels[1],
            value: scale.show(step.length).parse().ok(),
            range: [0.0, scale.in_units(limits::HORIZON)],
            whole: scale.ticks() == 1,
            placeholder: "",
        };
        let with_units = move |units: Option<f64>| Step {
            units: units.map_or(step.units, |units| units as i64),
            ..step
        };
        let with_length = move |length: Option<f64>| Step {
            length: length.map_or(step.length, |length| scale.nearest(length)),
            ..step
        };
        html! {
            <>
                // A field that was typed in no longer follows its default value, so each value gets a new one.
                <div key={format!("{activity:?} units {}", step.units)}>{units.html(replace(index).reform(with_units))}</div>
                <div key={format!("{activity:?} length {} {scale:?}", step.length)}>
                    if index + 1 < steps.len() { {length.html(replace(index).reform(with_length))} }
                </div>
            </>
        }
    };
    let offer = |name, steps: Option<Vec<Step>>| {
        button_if(steps.is_some(), "", name, set.reform(move |_| steps.clone().unwrap_or_default()))
    };
    let fewer = (steps.len() > 1).then(|| steps[..steps.len() - 1].to_vec());
    let (work, name) = (scale.grouped(effort.amount), problem.pool_name(pool));
    html! {
        <div class="stack steps" role="group" aria-label="Steps of its work">
            {for steps.iter().enumerate().take(MOST_LISTED_STEPS).map(fields)}
            {row(vec![offer("Add a step", Step::one_more(&steps, effort)), offer("Remove the last", fewer)])}
            {remark(&format!("The last step lasts until units × time of {name} add up to {work}."))}
        </div>
    }
}

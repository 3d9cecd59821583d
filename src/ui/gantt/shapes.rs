//! Shapes as SVG elements, styled by `www/styles/gantt.css`.

use crate::draw::gantt::{Form, HATCHES, Shape};
use crate::draw::plot::rounded;
use crate::model::Problem;
use crate::ui::Shared;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ShapesProps {
    pub shapes: Shared<Vec<Shape>>,
    /// If given, each bar carries its activity's id, for scripts and tests.
    #[prop_or_default]
    pub names: Option<Shared<Problem>>,
}

#[component]
pub fn Shapes(ShapesProps { shapes, names }: &ShapesProps) -> Html {
    let text = |pixels: f64| rounded(pixels).to_string();
    let element = |shape: &Shape| {
        let class = classes!(shape.ink.style().0, shape.ink.hue().map(|hue| hue.class()));
        let id = shape
            .activity
            .zip(names.as_ref())
            .and_then(|(activity, problem)| problem.instance.activities.get(activity.index()))
            .map(|activity| activity.id.clone());
        match &shape.form {
            Form::Box(place, radius) => {
                let [x, y, width, height] = place.map(text);
                html! { <rect {class} {x} {y} {width} {height} rx={text(*radius)} data-bar={id} /> }
            }
            Form::Path(path) => html! { <path {class} d={path.clone()} data-bar={id} /> },
            Form::Text([x, y], words) => {
                html! { <text {class} x={text(*x)} y={text(*y)}>{words}</text> }
            }
        }
    };
    html! { <g>{for shapes.iter().map(element)}</g> }
}

pub fn hatches() -> Html {
    let pattern = |(id, ..): (&'static str, _, _)| {
        html! {
            <pattern {id} class={id} width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
                <rect width="6" height="6" /><rect width="2" height="6" />
            </pattern>
        }
    };
    html! { <defs>{for HATCHES.map(pattern)}</defs> }
}

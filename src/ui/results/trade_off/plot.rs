//! The front as a plot whose points are buttons.

use crate::draw::plot::{Scale, rounded, staircase};
use crate::model::{Objective, TimeScale};
use crate::order::Order;
use crate::ui::widgets::use_size;
use yew::prelude::*;

const LEFT: f64 = 52.0;
const BELOW: f64 = 38.0;

#[derive(PartialEq, Properties)]
pub struct FrontPlotProps {
    /// Each with whether it is proved.
    pub points: Vec<([i64; 2], bool)>,
    pub objectives: [Objective; 2],
    pub titles: [String; 2],
    pub scale: TimeScale,
    pub picked: [i64; 2],
    pub on_pick: Callback<[i64; 2]>,
}

#[component]
pub fn FrontPlot(props: &FrontPlotProps) -> Html {
    let (node, [width, height]) = use_size();
    let mut points = props.points.clone();
    points.order();
    let scale = |axis: usize, pixels| {
        Scale::around(points.iter().map(move |(values, _)| values[axis]), pixels)
    };
    let (across, up) = (scale(0, [LEFT, width - 16.0]), scale(1, [height - BELOW, 24.0]));
    let place = |[x, y]: [i64; 2]| [across.pixel(x as f64), up.pixel(y as f64)].map(rounded);
    let text = |class: &'static str, [x, y]: [f64; 2], words: String| html! { <text {class} x={x.to_string()} y={y.to_string()}>{words}</text> };
    let units = props.objectives.map(|objective| props.scale.of(objective));
    let columns =
        across.marks(48.0, units[0]).map(|(x, _)| format!("M{} 24V{}", rounded(x), height - BELOW));
    let rows =
        up.marks(26.0, units[1]).map(|(y, _)| format!("M{LEFT} {}H{}", rounded(y), width - 16.0));
    let [first, second] = &props.titles;
    let button = |&(values, is_proved): &([i64; 2], bool)| {
        let ([x, y], proof) = (place(values), if is_proved { "proved" } else { "not proved" });
        let [one, other] = [0, 1].map(|axis| units[axis].show(values[axis]));
        let name = format!("{first} {one}, {} {other}, {proof}", second.to_lowercase());
        let press = props.on_pick.filter_reform(move |event: KeyboardEvent| {
            matches!(event.key().as_str(), "Enter" | " ").then_some(values)
        });
        html! {
            <g class={classes!("point", is_proved.then_some("proved"))} transform={format!("translate({x} {y})")} role="button" tabindex="0"
                aria-label={name.clone()} aria-pressed={(values == props.picked).to_string()}
                onclick={props.on_pick.reform(move |_| values)} onkeydown={move |event| { press.emit(event); }}>
                <title>{name}</title><circle class="halo" r="12" /><circle r="6" />
            </g>
        }
    };
    html! {
        <div class="plot front" ref={node}>
            if width > 0.0 {
                <svg viewBox={format!("0 0 {width} {height}")} role="group" aria-label="The front">
                    <path class="grid" d={columns.chain(rows).collect::<String>()} />
                    {for across.marks(48.0, units[0]).map(|(x, label)| text("middle", [rounded(x), height - BELOW + 15.0], label))}
                    {for up.marks(26.0, units[1]).map(|(y, label)| text("end", [LEFT - 6.0, rounded(y) + 4.0], label))}
                    {text("title middle", [(LEFT + width) / 2.0, height - 6.0], first.clone())}
                    {text("title", [12.0, 15.0], second.clone())}
                    {text("end", [width - 16.0, 15.0], "● proved   ○ not proved".into())}
                    <path class="staircase" d={staircase(points.iter().map(|(values, _)| place(*values)), width - 16.0)} />
                    {for points.iter().map(button)}
                </svg>
            }
        </div>
    }
}

//! Forward, back and play through a trace, with the network and the chart following.

use super::tree::search_tree;
use crate::check::check;
use crate::classroom::Trace;
use crate::model::{ActivityId, Schedule};
use crate::solve::Step;
use crate::ui::action::Overlay;
use crate::ui::gantt::{Gantt, GanttProps};
use crate::ui::question::Question;
use crate::ui::results::Stage;
use crate::ui::results::table::table;
use crate::ui::widgets::Icon;
use crate::ui::{Action, Shared};
use gloo::timers::callback::Timeout;
use std::rc::Rc;
use std::sync::Arc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Playing lingers on each step of a short trace, and hurries through a long one.
const WHOLE_PLAY_MS: usize = 90_000;
const STEP_MS: [usize; 2] = [400, 2200];

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub stage: Stage,
    pub trace: Shared<Trace>,
    /// What to say while the trace is empty.
    pub excuse: String,
    /// Shown at the start of the row of controls.
    pub children: Html,
}

#[component]
pub fn Player(PlayerProps { stage, trace, excuse, children }: &PlayerProps) -> Html {
    let (position, playing) = (use_state(|| 0), use_state(|| false));
    use_effect_with((trace.clone(), position.setter()), |(_, position)| position.set(0));
    let last = trace.count().saturating_sub(1);
    let (index, is_playing) = (last.min(*position), *playing && *position < last);
    use_effect_with((index, is_playing), {
        let (position, wait) =
            (position.setter(), (WHOLE_PLAY_MS / (last + 1)).clamp(STEP_MS[0], STEP_MS[1]));
        move |_| {
            let timer =
                is_playing.then(|| Timeout::new(wait as u32, move || position.set(index + 1)));
            move || drop(timer)
        }
    });
    let overlay = use_memo((trace.clone(), index, stage.question.clone()), |_| {
        trace
            .steps()
            .nth(index)
            .zip(stage.question.as_ref())
            .map(|(step, question)| overlay(step, question))
            .unwrap_or_default()
    });
    use_effect_with((overlay.clone(), stage.dispatch.clone()), |(overlay, dispatch)| {
        dispatch.emit(Action::Show(Overlay::clone(overlay)))
    });
    let span = use_memo(trace.clone(), |trace| {
        let schedules = trace.steps().flat_map(|step| &step.schedule);
        schedules.flat_map(Schedule::placed).map(|(_, placement)| placement.end).max().unwrap_or(0)
    });
    let (Some(step), Some(question), Some(schedule)) =
        (trace.steps().nth(index), &stage.question, &overlay.schedule)
    else {
        // The controls keep their place, and so the focus.
        return html! { <><div class="row toolbar transport">{children.clone()}</div><p class="empty" role="status">{excuse}</p></> };
    };

    let go = {
        let (position, playing) = (position.setter(), playing.setter());
        Callback::from(move |(index, plays)| {
            position.set(index);
            playing.set(plays);
        })
    };
    let to = |index: usize| go.reform(move |_| (index, false));
    let scrub = go.reform(|event: InputEvent| {
        (event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize, false)
    });
    let (icon, verb) = if is_playing { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
    let mut chart =
        GanttProps { least_span: *span as f64, ..stage.chart(&question.document, schedule) };
    chart.emphasis.window = step.window;
    let skipped = index
        .checked_sub(1)
        .map(|before| trace.number(index) - trace.number(before) - 1)
        .filter(|count| *count > 0);
    html! {
        <>
            <div class="row toolbar transport">
                {children.clone()}
                {Icon::FIRST.button("First step", index > 0, to(0))}
                {Icon::BACK.button("Back", index > 0, to(index.saturating_sub(1)))}
                <button class="play" onclick={go.reform(move |_| (if index == last { 0 } else { index }, !is_playing))}>{icon.html()}{" "}{verb}</button>
                {Icon::FORWARD.button("Forward", index < last, to(index + 1))}
                {Icon::LAST.button("Last step", index < last, to(last))}
                <input type="range" aria-label="Step" min="0" max={last.to_string()} value={index.to_string()} oninput={scrub} />
                <span class="clock soft">{format!("{} of {}", trace.number(index), trace.number(last))}</span>
            </div>
            <div class="split">
                <div class="split-main">
                    <p class="callout narration" role="status" aria-label="This step">
                        {for skipped.map(|count| format!("({count} steps are left out.) "))}
                        <strong>{&step.phase}{". "}</strong>{&step.text}
                    </p>
                    <Gantt ..chart />
                </div>
                if trace.steps().any(|step| !step.tables.is_empty() || step.node.is_some()) {
                    <div class="split-side stack" tabindex="0" role="group" aria-label="Details of this step">
                        {search_tree(trace.steps().take(index + 1), step.node.as_ref(), stage.solved().map(|problem| problem.scale()).unwrap_or_default())}
                        {for step.tables.iter().map(|shown| table(&shown.title, &shown.columns, &shown.rows, shown.chosen))}
                    </div>
                }
            </div>
        </>
    }
}

fn overlay(step: &Step, question: &Question) -> Overlay {
    let schedule =
        Arc::new(step.schedule.clone().unwrap_or_else(|| Schedule::empty(&question.solved)));
    let set = |activities: &[ActivityId]| {
        Rc::new(activities.iter().filter_map(|activity| question.activity(*activity)).collect())
    };
    let arcs = step
        .arcs
        .iter()
        .filter_map(|(from, to)| question.activity(*from).zip(question.activity(*to)));
    Overlay {
        partial: check(&question.solved, &schedule).is_err(),
        schedule: Some(question.schedule(&schedule)),
        marked: set(&step.focus),
        considered: set(&step.considered),
        extra_arcs: Rc::new(arcs.collect()),
        ..Overlay::default()
    }
}

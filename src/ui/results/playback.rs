//! A chart with a clock: play, pause, scrub and speed. What is at work lights up in the network.

use crate::analysis::paused_by;
use crate::draw::gantt::with_unit;
use crate::model::{ActivityId, Time};
use crate::ui::Action;
use crate::ui::gantt::{Gantt, GanttProps};
use crate::ui::widgets::Icon;
use gloo::render::{AnimationFrame, request_animation_frame};
use std::collections::BTreeSet;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// At normal speed, however long the schedule is.
const WHOLE_PLAY_MS: f64 = 10_000.0;
const SPEEDS: [f64; 5] = [1.0, 2.0, 4.0, 0.25, 0.5];

#[derive(PartialEq, Properties)]
pub struct PlaybackProps {
    pub chart: GanttProps,
    /// Shown at the end of the row of controls.
    pub children: Html,
}

pub enum Message {
    Toggle,
    Tick(f64),
    Scrub(f64),
    NextSpeed,
}

#[derive(Default)]
pub struct Playback {
    /// None until playback begins, and after it ends.
    now: Option<f64>,
    speed: usize,
    playing: Option<AnimationFrame>,
    last_frame: Option<f64>,
}

fn end(chart: &GanttProps) -> f64 {
    chart.schedule.placed().map(|(_, placement)| placement.end).max().unwrap_or(0) as f64
}

impl Playback {
    fn play(&mut self, context: &Context<Self>) {
        let link = context.link().clone();
        self.playing =
            Some(request_animation_frame(move |clock| link.send_message(Message::Tick(clock))));
    }

    fn announce(&self, chart: &GanttProps) {
        let now = self.now.filter(|_| !chart.stale).map(|now| now as Time);
        let at_work = chart.schedule.placed().filter(|(activity, placement)| {
            now.is_some_and(|now| {
                placement.spans().any(|[start, end]| (start..end).contains(&now))
                    && paused_by(&chart.problem, &chart.schedule, *activity, now).is_none()
            })
        });
        let running: BTreeSet<ActivityId> = at_work.map(|(activity, _)| activity).collect();
        if running != *chart.emphasis.running {
            chart.dispatch.emit(Action::Running(running));
        }
    }
}

impl Component for Playback {
    type Message = Message;
    type Properties = PlaybackProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn changed(&mut self, context: &Context<Self>, old: &PlaybackProps) -> bool {
        let chart = &context.props().chart;
        let factor = chart.problem.scale().factor_from(old.chart.problem.scale());
        self.now = self.now.map(|now| now * factor);
        if (&chart.schedule, chart.stale) != (&old.chart.schedule, old.chart.stale) {
            self.announce(chart);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let chart = &context.props().chart;
        match message {
            Message::Toggle if self.playing.is_some() => self.playing = None,
            Message::Toggle => {
                (self.now, self.last_frame) =
                    (Some(self.now.filter(|now| *now < end(chart)).unwrap_or(0.0)), None);
                self.play(context);
            }
            Message::Tick(clock) => {
                // After a hidden tab or a long task, go on from where it was.
                let elapsed = (clock - self.last_frame.replace(clock).unwrap_or(clock)).min(250.0);
                let (end, share) = (end(chart), elapsed * SPEEDS[self.speed] / WHOLE_PLAY_MS);
                self.now = Some(self.now.unwrap_or(0.0) + share * end).filter(|now| *now < end);
                if self.now.is_some() { self.play(context) } else { self.playing = None }
            }
            Message::Scrub(time) => self.now = Some(time).filter(|time| *time > 0.0),
            Message::NextSpeed => self.speed = (self.speed + 1) % SPEEDS.len(),
        }
        self.announce(chart);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, mut chart) = (context.link(), context.props().chart.clone());
        chart.emphasis.now = self.now;
        let (icon, verb) =
            if self.playing.is_some() { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
        let (now, end) = (self.now.unwrap_or(0.0), end(&chart));
        let clock = format!("t = {}", with_unit(&chart.problem, now as Time));
        let scrub = link.callback(|event: InputEvent| {
            Message::Scrub(event.target_unchecked_into::<HtmlInputElement>().value_as_number())
        });
        html! {
            <>
                <Gantt ..chart />
                <div class="row transport">
                    <button class="play" onclick={link.callback(|_| Message::Toggle)}>{icon.html()}{" "}{verb}</button>
                    <input type="range" aria-label="Time" min="0" max={end.to_string()} value={now.floor().to_string()} oninput={scrub} />
                    <span class="clock soft">{clock}</span>
                    <button class="quiet" title="Speed" onclick={link.callback(|_| Message::NextSpeed)}>
                        <span class="unseen">{"Speed "}</span>{format!("{}×", SPEEDS[self.speed])}
                    </button>
                    {context.props().children.clone()}
                </div>
            </>
        }
    }
}

//! The Trade-off view: has the solver answer a front's questions, and shows the schedule of any point.

mod plot;

use super::{Stage, summary};
use crate::analysis::{Front, Point, full_title, objectives_on_offer, usual_pair};
use crate::model::{Criterion, Objective, Problem, Schedule};
use crate::settings::Settings;
use crate::solve::Job;
use crate::ui::action::Overlay;
use crate::ui::gantt::{Gantt, GanttProps};
use crate::ui::widgets::fields;
use crate::ui::{Action, Shared};
use crate::worker::{self, Progress, Ticket};
use plot::FrontPlot;
use yew::prelude::*;

const SECONDS_A_QUESTION: f64 = 1.0;
/// The search pauses after this many, so that a link to this view starts no endless work.
const QUESTIONS_AT_A_TIME: u64 = 40;

pub enum Message {
    /// For the horizontal axis or the vertical one.
    Choose(usize, Objective),
    Answered(u64, Box<Progress>),
    Pick([i64; 2]),
    Stop,
    GoOn,
}

#[derive(Default)]
pub struct TradeOffView {
    objectives: Option<[Objective; 2]>,
    front: Option<Front>,
    /// Counts questions, so that the answer to a cancelled one is recognised.
    asked: u64,
    last_to_ask: u64,
    ticket: Option<Ticket>,
    mishap: Option<String>,
    picked: Option<[i64; 2]>,
    shown: Option<(Point, Shared<Schedule>)>,
}

impl Component for TradeOffView {
    type Message = Message;
    type Properties = Stage;

    fn create(context: &Context<Self>) -> Self {
        let mut view = Self::default();
        view.restart(context);
        view
    }

    fn changed(&mut self, context: &Context<Self>, old: &Stage) -> bool {
        if context.props().solved() != old.solved() {
            self.restart(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Choose(axis, objective) => {
                let mut objectives = self.objectives(context.props());
                if objectives[1 - axis] == objective {
                    objectives.reverse()
                } else {
                    objectives[axis] = objective
                }
                self.objectives = Some(objectives);
                self.restart(context);
            }
            Message::Answered(asked, progress) if asked == self.asked => {
                (self.ticket, self.mishap) =
                    (None, progress.failure.as_ref().map(ToString::to_string));
                if let (Some(front), None) = (&mut self.front, &self.mishap) {
                    let best = progress.findings.best.as_ref();
                    front.absorb(
                        progress.findings.status(),
                        best.map(|best| (best.values, &best.schedule)),
                    );
                    self.ask(context);
                }
            }
            Message::Answered(..) => {}
            Message::Pick(values) => self.picked = Some(values),
            Message::Stop => (self.ticket, self.asked) = (None, self.asked + 1),
            Message::GoOn => self.go_on(context),
        }
        self.show(context.props());
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (stage, link) = (context.props(), context.link());
        let (Some(question), Some(front)) = (&stage.question, &self.front) else {
            return summary::errors_first();
        };
        let objectives = self.objectives(stage);
        let offered = objectives_on_offer(&question.document);
        let title = |objective: Objective| full_title(&question.document, objective.into());
        let titles = offered.map(title);
        let axis = |axis: usize, label| {
            let chosen = offered.iter().position(|objective| *objective == objectives[axis]);
            let choose = link.callback(move |index: usize| Message::Choose(axis, offered[index]));
            fields::choice(label, titles.iter().map(String::as_str), chosen.unwrap_or(0), choose)
        };
        let points: Vec<([i64; 2], bool)> = front
            .points()
            .iter()
            .map(|point| (self.place(stage, point), point.is_proved))
            .collect();
        let least_span =
            front.points().iter().map(|point| point.values.makespan).max().unwrap_or(0) as f64;
        html! {
            <>
                <div class="row toolbar">
                    {axis(1, "Trade")}{axis(0, "against")}
                    {self.status(front, stage)}
                    if self.ticket.is_some() {
                        <button onclick={link.callback(|_| Message::Stop)}>{"Stop searching"}</button>
                    } else if !front.is_complete() && front.has_questions() {
                        <button onclick={link.callback(|_| Message::GoOn)}>{"Go on"}</button>
                    }
                </div>
                if let Some(mishap) = &self.mishap { <div class="explanation"><p class="callout danger" role="alert">{mishap}</p></div> }
                if let Some((point, schedule)) = &self.shown {
                    <div class="split">
                        <FrontPlot {points} {objectives} titles={objectives.map(title)} scale={question.document.scale()} picked={self.place(stage, point)} on_pick={link.callback(Message::Pick)} />
                        <div class="split-main">
                            <div class="row summary">{summary::figures(&question.document, &objectives.map(Criterion::from), point.values)}</div>
                            <Gantt ..GanttProps { least_span, ..stage.chart(&question.document, schedule) } />
                        </div>
                    </div>
                }
            </>
        }
    }
}

impl TradeOffView {
    fn objectives(&self, stage: &Stage) -> [Objective; 2] {
        let usual = || stage.solved().map(|problem| usual_pair(&problem));
        self.objectives.or_else(usual).unwrap_or([Objective::Makespan, Objective::Setup])
    }

    fn place(&self, stage: &Stage, point: &Point) -> [i64; 2] {
        self.objectives(stage).map(|objective| point.values.get(objective))
    }

    fn restart(&mut self, context: &Context<Self>) {
        let front = context
            .props()
            .solved()
            .map(|problem| Front::new(&problem, self.objectives(context.props())));
        *self =
            Self { objectives: self.objectives, front, asked: self.asked + 1, ..Self::default() };
        self.go_on(context);
    }

    fn go_on(&mut self, context: &Context<Self>) {
        (self.last_to_ask, self.mishap) = (self.asked + QUESTIONS_AT_A_TIME, None);
        self.ask(context);
    }

    fn ask(&mut self, context: &Context<Self>) {
        let settings = Settings {
            seconds: Some(SECONDS_A_QUESTION),
            seed: context.props().settings.seed,
            ..Settings::default()
        };
        let Some((instance, settings)) = self
            .front
            .as_ref()
            .filter(|_| self.asked < self.last_to_ask)
            .and_then(|front| front.next_job(settings))
        else {
            return;
        };
        self.asked += 1;
        let (asked, link) = (self.asked, context.link().clone());
        let job = Problem::new(instance)
            .map_err(|invalid| invalid.to_string())
            .and_then(|problem| Job::new(problem, settings).map_err(|refusal| refusal.to_string()));
        match job {
            Ok(job) => {
                self.ticket = Some(worker::start_quietly(&job, move |progress| {
                    link.send_message(Message::Answered(asked, Box::new(progress)))
                }))
            }
            Err(words) => self.mishap = Some(words),
        }
    }

    fn show(&mut self, stage: &Stage) {
        let points = self.front.as_ref().map_or(&[][..], Front::points);
        let point = points
            .iter()
            .find(|point| Some(self.place(stage, point)) == self.picked)
            .or(points.first());
        if point != self.shown.as_ref().map(|(point, _)| point) {
            self.shown = point
                .zip(stage.question.as_ref())
                .map(|(point, question)| (point.clone(), question.schedule(&point.schedule)));
            stage.dispatch.emit(Action::Show(Overlay {
                schedule: self.shown.as_ref().map(|(_, schedule)| schedule.clone()),
                ..Overlay::default()
            }));
        }
    }

    fn status(&self, front: &Front, stage: &Stage) -> Html {
        let (count, is_busy) = (front.points().len(), self.ticket.is_some());
        let (tone, words) = match (front.is_complete(), count) {
            _ if let Some(words) = summary::not_final(stage) => ("warning", words),
            (true, 0) => ("danger", "Impossible, proved".into()),
            (true, 1) => ("good", "No trade-off: one schedule is best on both, proved".into()),
            (true, _) => ("good", format!("The whole front: {count} points, proved")),
            (false, _) if is_busy => ("busy", format!("Searching: {count} so far")),
            (false, _) => ("", format!("{count} found; there may be others")),
        };
        html! { <p class={classes!("pill", tone)} role="status" aria-label="Front" aria-busy={is_busy.to_string()}>{words}{summary::pinned(stage.pins)}</p> }
    }
}

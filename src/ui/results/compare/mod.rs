//! The Compare view: runs methods one after another, on this instance or on a generated batch.

mod form;
mod report;

use super::Stage;
use crate::classroom::comparison::{Comparison, Contender, Trial};
use crate::model::Problem;
use crate::settings::Settings;
use crate::solve::Job;
use crate::ui::files::{Recipe, download};
use crate::ui::{Action, Notice, Shared};
use crate::worker::{self, Progress, Ticket};
use form::Plan;
use report::Report;
use yew::prelude::*;

pub enum Message {
    Plan(Plan),
    Run,
    Stop,
    Ended(u64, Box<Progress>),
    Export,
}

pub struct CompareView {
    plan: Plan,
    /// The plan as it was when Run was pressed.
    running: Plan,
    comparison: Shared<Comparison>,
    /// The batch's instance in hand, with its number.
    generated: Option<(usize, Shared<Problem>)>,
    /// Counts trials, so that the end of a cancelled one is recognised.
    trial: u64,
    ticket: Option<Ticket>,
}

impl Component for CompareView {
    type Message = Message;
    type Properties = Stage;

    fn create(context: &Context<Self>) -> Self {
        let plan = Plan::for_start(context.props());
        Self {
            running: plan.clone(),
            plan,
            comparison: Shared::default(),
            generated: None,
            trial: 0,
            ticket: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Stage) -> bool {
        if context.props().solved() != old.solved() && !self.running.in_batch {
            self.stop();
            self.comparison = Shared::default();
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Plan(plan) => self.plan = plan,
            Message::Run => self.run(context),
            Message::Stop => self.stop(),
            Message::Ended(trial, progress) if trial == self.trial => {
                let Progress { findings, curve, failure, .. } = *progress;
                self.record(Trial {
                    status: findings.status(),
                    best: findings.best,
                    curve,
                    mishap: failure.map(|failure| failure.to_string()),
                });
                self.go_on(context);
            }
            Message::Ended(..) => {}
            Message::Export => download("comparison", ".csv", "text/csv", &self.comparison.csv()),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (stage, link, comparison) = (context.props(), context.link(), &self.comparison);
        let (done, all) =
            (comparison.trials.len(), comparison.instances * comparison.contenders.len());
        let can_run =
            !self.plan.contenders.is_empty() && (self.plan.in_batch || stage.question.is_some());
        html! {
            <>
                <div class="row toolbar">
                    {self.plan.form(stage, &link.callback(Message::Plan))}
                    if self.ticket.is_some() {
                        <button onclick={link.callback(|_| Message::Stop)}>{"Stop comparing"}</button>
                    } else {
                        <button class="primary" disabled={!can_run} onclick={link.callback(|_| Message::Run)}>{"Run"}</button>
                    }
                    <progress hidden={self.ticket.is_none()} aria-label="Runs done" max={all.max(1).to_string()} value={done.to_string()} />
                    <span class="spacer soft" role="status" aria-label="Progress">if all > 0 { {format!("{done} of {all} runs")} }</span>
                    <button disabled={done == 0} onclick={link.callback(|_| Message::Export)}>{"Export CSV"}</button>
                </div>
                if done > 0 {
                    <Report stage={stage.clone()} comparison={comparison.clone()} of_document={!self.running.in_batch} />
                } else {
                    <p class="empty">{"Choose methods and press Run. Each gets the same time and one worker, one after another."}</p>
                }
            </>
        }
    }
}

impl CompareView {
    fn run(&mut self, context: &Context<Self>) {
        // The live solve would take processor time from the first contenders.
        context.props().dispatch.emit(Action::Stop);
        context.props().enlarge.emit(());
        (self.running, self.generated) = (self.plan.clone(), None);
        let (contenders, instances) =
            (self.plan.contenders.clone(), if self.plan.in_batch { self.plan.count } else { 1 });
        let (objective, scale) = self
            .problem(context.props(), 0)
            .map(|problem| (problem.objective.clone(), problem.scale()))
            .unwrap_or_default();
        self.comparison =
            Shared::new(Comparison { contenders, objective, instances, scale, trials: Vec::new() });
        self.go_on(context);
    }

    fn stop(&mut self) {
        (self.ticket, self.trial) = (None, self.trial + 1);
    }

    /// A batch shows no chart, so it keeps no schedule.
    fn record(&mut self, mut trial: Trial) {
        if self.running.in_batch {
            trial.best.iter_mut().for_each(|best| best.schedule = Default::default());
            (trial.curve.best, trial.curve.bound) = Default::default();
        }
        let mut comparison = Comparison::clone(&self.comparison);
        comparison.trials.push(trial);
        self.comparison = Shared::new(comparison);
    }

    fn go_on(&mut self, context: &Context<Self>) {
        self.stop();
        while let Some((instance, contender)) = self
            .comparison
            .next()
            .map(|(instance, contender)| (instance, Contender::clone(contender)))
        {
            let Some(problem) = self.problem(context.props(), instance) else { return };
            let budget = Settings {
                seconds: Some(self.running.seconds),
                ..Settings::clone(&context.props().settings)
            };
            if let Ok(job) = Job::new(Problem::clone(&problem), contender.settings(&budget)) {
                let (trial, link) = (self.trial, context.link().clone());
                return self.ticket = Some(worker::start_quietly(&job, move |progress| {
                    link.send_message(Message::Ended(trial, Box::new(progress)))
                }));
            }
            let features =
                form::declined(&contender, &problem).unwrap_or_else(|| "these settings".into());
            self.record(Trial {
                mishap: Some(format!("cannot handle {features}")),
                ..Trial::default()
            });
        }
    }

    fn problem(&mut self, stage: &Stage, number: usize) -> Option<Shared<Problem>> {
        if !self.running.in_batch {
            return stage.solved();
        }
        if self.generated.as_ref().is_none_or(|(known, _)| *known != number) {
            let mut recipe: Recipe = self.running.recipe.clone();
            recipe.seed = recipe.seed.wrapping_add(number as u64);
            let made = recipe
                .generate()
                .map_err(Notice::new)
                .and_then(|instance| Problem::new(instance).map_err(Notice::new));
            self.generated = made
                .map_err(|notice| stage.dispatch.emit(notice.into()))
                .ok()
                .map(|problem| (number, Shared::new(problem)));
        }
        self.generated.as_ref().map(|(_, problem)| problem.clone())
    }
}

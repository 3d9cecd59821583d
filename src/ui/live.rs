//! Keeps the schedule in step with the document.

use super::question::Question;
use super::{Action, Shared};
use crate::model::{Problem, Schedule, Subject, Values};
use crate::settings::Settings;
use crate::solve::Refusal;
use crate::worker::{self, Progress, Ticket};
use gloo::timers::callback::Timeout;
use std::collections::BTreeSet;
use std::rc::Rc;
use yew::Callback;

/// Long enough to let a burst of edits end.
pub const PAUSE_AFTER_EDIT_MS: u32 = 150;

/// A schedule with the problem whose indices it uses.
#[derive(Clone, PartialEq)]
pub struct Picture {
    pub problem: Shared<Problem>,
    pub schedule: Shared<Schedule>,
    pub values: Values,
}

/// What the solver has said so far.
#[derive(Clone, Default, PartialEq)]
pub struct Answer {
    pub progress: Shared<Progress>,
    pub refusal: Option<Refusal>,
    /// Solving, or about to.
    pub busy: bool,
    /// The last schedule, which stays on screen until the next one comes.
    pub picture: Option<Picture>,
    /// Whether the picture is from an earlier solve.
    pub stale: bool,
    /// The picture's schedule under the indices that the document has now.
    pub in_document: Option<Shared<Schedule>>,
    pub conflict: Rc<BTreeSet<Subject>>,
}

#[derive(Default)]
pub struct Live {
    pub answer: Answer,
    /// Counts solves, so that news of an earlier one is recognised.
    round: u64,
    ticket: Option<Ticket>,
    pause: Option<Timeout>,
}

impl Live {
    /// Drops the solve under way, and all that was known but the picture.
    pub fn cancel(&mut self) {
        let Answer { picture, in_document, .. } = std::mem::take(&mut self.answer);
        let answer = Answer { picture, in_document, stale: true, ..Answer::default() };
        *self = Self { answer, round: self.round + 1, ticket: None, pause: None };
    }

    pub fn solve_after(&mut self, milliseconds: u32, dispatch: &Callback<Action>) {
        self.cancel();
        let dispatch = dispatch.clone();
        self.pause = Some(Timeout::new(milliseconds, move || dispatch.emit(Action::Solve)));
        self.answer.busy = true;
    }

    pub fn solve(&mut self, question: &Question, settings: &Settings, dispatch: &Callback<Action>) {
        self.cancel();
        let (round, dispatch) = (self.round, dispatch.clone());
        match question.job(settings) {
            Ok(job) => {
                self.ticket = Some(worker::start(&job, move |progress| {
                    dispatch.emit(Action::Progress(round, Box::new(progress)))
                }));
                self.answer.busy = true;
            }
            Err(refusal) => self.answer.refusal = Some(refusal),
        }
    }

    pub fn stop(&mut self) {
        match &self.ticket {
            Some(ticket) => ticket.stop(),
            None if self.pause.is_some() => self.cancel(),
            None => {}
        }
    }

    pub fn hear(&mut self, round: u64, progress: Progress, question: &Question) {
        if round != self.round {
            return;
        }
        let score = |progress: &Progress| progress.findings.best.as_ref().map(|best| best.score);
        let is_news = score(&progress) != score(&self.answer.progress)
            || progress.ended && score(&progress).is_none();
        self.answer.busy = !progress.ended;
        self.answer.progress = Shared::new(progress);
        if is_news {
            self.answer.stale = false;
            self.follow(Some(question));
        }
    }

    /// Brings what is shown under the document's indices, after a change to either.
    pub fn follow(&mut self, question: Option<&Question>) {
        let answer = &mut self.answer;
        let Some(question) = question else {
            return answer.in_document = None;
        };
        if answer.stale {
            let carry = |old: &Picture| {
                Question::new(question.document.clone(), old.problem.clone())
                    .schedule(&old.schedule.0)
            };
            return answer.in_document = answer.picture.as_ref().map(carry);
        }
        let findings = &answer.progress.findings;
        answer.picture = findings.best.as_ref().map(|best| Picture {
            problem: question.document.clone(),
            schedule: question.schedule(&best.schedule),
            values: best.values,
        });
        answer.in_document = answer.picture.as_ref().map(|picture| picture.schedule.clone());
        let subjects = findings.conflict().into_iter().flat_map(|conflict| &conflict.subjects);
        answer.conflict =
            Rc::new(subjects.filter_map(|subject| question.subject(*subject)).collect());
    }
}

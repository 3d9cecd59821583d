//! The state of the page, and the one function that changes it.

use super::action::Overlay;
use super::live::Live;
use super::question::Question;
use super::{Action, Notice, Opening, Scene, Shared, files};
use crate::classroom::{Staging, View};
use crate::draw::gantt::Layout;
use crate::edit::{Command, Session};
use crate::model::{ActivityId, Diagnostic, Problem, Subject, diagnose};
use crate::solve::Settings;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;
use yew::Callback;

#[derive(Default)]
pub struct Store {
    pub dispatch: Callback<Action>,
    /// Counts the documents opened, so that components start afresh with each.
    pub opened: u64,
    pub session: Session,
    /// None while the document has errors.
    pub question: Option<Question>,
    pub settings: Rc<Settings>,
    pub staging: Shared<Staging>,
    pub layout: Layout,
    pub live: Live,
    pub notice: Option<Notice>,
    diagnostics: Shared<Vec<Diagnostic>>,
    hovered: Option<Subject>,
    running: Rc<BTreeSet<ActivityId>>,
    overlay: Overlay,
    no_labels: Shared<Vec<String>>,
}

impl Store {
    pub fn new(dispatch: Callback<Action>) -> Self {
        Self { dispatch, ..Self::default() }
    }

    pub fn reduce(&mut self, action: Action) {
        match action {
            Action::Open(opening) => self.open(*opening),
            Action::Edit(command) => self.edit(command),
            Action::SetSettings(settings) => {
                self.settings = Rc::new(settings);
                self.solve();
            }
            Action::Solve => self.solve(),
            Action::Stop => self.live.stop(),
            Action::Progress(round, progress) => {
                if let Some(question) = &self.question {
                    self.live.hear(round, *progress, question);
                }
            }
            Action::Hover(subject) => self.hovered = subject,
            Action::Running(activities) => self.running = Rc::new(activities),
            Action::SetView(view) => self.set_view(view),
            Action::SetLayout(layout) => self.layout = layout,
            Action::Show(overlay) => self.overlay = overlay,
            Action::Notify(notice) => self.notice = notice,
        }
    }

    fn open(&mut self, Opening { mut instance, mut settings, staging, from_address }: Opening) {
        if !from_address {
            files::clear_address();
        }
        // The page has one choice of objective: the document's.
        if !settings.objective.is_empty() {
            instance.objective = std::mem::take(&mut settings.objective);
        }
        self.live.cancel();
        self.live.answer.picture = None;
        *self = Self {
            opened: self.opened + 1,
            session: Session::new(instance),
            settings: Rc::new(Settings { steps: false, ..settings }),
            staging: Shared::new(staging),
            layout: self.layout,
            live: std::mem::take(&mut self.live),
            ..Self::new(self.dispatch.clone())
        };
        self.examine();
        self.solve();
        self.live.follow(self.question.as_ref());
    }

    fn edit(&mut self, command: Command) {
        let (document, to_solve) = (Arc::clone(self.session.instance()), self.session.to_solve());
        self.session.apply(command);
        let matters = !Arc::ptr_eq(&to_solve, &self.session.to_solve());
        if !matters && Arc::ptr_eq(&document, self.session.instance()) {
            return;
        }
        files::clear_address();
        self.examine();
        if matters {
            (self.hovered, self.running, self.overlay) = Default::default();
        }
        match self.question {
            Some(_) if matters => self.live.solve_soon(&self.dispatch),
            Some(_) => {}
            None => self.live.cancel(),
        }
        self.live.follow(self.question.as_ref());
    }

    /// Validates the document, and keeps the solver's problem if it has not changed.
    fn examine(&mut self) {
        let (document, diagnostics) = diagnose(Arc::clone(self.session.instance()));
        self.diagnostics = Shared::new(diagnostics);
        let to_solve = self.session.to_solve();
        let earlier = self.question.take().map(|question| question.solved);
        self.question = document.map(Shared::new).and_then(|document| {
            let known = [earlier, Some(document.clone())]
                .into_iter()
                .flatten()
                .find(|problem| Arc::ptr_eq(&problem.instance, &to_solve));
            let solved = known.or_else(|| Problem::new(to_solve).ok().map(Shared::new))?;
            Some(Question::new(document, solved))
        });
    }

    fn solve(&mut self) {
        if let Some(question) = &self.question {
            self.live.solve(question, &self.settings, &self.dispatch);
        }
    }

    fn set_view(&mut self, view: View) {
        if view != self.staging.view {
            self.staging = Shared::new(Staging { view, ..Staging::clone(&self.staging) });
            (self.running, self.overlay) = Default::default();
        }
    }

    pub fn scene(&self) -> Scene {
        let answer = &self.live.answer;
        let mut overlay = self.overlay.clone();
        let is_live = self.staging.view == View::Schedule;
        if is_live {
            (overlay.schedule, overlay.conflict) =
                (answer.in_document.clone(), answer.conflict.clone());
        }
        Scene {
            problem: self.question.as_ref().map(|question| question.document.clone()),
            diagnostics: self.diagnostics.clone(),
            schedule: overlay.schedule,
            stale: is_live && answer.stale,
            partial: overlay.partial,
            hovered: self.hovered,
            running: self.running.clone(),
            marked: overlay.marked,
            considered: overlay.considered,
            conflict: overlay.conflict,
            extra_arcs: overlay.extra_arcs,
            labels: self.no_labels.clone(),
        }
    }
}

//! Undo and Redo for the student's moves, which are no part of the project's own history.

use crate::classroom::Staging;
use crate::classroom::attempt::Trail;
use crate::edit::Command;
use crate::ui::Action;
use crate::ui::header::history_command;
use crate::ui::results::Stage;
use crate::ui::widgets::Icon;
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::html::Scope;
use yew::prelude::*;

/// Where the keys for undoing stay with the project.
const ELSEWHERE: &str = ":is(.editor, .inspector, .header, dialog) *, input, textarea";

pub struct History {
    trail: Rc<RefCell<Trail>>,
    _listeners: [EventListener; 2],
}

fn listen(kind: &'static str, trail: Rc<RefCell<Trail>>, link: Scope<History>) -> EventListener {
    let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(&gloo::utils::document(), kind, first, move |event| {
        trail.borrow_mut().begin_gesture();
        let is_here = event
            .target_dyn_into::<Element>()
            .is_some_and(|target| target.matches(ELSEWHERE) == Ok(false));
        if let Some(command) = event.dyn_ref().filter(|_| is_here).and_then(history_command) {
            event.prevent_default();
            link.send_message(command);
        }
    })
}

impl Component for History {
    type Message = Command;
    type Properties = Stage;

    fn create(context: &Context<Self>) -> Self {
        let trail = Rc::new(RefCell::new(Trail::new(context.props().staging.attempt.clone())));
        let listeners = ["pointerdown", "keydown"]
            .map(|kind| listen(kind, trail.clone(), context.link().clone()));
        Self { trail, _listeners: listeners }
    }

    fn update(&mut self, context: &Context<Self>, command: Command) -> bool {
        let (stage, attempt) =
            (context.props(), self.trail.borrow_mut().travel(matches!(command, Command::Undo)));
        stage
            .dispatch
            .emit(Action::SetStaging(Staging { attempt, ..Staging::clone(&stage.staging) }));
        false
    }

    fn changed(&mut self, context: &Context<Self>, old: &Stage) -> bool {
        let stage = context.props();
        if stage.solved() != old.solved() {
            // Earlier attempts may not fit the project as it is now.
            self.trail.replace(Trail::new(stage.staging.attempt.clone()));
        } else if stage.staging != old.staging {
            self.trail.borrow_mut().follow(&stage.staging.attempt);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (trail, link) = (self.trail.borrow(), context.link());
        Html::from_iter([
            Icon::UNDO.button("Undo my move", trail.can_undo(), link.callback(|_| Command::Undo)),
            Icon::REDO.button("Redo my move", trail.can_redo(), link.callback(|_| Command::Redo)),
        ])
    }
}

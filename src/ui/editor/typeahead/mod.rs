//! Keeps keys in order when they come faster than the page follows.
//!
//! After 16 ms of work Yew lets the browser deliver input, with renders and moves of the focus still to
//! come. A key would then land in a field that is about to close, or act on the selection before last.
//! So after a click or a command, keys wait here until the page has caught up, and are then sent again.

mod defaults;

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{body, document, window};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// Yew calls `rendered` once nothing is left to render. The focus moves in that same round, and a
/// second one takes in what follows from the move.
const ROUNDS: u8 = 2;

/// Elsewhere, and in these lists and long texts, the browser does too much with a key to imitate it.
const PLACES: &str = "body, :is(.editor, .inspector, .gantt) :not(select, textarea, dialog *)";

#[derive(Default)]
struct Line {
    rounds_to_wait: u8,
    keys: VecDeque<KeyboardEvent>,
}

pub struct Typeahead {
    line: Rc<RefCell<Line>>,
    _listeners: Vec<EventListener>,
}

pub enum Message {
    Wait,
    Rendered,
    /// The page has dealt with a key that was sent again.
    Handled(KeyboardEvent),
}

impl Line {
    fn hold(&mut self, event: &KeyboardEvent) {
        let is_behind = self.rounds_to_wait > 0 && event.is_trusted();
        if is_behind && can_wait(event) && (!self.keys.is_empty() || happens_in(event, PLACES)) {
            event.prevent_default();
            event.stop_propagation();
            // A key that is held down must not go on acting long after it is let go.
            if !event.repeat() || self.keys.is_empty() {
                self.keys.push_back(event.clone());
            }
        }
    }
}

/// The browser's own shortcuts, the clipboard and composed text cannot be sent again.
fn can_wait(event: &KeyboardEvent) -> bool {
    match event.key().as_str() {
        _ if event.is_composing() => false,
        "Enter" | "Escape" | "Tab" | "Backspace" | "Delete" | "Home" | "End" | "F2" => true,
        "a" | "d" | "y" | "z" | "Z" => true,
        key => key.starts_with("Arrow") || key.starts_with("Page") || defaults::is_text(event),
    }
}

fn happens_in(event: &Event, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| target.matches(selector) == Ok(true))
}

/// Whether it only changes the text in a field, which the next key need not wait for.
fn is_typing(event: &Event) -> bool {
    let leaves = |event: &KeyboardEvent| {
        matches!(event.key().as_str(), "Enter" | "Escape" | "Tab" | "ArrowUp" | "ArrowDown")
    };
    event.dyn_ref().is_some_and(|event| !leaves(event))
        && happens_in(event, "input, textarea")
        && !event.default_prevented()
}

impl Component for Typeahead {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let line = Rc::new(RefCell::new(Line::default()));
        let (held, first) = (
            line.clone(),
            EventListenerOptions { phase: EventListenerPhase::Capture, passive: false },
        );
        let mut listeners =
            vec![EventListener::new_with_options(&window(), "keydown", first, move |event| {
                event.dyn_ref().into_iter().for_each(|event| held.borrow_mut().hold(event));
            })];
        for kind in ["keydown", "click", "dblclick", "cut", "paste"] {
            let (line, link) = (line.clone(), context.link().clone());
            listeners.push(EventListener::new(&window(), kind, move |event| {
                if !is_typing(event) {
                    line.borrow_mut().rounds_to_wait = ROUNDS;
                    link.send_message(Message::Wait);
                }
            }));
        }
        Self { line, _listeners: listeners }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Wait => {}
            Message::Handled(key) if key.default_prevented() => {}
            Message::Handled(key) => drop(defaults::perform(&key)),
            Message::Rendered => {
                let mut line = self.line.borrow_mut();
                line.rounds_to_wait = line.rounds_to_wait.saturating_sub(1);
                if line.rounds_to_wait == 0
                    && let Some(key) = line.keys.pop_front()
                {
                    line.rounds_to_wait = ROUNDS;
                    drop(line);
                    // This takes back the cancelling.
                    key.init_event_with_bubbles_and_cancelable("keydown", true, true);
                    let focused = document().active_element().unwrap_or_else(|| body().into());
                    focused.dispatch_event(&key).ok();
                    context.link().send_message(Message::Handled(key));
                }
            }
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        Html::default()
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if self.line.borrow().rounds_to_wait > 0 {
            context.link().send_message(Message::Rendered);
        }
    }
}

//! Saves each change to the document as a draft, before the page draws it.

use super::download::saving_json;
use super::{FileDialog, clear_address, storage};
use crate::classroom::Staging;
use crate::formats::drafts::Draft;
use crate::formats::link;
use crate::model::Instance;
use crate::settings::Settings;
use crate::ui::catch_up::catch_up;
use crate::ui::editor::has_unapplied_text;
use crate::ui::widgets::markup::{alert, button};
use crate::ui::{Action, Shared, Store};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

/// Saving a document of a greater [`size`] would be felt, so it waits for a pause.
const LARGE: usize = 20_000;
const PAUSE_MS: u32 = 700;

thread_local! {
    static IS_CHANGED: Cell<bool> = const { Cell::new(false) };
}

/// A document that crashed the page just by being open must not open by itself after the reload.
pub fn after_crash() {
    if !IS_CHANGED.get() {
        storage::set_current("");
    }
}

#[derive(Clone, PartialEq)]
struct Content {
    instance: Shared<Instance>,
    settings: Rc<Settings>,
    staging: Shared<Staging>,
}

#[derive(Clone, Copy, PartialEq)]
enum Trouble {
    Blocked,
    Full,
}

#[derive(Default)]
struct Saving {
    draft: Option<Draft>,
    edited: bool,
    unsaved: Option<Content>,
    trouble: Option<Trouble>,
}

pub struct Autosave {
    /// The store's count of opened documents, and its content, when last seen.
    seen: Option<(u64, Content)>,
    saving: Rc<RefCell<Saving>>,
    pause: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl Autosave {
    pub fn new() -> Self {
        let saving = Rc::new(RefCell::new(Saving::default()));
        let on_leaving = || {
            let saving = Rc::clone(&saving);
            move |event: &Event| {
                // Yew may be pausing with an edit still queued, and would never come back to it.
                catch_up();
                let mut saving = saving.borrow_mut();
                saving.flush();
                // Makes the browser ask before the only copy is closed.
                if saving.trouble.is_some() || has_unapplied_text() {
                    event.prevent_default();
                }
            }
        };
        let options = EventListenerOptions::enable_prevent_default();
        let mut listeners = Vec::new();
        // First, so that the edit is made by the time that the others save.
        for kind in ["beforeunload", "pagehide"] {
            listeners.push(EventListener::new(&window(), kind, |_| leave_field()));
        }
        for kind in ["beforeunload", "pagehide", "visibilitychange"] {
            listeners.push(EventListener::new_with_options(&window(), kind, options, on_leaving()));
        }
        Self { seen: None, saving, pause: None, _listeners: listeners }
    }

    /// Called before each action: whether it may go ahead. One that would replace edits that cannot be saved asks first.
    pub fn allows(&self, action: &Action) -> bool {
        if matches!(action, Action::Open(_) | Action::SaveDraft) {
            self.saving.borrow_mut().flush();
        }
        let question = match action {
            Action::Open(_) if self.saving.borrow().trouble.is_some() => {
                "Your edits are not saved in this browser. Replace them with the other document?"
            }
            Action::Open(_) if has_unapplied_text() => {
                "What you typed under Text has an error, so it is not saved. Replace it with the other document?"
            }
            _ => return true,
        };
        window().confirm_with_message(question).unwrap_or(true)
    }

    /// Called after each action.
    pub fn follow(&mut self, store: &Store) {
        let content = Content {
            instance: Shared(store.session.instance().clone()),
            settings: store.settings.clone(),
            staging: store.staging.clone(),
        };
        let seen = self.seen.replace((store.opened, content.clone()));
        let mut saving = self.saving.borrow_mut();
        let is_worth_saving = match seen.filter(|(opened, _)| *opened == store.opened) {
            Some((_, before)) if before == content => false,
            Some((_, before)) => {
                let is_edit = before.instance != content.instance
                    || before.staging.attempt != content.staging.attempt;
                if is_edit {
                    // Or a reload would open the link from before the edit.
                    clear_address();
                    IS_CHANGED.set(true);
                    saving.edited = true;
                }
                is_edit || saving.draft.is_some()
            }
            None => {
                let draft = store.draft.clone();
                storage::set_current(draft.as_ref().map_or("", |draft| &draft.id));
                IS_CHANGED.set(false);
                *saving = Saving {
                    edited: draft.as_ref().is_some_and(|draft| draft.edited),
                    draft,
                    ..Saving::default()
                };
                let is_elsewhere = store.from_address || store.staging.lesson.is_some();
                saving.draft.is_none() && !is_elsewhere && !content.instance.activities.is_empty()
            }
        };
        if !is_worth_saving {
            return;
        }
        let is_large = size(&content.instance) > LARGE;
        saving.unsaved = Some(content);
        if !is_large {
            return saving.flush();
        }
        let dispatch = store.dispatch.clone();
        self.pause = Some(Timeout::new(PAUSE_MS, move || dispatch.emit(Action::SaveDraft)));
    }

    pub fn draft_id(&self) -> Option<String> {
        self.saving.borrow().draft.as_ref().map(|draft| draft.id.clone())
    }

    pub fn warning(&self, dispatch: &Callback<Action>) -> Html {
        let (Some(trouble), Some((_, content))) = (self.saving.borrow().trouble, &self.seen) else {
            return Html::default();
        };
        let cause = if trouble == Trouble::Full {
            "this browser's storage is full"
        } else {
            "this browser blocks storage for the page"
        };
        let instance = content.instance.clone();
        html! {
            <div class="notice callout warning">
                {alert("", &format!("Your edits are not being saved: {cause}. You can go on working, but save a file before you leave."))}
                {button("", "Save a file", saving_json(instance))}
                if trouble == Trouble::Full {
                    {button("", "Make room", FileDialog::Recent.opener(dispatch))}
                }
            </div>
        }
    }
}

impl Saving {
    fn flush(&mut self) {
        let Some(Content { instance, settings, staging }) = &self.unsaved else { return };
        // A frame's or a projector's looks belong to the link that asked for them.
        let view = Staging { embed: false, present: false, ..Staging::clone(staging) }.for_link();
        let draft = Draft {
            revision: format!("{:x}", (js_sys::Math::random() * 9e15) as u64),
            name: instance.name.chars().take(100).collect(),
            activities: instance.activities.len(),
            saved: js_sys::Date::now() as u64,
            edited: self.edited,
            ..Draft::default()
        };
        let saved = storage::drafts().ok_or(Trouble::Blocked).and_then(|drafts| {
            drafts
                .save(self.draft.as_ref(), draft, &link::encode(instance, settings, &view))
                .map_err(|_| Trouble::Full)
        });
        match saved {
            Ok(draft) => {
                storage::set_current(&draft.id);
                *self = Self { draft: Some(draft), edited: self.edited, ..Self::default() };
            }
            Err(trouble) if self.edited => self.trouble = Some(trouble),
            // A document that was only opened still exists where it came from.
            Err(_) => self.unsaved = None,
        }
    }
}

/// Hands in what is still being typed. Browsers do not do that when the page is left.
fn leave_field() {
    catch_up();
    if let Some(focused) = document().active_element() {
        focused.unchecked_into::<HtmlElement>().blur().ok();
    }
}

fn size(instance: &Instance) -> usize {
    let setups = instance.resources.iter().flat_map(|resource| &resource.setups);
    // An activity's text is about as long as that of twenty setup times.
    20 * instance.activities.len()
        + 5 * (instance.arcs.len() + instance.lags.len())
        + setups.map(|setups| setups.times.len().pow(2)).sum::<usize>()
}

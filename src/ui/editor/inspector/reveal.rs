//! Fields that a simple project does without, shown once they are used or asked for.

use crate::edit::{Edit, Entry, Field, SWITCH};
use crate::ui::editor::EditorHandle;
use crate::ui::widgets::fields;
use crate::ui::widgets::markup::{button, element, labelled, remark};
use std::collections::BTreeMap;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Optional {
    /// The button that reveals it.
    offer: &'static str,
    label: &'static str,
    field: Field,
    used: bool,
    /// What asking for it puts into the field.
    first_text: Option<&'static str>,
    /// Shown under the field.
    notes: Vec<Html>,
}

impl Optional {
    pub fn new(offer: &'static str, label: &'static str, field: Field, used: bool) -> Self {
        Self { offer, label, field, used, first_text: None, notes: Vec::new() }
    }

    pub fn starting_as(self, text: &'static str) -> Self {
        Self { first_text: Some(text), ..self }
    }

    pub fn remark(self, words: &str) -> Self {
        self.note(remark(words))
    }

    pub fn note(mut self, note: Html) -> Self {
        self.notes.push(note);
        self
    }

    fn control(&self, editor: &EditorHandle, autofocus: bool) -> Html {
        let (field, instance) = (self.field.clone(), editor.instance());
        if !matches!(field.entry(instance), Entry::Choice(choices) if choices == SWITCH) {
            return labelled(self.label, editor.input(self.label, field, autofocus));
        }
        let (is_on, editor) = (field.read(instance).as_deref() == Some(SWITCH[1]), editor.clone());
        let set =
            move |on: bool| editor.send(Edit::Set(field.clone(), SWITCH[usize::from(on)].into()));
        fields::switch(self.label, is_on, set.into())
    }
}

#[derive(PartialEq, Properties)]
struct RevealProps {
    editor: EditorHandle,
    fields: Vec<Optional>,
    /// More buttons for the same row.
    offers: Html,
}

pub fn optional(editor: &EditorHandle, fields: Vec<Optional>, offers: Html) -> Html {
    html! { <Reveal editor={editor.clone()} {fields} {offers} /> }
}

#[component]
fn Reveal(RevealProps { editor, fields, offers }: &RevealProps) -> Html {
    // For each that is shown, whether it was asked for. One that was ever used stays, also while it is emptied.
    let (asked, update) = (use_mut_ref(BTreeMap::new), use_force_update());
    let (mut shown, mut buttons) = (Vec::new(), Vec::new());
    for one in fields {
        if one.used || editor.session.refused_in(&one.field).is_some() {
            asked.borrow_mut().entry(one.offer).or_insert(false);
        }
        let autofocus = asked.borrow().get(one.offer).copied();
        if let Some(autofocus) = autofocus {
            let parts = [one.control(editor, autofocus)].into_iter().chain(one.notes.clone());
            shown.push(html! { <div key={one.offer} class="revealed">{for parts}</div> });
            continue;
        }
        let (asked, update, editor, wanted) =
            (asked.clone(), update.clone(), editor.clone(), one.clone());
        let onclick = move |_| {
            asked.borrow_mut().insert(wanted.offer, true);
            if let Some(text) = wanted.first_text {
                editor.send(Edit::Set(wanted.field.clone(), text.into()));
            }
            update.force_update();
        };
        buttons.push(button("link", one.offer, onclick.into()));
    }
    html! { <><>{for shown}</>{element("div", "row", [vec![offers.clone()], buttons].concat())}</> }
}

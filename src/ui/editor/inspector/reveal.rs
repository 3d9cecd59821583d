//! Fields that a simple project does without, shown once they are used or asked for.

use crate::edit::Field;
use crate::ui::editor::EditorHandle;
use crate::ui::widgets::markup::{button, labelled, remark};
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Optional {
    /// The button that reveals it.
    pub offer: &'static str,
    pub label: &'static str,
    pub field: Field,
    pub used: bool,
    pub remark: &'static str,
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
    // By field, whether it was asked for. One that was ever used stays, also while it is emptied.
    let (asked, update) = (use_mut_ref(Vec::new), use_force_update());
    asked.borrow_mut().resize(fields.len(), None);
    let (mut shown, mut buttons) = (Vec::new(), Vec::new());
    for (index, one) in fields.iter().enumerate() {
        let state = &mut asked.borrow_mut()[index];
        let is_used = one.used || editor.session.refused_in(&one.field).is_some();
        *state = state.or(is_used.then_some(false));
        if let Some(autofocus) = *state {
            let input = labelled(one.label, editor.input(one.label, one.field.clone(), autofocus));
            shown.push(html! { <div key={index}>{input}{(!one.remark.is_empty()).then(|| remark(one.remark))}</div> });
        } else {
            let (asked, update) = (asked.clone(), update.clone());
            let onclick = move |_| {
                asked.borrow_mut()[index] = Some(true);
                update.force_update();
            };
            buttons.push(button("link", one.offer, onclick.into()));
        }
    }
    html! { <><>{for shown}</><div class="row">{offers.clone()}{for buttons}</div></> }
}

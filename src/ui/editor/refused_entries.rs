//! The list of entries that were refused, since their fields may be out of sight.

use super::EditorHandle;
use crate::edit::{Command, RefusedEntry};
use crate::ui::widgets::markup::{button, counted, element};
use yew::prelude::*;

pub fn list(editor: &EditorHandle) -> Html {
    let entries = editor.session.refused_entries();
    if entries.is_empty() {
        return Html::default();
    }
    let item = |RefusedEntry { field, cause, .. }: &RefusedEntry| {
        let (sender, tab, subject) = (editor.clone(), field.tab(), field.subject());
        let show = move |_| {
            tab.into_iter().for_each(|tab| sender.send(Command::Show(tab)));
            sender.select(subject);
        };
        let words = format!("{}. {cause}", field.title(editor.instance()));
        let discard = editor.button("link", "Discard", Command::Discard(field.clone()));
        element("li", "", vec![button("link", &words, show.into()), discard])
    };
    html! {
        <section class="problems fault refused-entries" aria-label="Refused entries">
            <strong>{counted(entries.len(), "refused entry", "refused entries")}</strong>
            <div role="alert"><ul>{for entries.iter().rev().map(item)}</ul></div>
        </section>
    }
}

//! The list of errors and warnings. Each leads to the place where it is mended.

use super::EditorHandle;
use crate::edit::{Command, Tab};
use crate::model::{Diagnostic, Severity, Subject};
use crate::ui::Shared;
use crate::ui::widgets::markup::{button, counted, element};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ProblemsProps {
    pub editor: EditorHandle,
    pub diagnostics: Shared<Vec<Diagnostic>>,
    /// Asks the text view to show a field.
    pub on_path: Callback<String>,
}

#[component]
pub fn Problems(ProblemsProps { editor, diagnostics, on_path }: &ProblemsProps) -> Html {
    let Some(first) = diagnostics.first() else { return Html::default() };
    let (class, heading) = match first.severity {
        Severity::Error => ("fault", counted(diagnostics.len(), "error", "errors")),
        Severity::Warning => ("doubt", counted(diagnostics.len(), "warning", "warnings")),
    };
    let item = |diagnostic: &Diagnostic| {
        let (editor, on_path, wanted) = (editor.clone(), on_path.clone(), diagnostic.clone());
        let onclick = move |_| {
            let tab = tab_for(&editor, &wanted);
            editor.send(Command::Show(tab));
            editor.select(wanted.subjects.first().copied());
            if tab == Tab::Text {
                on_path.emit(wanted.path.clone());
            }
        };
        element("li", "", vec![button("link", &diagnostic.message, onclick.into())])
    };
    html! {
        <section class={classes!("problems", class)} aria-label="Problems">
            <strong role="status">{heading}</strong>
            <ul>{for diagnostics.iter().map(item)}</ul>
        </section>
    }
}

fn tab_for(editor: &EditorHandle, diagnostic: &Diagnostic) -> Tab {
    let (present, path) = (editor.session.tab(), &diagnostic.path);
    match diagnostic.subjects.first() {
        _ if present == Tab::Text => present,
        // A field that the model does not have is in no table.
        _ if diagnostic.message.contains("unknown field")
            || diagnostic.message.contains("does not use") =>
        {
            Tab::Text
        }
        Some(Subject::Activity(_)) if present == Tab::Activities => present,
        Some(Subject::Activity(_)) => Tab::Network,
        Some(Subject::Resource(_)) if path.contains("setups.") => Tab::Setups,
        Some(Subject::Resource(_)) => Tab::Resources,
        Some(link) if present == Tab::Network && editor.drawing().ends(*link).is_some() => present,
        Some(_) => Tab::Links,
        None if path == "locations" || path == "travel" => Tab::Locations,
        // With nothing selected, the inspector shows these.
        None if path == "deadline" || path == "discount" => present,
        None => Tab::Text,
    }
}

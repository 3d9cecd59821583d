//! The preview of an import: how the file is read, what comes of it, and the means to read it otherwise.

mod cells;
mod findings;
mod formats;
mod network;
mod origin;

pub use formats::choice;

use super::open::opened;
use super::{FileDialog, close};
use crate::formats::table::{Answers, Remark};
use crate::formats::{Reading, Source};
use crate::model::Instance;
use crate::ui::widgets::Dialog;
use crate::ui::widgets::markup::{alert, element};
use crate::ui::{Action, Shared};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PreviewProps {
    pub source: Shared<Source>,
    pub dispatch: Callback<Action>,
}

/// Hands on the user's answers after a change to them.
#[derive(Clone)]
struct Answering {
    answers: Answers,
    on_change: Callback<Answers>,
}

impl Answering {
    fn callback<T: 'static>(&self, change: impl Fn(&mut Answers, T) + 'static) -> Callback<T> {
        let answers = self.answers.clone();
        self.on_change.reform(move |value| {
            let mut next = answers.clone();
            change(&mut next, value);
            next
        })
    }
}

#[component]
pub fn Preview(PreviewProps { source: given, dispatch }: &PreviewProps) -> Html {
    // A file that is dropped on the open dialog replaces the one in it.
    let changed = use_state(|| None::<(Shared<Source>, Shared<Source>)>);
    let source =
        changed.as_ref().filter(|(of, _)| of == given).map_or(given, |(_, source)| source).clone();
    let reading = use_memo(source.clone(), |source| source.reading());
    let on_source = {
        let given = given.clone();
        Callback::from(move |source: Source| {
            changed.set(Some((given.clone(), Shared::new(source))))
        })
    };
    let answering = {
        let source = source.clone();
        let answers = source.answers.clone();
        Answering {
            answers,
            on_change: on_source.reform(move |answers| answered(&source, answers)),
        }
    };
    let onsubmit = {
        let source = source.clone();
        dispatch.reform(move |event: SubmitEvent| {
            event.prevent_default();
            opened(&source).unwrap_or_else(Action::from)
        })
    };
    let outcome = |instance: &Instance, assumed: &[Remark], left_out: &[Remark]| {
        let of_origin = source.origin_remark().map(Remark::from);
        let assumed: Vec<Remark> = of_origin.into_iter().chain(assumed.iter().cloned()).collect();
        let lists = [("Assumed", &assumed[..]), ("Left out", left_out)];
        let lists = lists.map(|(title, remarks)| findings::remarks(title, remarks, &answering));
        element(
            "div",
            "outcome",
            vec![network::picture(instance), element("div", "findings", lists.into())],
        )
    };
    let (shape, body, is_ready) = match &*reading {
        Ok(Reading::Table(table)) => {
            let report = &table.report;
            let (shape, assumed) = report.shape_and_assumptions();
            let body = html! {
                <>
                    {cells::table(table, &answering)}
                    <div role="status" class="obstacles">{findings::obstacles(report, &answering)}</div>
                    {findings::capacities(&table.needs, &answering)}
                    {outcome(&table.sketch, assumed, &report.omissions)}
                </>
            };
            (
                shape.map(|shape| findings::sentence(shape, &answering)),
                body,
                report.obstacles.is_empty(),
            )
        }
        Ok(Reading::Other { instance, remarks, .. }) => {
            let remarks: Vec<Remark> = remarks.iter().map(Remark::from).collect();
            (None, outcome(instance, &remarks, &[]), true)
        }
        Err(error) => (None, alert("callout danger", &error.to_string()), false),
    };
    let as_text = FileDialog::Text(Some(source.clone()));
    html! {
        <Dialog title="Check how the file is read" wide=true on_close={close(dispatch)}>
            <form class="stack import" {onsubmit}>
                <div class="row origin">{shape}{origin::choices(&source, &on_source)}</div>
                {body}
                <div class="row import-actions">
                    <button type="button" onclick={as_text.opener(dispatch)}>{"Edit the text"}</button>
                    <span class="spacer" />
                    <button class="primary" disabled={!is_ready}>{"Import"}</button>
                </div>
            </form>
        </Dialog>
    }
}

/// Forgets the capacities of what a new answer has made no resource.
fn answered(source: &Source, mut answers: Answers) -> Source {
    if answers.capacities == source.answers.capacities && !answers.capacities.is_empty() {
        let bare = Answers { capacities: Default::default(), ..answers.clone() };
        let needs = Source { answers: bare, ..source.clone() }
            .table()
            .map(|table| table.needs)
            .unwrap_or_default();
        answers.capacities.retain(|name, _| needs.contains_key(name));
    }
    Source { answers, ..source.clone() }
}

/// A menu that reports the position of the chosen option.
fn menu(label: String, options: Html, chosen: usize, on_choose: Callback<usize>) -> Html {
    let onchange = on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    // Once the user has chosen, an option's attribute no longer counts, but this property does.
    html! { <select aria-label={label} ~selectedIndex={chosen as u32} {onchange}>{options}</select> }
}

fn option(title: &str, is_chosen: bool) -> Html {
    html! { <option selected={is_chosen}>{title}</option> }
}

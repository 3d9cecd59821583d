//! The questions that an import may raise: how to read a task list's columns, and which format is meant.

use super::open::opened;
use super::{FileDialog, close};
use crate::formats::cells::Row;
use crate::formats::task_list::{Answers, Column, Need, Role, TaskList, TaskListError};
use crate::formats::{Cause, Format, ReadError, Source};
use crate::model::limits::grouped;
use crate::ui::widgets::Dialog;
use crate::ui::widgets::markup::{remark, text};
use crate::ui::{Action, Shared};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

const ROWS_SHOWN: usize = 30;

pub fn choice(source: &Shared<Source>, formats: &[Format], dispatch: &Callback<Action>) -> Html {
    let button = |format: &Format| {
        let source = Source { format: Some(*format), ..Source::clone(source) };
        let size = source.read().map(|instance| {
            format!(
                " (activities: {}, resources: {})",
                instance.activities.len(),
                instance.resources.len()
            )
        });
        let onclick = dispatch.reform(move |_| opened(&source).unwrap_or_else(Action::from));
        html! { <button {onclick}>{format!("Read as {}", format.title())}<span class="soft">{size.unwrap_or_default()}</span></button> }
    };
    html! {
        <Dialog title="Which format is this?" on_close={close(dispatch)}>
            {text("p", "", "The numbers fit more than one format, and mean something else in each.")}
            {for formats.iter().map(button)}
        </Dialog>
    }
}

#[derive(PartialEq, Properties)]
pub struct PreviewProps {
    pub source: Shared<Source>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Preview(PreviewProps { source, dispatch }: &PreviewProps) -> Html {
    let answers = use_state(Answers::default);
    let reading = use_memo((source.clone(), Answers::clone(&answers)), |(source, answers)| {
        let list = TaskList::new(&source.text, answers);
        let error =
            list.as_ref().map_or_else(|error| Some(error.clone()), |list| list.instance().err());
        (list.ok(), error)
    });
    let (list, error) = &*reading;
    let onsubmit = {
        let (source, answers) = (source.clone(), answers.clone());
        dispatch.reform(move |event: SubmitEvent| {
            event.prevent_default();
            opened(&Source { answers: Answers::clone(&answers), ..Source::clone(&source) })
                .unwrap_or_else(Action::from)
        })
    };
    let as_text = FileDialog::Text(Some(source.clone()));
    html! {
        <Dialog title="Import a task list" wide=true on_close={close(dispatch)}>
            <form class="stack" {onsubmit}>
                if let Some(list) = list {
                    {text("p", "soft", &format!("Tasks found: {}. Check what each column is read as.", grouped(list.tasks.len())))}
                    {table(list, error.as_ref().and_then(|error| error.line), &answers)}
                    {capacities(list, &answers)}
                    {remark(&list.remarks().join(" "))}
                }
                <div role="status">{error.as_ref().map(hindrance)}</div>
                <div class="row">
                    <button type="button" onclick={as_text.opener(dispatch)}>{"Edit the text"}</button>
                    <span class="spacer" />
                    <button class="primary" disabled={error.is_some()}>{"Import"}</button>
                </div>
            </form>
        </Dialog>
    }
}

/// What the dialog's own fields can mend is put as a request.
fn hindrance(error: &ReadError) -> Html {
    let (class, words) = match &*error.cause {
        Cause::TaskList(TaskListError::NoCapacity(_)) => ("callout warning", "Enter how much there is of each resource. If a column is no resource, set it to \"Not read\".".into()),
        Cause::TaskList(TaskListError::NoColumn(role)) => ("callout warning", format!("Choose the column that holds each task's {}.", role.name())),
        _ => ("callout danger", error.to_string()),
    };
    text("p", class, &words)
}

fn table(list: &TaskList, faulty: Option<usize>, answers: &UseStateHandle<Answers>) -> Html {
    let at_fault = list.tasks.iter().position(|row| Some(row.line) == faulty).unwrap_or(0);
    let shown = list.tasks.iter().skip(at_fault.saturating_sub(5)).take(ROWS_SHOWN);
    let row = |row: &Row| {
        let cells = list.columns.iter().enumerate().map(|(index, column)| {
            let words: String = row.cell(index).chars().take(80).collect();
            text("td", if column.role == Role::Ignore { "unread" } else { "" }, &words)
        });
        html! { <tr class={(Some(row.line) == faulty).then_some("faulty")}><th scope="row">{row.line}</th>{for cells}</tr> }
    };
    html! {
        <div class="preview" tabindex="0" role="group" aria-label="Preview">
            <table>
                <thead><tr><th>{"Line"}</th>{for list.columns.iter().map(|column| heading(column, answers))}</tr></thead>
                <tbody>{for shown.map(row)}</tbody>
            </table>
        </div>
    }
}

fn heading(column: &Column, answers: &UseStateHandle<Answers>) -> Html {
    let (label, answers) = (column.label.clone(), answers.clone());
    let onchange = move |event: Event| {
        let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0);
        let mut next = Answers::clone(&answers);
        next.roles.insert(label.clone(), Role::ALL[chosen as usize]);
        answers.set(next);
    };
    let options = Role::ALL
        .map(|role| html! { <option selected={role == column.role}>{role.title()}</option> });
    html! { <th>{&column.label}<select aria-label={format!("Read {} as", column.label)} {onchange}>{for options}</select></th> }
}

fn capacities(list: &TaskList, answers: &UseStateHandle<Answers>) -> Html {
    let field = |(name, need): (String, Need)| {
        let (resource, answers) = (name.clone(), answers.clone());
        let oninput = move |event: InputEvent| {
            let mut next = Answers::clone(&answers);
            next.capacities.insert(
                resource.clone(),
                event.target_unchecked_into::<HtmlInputElement>().value(),
            );
            answers.set(next);
        };
        html! {
            <label key={name.clone()}>
                {format!("Capacity of {name}")}
                <input inputmode="numeric" value={need.capacity.unwrap_or_default()} placeholder={format!("{} or more", need.least)} {oninput} />
            </label>
        }
    };
    html! { <div class="row capacities">{for list.needs().into_iter().map(field)}</div> }
}
